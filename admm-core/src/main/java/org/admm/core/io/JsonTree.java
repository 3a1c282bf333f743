package org.admm.core.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.admm.api.InvalidProblemException;
import org.admm.core.io.internal.Refusal;

/** Checks the small parts of a problem file, which are read as trees. A fault names its path. */
final class JsonTree {
  private JsonTree() {}

  static int index(JsonNode entry, String path, String name) {
    JsonNode value = required(entry, path, name);
    if (!value.isNumber() || value.doubleValue() != value.intValue()) {
      throw new InvalidProblemException(
          path + "." + name,
          "it is " + describe(value) + "; it must be a whole number, counted from 0");
    }
    return value.intValue();
  }

  static JsonNode required(JsonNode entry, String path, String name) {
    if (!entry.has(name)) {
      throw new InvalidProblemException(path + "." + name, "this field is required");
    }
    return entry.get(name);
  }

  static JsonNode list(JsonNode node, String path) {
    if (!node.isArray()) {
      throw new InvalidProblemException(path, "expected an array but found " + describe(node));
    }
    return node;
  }

  static JsonNode object(JsonNode node, String path, List<String> names) {
    if (!node.isObject()) {
      throw new InvalidProblemException(
          path,
          "expected an object with " + String.join(", ", names) + " but found " + describe(node));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (!names.contains(field.getKey())) {
        throw new InvalidProblemException(
            path,
            Refusal.quote(field.getKey())
                + " is an unknown field; expected one of "
                + String.join(", ", names));
      }
    }
    return node;
  }

  static String describe(JsonNode node) {
    return node.isArray()
        ? "an array"
        : node.isObject()
            ? "an object"
            : node.isTextual() ? "the text " + Refusal.quote(node.asText()) : node.asText();
  }
}
