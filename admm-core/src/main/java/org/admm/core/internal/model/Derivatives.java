package org.admm.core.internal.model;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.SmoothFunction;
import org.admm.api.StageFunction;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.jspecify.annotations.Nullable;

/**
 * First and second derivatives of one of the problem's functions, entry by entry. They are exact
 * for a quadratic and a {@link SmoothFunction}. For any other lambda they are those of the parabola
 * through three close points in the box.
 */
public final class Derivatives {
  /** The points' spacing, as a share of the variable's size. */
  private static final double SPACING = 1e-5;

  private static final double LEAST_ULPS = 1e5;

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
  private final Model model;
  private final FlatProblem problem;
  private final Of of;
  private final @Nullable StageFunction function;
  private final BoxedParabolas box;
  private final int width;
  private final double[] halfCurvature;

  public Derivatives(Model model, Of of) {
    this.model = model;
    this.of = of;
    problem = model.problem;
    function = problem.functionFor(of.linear);
    box = of == Of.STATE_COST ? model.states : model.inputs;
    width = of == Of.STATE_COST ? problem.states() : problem.inputs();
    slope = new double[model.stageCapacity * width];
    halfCurvature = new double[function == null ? 0 : slope.length];
  }

  /** Returns half the second derivatives at the last point measured. */
  public double[] halfCurvature() {
    return function == null ? problem.stated(of.quadratic) : halfCurvature;
  }

  public void measure(double[] point) {
    if (function != null) {
      for (int e = 0; e < box.count; e++) {
        fit(function, e, point[e]);
      }
    } else if (of == Of.INPUT_MAP) {
      double[] quadratic = problem.stated(of.quadratic);
      double[] linear = problem.stated(of.linear);
      for (int e = 0; e < box.count; e++) {
        slope[e] = 2 * quadratic[e] * point[e] + linear[e];
      }
    } else {
      for (int e = 0; e < box.count; e++) {
        slope[e] = box.slope(e, point[e]);
      }
    }
  }

  private void fit(StageFunction f, int e, double point) {
    int stage = problem.firstStage() + e / width;
    int entry = e % width;
    if (f instanceof SmoothFunction smooth) {
      slope[e] = smooth.slope(stage, entry, point);
      halfCurvature[e] = smooth.curvature(stage, entry, point) / 2;
      return;
    }
    double lower = box.isHard(e) ? box.lower[e] : Double.NEGATIVE_INFINITY;
    double upper = box.isHard(e) ? box.upper[e] : Double.POSITIVE_INFINITY;
    double size =
        of == Of.STATE_COST
            ? model.scaling.size[problem.inputs() + entry]
            : model.scaling.inputSize[entry];
    double spacing =
        Math.min(Math.max(SPACING * size, LEAST_ULPS * Math.ulp(point)), (upper - lower) / 4);
    slope[e] = 0;
    halfCurvature[e] = 0;
    if (spacing > 0) {
      double centre = Vectors.clip(point, lower + spacing, upper - spacing);
      double left = f.at(stage, entry, Math.max(lower, centre - spacing));
      double right = f.at(stage, entry, Math.min(upper, centre + spacing));
      halfCurvature[e] = (left + right - 2 * f.at(stage, entry, centre)) / (2 * spacing * spacing);
      slope[e] = (right - left) / (2 * spacing) + 2 * halfCurvature[e] * (point - centre);
    }
  }
}
