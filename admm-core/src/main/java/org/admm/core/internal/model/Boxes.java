package org.admm.core.internal.model;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;

/** Moves inputs and states within their hard bounds. */
public final class Boxes {
  private final FlatProblem problem;

  Boxes(FlatProblem problem) {
    this.problem = problem;
  }

  public void clipInputs(double[] u) {
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    for (int e = 0, count = problem.stages() * problem.inputs(); e < count; e++) {
      u[e] = Vectors.clip(u[e], lower[e], upper[e]);
    }
  }

  public void clipStates(double[] x) {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    for (int e = 0, count = problem.stages() * problem.states(); e < count; e++) {
      if (x[e] < lower[e] || x[e] > upper[e]) {
        clipState(x, e);
      }
    }
  }

  public void clipState(double[] x, int e) {
    double clipped =
        Vectors.clip(
            x[e], problem.array(Field.STATE_LOWER)[e], problem.array(Field.STATE_UPPER)[e]);
    if (clipped != x[e] && problem.array(Field.STATE_PENALTY)[e] == Double.POSITIVE_INFINITY) {
      x[e] = clipped;
    }
  }
}
