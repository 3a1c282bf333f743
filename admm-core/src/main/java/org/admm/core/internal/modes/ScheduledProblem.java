package org.admm.core.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ModeField;

/**
 * Turns a problem into that of one schedule, which has no modes and so suits any method and any
 * part, and back again.
 */
public final class ScheduledProblem {
  private final FlatProblem problem;
  private final List<SwitchedInput> inputs;
  private final Map<Field, double[]> saved = new EnumMap<>(Field.class);
  private final List<Field> replaced = new ArrayList<>();
  private final double[] values;

  public ScheduledProblem(FlatProblem problem, List<SwitchedInput> inputs) {
    this.problem = problem;
    this.inputs = inputs;
    values = new double[problem.stages() * problem.inputs()];
  }

  /** Applies a schedule, which has a row for each switched input. */
  public void apply(byte[][] schedule) {
    replace(Field.INPUT_LOWER, schedule);
    replace(Field.INPUT_UPPER, schedule);
    boolean weighted =
        isChanged(ModeField.COST_QUADRATIC) && problem.has(ExtraField.INPUT_COST_TARGET);
    if (problem.has(ExtraField.INPUT_COST_TARGET)) {
      // Keeps the target apart from the coefficients that are about to be set.
      problem.set(ExtraField.INPUT_COST_TARGET, problem.stated(ExtraField.INPUT_COST_TARGET));
    }
    SwitchedInput.FIELDS.forEach(
        (field, ofProblem) -> {
          if (isChanged(field)
              || (weighted
                  && (field == ModeField.COST_LINEAR || field == ModeField.COST_CONSTANT))) {
            replace(ofProblem, schedule);
          }
        });
  }

  /** Gives the problem its own fields again. */
  public void restore() {
    for (Field field : replaced) {
      problem.set(field, Objects.requireNonNull(saved.get(field)));
    }
    replaced.clear();
  }

  private boolean isChanged(ModeField field) {
    return inputs.stream().anyMatch(input -> input.changed.contains(field));
  }

  private void replace(Field field, byte[][] schedule) {
    int m = problem.inputs();
    int stages = problem.stages();
    System.arraycopy(problem.stated(field), 0, values, 0, stages * m);
    if (!replaced.contains(field)) {
      replaced.add(field);
      System.arraycopy(
          values,
          0,
          saved.computeIfAbsent(field, unused -> new double[values.length]),
          0,
          stages * m);
    }
    for (int s = 0; s < inputs.size(); s++) {
      SwitchedInput input = inputs.get(s);
      double[][] byMode = new double[input.choices.length][];
      Arrays.setAll(byMode, mode -> arrayOf(input.choices[mode], field));
      byte[] modes = schedule[s];
      for (int k = 0, end; k < stages; k = end) {
        end = Paths.endOfRun(modes, k, stages);
        double[] ofMode = byMode[modes[k]];
        if (m == 1) {
          System.arraycopy(ofMode, k, values, k, end - k);
        }
        for (int t = k; m > 1 && t < end; t++) {
          values[t * m + input.index] = ofMode[t];
        }
      }
      if (problem.has(ExtraField.INPUT_COST_TARGET)) {
        separateTarget(field, input, modes);
      }
    }
    problem.set(field, values);
  }

  /** A mode's cost has the target multiplied out. */
  private void separateTarget(Field field, SwitchedInput input, byte[] modes) {
    double[] target = problem.stated(ExtraField.INPUT_COST_TARGET);
    for (int k = 0, e = input.index; k < problem.stages(); k++, e += problem.inputs()) {
      double pull = input.choices[modes[k]].g2[k] * target[e];
      values[e] +=
          field == Field.INPUT_COST_LINEAR
              ? 2 * pull
              : field == Field.INPUT_COST_CONSTANT ? -pull * target[e] : 0;
    }
  }

  private static double[] arrayOf(Choice choice, Field field) {
    return switch (field) {
      case INPUT_LOWER -> choice.lower;
      case INPUT_UPPER -> choice.upper;
      case INPUT_COST_QUADRATIC -> choice.g2;
      case INPUT_COST_LINEAR -> choice.g1;
      case INPUT_COST_CONSTANT -> choice.g0;
      case INPUT_MAP_QUADRATIC -> choice.b2;
      case INPUT_MAP_LINEAR -> choice.b1;
      default -> choice.b0;
    };
  }
}
