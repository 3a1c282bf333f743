package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.SmoothFunction;
import org.admm.api.SolverPartException;
import org.admm.api.StageFunction;
import org.admm.core.internal.model.StatedCosts;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.jspecify.annotations.Nullable;

/**
 * A cost or map of the problem, which reports the faults of a lambda with its name, stage and
 * entry. It also fits a parabola to itself at a point.
 */
final class CheckedFunction {
  private static final int CONVEXITY_SAMPLES = 9;

  /** Far above rounding, even in a function that cancels within, so no convex cost is refused. */
  private static final double VISIBLE = 1e-7;

  private static final double ROUNDING = 0x1p-49;

  /** Second differences that agree to this share show that no kink lies between them. */
  private static final double SMOOTH = 1e-3;

  /** So does a curvature within this share of one that was confirmed nearby. */
  private static final double AS_BEFORE = 1e-2;

  /** The last fit. */
  double value;

  double slope;
  double curvature;

  private final String name;
  private final FlatProblem problem;
  private final @Nullable Field linearField;
  private final @Nullable StageFunction lambda;
  private final double[] samples = new double[CONVEXITY_SAMPLES];
  private final BoxedParabolas stated = new BoxedParabolas();
  private int width;

  /** Makes the function that a linear coefficient belongs to, or the identity for null. */
  CheckedFunction(String name, FlatProblem problem, @Nullable Field linearField) {
    this.name = name;
    this.problem = problem;
    this.linearField = linearField;
    lambda = linearField == null ? null : problem.functionFor(linearField);
  }

  void prepare() {
    width = problem.inputs();
    if (lambda == null && linearField == Field.INPUT_COST_LINEAR) {
      StatedCosts.ofInputs(problem, stated);
    } else if (lambda == null && linearField != null) {
      stated.weight = problem.stated(Field.INPUT_MAP_QUADRATIC);
      stated.linear = problem.stated(Field.INPUT_MAP_LINEAR);
      stated.constant = problem.stated(Field.INPUT_MAP_CONSTANT);
      stated.target =
          stated.target.length < problem.stages() * width
              ? new double[problem.stages() * width]
              : stated.target;
    }
  }

  boolean isLambda() {
    return lambda != null;
  }

  /** Returns whether it is known to be a line. */
  boolean isLinear(int stage, int entry) {
    return lambda == null && (linearField == null || stated.weight[stage * width + entry] == 0);
  }

  double at(int stage, int entry, double t) {
    if (lambda == null) {
      return linearField == null ? t : stated.at(stage * width + entry, t);
    }
    double result;
    try {
      result = lambda.at(problem.firstStage() + stage, entry, t);
    } catch (RuntimeException e) {
      throw threw(e, stage, entry, t);
    }
    if (Double.isNaN(result)) {
      throw new SolverPartException(name, "returned NaN" + place(stage, entry, t), null);
    }
    return result;
  }

  /**
   * Fits at t, by differences of this spacing if need be. They reach twice as far unless the
   * curvature is as expected. Returns false if the function is not smooth there.
   */
  boolean fit(int stage, int entry, double t, double spacing, double expected) {
    value = at(stage, entry, t);
    if (lambda == null) {
      slope = linearField == null ? 1 : stated.slope(stage * width + entry, t);
      curvature = linearField == null ? 0 : 2 * stated.weight[stage * width + entry];
      return true;
    }
    if (lambda instanceof SmoothFunction smooth) {
      return askDerivatives(smooth, stage, entry, t);
    }
    double left = at(stage, entry, t - spacing);
    double right = at(stage, entry, t + spacing);
    double second = left + right - 2 * value;
    slope = (right - left) / (2 * spacing);
    double noise = ROUNDING * (Math.abs(value) + Math.abs(slope * t));
    curvature = Math.abs(second) <= noise ? 0 : second / (spacing * spacing);
    if (Math.abs(second - expected * spacing * spacing) <= AS_BEFORE * Math.abs(second) + noise) {
      return true;
    }
    double allowed = SMOOTH * Math.abs(second) + 2 * noise;
    return Math.abs(at(stage, entry, t - 2 * spacing) + value - 2 * left - second) <= allowed
        && Math.abs(at(stage, entry, t + 2 * spacing) + value - 2 * right - second) <= allowed;
  }

  /** Gives a fit that is a line the digits of a long chord, if it is one as far as that. */
  void straighten(int stage, int entry, double t, double spacing, double far) {
    if (curvature == 0 && lambda != null && !(lambda instanceof SmoothFunction)) {
      double chord = (at(stage, entry, far) - value) / (far - t);
      slope =
          Math.abs(chord - slope) * spacing <= ROUNDING * (Math.abs(value) + Math.abs(slope * t))
              ? chord
              : slope;
    }
  }

  /**
   * Returns the slope on one side of t, where the value is known; the spacing has that side's sign.
   */
  double sideSlope(int stage, int entry, double t, double at, double spacing) {
    return (4 * at(stage, entry, t + spacing) - 3 * at - at(stage, entry, t + 2 * spacing))
        / (2 * spacing);
  }

  /** Throws if evenly spaced samples of the interval, or of its part near 0, bend downwards. */
  void requireConvex(int stage, int entry, double lower, double upper) {
    double centre = Vectors.clip(0, lower, upper);
    double reach = 4 * Math.max(1, Math.abs(centre));
    double from = Double.isFinite(lower) ? lower : centre - reach;
    double to = Double.isFinite(upper) ? upper : centre + reach;
    double spacing = to / (samples.length - 1) - from / (samples.length - 1);
    if (spacing <= VISIBLE * Math.abs(centre)) {
      return;
    }
    double size = 0;
    for (int i = 0; i < samples.length; i++) {
      samples[i] = at(stage, entry, i == samples.length - 1 ? to : from + i * spacing);
      size = Vectors.atLeast(Math.abs(samples[i]), size);
    }
    for (int i = 1; i < samples.length - 1; i++) {
      if (2 * samples[i] - samples[i - 1] - samples[i + 1] > VISIBLE * size) {
        throw new InvalidProblemException(
            name,
            stage,
            "entry " + entry + " is concave near " + (from + i * spacing) + "; it must be convex");
      }
    }
  }

  private boolean askDerivatives(SmoothFunction smooth, int stage, int entry, double t) {
    try {
      slope = smooth.slope(problem.firstStage() + stage, entry, t);
      curvature = smooth.curvature(problem.firstStage() + stage, entry, t);
    } catch (RuntimeException e) {
      throw threw(e, stage, entry, t);
    }
    return Double.isFinite(slope + curvature);
  }

  private SolverPartException threw(RuntimeException e, int stage, int entry, double t) {
    return new SolverPartException(name, "threw " + e + place(stage, entry, t), e);
  }

  private static String place(int stage, int entry, double t) {
    return " at stage " + stage + ", entry " + entry + ", for the value " + t;
  }
}
