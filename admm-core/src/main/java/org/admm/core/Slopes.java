package org.admm.core;

import org.admm.api.Field;
import org.admm.api.FlatProblem;

/**
 * First derivatives at the iterate: exact for quadratics, by differences within the box otherwise.
 */
final class Slopes {
  private static final double STEP = 1e-6;

  private Slopes() {}

  static double ofInputMap(Workspace work, int e) {
    FlatProblem problem = work.problem;
    return problem.hasQuadraticInputs()
        ? exact(problem, Field.INPUT_MAP_QUADRATIC, Field.INPUT_MAP_LINEAR, e, work.iterate.u[e])
        : inputDifference(work, e, true);
  }

  static double ofInputCost(Workspace work, int e) {
    FlatProblem problem = work.problem;
    return problem.hasQuadraticInputs()
        ? exact(problem, Field.INPUT_COST_QUADRATIC, Field.INPUT_COST_LINEAR, e, work.iterate.u[e])
        : inputDifference(work, e, false);
  }

  static double ofStateCost(Workspace work, int e) {
    FlatProblem problem = work.problem;
    double x = work.iterate.x[e];
    if (problem.hasQuadraticStates()) {
      return exact(problem, Field.STATE_COST_QUADRATIC, Field.STATE_COST_LINEAR, e, x);
    }
    int stage = e / problem.states();
    int entry = e % problem.states();
    double step = STEP * work.scaling.stateSize[entry];
    double from = Math.max(x - step, Math.min(x, problem.array(Field.STATE_LOWER)[e]));
    double to = Math.min(x + step, Math.max(x, problem.array(Field.STATE_UPPER)[e]));
    return to > from
        ? (problem.stateCost(stage, entry, to) - problem.stateCost(stage, entry, from))
            / (to - from)
        : 0;
  }

  private static double exact(
      FlatProblem problem, Field quadratic, Field linear, int e, double at) {
    return 2 * problem.array(quadratic)[e] * at + problem.array(linear)[e];
  }

  private static double inputDifference(Workspace work, int e, boolean ofMap) {
    FlatProblem problem = work.problem;
    int stage = e / problem.inputs();
    int entry = e % problem.inputs();
    double step = STEP * work.scaling.inputSize[entry];
    double from = Math.max(work.iterate.u[e] - step, problem.array(Field.INPUT_LOWER)[e]);
    double to = Math.min(work.iterate.u[e] + step, problem.array(Field.INPUT_UPPER)[e]);
    double rise =
        ofMap
            ? problem.inputMap(stage, entry, to) - problem.inputMap(stage, entry, from)
            : problem.inputCost(stage, entry, to) - problem.inputCost(stage, entry, from);
    return to > from ? rise / (to - from) : 0;
  }
}
