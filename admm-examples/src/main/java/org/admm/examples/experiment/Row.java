package org.admm.examples.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.admm.examples.cli.JsonOutput;

/** A line of results, which is a row of the CSV file and an object of the JSON. */
final class Row {
  private final Map<String, Object> cells = new LinkedHashMap<>();

  /** Adds a number or a text. */
  Row put(String column, Object value) {
    cells.put(column, value);
    return this;
  }

  List<String> columns() {
    return List.copyOf(cells.keySet());
  }

  Object[] values() {
    return cells.values().toArray();
  }

  void writeTo(JsonOutput json) {
    cells.forEach(
        (column, value) -> {
          if (value instanceof Integer count) {
            json.put(column, count);
          } else if (value instanceof Double number) {
            json.put(column, number);
          } else {
            json.put(column, value.toString());
          }
        });
  }
}
