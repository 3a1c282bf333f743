package org.admm.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What values a field may hold, and where it stands among all fields. */
final class Fields {
  static final List<ProblemField> ALL = all();

  /** The lower and the upper field of each kind of bound. */
  static final List<List<ProblemField>> BOUNDS =
      List.of(
          List.of(Field.INPUT_LOWER, Field.INPUT_UPPER),
          List.of(Field.STATE_LOWER, Field.STATE_UPPER),
          List.of(ExtraField.OUTPUT_LOWER, ExtraField.OUTPUT_UPPER),
          List.of(ExtraField.RATE_LOWER, ExtraField.RATE_UPPER),
          List.of(ExtraField.START_LOWER, ExtraField.START_UPPER));

  private static final int FIRST_EXTRA = Field.values().length;

  private Fields() {}

  @SuppressWarnings("EnumOrdinal") // Indexes private arrays, in the solver's inner loops.
  static int index(ProblemField field) {
    return field instanceof Field basic
        ? basic.ordinal()
        : FIRST_EXTRA + ((ExtraField) field).ordinal();
  }

  static boolean isDenseWeight(ProblemField field) {
    return field == ExtraField.INPUT_COST_MATRIX
        || field == ExtraField.STATE_COST_MATRIX
        || field == ExtraField.START_MATRIX;
  }

  static boolean isOfFreeStart(ProblemField field) {
    return field == ExtraField.START_WEIGHT
        || field == ExtraField.START_MATRIX
        || field == ExtraField.START_LOWER
        || field == ExtraField.START_UPPER;
  }

  /** Replaces, in a field of bounds, the huge numbers that other solvers take for infinity. */
  static void openHugeBounds(ProblemField field, double[] values, int from, int to) {
    double absent = field.absent();
    if (absent != 0 && !isPenalty(field)) {
      for (int i = from; i < to; i++) {
        if (absent > 0
            ? values[i] >= ControlProblem.NO_BOUND
            : values[i] <= -ControlProblem.NO_BOUND) {
          values[i] = absent;
        }
      }
    }
  }

  /**
   * Checks {@code count} values, of which the first belongs to {@code firstStage}. Returns whether
   * any is not absent.
   */
  static boolean check(ProblemField field, double[] values, int count, int width, int firstStage) {
    boolean curvature =
        field == Field.INPUT_COST_QUADRATIC
            || field == Field.STATE_COST_QUADRATIC
            || field == ExtraField.OUTPUT_COST_QUADRATIC
            || field == ExtraField.RATE_COST_QUADRATIC
            || field == ExtraField.START_WEIGHT
            || field == ExtraField.STATE_QUADRATIC_PENALTY
            || field == ExtraField.OUTPUT_QUADRATIC_PENALTY;
    double least = isPenalty(field) ? Double.MIN_VALUE : curvature ? 0 : -Double.MAX_VALUE;
    double absent = field.absent();
    int first = 0;
    while (first < count && values[first] == absent) {
      first++;
    }
    for (int i = first; i < count; i++) {
      double value = values[i];
      if (!(value >= least && value <= Double.MAX_VALUE) && value != absent) {
        String cause =
            !Double.isFinite(value)
                ? "it must be a finite number"
                : curvature ? "a negative value makes the cost concave" : "it must be positive";
        throw new InvalidProblemException(
            field.path(),
            firstStage + i / width,
            "entry " + i % width + " is " + value + "; " + cause);
      }
    }
    return first < count;
  }

  /** Returns the quadratic penalty that goes with a penalty per unit, or null for other fields. */
  static @Nullable ExtraField quadraticPenaltyOf(ProblemField field) {
    return field == Field.STATE_PENALTY
        ? ExtraField.STATE_QUADRATIC_PENALTY
        : field == ExtraField.OUTPUT_PENALTY ? ExtraField.OUTPUT_QUADRATIC_PENALTY : null;
  }

  /**
   * Returns penalties per unit in which a zero beside a quadratic penalty is absent, which means
   * the same. Either array may hold one stage only.
   */
  static double[] withoutZeros(double[] penalties, double[] quadratic) {
    if (Arrays.stream(penalties).noneMatch(penalty -> penalty == 0)) {
      return penalties;
    }
    double[] result = new double[Math.max(penalties.length, quadratic.length)];
    for (int e = 0; e < result.length; e++) {
      double penalty = penalties[e % penalties.length];
      boolean isNone = penalty == 0 && quadratic[e % quadratic.length] > 0;
      result[e] = isNone ? Double.POSITIVE_INFINITY : penalty;
    }
    return result;
  }

  private static boolean isPenalty(ProblemField field) {
    return quadraticPenaltyOf(field) != null;
  }

  private static List<ProblemField> all() {
    List<ProblemField> all = new ArrayList<>(Arrays.asList(Field.values()));
    all.addAll(Arrays.asList(ExtraField.values()));
    return List.copyOf(all);
  }
}
