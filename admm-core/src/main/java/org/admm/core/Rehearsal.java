package org.admm.core;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.core.internal.progress.Budget;
import org.admm.linalg.internal.panel.KernelChoice;

/** Steps copies of a controller on their own model, until the JIT has compiled what a step runs. */
final class Rehearsal {
  /** Then a new copy starts, so that cold solves and the whole horizon come up again. */
  private static final int STEPS_OF_A_COPY = 24;

  // Disturbances, as shares of a state's magnitude. Large ones make the active bounds change.
  private static final double NOISE = 0.002;
  private static final double KICK = 0.2;
  private static final int STEPS_BETWEEN_KICKS = 8;

  private final Supplier<Controller> copies;
  private final double[] start;
  private final SplittableRandom random = new SplittableRandom(0);

  Rehearsal(Supplier<Controller> copies, double[] start) {
    this.copies = copies;
    this.start = start;
  }

  void run(Duration duration) {
    runFor(duration.dividedBy(2));
    // A change of kernels makes the JIT compile their callers again.
    KernelChoice.settle();
    runFor(duration.dividedBy(2));
  }

  private void runFor(Duration duration) {
    var clock = new Budget(Settings.tuned());
    clock.limitTo(duration);
    clock.start();
    while (clock.interruption() == null) {
      Controller copy = copies.get();
      double[] state = start.clone();
      for (int k = 1;
          k <= STEPS_OF_A_COPY && copy.stagesLeft() > 0 && clock.interruption() == null;
          k++) {
        copy.step(state);
        move(state, copy.plan(), k % STEPS_BETWEEN_KICKS == 0 ? KICK : NOISE);
      }
    }
  }

  private void move(double[] state, Solution plan, double share) {
    for (int i = 0; i < state.length; i++) {
      double size = Math.max(Math.abs(start[i]), Math.abs(plan.state(plan.stages() - 1, i)));
      double next = plan.state(0, i) + share * (size > 0 ? size : 1) * random.nextDouble(-1, 1);
      state[i] = Double.isFinite(next) ? next : start[i];
    }
  }
}
