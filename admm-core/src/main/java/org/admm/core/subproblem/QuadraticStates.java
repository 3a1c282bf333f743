package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;

/** The state update where the fields state the cost. A hard bound is one of infinite penalty. */
final class QuadraticStates implements StateSubproblem {
  private int count;
  private double[] f2 = {};
  private double[] f1 = {};
  private double[] f0 = {};
  private double[] lower = {};
  private double[] upper = {};
  private double[] boundPenalty = {};

  @Override
  public void prepare(FlatProblem problem) {
    count = problem.stages() * problem.states();
    f2 = problem.array(Field.STATE_COST_QUADRATIC);
    f1 = problem.array(Field.STATE_COST_LINEAR);
    f0 = problem.array(Field.STATE_COST_CONSTANT);
    lower = problem.array(Field.STATE_LOWER);
    upper = problem.array(Field.STATE_UPPER);
    boundPenalty = problem.array(Field.STATE_PENALTY);
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    for (int i = 0; i < count; i++) {
      double compliance = 1 / (2 * f2[i] + penalty[i]);
      double best = (penalty[i] * target[i] - f1[i]) * compliance;
      if (best >= upper[i]) {
        best -= boundPenalty[i] * compliance;
        if (best <= upper[i]) {
          best = upper[i];
          compliance = 0;
        }
      } else if (best <= lower[i]) {
        best += boundPenalty[i] * compliance;
        if (best >= lower[i]) {
          best = lower[i];
          compliance = 0;
        }
      }
      x[i] = best;
      sensitivity[i] = compliance;
    }
  }

  @Override
  public double minimumAtPrice(double[] price) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double slope = f1[i] - price[i];
      double best = Parabola.minimiser(f2[i], slope, lower[i], upper[i]);
      if (Double.isInfinite(best)) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += (f2[i] * best + slope) * best + f0[i];
      // Beyond a soft bound, the slope that is left over buys a further fall.
      double excess = Math.abs(2 * f2[i] * best + slope) - boundPenalty[i];
      if (excess > 0) {
        if (f2[i] == 0) {
          return Double.NEGATIVE_INFINITY;
        }
        sum -= excess * excess / (4 * f2[i]);
      }
    }
    return sum;
  }

  @Override
  public double cost(double[] x) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum +=
          (f2[i] * x[i] + f1[i]) * x[i]
              + f0[i]
              + softCost(x[i], lower[i], upper[i], boundPenalty[i]);
    }
    return sum;
  }

  /** Returns the cost of leaving soft bounds; 0 if they are hard. */
  static double softCost(double x, double lower, double upper, double penalty) {
    return penalty == Double.POSITIVE_INFINITY
        ? 0
        : penalty * Math.abs(x - Parabola.clip(x, lower, upper));
  }
}
