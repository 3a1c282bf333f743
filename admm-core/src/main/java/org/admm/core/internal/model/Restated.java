package org.admm.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.SmoothFunction;
import org.admm.api.StageFunction;
import org.admm.api.StageSet;

/** States a solver's working copy as a problem again. */
public final class Restated {
  public static final List<ProblemField> FIELDS =
      Stream.<ProblemField>concat(Stream.of(Field.values()), Stream.of(ExtraField.values()))
          .toList();

  private Restated() {}

  /**
   * Starts a problem with all but the modes of this one, whose stage 0 is the present one. Later
   * changes of either leave the other alone.
   */
  public static ControlProblem.Builder copyOf(FlatProblem problem) {
    var builder =
        ControlProblem.horizon(problem.stages())
            .initialState(problem.initialState())
            .inputs(problem.inputs())
            .outputs(problem.outputs());
    FIELDS.forEach(field -> builder.set(field, values(problem, field, problem.stages())));
    function(problem, Field.INPUT_MAP_LINEAR).ifPresent(builder::inputMap);
    function(problem, Field.INPUT_COST_LINEAR).ifPresent(builder::inputCost);
    function(problem, Field.STATE_COST_LINEAR).ifPresent(builder::stateCost);
    int first = problem.firstStage();
    problem.inputSets().forEach(set -> builder.inputSet(from(first, set, problem.inputs())));
    problem.stateSets().forEach(set -> builder.stateSet(from(first, set, problem.states())));
    Optional.ofNullable(problem.previousInput()).ifPresent(builder::previousInput);
    return builder;
  }

  /** Returns a field over the first stages, or its one stage if that is stored for all. */
  public static double[] values(FlatProblem problem, ProblemField field, int stages) {
    int width = field.width(problem.states(), problem.inputs(), problem.outputs());
    return Arrays.copyOf(problem.stated(field), Math.max(width, stages * problem.stride(field)));
  }

  /** Returns the entries that a set projects, in the order of its coordinates. */
  public static int[] entries(StageSet set, int width) {
    return IntStream.range(0, set.rows())
        .flatMap(row -> IntStream.range(0, width).filter(entry -> set.coefficient(row, entry) != 0))
        .toArray();
  }

  /** Returns a set for vectors with further entries, which it leaves free. */
  public static StageSet widened(StageSet set, int from, int to) {
    if (set.projection().isPresent()) {
      return set;
    }
    double[][] normals = new double[set.rows()][to];
    for (int r = 0; r < normals.length; r++) {
      for (int i = 0; i < from; i++) {
        normals[r][i] = set.coefficient(r, i);
      }
    }
    return StageSet.halfSpaces(
        normals, IntStream.range(0, set.rows()).mapToDouble(set::limit).toArray());
  }

  /** Returns whether numbers state a set, so that it is the same at every stage. */
  public static boolean isNumeric(StageSet set) {
    return set.projection()
        .map(shape -> shape instanceof StageSet.Ball || shape instanceof StageSet.Cone)
        .orElse(true);
  }

  /** The user's code counts the original stages. */
  private static Optional<StageFunction> function(FlatProblem problem, Field field) {
    int first = problem.firstStage();
    return Optional.ofNullable(problem.functionFor(field))
        .map(
            given ->
                given instanceof SmoothFunction smooth
                    ? SmoothFunction.of(
                        from(first, smooth),
                        from(first, smooth::slope),
                        from(first, smooth::curvature))
                    : from(first, given));
  }

  private static StageFunction from(int first, StageFunction function) {
    return (stage, entry, value) -> function.at(first + stage, entry, value);
  }

  private static StageSet from(int first, StageSet set, int width) {
    if (first == 0 || isNumeric(set)) {
      return set;
    }
    StageSet.Projection given = set.projection().orElseThrow();
    return StageSet.of((stage, point) -> given.project(first + stage, point), entries(set, width));
  }
}
