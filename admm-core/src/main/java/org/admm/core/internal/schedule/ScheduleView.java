package org.admm.core.internal.schedule;

import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ModeField;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.ShortestPath;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * A view of the problem under one schedule. It has no modes, and so suits any method and any part.
 */
final class ScheduleView {
  final FlatProblem problem;

  private final FlatProblem stated;
  private final List<SwitchedInput> inputs;
  private final Lazy<double[]> values;

  ScheduleView(FlatProblem stated, List<SwitchedInput> inputs) {
    this.stated = stated;
    this.inputs = inputs;
    problem = stated.view();
    int capacity = stated.stages() * stated.inputs();
    values = new Lazy<>(() -> new double[capacity]);
  }

  /** Shows a schedule, which has a row for each switched input. */
  void show(byte[][] schedule) {
    set(Field.INPUT_LOWER, schedule);
    set(Field.INPUT_UPPER, schedule);
    boolean reweighted =
        isChanged(ModeField.COST_QUADRATIC) && stated.has(ExtraField.INPUT_COST_TARGET);
    SwitchedInput.FIELDS.forEach(
        (field, ofProblem) -> {
          if (isChanged(field)
              || (reweighted
                  && (field == ModeField.COST_LINEAR || field == ModeField.COST_CONSTANT))) {
            set(ofProblem, schedule);
          } else {
            problem.unset(ofProblem);
          }
        });
  }

  private boolean isChanged(ModeField field) {
    return inputs.stream().anyMatch(input -> input.changed.contains(field));
  }

  private void set(Field field, byte[][] schedule) {
    int m = stated.inputs();
    int stages = stated.stages();
    double[] all = values.get();
    System.arraycopy(stated.stated(field), 0, all, 0, stages * m);
    for (int s = 0; s < inputs.size(); s++) {
      SwitchedInput input = inputs.get(s);
      byte[] modes = schedule[s];
      for (int k = 0, end; k < stages; ) {
        end = ShortestPath.endOfRun(modes, k, stages);
        for (double[] ofMode = arrayOf(input.choices[modes[k]], field); k < end; k++) {
          all[k * m + input.index] = ofMode[k];
        }
      }
      if (stated.has(ExtraField.INPUT_COST_TARGET)) {
        separateTarget(field, input, modes, all);
      }
    }
    problem.set(field, all);
  }

  /** A mode's coefficients have the cost's target multiplied out, but the view keeps the target. */
  private void separateTarget(Field field, SwitchedInput input, byte[] modes, double[] all) {
    double[] target = stated.stated(ExtraField.INPUT_COST_TARGET);
    for (int k = 0, e = input.index; k < stated.stages(); k++, e += stated.inputs()) {
      double pull = input.choices[modes[k]].g2[k] * target[e];
      all[e] +=
          field == Field.INPUT_COST_LINEAR
              ? 2 * pull
              : field == Field.INPUT_COST_CONSTANT ? -pull * target[e] : 0;
    }
  }

  private static double[] arrayOf(ModeData mode, Field field) {
    return switch (field) {
      case INPUT_LOWER -> mode.lower;
      case INPUT_UPPER -> mode.upper;
      case INPUT_COST_QUADRATIC -> mode.g2;
      case INPUT_COST_LINEAR -> mode.g1;
      case INPUT_COST_CONSTANT -> mode.g0;
      case INPUT_MAP_QUADRATIC -> mode.b2;
      case INPUT_MAP_LINEAR -> mode.b1;
      default -> mode.b0;
    };
  }
}
