package org.admm.core.io;

import static org.admm.core.io.JsonTree.describe;
import static org.admm.core.io.JsonTree.index;
import static org.admm.core.io.JsonTree.list;
import static org.admm.core.io.JsonTree.object;
import static org.admm.core.io.JsonTree.required;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.core.internal.modes.Counts;
import org.jspecify.annotations.Nullable;

/**
 * The field {@code modes} of a problem file. This class checks names and kinds; the values are
 * checked by {@link ControlProblem}.
 */
final class ModesFile {
  /** A bound beyond {@link ControlProblem#NO_BOUND}, since null says that a mode is not offered. */
  private static final double UNBOUNDED = 1e20;

  private static final String NOT_OFFERED = "the mode is not offered";

  private static final List<String> TERMS = List.of("quadratic", "linear", "constant");

  /** The fields of a choice that need version 3. */
  private static final List<String> COUNTS =
      List.of("maximumStages", "maximumEntries", "totalStages");

  private static final List<String> CHOICE =
      Stream.concat(
              Stream.of("name", "lower", "upper", "minimumStages", "cost", "map"), COUNTS.stream())
          .toList();

  private ModesFile() {}

  /** Reads the value on which the parser stands. */
  static Map<Integer, Modes> read(JsonParser parser, Versions versions) throws IOException {
    versions.need(2, "modes");
    Map<Integer, Modes> modes = new HashMap<>();
    JsonNode all = new ObjectMapper().readTree(parser);
    for (int i = 0; !all.isNull() && i < list(all, "modes").size(); i++) {
      String path = "modes[" + i + "]";
      JsonNode entry =
          object(
              all.get(i),
              path,
              List.of("input", "choices", "initial", "initialStages", "switchCost"));
      int input = index(entry, path, "input");
      if (modes.put(input, readModes(entry, path, versions)) != null) {
        throw new InvalidProblemException(path + ".input", "input " + input + " has modes already");
      }
    }
    return modes;
  }

  /** Returns the oldest version of the file that can hold these modes. */
  static int version(Map<Integer, Modes> modes) {
    return modes.isEmpty() ? 1 : modes.values().stream().anyMatch(ModesFile::hasRules) ? 3 : 2;
  }

  private static boolean hasRules(Modes modes) {
    return modes.initialStages().isPresent()
        || Arrays.stream(switchCosts(modes)).anyMatch(Double::isInfinite)
        || modes.choices().stream()
            .anyMatch(mode -> Counts.FIELDS.stream().anyMatch(field -> states(mode, field)));
  }

  private static boolean states(Mode mode, ModeField field) {
    return mode.values(field)[0] != field.absent();
  }

  private static double[] switchCosts(Modes modes) {
    int count = modes.choices().size();
    return IntStream.range(0, count * count)
        .mapToDouble(e -> modes.switchCost(e / count, e % count))
        .toArray();
  }

