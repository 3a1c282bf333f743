package org.admm.core.internal.solve;

import java.util.Arrays;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.SmoothFunction;
import org.admm.api.StageFunction;
import org.admm.core.internal.model.Restated;
import org.admm.linalg.internal.Vectors;

/**
 * A problem whose x_0 is free, restated as one whose x_0 is given. It has a further input for each
 * state, z = x_0 − (the stated x_0), which acts as x_0 does: B becomes [B A], and D becomes [D E].
 * The cost and the bounds of x_0 are those of z at stage 0, and later stages fix z at zero.
 */
final class FreeStartProblem {
  /** The fields of the inputs, which get the further ones. */
  private static final List<ProblemField> WIDENED =
      Restated.FIELDS.stream().filter(f -> f.width(1, 1, 1) != f.width(1, 2, 1)).toList();

  /** The fields that stay as they are. */
  private static final List<ProblemField> COPIED =
      Restated.FIELDS.stream()
          .filter(f -> !WIDENED.contains(f) && !f.path().startsWith("freeStart."))
          .toList();

  final FlatProblem wide;

  private final FlatProblem problem;
  private final int n;
  private final int m;
  private final int[] copiedAt = new int[COPIED.size()];
  private final int[] widenedAt = new int[WIDENED.size()];
  private final double[] values;
  private final double[] row;

  // One stage of each, so that a matrix which never varies is stored once.
  private final double[] joinedB;
  private final double[] joinedD;

  FreeStartProblem(FlatProblem problem) {
    this.problem = problem;
    n = problem.states();
    m = problem.inputs();
    wide = Configuration.load(outline());
    values = new double[problem.stages() * Math.max(m + n, problem.outputs()) * (m + n)];
    row = new double[m + n];
    joinedB = new double[n * (m + n)];
    joinedD = new double[problem.outputs() * (m + n)];
    Arrays.fill(copiedAt, -1);
    Arrays.fill(widenedAt, -1);
    follow();
  }

  /** Takes in the problem's present data. What has not changed keeps its revision. */
  void follow() {
    while (wide.stages() > problem.stages()) {
      wide.dropFirstStage();
    }
    for (int f = 0; f < COPIED.size(); f++) {
      ProblemField field = COPIED.get(f);
      if (copiedAt[f] != problem.revision(field) && (problem.has(field) || wide.has(field))) {
        copy(field);
      }
      copiedAt[f] = problem.revision(field);
    }
    for (int f = 0; f < WIDENED.size(); f++) {
      ProblemField field = WIDENED.get(f);
      ProblemField further = further(field);
      int revision = problem.revision(field) + problem.revision(further);
      if (widenedAt[f] != revision) {
        widen(field, further);
      }
      widenedAt[f] = revision;
    }
    boundStart(Field.INPUT_LOWER, ExtraField.START_LOWER);
    boundStart(Field.INPUT_UPPER, ExtraField.START_UPPER);
    wide.setInitialState(problem.initialState());
    double[] previous = problem.previousInput();
    double[] known = wide.previousInput();
    if (previous != null && (known == null || !Arrays.equals(previous, 0, m, known, 0, m))) {
      Arrays.fill(row, 0);
      System.arraycopy(previous, 0, row, 0, m);
      wide.setPreviousInput(row);
    }
  }

  /** Returns an entry of x_0 for this value of its z. Rounding must not take it past a bound. */
  double start(int i, double z) {
    double start = problem.initialState()[i] + z;
    return isFree(i)
        ? Vectors.clip(
            start,
            problem.stated(ExtraField.START_LOWER)[i],
            problem.stated(ExtraField.START_UPPER)[i])
        : start;
  }

  /** Returns the field from which that of z follows, which is the field itself if there is none. */
  private static ProblemField further(ProblemField field) {
    if (field == Field.B || field == ExtraField.OUTPUT_D) {
      return field == Field.B ? Field.A : ExtraField.OUTPUT_E;
    }
    if (field == ExtraField.INPUT_COST_MATRIX) {
      return ExtraField.START_MATRIX;
    }
    return field == Field.INPUT_COST_QUADRATIC ? ExtraField.START_WEIGHT : field;
  }

  private void copy(ProblemField field) {
    double[] stated = problem.stated(field);
    int width = field.width(n, m, problem.outputs());
    // A matrix that is stored once may be absent, in an array that is longer.
    boolean isAbsentOnce = problem.stride(field) == 0 && stated.length > width;
    wide.set(field, isAbsentOnce ? Arrays.copyOf(stated, width) : stated);
  }

