package org.admm.core.internal.model;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;

/**
 * First and second derivatives of one of the problem's functions, entry by entry. They are exact
 * for a quadratic. For a lambda they are those of the parabola through three close points in the
 * box.
 */
public final class Derivatives {
  /** The points' spacing, as a share of the variable's size. */
  private static final double SPACING = 1e-5;

  /** The functions of a problem. */
  public enum Of {
    INPUT_MAP(Field.INPUT_MAP_QUADRATIC, Field.INPUT_MAP_LINEAR),
    INPUT_COST(Field.INPUT_COST_QUADRATIC, Field.INPUT_COST_LINEAR),
    STATE_COST(Field.STATE_COST_QUADRATIC, Field.STATE_COST_LINEAR);

    private final Field quadratic;
    private final Field linear;

    Of(Field quadratic, Field linear) {
      this.quadratic = quadratic;
      this.linear = linear;
    }
  }

  public final double[] slope;
  private final FlatProblem problem;
  private final Of function;
  private final double[] sizes;
  private final boolean exact;
  private final double[] halfCurvature;

  public Derivatives(FlatProblem problem, Scaling scaling, Of function) {
    this.problem = problem;
    this.function = function;
    boolean ofStates = function == Of.STATE_COST;
    sizes = ofStates ? scaling.stateSize : scaling.inputSize;
    exact = ofStates ? problem.hasQuadraticStates() : problem.hasQuadraticInputs();
    slope = new double[problem.stages() * sizes.length];
    halfCurvature = new double[exact ? 0 : slope.length];
  }

  /** Returns half the second derivatives at the last point measured. */
  public double[] halfCurvature() {
    return exact ? problem.array(function.quadratic) : halfCurvature;
  }

  public void measure(double[] point) {
    int count = problem.stages() * sizes.length;
    if (!exact) {
      for (int e = 0; e < count; e++) {
        fit(e, point[e]);
      }
      return;
    }
    double[] quadratic = problem.array(function.quadratic);
    double[] linear = problem.array(function.linear);
    for (int e = 0; e < count; e++) {
      slope[e] = 2 * quadratic[e] * point[e] + linear[e];
    }
  }

  private void fit(int e, double point) {
    boolean ofStates = function == Of.STATE_COST;
    double lower = problem.array(ofStates ? Field.STATE_LOWER : Field.INPUT_LOWER)[e];
    double upper = problem.array(ofStates ? Field.STATE_UPPER : Field.INPUT_UPPER)[e];
    if (ofStates && Double.isFinite(problem.array(Field.STATE_PENALTY)[e])) {
      lower = Double.NEGATIVE_INFINITY;
      upper = Double.POSITIVE_INFINITY;
    }
    double spacing = Math.min(SPACING * sizes[e % sizes.length], (upper - lower) / 4);
    slope[e] = 0;
    halfCurvature[e] = 0;
    if (spacing > 0) {
      double centre = Vectors.clip(point, lower + spacing, upper - spacing);
      double left = valueAt(e, Math.max(lower, centre - spacing));
      double right = valueAt(e, Math.min(upper, centre + spacing));
      halfCurvature[e] = (left + right - 2 * valueAt(e, centre)) / (2 * spacing * spacing);
      slope[e] = (right - left) / (2 * spacing) + 2 * halfCurvature[e] * (point - centre);
    }
  }

  private double valueAt(int e, double point) {
    int stage = e / sizes.length;
    int entry = e % sizes.length;
    return switch (function) {
      case INPUT_MAP -> problem.inputMap(stage, entry, point);
      case INPUT_COST -> problem.inputCost(stage, entry, point);
      case STATE_COST -> problem.stateCost(stage, entry, point);
    };
  }
}
