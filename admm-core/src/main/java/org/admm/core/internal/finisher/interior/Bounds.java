package org.admm.core.internal.finisher.interior;

import org.admm.linalg.internal.Vectors;

/**
 * The lower bounds of a {@link Barrier}, or its upper ones. Each loop is short and reads its arrays
 * at one index, which is what the JIT needs to vectorise it.
 */
final class Bounds {
  int count;

  /** The sum of slack times multiplier. */
  double gap;

  /** The most negative change of a slack along the last step, as a share of that slack. */
  double slackShrink;

  double multiplierShrink;

  // The predictor's change of the gap: to first order in the slacks, and to second order.
  double bySlacks;
  double byBoth;

  private final double sign;
  private int[] variable = {};

  /** So many of the first bounds are on the variable with their own index. */
  private int aligned;

  private double[] signedBound = {};
  private double[] give = {};
  private double[] slack = {};
  private double[] multiplier = {};
  private double[] inverseSlack = {};

  // Two arrays serve a whole step, because long horizons wait for memory. They hold first the
  // error in the slack's equation and the corrector's pull, and after follow() the two steps.
  private double[] slackTerm = {};
  private double[] multiplierTerm = {};

  Bounds(double sign) {
    this.sign = sign;
  }

  void reserve(int capacity) {
    if (capacity > variable.length) {
      variable = new int[capacity];
      signedBound = new double[capacity];
      give = new double[capacity];
      slack = new double[capacity];
      multiplier = new double[capacity];
      inverseSlack = new double[capacity];
      slackTerm = new double[capacity];
      multiplierTerm = new double[capacity];
    }
  }

  void clear() {
    count = 0;
    aligned = 0;
    gap = 0;
  }

  void add(int index, double limit, double compliance, double firstSlack, double firstMultiplier) {
    aligned += aligned == count && index == count ? 1 : 0;
    variable[count] = index;
    signedBound[count] = sign * limit;
    give[count] = compliance;
    slack[count] = firstSlack;
    multiplier[count++] = firstMultiplier;
    gap += firstSlack * firstMultiplier;
  }

  void linearise(double[] w, double looseness, double[] curvature, double[] gradient) {
    for (int e = 0; e < aligned; e++) {
      slackTerm[e] = slack[e] + looseness * give[e] * multiplier[e];
    }
    for (int e = 0; e < aligned; e++) {
      inverseSlack[e] = 1 / slackTerm[e];
    }
    double sign = this.sign;
    for (int e = 0; e < aligned; e++) {
      slackTerm[e] = sign * w[e] - signedBound[e] - slackTerm[e];
    }
    for (int e = 0; e < aligned; e++) {
      curvature[e] += multiplier[e] * inverseSlack[e];
    }
    for (int e = 0; e < aligned; e++) {
      gradient[e] += sign * multiplier[e] * inverseSlack[e] * slackTerm[e];
    }
    for (int e = aligned; e < count; e++) {
      int i = variable[e];
      double padded = slack[e] + looseness * give[e] * multiplier[e];
      double inverse = 1 / padded;
      double weight = multiplier[e] * inverse;
      double off = sign * w[i] - signedBound[e] - padded;
      inverseSlack[e] = inverse;
      slackTerm[e] = off;
      curvature[i] += weight;
      gradient[i] += sign * weight * off;
    }
  }

  void predict(double[] step) {
    findShares(step);
    double[] share = multiplierTerm;
    double least = 0;
    double most = -1;
    double first = 0;
    double second = 0;
    for (int e = 0; e < count; e++) {
      double own = share[e];
      double product = slack[e] * multiplier[e] * own;
      // The multiplier changes by −(1 + share) of itself.
      multiplierTerm[e] = product * (1 + own);
      first += product;
      second += multiplierTerm[e];
      if (own < least) {
        least = own;
      }
      if (own > most) {
        most = own;
      }
    }
    slackShrink = least;
    multiplierShrink = -1 - most;
    bySlacks = first;
    byBoth = -second;
  }

  private void findShares(double[] step) {
    double sign = this.sign;
    for (int e = 0; e < aligned; e++) {
      multiplierTerm[e] = (sign * step[e] + slackTerm[e]) * inverseSlack[e];
    }
    for (int e = aligned; e < count; e++) {
      multiplierTerm[e] = (sign * step[variable[e]] + slackTerm[e]) * inverseSlack[e];
    }
  }

  void correct(double centre, double share, double[] gradient) {
    for (int e = 0; e < count; e++) {
      multiplierTerm[e] = (centre + share * multiplierTerm[e]) * inverseSlack[e];
    }
    double sign = this.sign;
    for (int e = 0; e < aligned; e++) {
      gradient[e] -= sign * multiplierTerm[e];
    }
    for (int e = aligned; e < count; e++) {
      gradient[variable[e]] -= sign * multiplierTerm[e];
    }
  }

  void follow(double[] step, double looseness) {
    double[] share = inverseSlack;
    double sign = this.sign;
    for (int e = 0; e < aligned; e++) {
      share[e] *= sign * step[e] + slackTerm[e];
    }
    for (int e = aligned; e < count; e++) {
      share[e] *= sign * step[variable[e]] + slackTerm[e];
    }
    for (int e = 0; e < count; e++) {
      slackTerm[e] = slack[e] * share[e] + looseness * give[e] * multiplierTerm[e];
    }
    for (int e = 0; e < count; e++) {
      multiplierTerm[e] -= multiplier[e] * (1 + share[e]);
    }
    double ofSlacks = 0;
    double ofMultipliers = 0;
    for (int e = 0; e < count; e++) {
      if (slackTerm[e] < ofSlacks * slack[e]) {
        ofSlacks = slackTerm[e] / slack[e];
      }
      if (multiplierTerm[e] < ofMultipliers * multiplier[e]) {
        ofMultipliers = multiplierTerm[e] / multiplier[e];
      }
    }
    slackShrink = ofSlacks;
    multiplierShrink = ofMultipliers;
  }

  void advance(double primal, double slackKept, double dual, double multiplierKept) {
    advance(slack, primal, slackTerm, slackKept);
    advance(multiplier, dual, multiplierTerm, multiplierKept);
    gap = Vectors.dot(slack, multiplier, count);
  }

  private void advance(double[] values, double length, double[] step, double kept) {
    for (int e = 0; e < count; e++) {
      values[e] = Math.max(values[e] + length * step[e], kept * values[e]);
    }
  }
}
