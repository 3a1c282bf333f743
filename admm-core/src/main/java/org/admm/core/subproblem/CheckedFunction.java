package org.admm.core.subproblem;

import org.admm.api.InvalidProblemException;
import org.admm.api.SolverPartException;
import org.admm.api.StageFunction;
import org.admm.linalg.internal.Vectors;

/** A function from the user, whose faults are reported with its name, stage and entry. */
final class CheckedFunction {
  private static final int CONVEXITY_SAMPLES = 9;

  /** Far above rounding, even in a function that cancels within, so no convex cost is refused. */
  private static final double VISIBLE = 1e-7;

  private final String field;
  private final StageFunction function;
  private final double[] samples = new double[CONVEXITY_SAMPLES];

  CheckedFunction(String field, StageFunction function) {
    this.field = field;
    this.function = function;
  }

  double at(int stage, int entry, double t) {
    double value;
    try {
      value = function.at(stage, entry, t);
    } catch (RuntimeException e) {
      throw new SolverPartException(field, "threw " + e + place(stage, entry, t), e);
    }
    if (Double.isNaN(value)) {
      throw new SolverPartException(field, "returned NaN" + place(stage, entry, t), null);
    }
    return value;
  }

  /** Throws if evenly spaced samples of the interval, or of its part near 0, bend downwards. */
  void requireConvex(int stage, int entry, double lower, double upper) {
    double centre = Vectors.clip(0, lower, upper);
    double reach = 4 * Math.max(1, Math.abs(centre));
    double from = Double.isFinite(lower) ? lower : centre - reach;
    double to = Double.isFinite(upper) ? upper : centre + reach;
    double spacing = to / (samples.length - 1) - from / (samples.length - 1);
    double size = 0;
    for (int i = 0; i < samples.length; i++) {
      samples[i] = at(stage, entry, Math.min(from + i * spacing, to));
      size = Math.max(size, Math.abs(samples[i]));
    }
    if (spacing <= VISIBLE * Math.abs(centre)) {
      return;
    }
    for (int i = 1; i < samples.length - 1; i++) {
      if (2 * samples[i] - samples[i - 1] - samples[i + 1] > VISIBLE * size) {
        throw new InvalidProblemException(
            field,
            stage,
            "entry " + entry + " is concave near " + (from + i * spacing) + "; it must be convex");
      }
    }
  }

  private static String place(int stage, int entry, double t) {
    return " at stage " + stage + ", entry " + entry + ", for the value " + t;
  }
}
