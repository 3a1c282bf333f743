package org.admm.api.spi;

/**
 * The state update. Where a bound is soft, the set has no bound and f includes its penalties:
 * {@link org.admm.api.Field#STATE_PENALTY} and {@link
 * org.admm.api.ExtraField#STATE_QUADRATIC_PENALTY}.
 */
public interface StateSubproblem extends Subproblem {
  /**
   * Finds, for each stage, the minimiser of {@code f(x) + Σ penalty/2 · (x − target)²} over the
   * set.
   *
   * @param target where x is pulled
   * @param penalty positive, per entry
   * @param x output; on entry a finite guess, usually the last answer, that may be outside the set
   * @param sensitivity output, as in {@link InputSubproblem#minimise}
   */
  void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity);

  /**
   * Finds the minimum of {@code f(x) − price·x} over the set, summed over the horizon. This gives
   * the lower bound on the optimum.
   *
   * @param price per entry
   * @return the minimum; negative infinity if there is none, or if this part cannot tell
   */
  default double minimumAtPrice(double[] price) {
    return Double.NEGATIVE_INFINITY;
  }
}
