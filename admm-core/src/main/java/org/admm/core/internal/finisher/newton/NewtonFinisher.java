package org.admm.core.internal.finisher.newton;

import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Termination;

/**
 * Newton's method through the subproblems. Their answers and sensitivities give each entry a
 * parabola, which is steep where a constraint holds it. With the right entries held, one step is
 * exact for quadratic data. Nothing makes it converge from afar, so it gets few steps.
 */
public final class NewtonFinisher implements Finisher {
  private static final String NAME = "newton";
  private static final int MOST_STEPS = 8;

  /** It gives up after this many steps that leave more disagreement than an earlier one. */
  private static final int MOST_SETBACKS = 2;

  /** Two feasible steps whose costs differ by this share of the tolerance have come to rest. */
  private static final double STILL = 0.1;

  /** Under a short budget ADMM may never hand over, so one resumed solve in so many starts here. */
  private static final int RETRY_EVERY = 4;

  private final double tolerance;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Lazy<NewtonStep> method;

  /** The solves in a row that have resumed an unfinished one. */
  private int resumed;

  public NewtonFinisher(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Settings settings,
      Termination termination,
      Lazy<LinearQuadratic> recursion) {

    tolerance = settings.tolerance();
    monitor = termination.monitor();
    certificate = termination.certificate();
    method = new Lazy<>(() -> new NewtonStep(model, iterate, parts, recursion.get()));
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    boolean due =
        occasion == Occasion.WARM_START
            || occasion == Occasion.SETTLED
            || occasion == Occasion.AFTER_ROUND
            || (occasion == Occasion.RESUMING && isTimeToRetry());
    resumed = occasion == Occasion.WARM_START ? 0 : resumed;
    return due && traits.passesToSpare() > 0;
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    NewtonStep newton = method.get();
    int steps =
        Math.min(
            MOST_STEPS,
            occasion == Occasion.WARM_START || occasion == Occasion.RESUMING
                ? traits.passesForOneTry()
                : traits.passesToSpare());
    double least = Double.POSITIVE_INFINITY;
    newton.start();
    certificate.forget();
    double lastCost = Double.NaN;
    for (int setbacks = 0;
        steps-- > 0 && setbacks < MOST_SETBACKS && monitor.isRunning() && newton.step(); ) {
      certificate.forgetAfterFreeStep();
      monitor.count(NAME, 0, null);
      double cost =
          monitor.isRunning() && certificate.isFeasible(tolerance)
              ? certificate.objective()
              : Double.NaN;
      if (Math.abs(cost - lastCost) <= STILL * tolerance * Math.abs(cost)) {
        return Outcome.AT_REST;
      }
      lastCost = cost;
      double disagreement = newton.disagreement();
      setbacks += disagreement < least ? 0 : 1;
      least = Math.min(least, disagreement);
    }
    return Outcome.GAVE_UP;
  }

  @Override
  public void reserve() {
    method.get();
  }

  private boolean isTimeToRetry() {
    return ++resumed % RETRY_EVERY == 2;
  }
}
