package org.admm.core.io;

import static org.admm.core.io.JsonTree.index;
import static org.admm.core.io.JsonTree.list;
import static org.admm.core.io.JsonTree.object;
import static org.admm.core.io.JsonTree.required;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.admm.api.InvalidProblemException;
import org.admm.api.StageSet;
import org.admm.core.internal.model.Restated;

/** The fields {@code inputSets} and {@code stateSets} of a problem file. */
final class SetsFile {
  static final int VERSION = 3;

  private static final List<String> KINDS = List.of("ball", "cone", "halfSpaces");

  private final String name;
  private final JsonNode all;

  /** Takes the value on which the parser stands. Its sizes may be known only later. */
  SetsFile(JsonParser parser, String name) throws IOException {
    this.name = name;
    all = new ObjectMapper().readTree(parser);
  }

  /** Returns the sets, over so many inputs or states. */
  List<StageSet> sets(int width) {
    List<StageSet> sets = new ArrayList<>();
    for (int s = 0; !all.isNull() && s < list(all, name).size(); s++) {
      String place = name + "[" + s + "]";
      JsonNode set = object(all.get(s), place, KINDS);
      if (set.size() != 1) {
        throw new InvalidProblemException(
            place, "it must hold exactly one of " + String.join(", ", KINDS));
      }
      String kind = set.fieldNames().next();
      String path = place + "." + kind;
      sets.add(
          switch (kind) {
            case "ball" -> ball(set.get(kind), path, width);
            case "cone" -> cone(set.get(kind), path, width);
            default -> halfSpaces(set.get(kind), path, width);
          });
    }
    return sets;
  }

  static void write(JsonGenerator json, String name, List<StageSet> sets, int width)
      throws IOException {
    if (!sets.isEmpty()) {
      json.writeArrayFieldStart(name);
      for (StageSet set : sets) {
        json.writeStartObject();
        write(json, set, width);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private static void write(JsonGenerator json, StageSet set, int width) throws IOException {
    StageSet.Projection shape = set.projection().orElse(null);
    if (shape instanceof StageSet.Ball ball) {
      json.writeObjectFieldStart("ball");
      writeEntries(json, set, 0, width);
      JsonWriter.numbers(json, "centre", ball.centre());
      JsonWriter.number(json, "radius", ball.radius());
    } else if (shape instanceof StageSet.Cone cone) {
      json.writeObjectFieldStart("cone");
      json.writeNumberField("axis", Restated.entries(set, width)[0]);
      writeEntries(json, set, 1, width);
      JsonWriter.number(json, "slope", cone.slope());
    } else {
      double[] normals = new double[set.rows() * width];
      Arrays.setAll(normals, e -> set.coefficient(e / width, e % width));
      json.writeObjectFieldStart("halfSpaces");
      JsonWriter.nested(json, "normals", normals, set.rows(), width);
      JsonWriter.numbers(
          json, "limits", IntStream.range(0, set.rows()).mapToDouble(set::limit).toArray());
    }
    json.writeEndObject();
  }

  private static void writeEntries(JsonGenerator json, StageSet set, int firstRow, int width)
      throws IOException {
    json.writeFieldName("entries");
    json.writeArray(Restated.entries(set, width), firstRow, set.rows() - firstRow);
  }

  private static StageSet ball(JsonNode node, String path, int width) {
    object(node, path, List.of("entries", "radius", "centre"));
    int[] entries = entries(node, path, width);
    double[] centre =
        node.has("centre")
            ? vector(node.get("centre"), path + ".centre", entries.length)
            : new double[entries.length];
    double radius = number(node, path, "radius");
    return checked(path, () -> StageSet.ball(centre, radius, entries));
  }

  private static StageSet cone(JsonNode node, String path, int width) {
    object(node, path, List.of("axis", "entries", "slope"));
    int axis = among(index(node, path, "axis"), path + ".axis", width);
    int[] entries = entries(node, path, width);
    double slope = number(node, path, "slope");
    return checked(path, () -> StageSet.cone(slope, axis, entries));
  }

  private static StageSet halfSpaces(JsonNode node, String path, int width) {
    object(node, path, List.of("normals", "limits"));
    JsonNode rows = list(required(node, path, "normals"), path + ".normals");
    double[][] normals = new double[rows.size()][];
    Arrays.setAll(normals, r -> vector(rows.get(r), path + ".normals[" + r + "]", width));
    return StageSet.halfSpaces(
        normals, vector(required(node, path, "limits"), path + ".limits", normals.length));
  }

  private static int[] entries(JsonNode node, String path, int width) {
    JsonNode entries = list(required(node, path, "entries"), path + ".entries");
    return Arrays.stream(vector(entries, path + ".entries", entries.size()))
        .mapToInt(entry -> among(entry, path + ".entries", width))
        .toArray();
  }

  private static int among(double entry, String path, int width) {
    if (entry < 0 || entry >= width || entry != Math.rint(entry)) {
      throw new InvalidProblemException(
          path,
          "there is no entry "
              + (entry == (long) entry ? "" + (long) entry : "" + entry)
              + " among "
              + width
              + ", counted from 0");
    }
    return (int) entry;
  }

  private static double number(JsonNode node, String path, String name) {
    JsonNode value = required(node, path, name);
    if (!value.isNumber()) {
      throw new InvalidProblemException(
          path + "." + name, "it is " + JsonTree.describe(value) + "; it must be one number");
    }
    return value.doubleValue();
  }

  private static double[] vector(JsonNode node, String path, int length) {
    if (list(node, path).size() != length) {
      throw new InvalidProblemException(
          path, "expected " + length + " entries but found " + node.size());
    }
    for (int e = 0; e < length; e++) {
      if (!node.get(e).isNumber() || !Double.isFinite(node.get(e).doubleValue())) {
        throw new InvalidProblemException(
            path + "[" + e + "]",
            "it is " + JsonTree.describe(node.get(e)) + "; it must be a finite number");
      }
    }
    return IntStream.range(0, length).mapToDouble(e -> node.get(e).doubleValue()).toArray();
  }

  /** A set names its own field at fault, such as {@code ball.radius}, but not where it stands. */
  private static StageSet checked(String path, Supplier<StageSet> set) {
    try {
      return set.get();
    } catch (InvalidProblemException fault) {
      int dot = fault.field().indexOf('.');
      var placed =
          new InvalidProblemException(
              path + (dot < 0 ? ".entries" : fault.field().substring(dot)),
              String.valueOf(fault.getMessage()).substring(fault.field().length() + 2));
      placed.initCause(fault);
      throw placed;
    }
  }
}
