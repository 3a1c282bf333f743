package org.admm.core;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;

/** Derives problems from others. */
final class Problems {
  private Problems() {}

  static ControlProblem.Builder copyOf(ControlProblem problem) {
    return window(problem, 0, problem.stages());
  }

  static ControlProblem.Builder window(ControlProblem problem, int first, int stages) {
    var builder =
        ControlProblem.horizon(stages)
            .initialState(problem.initialState())
            .inputs(problem.inputs());
    for (Field field : Field.values()) {
      builder.set(field, slice(problem, field, first, stages));
    }
    return builder;
  }

  static double[] slice(ControlProblem problem, Field field, int first, int stages) {
    int width = field.width(problem.states(), problem.inputs());
    double[] values = problem.values(field);
    return values.length == width
        ? values
        : Arrays.copyOfRange(values, first * width, (first + stages) * width);
  }

  /** States the same problem with states, inputs and cost multiplied by these factors. */
  static ControlProblem rescaled(ControlProblem problem, double[] x, double[] u, double cost) {
    int n = problem.states();
    int m = problem.inputs();
    var builder =
        copyOf(problem).initialState(Family.each(n, i -> problem.initialState()[i] * x[i]));
    for (Field field : Field.values()) {
      double[] values = problem.values(field);
      for (int e = 0; e < values.length; e++) {
        values[e] *=
            switch (field) {
              case A -> x[e / n % n] / x[e % n];
              case B -> x[e / m % n] / u[e % m];
              case C, STATE_LOWER, STATE_UPPER -> x[e % n];
              case INPUT_MAP_QUADRATIC -> 1 / u[e % m];
              case INPUT_MAP_LINEAR -> 1;
              case INPUT_MAP_CONSTANT, INPUT_LOWER, INPUT_UPPER -> u[e % m];
              case INPUT_COST_QUADRATIC -> cost / (u[e % m] * u[e % m]);
              case INPUT_COST_LINEAR -> cost / u[e % m];
              case STATE_COST_QUADRATIC -> cost / (x[e % n] * x[e % n]);
              case STATE_COST_LINEAR, STATE_PENALTY -> cost / x[e % n];
              case INPUT_COST_CONSTANT, STATE_COST_CONSTANT -> cost;
            };
      }
      builder.set(field, values);
    }
    return builder.build();
  }

  /** States the same problem with a lambda for each function. */
  static ControlProblem asLambdas(ControlProblem p) {
    return copyOf(p)
        .inputMap(
            (k, j, u) ->
                (p.value(Field.INPUT_MAP_QUADRATIC, k, j) * u
                            + p.value(Field.INPUT_MAP_LINEAR, k, j))
                        * u
                    + p.value(Field.INPUT_MAP_CONSTANT, k, j))
        .inputCost(
            (k, j, u) ->
                (p.value(Field.INPUT_COST_QUADRATIC, k, j) * u
                            + p.value(Field.INPUT_COST_LINEAR, k, j))
                        * u
                    + p.value(Field.INPUT_COST_CONSTANT, k, j))
        .stateCost(
            (k, i, x) ->
                (p.value(Field.STATE_COST_QUADRATIC, k, i) * x
                            + p.value(Field.STATE_COST_LINEAR, k, i))
                        * x
                    + p.value(Field.STATE_COST_CONSTANT, k, i))
        .build();
  }
}
