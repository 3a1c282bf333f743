package org.admm.examples.bench.referee;

import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;

/** What it costs to leave a pair of bounds. They are hard if both figures are zero. */
public record Softness(double perUnit, double perSquare) {
  public static final Softness HARD = new Softness(0, 0);

  public static Softness ofState(ControlProblem problem, int stage, int entry) {
    return stated(
        problem.value(Field.STATE_PENALTY, stage, entry),
        problem.value(ExtraField.STATE_QUADRATIC_PENALTY, stage, entry));
  }

  public static Softness ofOutput(ControlProblem problem, int stage, int entry) {
    return stated(
        problem.value(ExtraField.OUTPUT_PENALTY, stage, entry),
        problem.value(ExtraField.OUTPUT_QUADRATIC_PENALTY, stage, entry));
  }

  public boolean isSoft() {
    return perUnit > 0 || perSquare > 0;
  }

  double cost(double breach) {
    return (perUnit + perSquare * breach) * breach;
  }

  private static Softness stated(double penalty, double quadraticPenalty) {
    return new Softness(Double.isInfinite(penalty) ? 0 : penalty, quadraticPenalty);
  }
}
