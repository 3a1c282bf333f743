package org.admm.core.internal.sqp;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The exact ℓ1 penalty function of the line search. Each constraint has a weight of its own, which
 * follows its multiplier by Powell's rule.
 */
final class Merit {
  /** How far a weight stays above its multiplier. */
  private static final double MARGIN = 1.1;

  /** No weight is below this share of the largest of the same variable. */
  private static final double LEAST_SHARE = 0.01;

  private final FlatProblem problem;
  private final Goals goals;
  private final double[] ofDefects;
  private final double[] ofStates;
  private final double[] ofOutputs;
  private final double[] multipliers;

  Merit(FlatProblem problem, Goals goals) {
    this.problem = problem;
    this.goals = goals;
    ofDefects = new double[problem.stages() * problem.states()];
    ofStates = new double[ofDefects.length];
    ofOutputs = new double[problem.stages() * problem.outputs()];
    multipliers = new double[ofOutputs.length];
  }

  static double breach(BoxedParabolas box, int e, double value) {
    return Math.abs(value - Vectors.clip(value, box.lower[e], box.upper[e]));
  }

  void reset() {
    Arrays.fill(ofDefects, 0);
    Arrays.fill(ofStates, 0);
    Arrays.fill(ofOutputs, 0);
  }

  /** Follows the multipliers of a convex step's solution. */
  void follow(Plan solution) {
    follow(ofDefects, solution.costate, problem.states());
    if (goals.states.bounded) {
      follow(ofStates, solution.stateMultiplier, problem.states());
    }
    if (goals.outputs.bounded) {
      for (int e = 0; e < goals.outputs.count; e++) {
        multipliers[e] = solution.outputPrice[e] - goals.outputs.slope(e, solution.y[e]);
      }
      follow(ofOutputs, multipliers, problem.outputs());
    }
  }

  double of(Plan plan) {
    double sum = plan.cost + ofBreaches(plan);
    for (int e = 0; e < goals.states.count; e++) {
      sum += ofDefects[e] * Math.abs(plan.defect[e]);
    }
    return sum;
  }

  /** Returns what a plan pays for the hard bounds that it breaks. */
  double ofBreaches(Plan plan) {
    return ofBreaches(goals.states, plan.x, ofStates)
        + ofBreaches(goals.outputs, plan.y, ofOutputs);
  }

  private static double ofBreaches(BoxedParabolas box, double[] values, double[] weights) {
    double sum = 0;
    for (int e = 0; box.bounded && e < box.count; e++) {
      if ((values[e] < box.lower[e] || values[e] > box.upper[e]) && box.isHard(e)) {
        sum += weights[e] * breach(box, e, values[e]);
      }
    }
    return sum;
  }

  private void follow(double[] weights, double[] prices, int width) {
    for (int i = 0; i < width; i++) {
      double least = LEAST_SHARE * Vectors.largest(prices, i, width, problem.stages());
      for (int e = i; e < problem.stages() * width; e += width) {
        double needed = Vectors.atLeast(MARGIN * Math.abs(prices[e]), least);
        weights[e] = Vectors.atLeast((weights[e] + needed) / 2, needed);
      }
    }
  }
}
