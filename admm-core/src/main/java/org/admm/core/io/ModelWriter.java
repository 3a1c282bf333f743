package org.admm.core.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.admm.core.nonlinear.LookupTable;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.admm.core.nonlinear.PlantText;

/** Writes the {@code model} and the {@code guess} of a problem file. */
final class ModelWriter {
  private final NonlinearProblem problem;
  private final NonlinearPlant plant;
  private final PlantText text;

  ModelWriter(NonlinearProblem problem) {
    this.problem = problem;
    plant = problem.plant();
    text =
        plant
            .text()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a problem file cannot hold a plant that is given as code"));
  }

  void write(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("model");
    putNames(json, "states", plant.states());
    putNames(json, "inputs", plant.inputs());
    putParameters(json);
    putTables(json);
    putTexts(
        json,
        "define",
        List.copyOf(text.definitions().keySet()),
        List.copyOf(text.definitions().values()));
    putTexts(
        json, plant.period().isPresent() ? "derivatives" : "next", plant.states(), text.dynamics());
    if (plant.period().isPresent()) {
      JsonWriter.number(json, "period", plant.period().getAsDouble());
      json.writeStringField("integrator", text.integrator().name().toLowerCase(Locale.ROOT));
      json.writeNumberField("steps", text.steps());
    }
    json.writeArrayFieldStart("outputs");
    for (int i = 0; i < text.outputs().size(); i++) {
      json.writeStartObject();
      json.writeStringField("name", plant.outputs().get(i));
      json.writeStringField("value", text.outputs().get(i));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    if (problem.inputGuess().isPresent() || problem.stateGuess().isPresent()) {
      json.writeObjectFieldStart("guess");
      putGuess(json, "u", problem.inputGuess());
      putGuess(json, "x", problem.stateGuess());
      json.writeEndObject();
    }
  }

  private void putParameters(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("parameters");
    for (String name : plant.parameters()) {
      double[] values = problem.parameter(name);
      if (Arrays.stream(values).allMatch(value -> value == values[0])) {
        JsonWriter.number(json, name, values[0]);
      } else {
        JsonWriter.numbers(json, name, values);
      }
    }
    json.writeEndObject();
  }

  private void putTables(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("tables");
    for (Map.Entry<String, LookupTable> named : text.tables().entrySet()) {
      LookupTable table = named.getValue();
      json.writeObjectFieldStart(named.getKey());
      JsonWriter.numbers(json, "x", table.x());
      if (table.y().length == 0) {
        JsonWriter.numbers(json, "values", table.values());
      } else {
        JsonWriter.numbers(json, "y", table.y());
        JsonWriter.nested(json, "values", table.values(), table.x().length, table.y().length);
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void putNames(JsonGenerator json, String field, List<String> names)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(names.toArray(String[]::new), 0, names.size());
  }

  private static void putTexts(
      JsonGenerator json, String field, List<String> names, List<String> texts) throws IOException {
    json.writeObjectFieldStart(field);
    for (int i = 0; i < names.size(); i++) {
      json.writeStringField(names.get(i), texts.get(i));
    }
    json.writeEndObject();
  }

  private static void putGuess(JsonGenerator json, String name, Optional<double[][]> guess)
      throws IOException {
    if (guess.isPresent()) {
      double[][] rows = guess.get();
      double[] flat = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
      if (rows.length == 1) {
        JsonWriter.numbers(json, name, flat);
      } else {
        JsonWriter.nested(json, name, flat, rows.length, rows[0].length);
      }
    }
  }
}
