package org.admm.core.stopping;

import java.time.Duration;
import org.admm.api.Settings;
import org.admm.api.spi.StoppingRule;
import org.admm.api.spi.StoppingRule.Verdict;

/** The built-in rules. They keep no state, and combine with {@code or} and {@code and}. */
public final class StoppingRules {
  private StoppingRules() {}

  /** Returns the rule that these settings use unless another is given. */
  public static StoppingRule defaultFor(Settings settings) {
    return settings.algorithm() == Settings.Algorithm.PAPER
        ? paper(settings.tolerance())
        : certified(settings.tolerance());
  }

  /** Accepts an iterate that is feasible and optimal to this relative tolerance, in any units. */
  public static StoppingRule certified(double tolerance) {
    return progress -> progress.isOptimal(tolerance) ? Verdict.CONVERGED : Verdict.CONTINUE;
  }

  /**
   * Accepts an iterate whose primal and dual residuals are both at most ε, as the paper does. It
   * depends on the units, ignores the change in x, and so can stop early.
   */
  public static StoppingRule paper(double epsilon) {
    return progress ->
        progress.primalResidual() <= epsilon && progress.dualResidual() <= epsilon
            ? Verdict.CONVERGED
            : Verdict.CONTINUE;
  }

  /** Gives up after this many iterations. */
  public static StoppingRule iterations(int limit) {
    return progress -> progress.iteration() >= limit ? Verdict.ITERATION_LIMIT : Verdict.CONTINUE;
  }

  /** Gives up once this time has passed. */
  public static StoppingRule time(Duration limit) {
    double seconds = limit.getSeconds() + limit.getNano() * 1e-9;
    return progress -> progress.seconds() >= seconds ? Verdict.TIME_LIMIT : Verdict.CONTINUE;
  }
}
