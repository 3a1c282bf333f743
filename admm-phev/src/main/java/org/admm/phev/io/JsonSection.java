package org.admm.phev.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.admm.core.io.internal.Refusal;

/** An object in a JSON file, whose errors name the path of the field. */
final class JsonSection {
  private final String prefix;
  private final JsonNode node;

  JsonSection(String prefix, JsonNode node) {
    this.prefix = prefix;
    this.node = node;
  }

  /** Refuses any other field, since a misspelt optional one would silently take its default. */
  JsonSection allowing(String... names) {
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (!List.of(names).contains(field.getKey())) {
        throw fault(field.getKey(), "is not a field; the fields are " + String.join(", ", names));
      }
    }
    return this;
  }

  JsonSection section(String name) {
    JsonNode value = required(name);
    if (!value.isObject()) {
      throw fault(name, "must be an object, in { }");
    }
    return new JsonSection(prefix + name + ".", value);
  }

  boolean has(String name) {
    return node.has(name);
  }

  boolean isText(String name) {
    return node.path(name).isTextual();
  }

  /** Returns the field's place, for a message. */
  String path(String name) {
    return prefix + name;
  }

  boolean flag(String name) {
    if (node.has(name) && !node.get(name).isBoolean()) {
      throw fault(name, "must be true or false");
    }
    return node.path(name).asBoolean();
  }

  /** Returns rows of this size, with NaN for null. */
  double[][] table(String name, int rows, int columns) {
    JsonNode value = required(name);
    if (!value.isArray() || value.size() != rows) {
      throw fault(name, "must be an array of " + rows + " rows, one for each speed");
    }
    double[][] table = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      JsonNode row = value.get(i);
      if (!row.isArray() || row.size() != columns) {
        throw fault(
            name + "[" + i + "]",
            "must be an array of " + columns + " numbers, one for each torque");
      }
      for (int j = 0; j < columns; j++) {
        table[i][j] =
            row.get(j).isNull()
                ? Double.NaN
                : asNumber(name + "[" + i + "][" + j + "]", row.get(j));
      }
    }
    return table;
  }

  double number(String name) {
    return asNumber(name, required(name));
  }

  double number(String name, double otherwise) {
    return node.has(name) ? number(name) : otherwise;
  }

  double[] numbers(String name) {
    JsonNode value = required(name);
    if (!value.isArray()) {
      throw fault(name, "must be an array of numbers, in [ ]");
    }
    double[] numbers = new double[value.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = asNumber(name + "[" + i + "]", value.get(i));
    }
    return numbers;
  }

  String text(String name, String otherwise) {
    if (node.has(name) && !node.get(name).isTextual()) {
      throw fault(name, "must be text, in quotes");
    }
    return node.path(name).asText(otherwise);
  }

  /** Makes a value whose own checks name the field at fault, and adds where that field is. */
  <T> T checked(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException refusal) {
      throw new Refusal(prefix + refusal.getMessage(), refusal);
    }
  }

  Refusal fault(String name, String cause) {
    return new Refusal(prefix + name + " " + cause);
  }

  private JsonNode required(String name) {
    if (!node.has(name)) {
      throw fault(name, "is missing");
    }
    return node.get(name);
  }

  private double asNumber(String name, JsonNode value) {
    if (!value.isNumber()) {
      String found = value.isTextual() ? "text in quotes" : value.isNull() ? "null" : "no number";
      throw fault(name, "must be a number, but is " + found);
    }
    return value.doubleValue();
  }
}
