package org.admm.core.internal.solve;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;

/**
 * Where the last input is too far outside its bounds for the rate limits to reach them, this moves
 * the bounds of a view onto the quickest ramp back. An input with modes is left alone, since a
 * point of the ramp need not be in any mode.
 */
final class RateRamp {
  private final FlatProblem problem;
  private final FlatProblem view;
  private final double[] lower;
  private final double[] upper;

  RateRamp(FlatProblem problem, FlatProblem view) {
    this.problem = problem;
    this.view = view;
    lower = new double[problem.stages() * problem.inputs()];
    upper = new double[lower.length];
  }

  /** Returns whether the bounds had to move. */
  boolean apply() {
    view.unset(Field.INPUT_LOWER);
    view.unset(Field.INPUT_UPPER);
    if (!problem.has(ExtraField.RATE_LOWER) && !problem.has(ExtraField.RATE_UPPER)) {
      return false;
    }
    int m = problem.inputs();
    int count = problem.stages() * m;
    System.arraycopy(problem.stated(Field.INPUT_LOWER), 0, lower, 0, count);
    System.arraycopy(problem.stated(Field.INPUT_UPPER), 0, upper, 0, count);
    double[] previous = problem.previousInput();
    double[] fall = problem.stated(ExtraField.RATE_LOWER);
    double[] rise = problem.stated(ExtraField.RATE_UPPER);
    boolean moved = false;
    for (int j = 0; j < m; j++) {
      if (problem.modes().containsKey(j)) {
        continue;
      }
      double least = previous == null ? Double.NEGATIVE_INFINITY : previous[j];
      double most = previous == null ? Double.POSITIVE_INFINITY : previous[j];
      for (int e = j; e < count; e += m) {
        least += fall[e];
        most += rise[e];
        if (least > upper[e] || most < lower[e]) {
          lower[e] = least > upper[e] ? least : most;
          upper[e] = lower[e];
          moved = true;
        }
        least = Math.max(least, lower[e]);
        most = Math.min(most, upper[e]);
      }
    }
    if (moved) {
      view.set(Field.INPUT_LOWER, lower);
      view.set(Field.INPUT_UPPER, upper);
    }
    return moved;
  }
}
