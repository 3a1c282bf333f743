package org.admm.core.internal.strategy;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;

/**
 * Keeps a controller's inputs within their rates. Where the last input is too far outside its
 * bounds for them, the bounds give way along the quickest ramp back.
 */
public final class RateRamp {
  private final FlatProblem problem;
  private final double[][] saved = new double[2][];
  private final double[][] widened = new double[2][];
  private boolean active;

  RateRamp(FlatProblem problem) {
    this.problem = problem;
    Arrays.setAll(saved, side -> new double[problem.stages() * problem.inputs()]);
    Arrays.setAll(widened, side -> new double[problem.stages() * problem.inputs()]);
    // Absent fields get their arrays now, and not in a step.
    problem.array(Field.INPUT_LOWER);
    problem.array(Field.INPUT_UPPER);
    problem.stated(ExtraField.RATE_LOWER);
    problem.stated(ExtraField.RATE_UPPER);
  }

  /** Returns whether the bounds had to give way. */
  boolean widenBounds() {
    double[] previous = problem.previousInput();
    if (!problem.has(ExtraField.RATE_LOWER) && !problem.has(ExtraField.RATE_UPPER)) {
      return false;
    }
    int m = problem.inputs();
    int count = problem.stages() * m;
    double[] lower = problem.stated(Field.INPUT_LOWER);
    double[] upper = problem.stated(Field.INPUT_UPPER);
    double[] fall = problem.stated(ExtraField.RATE_LOWER);
    double[] rise = problem.stated(ExtraField.RATE_UPPER);
    for (int j = 0; j < m; j++) {
      double least = previous == null ? Double.NEGATIVE_INFINITY : previous[j];
      double most = previous == null ? Double.POSITIVE_INFINITY : previous[j];
      for (int e = j; e < count; e += m) {
        least += fall[e];
        most += rise[e];
        if (least > upper[e] || most < lower[e]) {
          least = least > upper[e] ? least : most;
          most = least;
          pin(e, least, count);
        } else {
          least = Math.max(least, lower[e]);
          most = Math.min(most, upper[e]);
        }
      }
    }
    if (active) {
      set(widened);
    }
    return active;
  }

  void restoreBounds() {
    if (active) {
      set(saved);
    }
    active = false;
  }

  /** Moves a first input exactly within its rates, which a plan meets only to the tolerance. */
  public static double withinRates(FlatProblem problem, int j, double input) {
    double[] previous = problem.previousInput();
    return previous == null
        ? input
        : Vectors.clip(
            input,
            previous[j] + problem.stated(ExtraField.RATE_LOWER)[j],
            previous[j] + problem.stated(ExtraField.RATE_UPPER)[j]);
  }

  private void pin(int e, double value, int count) {
    for (int side = 0; side < 2; side++) {
      if (!active) {
        System.arraycopy(
            problem.stated(side == 0 ? Field.INPUT_LOWER : Field.INPUT_UPPER),
            0,
            saved[side],
            0,
            count);
        System.arraycopy(saved[side], 0, widened[side], 0, count);
      }
      widened[side][e] = value;
    }
    active = true;
  }

  private void set(double[][] bounds) {
    problem.set(Field.INPUT_LOWER, bounds[0]);
    problem.set(Field.INPUT_UPPER, bounds[1]);
  }
}