  private void widen(ProblemField field, ProblemField further) {
    boolean isBound = field == Field.INPUT_LOWER || field == Field.INPUT_UPPER;
    if (!(isBound || problem.has(field) || problem.has(further) || wide.has(field))
        || (field instanceof Field basic && problem.functionFor(basic) != null)) {
      return;
    }
    if (field == Field.B || field == ExtraField.OUTPUT_D) {
      join(field, further, field == Field.B ? n : problem.outputs());
    } else if (field == ExtraField.INPUT_COST_MATRIX) {
      joinWeights();
    } else {
      double rest = isBound ? 0 : field == Field.INPUT_MAP_LINEAR ? 1 : field.absent();
      for (int k = 0; k < problem.stages(); k++) {
        System.arraycopy(problem.stated(field), k * m, values, k * (m + n), m);
        for (int i = 0; i < n; i++) {
          values[k * (m + n) + m + i] = further == field ? rest : weight(i);
        }
      }
      wide.set(field, values);
    }
  }

  /** Sets a matrix on the inputs to itself beside one on the states. */
  private void join(ProblemField ofInputs, ProblemField ofStates, int rows) {
    boolean varies = problem.stride(ofInputs) + problem.stride(ofStates) > 0;
    double[] joined = varies ? values : ofInputs == Field.B ? joinedB : joinedD;
    for (int k = 0; k < (varies ? problem.stages() : 1); k++) {
      for (int r = 0, to = k * rows * (m + n); r < rows; r++, to += m + n) {
        System.arraycopy(
            problem.stated(ofInputs), k * problem.stride(ofInputs) + r * m, joined, to, m);
        System.arraycopy(
            problem.stated(ofStates), k * problem.stride(ofStates) + r * n, joined, to + m, n);
      }
    }
    wide.set(ofInputs, joined);
  }

  /** The dense weight of z is given at stage 0 alone, since each of its rows costs work. */
  private void joinWeights() {
    ExtraField field = ExtraField.INPUT_COST_MATRIX;
    int width = m + n;
    Arrays.fill(values, 0, problem.stages() * width * width, 0);
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0; j < m; j++) {
        System.arraycopy(
            problem.stated(field),
            k * problem.stride(field) + j * m,
            values,
            (k * width + j) * width,
            m);
      }
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(
          problem.stated(ExtraField.START_MATRIX), i * n, values, (m + i) * width + m, n);
    }
    wide.set(field, values);
  }

  private void boundStart(Field ofInputs, ExtraField ofStart) {
    System.arraycopy(problem.stated(ofInputs), 0, row, 0, m);
    for (int i = 0; i < n; i++) {
      row[m + i] = isFree(i) ? problem.stated(ofStart)[i] - problem.initialState()[i] : 0;
    }
    if (!Arrays.equals(row, 0, m + n, wide.stated(ofInputs), 0, m + n)) {
      wide.set(ofInputs, 0, row);
    }
  }

  private boolean isFree(int i) {
    return problem.stated(ExtraField.START_WEIGHT)[i] < ControlProblem.NO_BOUND
        || problem.stated(ExtraField.START_MATRIX)[i * n + i] > 0;
  }

  private double weight(int i) {
    double weight = problem.stated(ExtraField.START_WEIGHT)[i];
    return weight == Double.POSITIVE_INFINITY ? 0 : weight;
  }

  private ControlProblem outline() {
    ControlProblem.Builder builder =
        ControlProblem.horizon(problem.stages())
            .initialState(problem.initialState())
            .dynamics(new double[n][n], new double[n][m + n])
            .outputs(problem.outputs());
    StageFunction map = problem.functionFor(Field.INPUT_MAP_LINEAR);
    StageFunction inputCost = problem.functionFor(Field.INPUT_COST_LINEAR);
    StageFunction stateCost = problem.functionFor(Field.STATE_COST_LINEAR);
    if (map != null) {
      builder.inputMap(extend(map, (k, i, z) -> z, (k, i, z) -> 1, (k, i, z) -> 0));
    }
    if (inputCost != null) {
      builder.inputCost(
          extend(
              inputCost,
              (k, i, z) -> weight(i) * z * z,
              (k, i, z) -> 2 * weight(i) * z,
              (k, i, z) -> 2 * weight(i)));
    }
    if (stateCost != null) {
      builder.stateCost(stateCost);
    }
    problem.inputSets().forEach(set -> builder.inputSet(Restated.widened(set, m, m + n)));
    problem.stateSets().forEach(builder::stateSet);
    problem.modes().forEach(builder::modes);
    return builder.build();
  }

  /** Extends a function of the inputs by one of z, with its derivatives if they are wanted. */
  private StageFunction extend(
      StageFunction given, StageFunction value, StageFunction slope, StageFunction curvature) {
    return given instanceof SmoothFunction smooth
        ? SmoothFunction.of(
            either(smooth, value),
            either(smooth::slope, slope),
            either(smooth::curvature, curvature))
        : either(given, value);
  }

  private StageFunction either(StageFunction ofInputs, StageFunction ofStart) {
    return (k, j, t) -> j < m ? ofInputs.at(k, j, t) : ofStart.at(k, j - m, t);
  }
}
