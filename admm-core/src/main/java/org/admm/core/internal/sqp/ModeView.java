package org.admm.core.internal.sqp;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Solution;
import org.admm.linalg.internal.Vectors;

/**
 * A view of a problem in which bounds and costs stand for the modes: relaxed, or one schedule's.
 */
final class ModeView {
  private static final Field[] FIELDS = {
    Field.INPUT_LOWER,
    Field.INPUT_UPPER,
    Field.INPUT_COST_QUADRATIC,
    Field.INPUT_COST_LINEAR,
    Field.INPUT_COST_CONSTANT
  };
  private static final ModeField[] OF_MODES = {
    ModeField.LOWER,
    ModeField.UPPER,
    ModeField.COST_QUADRATIC,
    ModeField.COST_LINEAR,
    ModeField.COST_CONSTANT
  };

  // Indices of both lists.
  private static final int LOWER = 0;
  private static final int UPPER = 1;
  private static final int QUADRATIC = 2;
  private static final int LINEAR = 3;
  private static final int CONSTANT = 4;

  /** One input's modes, by mode, field and stage, from one of the original stages on. */
  @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
  private record Choices(double[][][] values, int firstStage) {}

  final FlatProblem view;

  private final FlatProblem problem;
  private final Map<Integer, Choices> choices = new TreeMap<>();
  private final double[][] fields;

  ModeView(FlatProblem problem) {
    this.problem = problem;
    view = problem.view();
    fields = new double[FIELDS.length][problem.stages() * problem.inputs()];
    problem.modes().keySet().forEach(this::noteModes);
  }

  /** Takes in an input's modes, whose stage 0 is the present one. */
  void noteModes(int input) {
    double[][][] values =
        Objects.requireNonNull(problem.modes().get(input)).choices().stream()
            .map(ModeView::valuesOf)
            .toArray(double[][][]::new);
    choices.put(input, new Choices(values, problem.firstStage()));
  }

  /** Shows each input over the hull of its modes, at the cost of the line between its two ends. */
  void relax() {
    copyFields();
    choices.forEach(
        (input, modes) -> {
          for (int k = 0; k < problem.stages(); k++) {
            relax(modes, k, k * problem.inputs() + input);
          }
        });
    setFields();
  }

  /** Shows the schedule of a plan. */
  void fix(Solution plan) {
    copyFields();
    choices.forEach(
        (input, modes) -> {
          for (int k = 0; k < problem.stages(); k++) {
            fix(modes, plan.mode(k, input), k, k * problem.inputs() + input);
          }
        });
    setFields();
  }

  private void relax(Choices modes, int k, int e) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double costOfLeast = 0;
    double costOfMost = 0;
    for (int mode = 0; mode < modes.values.length; mode++) {
      double lower = Math.max(at(modes, mode, LOWER, k), fields[LOWER][e]);
      double upper = Math.min(at(modes, mode, UPPER, k), fields[UPPER][e]);
      if (lower <= upper && lower < least) {
        least = lower;
        costOfLeast = cost(modes, mode, k, lower);
      }
      if (lower <= upper && upper > most) {
        most = upper;
        costOfMost = cost(modes, mode, k, upper);
      }
    }
    if (least <= most) {
      fields[LOWER][e] = least;
      fields[UPPER][e] = most;
    }
    if (least < most && most - least < ControlProblem.NO_BOUND) {
      double slope = (costOfMost - costOfLeast) / (most - least);
      fields[LINEAR][e] += slope;
      fields[CONSTANT][e] += costOfLeast - slope * least;
    }
  }

  /** A mode's square is of u itself, and the field's of u − target. */
  private void fix(Choices modes, int mode, int k, int e) {
    double lower = fields[LOWER][e];
    double upper = fields[UPPER][e];
    fields[LOWER][e] = Vectors.clip(at(modes, mode, LOWER, k), lower, upper);
    fields[UPPER][e] = Vectors.clip(at(modes, mode, UPPER, k), lower, upper);
    double weight = at(modes, mode, QUADRATIC, k);
    double target = problem.stated(ExtraField.INPUT_COST_TARGET)[e];
    fields[QUADRATIC][e] += weight;
    fields[LINEAR][e] += at(modes, mode, LINEAR, k) + 2 * weight * target;
    fields[CONSTANT][e] += at(modes, mode, CONSTANT, k) - weight * target * target;
  }

  private double cost(Choices modes, int mode, int k, double u) {
    return (at(modes, mode, QUADRATIC, k) * u + at(modes, mode, LINEAR, k)) * u
        + at(modes, mode, CONSTANT, k);
  }

  private double at(Choices modes, int mode, int field, int k) {
    double[] values = modes.values[mode][field];
    return values[Math.min(problem.firstStage() - modes.firstStage + k, values.length - 1)];
  }

  private void copyFields() {
    for (int f = 0; f < FIELDS.length; f++) {
      System.arraycopy(
          problem.stated(FIELDS[f]), 0, fields[f], 0, problem.stages() * problem.inputs());
    }
  }

  private void setFields() {
    for (int f = 0; f < FIELDS.length; f++) {
      view.set(FIELDS[f], fields[f]);
    }
  }

  private static double[][] valuesOf(Mode mode) {
    return Arrays.stream(OF_MODES).map(mode::values).toArray(double[][]::new);
  }
}
