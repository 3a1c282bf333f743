package org.admm.core.internal.finisher.interior;

import org.admm.linalg.internal.Vectors;

/**
 * The finite bounds of an interior-point method, each as {@code sign·(w − bound) = slack ≥ 0} with
 * a multiplier. That equation need not hold at first, so equal bounds need no interior.
 *
 * <p>Each bound gives a little, in proportion to the change of its multiplier. That caps its weight
 * in the Newton system, which keeps the recursion accurate, and leaves the solution where it is.
 */
final class Barrier {
  private int[] variable = {};
  private byte[] sign = {};
  private double[] bound = {};
  private double[] give = {};
  private double[] slack = {};
  private double[] multiplier = {};
  private double[] inverseSlack = {};

  // Two arrays serve a whole step, because long horizons wait for memory. They hold first the
  // error in the slack's equation and the corrector's pull, and after follow() the two steps.
  private double[] slackTerm = {};
  private double[] multiplierTerm = {};

  private int count;
  private double gap;
  private double looseness;
  private double primalLimit;
  private double dualLimit;

  // The gap after steps p and d is gap + p·bySlacks + d·byMultipliers + p·d·byBoth.
  private double bySlacks;
  private double byMultipliers;
  private double byBoth;

  void reserve(int capacity) {
    if (capacity <= variable.length) {
      return;
    }
    variable = new int[capacity];
    sign = new byte[capacity];
    bound = new double[capacity];
    give = new double[capacity];
    slack = new double[capacity];
    multiplier = new double[capacity];
    inverseSlack = new double[capacity];
    slackTerm = new double[capacity];
    multiplierTerm = new double[capacity];
  }

  void clear() {
    count = 0;
    gap = 0;
  }

  /** Adds a lower bound, for a sign of 1, or an upper one, with its first slack and multiplier. */
  void add(
      int index,
      int side,
      double limit,
      double compliance,
      double firstSlack,
      double firstMultiplier) {
    variable[count] = index;
    sign[count] = (byte) side;
    bound[count] = limit;
    give[count] = compliance;
    slack[count] = firstSlack;
    multiplier[count++] = firstMultiplier;
    gap += firstSlack * firstMultiplier;
  }

  /** Returns the sum of slack times multiplier. */
  double gap() {
    return gap;
  }

  double meanProduct() {
    return gap / Math.max(1, count);
  }

  /** Adds the bounds' terms to the Newton system that aims at a gap of zero. */
  void linearise(double[] w, double looseness, double[] curvature, double[] gradient) {
    this.looseness = looseness;
    for (int e = 0; e < count; e++) {
      int i = variable[e];
      double padded = slack[e] + looseness * give[e] * multiplier[e];
      double inverse = 1 / padded;
      double weight = multiplier[e] * inverse;
      double off = sign[e] * (w[i] - bound[e]) - padded;
      inverseSlack[e] = inverse;
      slackTerm[e] = off;
      curvature[i] += weight;
      gradient[i] += sign[e] * weight * off;
    }
  }

  /** Follows the predictor's step, and keeps the second-order term for the corrector. */
  void predict(double[] step) {
    double shrink = 0;
    double grow = -1;
    double first = 0;
    double second = 0;
    for (int e = 0; e < count; e++) {
      double share = (sign[e] * step[variable[e]] + slackTerm[e]) * inverseSlack[e];
      double product = slack[e] * multiplier[e] * share;
      // The multiplier changes by −(1 + share) of itself.
      multiplierTerm[e] = product * (1 + share);
      first += product;
      second += multiplierTerm[e];
      if (share < shrink) {
        shrink = share;
      }
      if (share > grow) {
        grow = share;
      }
    }
    primalLimit = 1 / Math.abs(shrink);
    dualLimit = 1 / (1 + grow);
    bySlacks = first;
    byMultipliers = -gap - first;
    byBoth = -second;
  }

  /** Returns the gap after steps of these lengths along the predictor. */
  double predictedGap(double primal, double dual) {
    return gap + primal * bySlacks + dual * byMultipliers + primal * dual * byBoth;
  }

  /**
   * Changes the gradient to aim each product at {@code centre}, with a share of Mehrotra's term.
   */
  void correct(double centre, double share, double[] gradient) {
    for (int e = 0; e < count; e++) {
      double force = (centre + share * multiplierTerm[e]) * inverseSlack[e];
      multiplierTerm[e] = force;
      gradient[variable[e]] -= sign[e] * force;
    }
  }

  /** Follows the corrector's step. */
  void follow(double[] step) {
    double slackShrink = 0;
    double multiplierShrink = 0;
    for (int e = 0; e < count; e++) {
      double share = (sign[e] * step[variable[e]] + slackTerm[e]) * inverseSlack[e];
      double slackChange = slack[e] * share + looseness * give[e] * multiplierTerm[e];
      double multiplierChange = multiplierTerm[e] - multiplier[e] * (1 + share);
      slackTerm[e] = slackChange;
      multiplierTerm[e] = multiplierChange;
      if (slackChange < slackShrink * slack[e]) {
        slackShrink = slackChange / slack[e];
      }
      if (multiplierChange < multiplierShrink * multiplier[e]) {
        multiplierShrink = multiplierChange / multiplier[e];
      }
    }
    primalLimit = 1 / Math.abs(slackShrink);
    dualLimit = 1 / Math.abs(multiplierShrink);
  }

  /** Returns the step length at which the first slack reaches zero. */
  double primalLimit() {
    return primalLimit;
  }

  /** Returns the step length at which the first multiplier reaches zero. */
  double dualLimit() {
    return dualLimit;
  }

  /** Takes the step, except that no slack or multiplier falls below a share of what it is. */
  void advance(double primal, double slackKept, double dual, double multiplierKept) {
    double sum = 0;
    for (int e = 0; e < count; e++) {
      double newSlack = Vectors.atLeast(slack[e] + primal * slackTerm[e], slackKept * slack[e]);
      double newMultiplier =
          Vectors.atLeast(multiplier[e] + dual * multiplierTerm[e], multiplierKept * multiplier[e]);
      slack[e] = newSlack;
      multiplier[e] = newMultiplier;
      sum += newSlack * newMultiplier;
    }
    gap = sum;
  }
}