  static void write(JsonGenerator json, Map<Integer, Modes> modes) throws IOException {
    json.writeArrayFieldStart("modes");
    for (Map.Entry<Integer, Modes> ofInput : modes.entrySet()) {
      Modes each = ofInput.getValue();
      int count = each.choices().size();
      json.writeStartObject();
      json.writeNumberField("input", ofInput.getKey());
      json.writeNumberField("initial", each.initial());
      if (each.initialStages().isPresent()) {
        json.writeNumberField("initialStages", each.initialStages().getAsInt());
      }
      JsonWriter.nested(json, "switchCost", switchCosts(each), count, count);
      json.writeArrayFieldStart("choices");
      for (Mode mode : each.choices()) {
        writeChoice(json, mode);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static Modes readModes(JsonNode entry, String path, Versions versions) {
    JsonNode choices = list(required(entry, path, "choices"), path + ".choices");
    Modes modes =
        Modes.of(
            IntStream.range(0, choices.size())
                .mapToObj(
                    c -> readChoice(choices.get(c), path + ".choices[" + c + "]", c, versions))
                .toArray(Mode[]::new));
    if (entry.hasNonNull("switchCost")) {
      JsonNode rows = list(entry.get("switchCost"), path + ".switchCost");
      modes =
          modes.withSwitchCost(
              IntStream.range(0, rows.size())
                  .mapToObj(
                      r -> readSwitches(rows.get(r), path + ".switchCost[" + r + "]", versions))
                  .toArray(double[][]::new));
    }
    if (entry.hasNonNull("initialStages")) {
      versions.need(3, path + ".initialStages");
      modes = modes.withInitialStages(index(entry, path, "initialStages"));
    }
    return entry.has("initial") ? modes.withInitial(index(entry, path, "initial")) : modes;
  }

  private static double[] readSwitches(JsonNode row, String path, Versions versions) {
    double[] costs = numbers(list(row, path), path, "a switch is not allowed");
    for (int to = 0; to < costs.length; to++) {
      if (Double.isNaN(costs[to])) {
        versions.need(3, path + "[" + to + "]");
        costs[to] = Double.POSITIVE_INFINITY;
      }
    }
    return costs;
  }

  private static Mode readChoice(JsonNode node, String path, int index, Versions versions) {
    object(node, path, CHOICE);
    COUNTS.stream().filter(node::has).forEach(name -> versions.need(3, path + "." + name));
    if (node.hasNonNull("totalStages")) {
      object(node.get("totalStages"), path + ".totalStages", List.of("lower", "upper"));
    }
    if (node.has("name") && !node.get("name").isTextual()) {
      throw new InvalidProblemException(
          path + ".name", "expected text, in quotes, but found " + describe(node.get("name")));
    }
    Mode mode =
        Mode.of(
            node.path("name").asText("mode " + index),
            numbers(required(node, path, "lower"), path + ".lower", NOT_OFFERED),
            numbers(required(node, path, "upper"), path + ".upper", NOT_OFFERED));
    for (String function : List.of("cost", "map")) {
      if (node.has(function)) {
        object(node.get(function), path + "." + function, TERMS);
      }
    }
    mode = node.has("map") ? mode.withMap(0, 0, 0) : mode;
    for (ModeField field : EnumSet.complementOf(EnumSet.of(ModeField.LOWER, ModeField.UPPER))) {
      JsonNode value = node.at("/" + field.path().replace('.', '/'));
      mode =
          value.isMissingNode() || (value.isNull() && Counts.FIELDS.contains(field))
              ? mode
              : mode.with(field, numbers(value, path + "." + field.path(), null));
    }
    return mode;
  }

  private static void writeChoice(JsonGenerator json, Mode mode) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", mode.name());
    for (ModeField field : List.of(ModeField.LOWER, ModeField.UPPER, ModeField.MINIMUM_STAGES)) {
      putValues(json, field.path(), mode.values(field));
    }
    putCounts(json, mode, ModeField.MAXIMUM_STAGES, ModeField.MAXIMUM_ENTRIES);
    if (states(mode, ModeField.TOTAL_STAGES_LOWER) || states(mode, ModeField.TOTAL_STAGES_UPPER)) {
      json.writeObjectFieldStart("totalStages");
      putCounts(json, mode, ModeField.TOTAL_STAGES_LOWER, ModeField.TOTAL_STAGES_UPPER);
      json.writeEndObject();
    }
    for (String function : mode.hasMap() ? List.of("cost", "map") : List.of("cost")) {
      json.writeObjectFieldStart(function);
      for (ModeField field : ModeField.values()) {
        if (field.path().startsWith(function + ".")) {
          putValues(json, field.path().substring(function.length() + 1), mode.values(field));
        }
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void putCounts(JsonGenerator json, Mode mode, ModeField... fields)
      throws IOException {
    for (ModeField field : fields) {
      if (states(mode, field)) {
        json.writeNumberField(
            field.path().substring(field.path().indexOf('.') + 1), (long) mode.values(field)[0]);
      }
    }
  }

  private static void putValues(JsonGenerator json, String name, double[] values)
      throws IOException {
    Arrays.setAll(
        values,
        k -> Double.isInfinite(values[k]) ? Math.copySign(UNBOUNDED, values[k]) : values[k]);
    // A lone null for one end is refused, as it looks like a range with no bound.
    if (Arrays.stream(values).distinct().count() > 1
        || (values.length > 1 && Double.isNaN(values[0]))) {
      JsonWriter.numbers(json, name, values);
    } else if (name.equals(ModeField.MINIMUM_STAGES.path())) {
      json.writeNumberField(name, (long) values[0]);
    } else {
      JsonWriter.number(json, name, values[0]);
    }
  }

  /** Reads one number, or a list of them. A null, if it has a meaning, becomes NaN. */
  private static double[] numbers(JsonNode node, String path, @Nullable String nullMeans) {
    double[] values = new double[node.isArray() ? node.size() : 1];
    for (int k = 0; k < values.length; k++) {
      JsonNode value = node.isArray() ? node.get(k) : node;
      if (!(value.isNumber() && Double.isFinite(value.doubleValue()))
          && !(nullMeans != null && value.isNull())) {
        throw new InvalidProblemException(
            node.isArray() ? path + "[" + k + "]" : path,
            "it is "
                + describe(value)
                + "; it must be a finite number"
                + (nullMeans == null ? "" : ", or null where " + nullMeans));
      }
      values[k] = value.isNull() ? Double.NaN : value.doubleValue();
    }
    return values;
  }
}
