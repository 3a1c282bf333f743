package org.admm.core.internal.finisher.interior;

/**
 * The finite bounds of an interior-point method, each as {@code sign·(w − bound) = slack ≥ 0} with
 * a multiplier. That equation need not hold at first, so equal bounds need no interior.
 *
 * <p>Each bound gives a little, in proportion to the change of its multiplier. That caps its weight
 * in the Newton system, which keeps the recursion accurate, and leaves the solution where it is.
 */
final class Barrier {
  private final Bounds lower = new Bounds(1);
  private final Bounds upper = new Bounds(-1);
  private double looseness;

  void reserve(int lowerBounds, int upperBounds) {
    lower.reserve(lowerBounds);
    upper.reserve(upperBounds);
  }

  void clear() {
    lower.clear();
    upper.clear();
  }

  /** Adds a lower bound, for a side of 1, or an upper one, with its first slack and multiplier. */
  void add(
      int index,
      int side,
      double limit,
      double compliance,
      double firstSlack,
      double firstMultiplier) {
    (side > 0 ? lower : upper).add(index, limit, compliance, firstSlack, firstMultiplier);
  }

  /** Returns the sum of slack times multiplier. */
  double gap() {
    return lower.gap + upper.gap;
  }

  double meanProduct() {
    return gap() / Math.max(1, lower.count + upper.count);
  }

  /** Adds the bounds' terms to the Newton system that aims at a gap of zero. */
  void linearise(double[] w, double looseness, double[] curvature, double[] gradient) {
    this.looseness = looseness;
    lower.linearise(w, looseness, curvature, gradient);
    upper.linearise(w, looseness, curvature, gradient);
  }

  /** Follows the predictor's step, and keeps the second-order term for the corrector. */
  void predict(double[] step) {
    lower.predict(step);
    upper.predict(step);
  }

  /** Returns the gap after steps of these lengths along the predictor. */
  double predictedGap(double primal, double dual) {
    return (1 - dual) * gap()
        + (primal - dual) * (lower.bySlacks + upper.bySlacks)
        + primal * dual * (lower.byBoth + upper.byBoth);
  }

  /**
   * Changes the gradient to aim each product at {@code centre}, with a share of Mehrotra's term.
   */
  void correct(double centre, double share, double[] gradient) {
    lower.correct(centre, share, gradient);
    upper.correct(centre, share, gradient);
  }

  /** Follows the corrector's step. */
  void follow(double[] step) {
    lower.follow(step, looseness);
    upper.follow(step, looseness);
  }

  /** Returns the step length at which the first slack reaches zero. */
  double primalLimit() {
    return 1 / Math.abs(Math.min(lower.slackShrink, upper.slackShrink));
  }

  /** Returns the step length at which the first multiplier reaches zero. */
  double dualLimit() {
    return 1 / Math.abs(Math.min(lower.multiplierShrink, upper.multiplierShrink));
  }

  /** Takes the step, except that no slack or multiplier falls below a share of what it is. */
  void advance(double primal, double slackKept, double dual, double multiplierKept) {
    lower.advance(primal, slackKept, dual, multiplierKept);
    upper.advance(primal, slackKept, dual, multiplierKept);
  }
}
