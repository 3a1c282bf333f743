package org.admm.examples.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.Field;

/** Where each field stands in a problem file, for the reader and the writer alike. */
final class FileLayout {
  static final int VERSION = 1;

  private FileLayout() {}

  /** Returns the fields of each group, such as {@code inputBounds}, in the order of the file. */
  static Map<String, List<Field>> groups() {
    Map<String, List<Field>> groups = new LinkedHashMap<>();
    for (Field field : Field.values()) {
      String group = field.path().substring(0, field.path().indexOf('.'));
      groups.computeIfAbsent(group, name -> new ArrayList<>()).add(field);
    }
    return groups;
  }

  /** Returns a field's name within its group, such as {@code lower}. */
  static String name(Field field) {
    return field.path().substring(field.path().indexOf('.') + 1);
  }

  static boolean isMatrix(Field field) {
    return field == Field.A || field == Field.B;
  }

  /** Returns whether {@code null} may stand for "none". */
  static boolean isNullable(Field field) {
    return Double.isInfinite(field.absent());
  }

  /** Returns the dimensions of one stage. */
  static int[] shape(Field field, int states, int inputs) {
    return isMatrix(field)
        ? new int[] {states, field == Field.A ? states : inputs}
        : new int[] {field.width(states, inputs)};
  }
}
