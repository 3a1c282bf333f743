package org.admm.core.simulation;

import java.util.Map;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.ProblemField;
import org.admm.api.Solution;

/** The cost of a problem's first stage, at the values that the true plant took. */
record StageCost(FlatProblem problem) {
  double at(Solution plan, double[] u, double[] x, double[] y) {
    double cost =
        dense(ExtraField.INPUT_COST_MATRIX, ExtraField.INPUT_COST_TARGET, u, problem.inputs())
            + dense(
                ExtraField.STATE_COST_MATRIX, ExtraField.STATE_COST_TARGET, x, problem.states());
    double[] previous = problem.previousInput();
    for (int j = 0; j < u.length; j++) {
      double change = previous == null ? 0 : u[j] - previous[j];
      cost +=
          problem.inputCost(0, j, u[j]) + of(ExtraField.RATE_COST_QUADRATIC, j) * change * change;
    }
    for (int i = 0; i < x.length; i++) {
      double outside = Math.max(of(Field.STATE_LOWER, i) - x[i], x[i] - of(Field.STATE_UPPER, i));
      cost +=
          problem.stateCost(0, i, x[i])
              + penalty(
                  outside, of(Field.STATE_PENALTY, i), of(ExtraField.STATE_QUADRATIC_PENALTY, i));
    }
    for (int i = 0; i < y.length; i++) {
      double miss = y[i] - of(ExtraField.OUTPUT_COST_TARGET, i);
      double outside =
          Math.max(of(ExtraField.OUTPUT_LOWER, i) - y[i], y[i] - of(ExtraField.OUTPUT_UPPER, i));
      cost +=
          of(ExtraField.OUTPUT_COST_QUADRATIC, i) * miss * miss
              + of(ExtraField.OUTPUT_COST_LINEAR, i) * y[i]
              + of(ExtraField.OUTPUT_COST_CONSTANT, i)
              + penalty(
                  outside,
                  of(ExtraField.OUTPUT_PENALTY, i),
                  of(ExtraField.OUTPUT_QUADRATIC_PENALTY, i));
    }
    for (Map.Entry<Integer, Modes> input : problem.modes().entrySet()) {
      cost += ofMode(input.getValue(), plan.mode(0, input.getKey()), u[input.getKey()]);
    }
    return cost;
  }

  /** A step that found no schedule may have made a switch that is not allowed. */
  private static double ofMode(Modes modes, int index, double u) {
    Mode mode = modes.choices().get(index);
    double switching = modes.switchCost(modes.initial(), index);
    return (mode.values(ModeField.COST_QUADRATIC)[0] * u + mode.values(ModeField.COST_LINEAR)[0])
            * u
        + mode.values(ModeField.COST_CONSTANT)[0]
        + (Double.isFinite(switching) ? switching : 0);
  }

  /** A hard bound that is broken has no price. */
  private static double penalty(double outside, double perUnit, double perSquare) {
    return outside > 0
        ? ((Double.isFinite(perUnit) ? perUnit : 0) + perSquare * outside) * outside
        : 0;
  }

  private double dense(ExtraField matrix, ExtraField target, double[] values, int width) {
    double sum = 0;
    for (int i = 0; problem.has(matrix) && i < values.length; i++) {
      for (int l = 0; l < values.length; l++) {
        sum +=
            of(matrix, i * width + l) * (values[i] - of(target, i)) * (values[l] - of(target, l));
      }
    }
    return sum;
  }

  private double of(ProblemField field, int entry) {
    return problem.stated(field)[entry];
  }
}
