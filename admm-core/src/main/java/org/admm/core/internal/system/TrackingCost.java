package org.admm.core.internal.system;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** The cost of the states, the inputs or the outputs, read as weights around a reference. */
public record TrackingCost(
    FlatProblem problem,
    int width,
    ProblemField quadratic,
    ProblemField linear,
    ExtraField target,
    @Nullable ExtraField matrix) {

  public static TrackingCost ofStates(FlatProblem problem) {
    return new TrackingCost(
        problem,
        problem.states(),
        Field.STATE_COST_QUADRATIC,
        Field.STATE_COST_LINEAR,
        ExtraField.STATE_COST_TARGET,
        ExtraField.STATE_COST_MATRIX);
  }

  public static TrackingCost ofInputs(FlatProblem problem) {
    return new TrackingCost(
        problem,
        problem.inputs(),
        Field.INPUT_COST_QUADRATIC,
        Field.INPUT_COST_LINEAR,
        ExtraField.INPUT_COST_TARGET,
        ExtraField.INPUT_COST_MATRIX);
  }

  public static TrackingCost ofOutputs(FlatProblem problem) {
    return new TrackingCost(
        problem,
        problem.outputs(),
        ExtraField.OUTPUT_COST_QUADRATIC,
        ExtraField.OUTPUT_COST_LINEAR,
        ExtraField.OUTPUT_COST_TARGET,
        null);
  }

  /** Returns an entry of the whole weight: the diagonal and the matrix. */
  public double weight(int stage, int i, int l) {
    double dense =
        matrix == null ? 0 : problem.stated(matrix)[stage * problem.stride(matrix) + i * width + l];
    return dense + (i == l ? problem.stated(quadratic)[stage * width + i] : 0);
  }

  /** Returns the value that costs least. */
  public double reference(int stage, int i) {
    return problem.stated(target)[stage * width + i] + pull(stage, i);
  }

  /** Returns how far a linear term takes the reference from the stated target. */
  public double pull(int stage, int i) {
    double weight = weight(stage, i, i);
    return weight > 0 ? -problem.stated(linear)[stage * width + i] / (2 * weight) : 0;
  }

  /** Returns a T for which TᵀT is the weight of the first stage. */
  public RealMatrix root() {
    double[] dense =
        matrix != null && problem.has(matrix)
            ? problem.squareRoot(matrix, 0)
            : new double[width * width];
    return Dense.matrix(
        2 * width,
        width,
        (i, l) ->
            i < width
                ? dense[i * width + l]
                : i - width == l ? Math.sqrt(problem.stated(quadratic)[l]) : 0);
  }
}
