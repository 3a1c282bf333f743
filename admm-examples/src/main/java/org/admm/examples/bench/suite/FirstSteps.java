package org.admm.examples.bench.suite;

import java.nio.file.Path;
import org.admm.api.ControlProblem;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.io.ProblemFile;

/** Runs in a JVM of its own, and prints the seconds of a controller's slowest early step. */
public final class FirstSteps {
  private static final int STEPS = 20;

  private FirstSteps() {}

  /** Takes a problem file, and whether to warm up. */
  public static void main(String[] args) {
    ControlProblem problem = ProblemFile.read(Path.of(args[0])).problem();
    Controller controller = Admm.builder().build().recedingController(problem);
    if (Boolean.parseBoolean(args[1])) {
      controller.warmUp();
    }
    double[] state = problem.initialState();
    double slowest = 0;
    for (int step = 0; step < STEPS; step++) {
      long start = System.nanoTime();
      controller.step(state);
      slowest = Math.max(slowest, (System.nanoTime() - start) * 1e-9);
      for (int i = 0; i < state.length; i++) {
        state[i] = controller.plan().state(0, i);
      }
    }
    System.out.println(slowest);
  }
}
