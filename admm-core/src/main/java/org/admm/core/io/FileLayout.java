package org.admm.core.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.core.internal.model.Restated;

/** Where each field stands in a problem file, for the reader and the writer alike. */
final class FileLayout {
  static final List<ProblemField> FIELDS = Restated.FIELDS;

  private FileLayout() {}

  /** Returns the fields of each group, such as {@code inputBounds}, in the order of the file. */
  static Map<String, List<ProblemField>> groups() {
    Map<String, List<ProblemField>> groups = new LinkedHashMap<>();
    for (ProblemField field : FIELDS) {
      String group = field.path().substring(0, field.path().indexOf('.'));
      groups.computeIfAbsent(group, name -> new ArrayList<>()).add(field);
    }
    return groups;
  }

  /** Returns a field's name within its group, such as {@code lower}. */
  static String name(ProblemField field) {
    return field.path().substring(field.path().indexOf('.') + 1);
  }

  /** Returns the first version of the file that has this field. */
  static int version(ProblemField field) {
    return field instanceof Field
        ? 1
        : isQuadraticPenalty(field) || field.path().startsWith("freeStart.") ? 3 : 2;
  }

  static boolean isMatrix(ProblemField field) {
    return shape(field, 1, 1, 1).length == 2;
  }

  /** Returns what {@code null} may stand for. */
  static NumberBlock.Nulls nulls(ProblemField field) {
    return Double.isInfinite(field.absent()) || isQuadraticPenalty(field)
        ? NumberBlock.Nulls.ANYWHERE
        : field instanceof ExtraField && isMatrix(field)
            ? NumberBlock.Nulls.STAGES
            : NumberBlock.Nulls.REFUSED;
  }

  private static boolean isQuadraticPenalty(ProblemField field) {
    return field == ExtraField.STATE_QUADRATIC_PENALTY
        || field == ExtraField.OUTPUT_QUADRATIC_PENALTY;
  }

  /** Returns the dimensions of one stage. */
  static int[] shape(ProblemField field, int states, int inputs, int outputs) {
    if (field == Field.A || field == Field.B) {
      return new int[] {states, field == Field.A ? states : inputs};
    }
    int[] vector = {field.width(states, inputs, outputs)};
    return !(field instanceof ExtraField extra)
        ? vector
        : switch (extra) {
          case INPUT_COST_MATRIX -> new int[] {inputs, inputs};
          case STATE_COST_MATRIX, START_MATRIX -> new int[] {states, states};
          case OUTPUT_C, OUTPUT_E -> new int[] {outputs, states};
          case OUTPUT_D -> new int[] {outputs, inputs};
          default -> vector;
        };
  }
}
