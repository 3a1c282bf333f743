package org.admm.linalg.internal.parabola;

import org.admm.linalg.internal.Vectors;

/**
 * Many functions {@code weight·(t − target)² + linear·t + constant}, each on an interval that t may
 * leave at a penalty per unit, per squared unit, or both. An infinite penalty per unit is none, and
 * a bound with neither is hard. The arrays are kept, not copied.
 */
public final class BoxedParabolas {
  public int count;
  public double[] weight = {};
  public double[] target = {};
  public double[] linear = {};
  public double[] constant = {};
  public double[] lower = {};
  public double[] upper = {};
  public double[] penalty = {};
  public double[] quadraticPenalty = {};

  /** False only if every function is zero. */
  public boolean costed;

  /** False only if every bound is hard. The penalties are then not read. */
  public boolean soft;

  /** False only if no bound is finite. */
  public boolean bounded;

  public double slope(int e, double t) {
    return 2 * weight[e] * (t - target[e]) + linear[e];
  }

  public double at(int e, double t) {
    return weight[e] * (t - target[e]) * (t - target[e]) + linear[e] * t + constant[e];
  }

  public boolean isHard(int e) {
    return !soft || (penalty[e] == Double.POSITIVE_INFINITY && quadraticPenalty[e] == 0);
  }

  /** Returns the slope of the cost just outside a bound: infinite if it is hard, and perhaps 0. */
  public double exitSlope(int e) {
    if (isHard(e)) {
      return Double.POSITIVE_INFINITY;
    }
    return penalty[e] == Double.POSITIVE_INFINITY ? 0 : penalty[e];
  }

  /** Returns the slope of the cost far outside a bound: infinite unless its penalty is linear. */
  public double farSlope(int e) {
    return !soft || quadraticPenalty[e] > 0 ? Double.POSITIVE_INFINITY : penalty[e];
  }

  /** Returns where one function is least within its interval; infinite if it falls without end. */
  public double cheapest(int e, double ifLevel) {
    double free =
        weight[e] > 0
            ? target[e] - linear[e] / (2 * weight[e])
            : linear[e] == 0 ? ifLevel : -linear[e] * Double.POSITIVE_INFINITY;
    return Vectors.clip(free, lower[e], upper[e]);
  }

  /** Returns whether some function is a sloping line, which alone can fall without end. */
  public boolean hasSlopingLine() {
    for (int e = 0; costed && e < count; e++) {
      if (weight[e] <= 0 && linear[e] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the sum of the functions, with the penalties of soft bounds. */
  public double sum(double[] t) {
    double sum = 0;
    for (int e = 0; costed && e < count; e++) {
      sum += at(e, t[e]);
    }
    for (int e = 0; soft && e < count; e++) {
      sum += softCost(e, t[e]);
    }
    return sum;
  }

  /** Returns the cost of leaving soft bounds; 0 if they are hard. */
  public double softCost(int e, double t) {
    return isHard(e) ? 0 : costOfExcess(e, Math.abs(t - Vectors.clip(t, lower[e], upper[e])));
  }

  /** Returns the cost of being this far outside a soft bound. */
  public double costOfExcess(int e, double distance) {
    return (exitSlope(e) + quadraticPenalty[e] * distance) * distance;
  }

  /**
   * Minimises each function plus {@code pull/2·(t − aim)²}, and gives the derivative of t by {@code
   * pull·aim}.
   */
  public void minimise(double[] aim, double[] pull, double[] t, double[] sensitivity) {
    if (!costed && !soft) {
      project(aim, pull, t, sensitivity);
      return;
    }
    for (int e = 0; e < count; e++) {
      sensitivity[e] = 1 / (2 * weight[e] + pull[e]);
    }
    for (int e = 0; e < count; e++) {
      double share = pull[e] * sensitivity[e];
      t[e] = target[e] + share * (aim[e] - target[e]) - linear[e] * sensitivity[e];
    }
    for (int e = 0; bounded && e < count; e++) {
      if (t[e] >= upper[e] || t[e] <= lower[e]) {
        double bound = t[e] >= upper[e] ? upper[e] : lower[e];
        double excess = Math.abs(t[e] - bound) - exitSlope(e) * sensitivity[e];
        if (excess >= 0) {
          double kept = 1 / (1 + 2 * quadraticPenalty[e] * sensitivity[e]);
          t[e] = bound + Math.copySign(kept * excess, t[e] - bound);
          sensitivity[e] *= kept;
        } else {
          t[e] = bound;
          sensitivity[e] = 0;
        }
      }
    }
  }

  /**
   * The same where the functions are zero and the bounds hard, in loops that the JIT vectorises.
   */
  public void project(double[] aim, double[] pull, double[] t, double[] sensitivity) {
    for (int e = 0; e < count; e++) {
      t[e] = Math.max(lower[e], Math.min(upper[e], aim[e]));
    }
    for (int e = 0; e < count; e++) {
      double room = Math.min(t[e] - lower[e], upper[e] - t[e]);
      sensitivity[e] = Math.min(1 / pull[e], room * Double.MAX_VALUE);
    }
  }

  /**
   * Returns the least sum of the functions less {@code price·t}; negative infinity if there is
   * none.
   */
  public double minimumAtPrice(double[] price) {
    double sum = 0;
    for (int e = 0; e < count; e++) {
      double t = Vectors.clip(target[e], lower[e], upper[e]);
      sum += at(e, t) - price[e] * t - regret(e, t, price[e]);
    }
    return sum;
  }

  /**
   * Returns how far the functions less {@code price·t} are above their least sum. It works from
   * differences, so nothing cancels however far t is from zero.
   */
  public double regret(double[] t, double[] price) {
    double sum = 0;
    for (int e = 0; e < count; e++) {
      sum += regret(e, t[e], price[e]);
    }
    return sum;
  }

  public double regret(int e, double t, double price) {
    double slope = slope(e, t) - price;
    double move = Parabola.minimiser(weight[e], slope, lower[e] - t, upper[e] - t);
    if (Math.abs(move) == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double fall = -(weight[e] * move + slope) * move;
    if (isHard(e)) {
      return fall;
    }
    // Beyond a soft bound, the slope that is left over buys a further fall.
    double excess = Math.abs(2 * weight[e] * move + slope) - exitSlope(e);
    double bend = weight[e] + quadraticPenalty[e];
    return fall + softCost(e, t) + (excess > 0 ? excess * excess / (4 * bend) : 0);
  }
}
