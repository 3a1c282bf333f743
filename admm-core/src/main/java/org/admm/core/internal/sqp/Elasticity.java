package org.admm.core.internal.sqp;

import org.admm.api.FlatProblem;
import org.admm.core.internal.model.SoftSets;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Lets the hard constraints on the states and outputs give way at a price, as in Fletcher's Sℓ1QP,
 * while their linearisation cannot be met. The price rises until they are met.
 */
final class Elasticity {
  /** Leaving a bound by its variable's size first costs this many times the horizon's cost. */
  private static final double FIRST_PENALTY = 1;

  private static final double MOST_PENALTY = 1e5;
  private static final double RISE = 10;

  final SoftSets sets = new SoftSets();
  boolean isOn;

  private final FlatProblem problem;
  private final Goals goals;
  private final Scales scales;
  private final double[] ofStates;
  private final double[] ofOutputs;
  private double penalty = FIRST_PENALTY;

  Elasticity(FlatProblem problem, Goals goals, Scales scales) {
    this.problem = problem;
    this.goals = goals;
    this.scales = scales;
    ofStates = new double[problem.states()];
    ofOutputs = new double[problem.outputs()];
  }

  void reset() {
    penalty = FIRST_PENALTY;
  }

  /** Returns false if the price is at its highest already. */
  boolean raise() {
    boolean rises = penalty < MOST_PENALTY;
    penalty *= rises ? RISE : 1;
    return rises;
  }

  /** Makes a convex problem's bounds soft or hard, and its sets hard. */
  void apply(ConvexProblem restated) {
    double cost = penalty * scales.stageCost * problem.stages();
    for (int i = 0; i < ofStates.length; i++) {
      ofStates[i] = cost / scales.states[i];
    }
    for (int i = 0; i < ofOutputs.length; i++) {
      ofOutputs[i] = cost / scales.outputs[i];
    }
    sets.setPenalties(null);
    restated.soften(isOn ? ofStates : null, isOn ? ofOutputs : null);
  }

  /** Lets the states leave their sets too, until the next {@link #apply}. */
  void softenSets(ConvexProblem restated) {
    sets.setPenalties(restated.widened(ofStates));
  }

  /** Returns what a plan pays for the bounds that have given way. */
  double cost(Plan plan) {
    return isOn ? cost(goals.states, plan.x, ofStates) + cost(goals.outputs, plan.y, ofOutputs) : 0;
  }

  private static double cost(BoxedParabolas box, double[] values, double[] prices) {
    double sum = 0;
    for (int e = 0; box.bounded && e < box.count; e++) {
      if ((values[e] < box.lower[e] || values[e] > box.upper[e]) && box.isHard(e)) {
        sum += prices[e % prices.length] * Merit.breach(box, e, values[e]);
      }
    }
    return sum;
  }
}
