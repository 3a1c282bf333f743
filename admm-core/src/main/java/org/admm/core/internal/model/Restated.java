package org.admm.core.internal.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;

/** States a solver's working copy as a problem again. */
public final class Restated {
  private Restated() {}

  /** Copies all but the modes. The inputs' cost and map must be quadratic. */
  public static ControlProblem.Builder copyOf(FlatProblem problem) {
    var builder =
        ControlProblem.horizon(problem.stages())
            .initialState(problem.initialState())
            .inputs(problem.inputs())
            .outputs(problem.outputs());
    Stream.<ProblemField>concat(Arrays.stream(Field.values()), Arrays.stream(ExtraField.values()))
        .forEach(field -> builder.set(field, values(problem, field, problem.stages())));
    if (!problem.hasQuadraticStates()) {
      builder.stateCost(problem::stateCost);
    }
    problem.inputSets().forEach(builder::inputSet);
    problem.stateSets().forEach(builder::stateSet);
    Optional.ofNullable(problem.previousInput()).ifPresent(builder::previousInput);
    return builder;
  }

  /** Returns a copy of a field for the first stages. */
  public static double[] values(FlatProblem problem, ProblemField field, int stages) {
    int width = field.width(problem.states(), problem.inputs(), problem.outputs());
    return Arrays.copyOf(problem.stated(field), Math.max(width, stages * problem.stride(field)));
  }
}
