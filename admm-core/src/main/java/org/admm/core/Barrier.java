package org.admm.core;

/**
 * The finite bounds of an interior-point method, each as {@code sign·(w − bound) = slack ≥ 0} with
 * a multiplier. That equation need not hold at first, so equal bounds need no interior.
 */
final class Barrier {
  private final int[] variable;
  private final double[] sign;
  private final double[] bound;
  private final double[] slack;
  private final double[] multiplier;
  private final double[] inverseSlack;
  private final double[] mismatch;
  private final double[] slackStep;

  /** The step as a share of the multiplier. */
  private final double[] multiplierStep;

  /** The product of slack and multiplier that the corrector aims at. */
  private final double[] aim;

  private int count;
  private double gap;
  private double primalLimit;
  private double dualLimit;

  // The gap after steps p and d is gap + p·bySlacks + d·byMultipliers + p·d·byBoth.
  private double bySlacks;
  private double byMultipliers;
  private double byBoth;

  Barrier(int capacity) {
    variable = new int[capacity];
    sign = new double[capacity];
    bound = new double[capacity];
    slack = new double[capacity];
    multiplier = new double[capacity];
    inverseSlack = new double[capacity];
    mismatch = new double[capacity];
    slackStep = new double[capacity];
    multiplierStep = new double[capacity];
    aim = new double[capacity];
  }

  int capacity() {
    return variable.length;
  }

  int count() {
    return count;
  }

  void clear() {
    count = 0;
    gap = 0;
  }

  /** Adds a lower bound, for a sign of 1, or an upper one, with its first slack and multiplier. */
  void add(int index, double side, double limit, double firstSlack, double firstMultiplier) {
    variable[count] = index;
    sign[count] = side;
    bound[count] = limit;
    slack[count] = firstSlack;
    multiplier[count++] = firstMultiplier;
    gap += firstSlack * firstMultiplier;
  }

  /** Returns the sum of slack times multiplier. */
  double gap() {
    return gap;
  }

  /** Adds the bounds' terms to the Newton system that aims at a gap of zero. */
  void linearise(double[] w, double[] curvature, double[] gradient) {
    for (int e = 0; e < count; e++) {
      int i = variable[e];
      double inverse = 1 / slack[e];
      double weight = multiplier[e] * inverse;
      double off = sign[e] * (w[i] - bound[e]) - slack[e];
      inverseSlack[e] = inverse;
      mismatch[e] = off;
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
      double share = (sign[e] * step[variable[e]] + mismatch[e]) * inverseSlack[e];
      double product = slack[e] * multiplier[e] * share;
      // The multiplier changes by −(1 + share) of itself.
      aim[e] = product * (1 + share);
      first += product;
      second += aim[e];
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
      double force = (centre + share * aim[e]) * inverseSlack[e];
      aim[e] = force;
      gradient[variable[e]] -= sign[e] * force;
    }
  }

  /** Follows the corrector's step. */
  void follow(double[] step) {
    double slackShrink = 0;
    double multiplierShrink = 0;
    for (int e = 0; e < count; e++) {
      double change = sign[e] * step[variable[e]] + mismatch[e];
      double share = change * inverseSlack[e];
      double multiplierShare = aim[e] / multiplier[e] - 1 - share;
      slackStep[e] = change;
      multiplierStep[e] = multiplierShare;
      if (share < slackShrink) {
        slackShrink = share;
      }
      if (multiplierShare < multiplierShrink) {
        multiplierShrink = multiplierShare;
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

  void advance(double primal, double dual) {
    for (int e = 0; e < count; e++) {
      slack[e] += primal * slackStep[e];
      multiplier[e] *= 1 + dual * multiplierStep[e];
    }
    gap = Vectors.dot(slack, multiplier, count);
  }
}
