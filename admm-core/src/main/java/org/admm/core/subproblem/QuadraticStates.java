package org.admm.core.subproblem;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.linalg.internal.Vectors;

/** The state update where the fields state the cost. A hard bound is one of infinite penalty. */
final class QuadraticStates implements StateSubproblem {
  private int count;

  /** The first entries, up to this many, have hard bounds and no cost: a mere projection. */
  private int plain;

  private double[] terms = {};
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
    plain = run(boundPenalty, Double.POSITIVE_INFINITY, run(f0, 0, run(f1, 0, run(f2, 0, count))));
    if (terms.length < count) {
      terms = new double[count];
    }
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    project(target, penalty, x, sensitivity);
    for (int i = plain; i < count; i++) {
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
    // A zero price times an infinite bound is not a number, and needs the general rule.
    double support = supportOfPlain(price);
    double sum = Double.isNaN(support) ? 0 : -support;
    for (int i = Double.isNaN(support) ? 0 : plain; i < count; i++) {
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
    for (int i = plain; i < count; i++) {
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
        : penalty * Math.abs(x - Vectors.clip(x, lower, upper));
  }

  /** Short loops without branches, which the JIT vectorises. */
  private void project(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    for (int i = 0; i < plain; i++) {
      x[i] = Math.max(lower[i], Math.min(upper[i], target[i]));
    }
    for (int i = 0; i < plain; i++) {
      double room = Math.min(x[i] - lower[i], upper[i] - x[i]);
      sensitivity[i] = Math.min(1 / penalty[i], room * Double.MAX_VALUE);
    }
  }

  private double supportOfPlain(double[] price) {
    for (int i = 0; i < plain; i++) {
      terms[i] = Math.max(price[i] * lower[i], price[i] * upper[i]);
    }
    return Sums.of(terms, plain);
  }

  /** Returns how many of the first values, up to a limit, equal this one. */
  private static int run(double[] values, double value, int limit) {
    if (limit == 0 || values[0] != value) {
      return 0;
    }
    int mismatch = Arrays.mismatch(values, 0, limit - 1, values, 1, limit);
    return mismatch < 0 ? limit : mismatch + 1;
  }
}
