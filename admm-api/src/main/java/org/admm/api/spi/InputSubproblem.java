package org.admm.api.spi;

/** The input update. The map b is always the problem's. */
public interface InputSubproblem extends Subproblem {
  /**
   * Finds, for each stage, the global minimiser of {@code g(u) + Σ penalty/2 · (b(u) − target)²}
   * over the set.
   *
   * @param target where b(u) is pulled
   * @param penalty positive, per entry
   * @param u output; on entry a finite guess, usually the last answer, that may be outside the set
   * @param v output: b(u)
   * @param sensitivity output: ∂v/∂(penalty·target), which is 0 for an entry held by a constraint.
   *     It guides the penalties. Without {@link #hasSensitivities}, write 0 where a constraint
   *     holds the entry and 1 elsewhere.
   */
  void minimise(double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity);

  /**
   * Finds the global minimum of {@code g(u) − price·b(u)} over the set, summed over the horizon.
   * This gives the lower bound on the optimum, and at price 0 the starting point.
   *
   * @param price per entry
   * @param u output: a minimiser, if the minimum is finite
   * @param v output: b(u)
   * @return the minimum; negative infinity if there is none, or if this part cannot tell
   */
  default double minimiseAtPrice(double[] price, double[] u, double[] v) {
    return Double.NEGATIVE_INFINITY;
  }

  /**
   * Finds the global minimum of {@code g(u) − price·b(u) − directPrice·u} over the set, summed over
   * the horizon. The lower bound needs it where b is curved and an output or a rate depends on u.
   *
   * @return the minimum; negative infinity if there is none, or if this part cannot tell
   */
  default double minimumAtPrices(double[] price, double[] directPrice) {
    return Double.NEGATIVE_INFINITY;
  }
}
