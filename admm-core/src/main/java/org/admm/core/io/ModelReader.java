package org.admm.core.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.io.internal.Refusal;
import org.admm.core.nonlinear.Integrator;
import org.admm.core.nonlinear.LookupTable;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code model} and the {@code guess} of a problem file. It checks shapes; names and
 * expressions are checked by {@link NonlinearPlant}, so files and code get the same message.
 */
final class ModelReader {
  private static final String FIELDS =
      "states, inputs, parameters, define, tables, derivatives, next, period, integrator, steps,"
          + " outputs";

  /** Reads the value on which the parser stands, which has this name or index. */
  private interface Member {
    void read(String name, String path) throws IOException;
  }

  private final JsonParser parser;
  private final NonlinearPlant.Builder plant = NonlinearPlant.builder();
  private final Map<String, double[]> byStage = new LinkedHashMap<>();
  private final Map<String, NumberBlock> guesses = new HashMap<>();
  private Integrator integrator = Integrator.RK4;
  private int steps = 1;
  private boolean hasModel;

  ModelReader(JsonParser parser) {
    this.parser = parser;
  }

  void readModel() throws IOException {
    hasModel = true;
    eachField("model", this::readField);
  }

  void readGuess() throws IOException {
    eachField(
        "guess",
        (name, path) -> {
          requireKnown(name.equals("u") || name.equals("x"), path, "u, x");
          guesses.put(name, NumberBlock.read(parser, path, 1, NumberBlock.Nulls.REFUSED, 0));
        });
  }

  /** Returns the plant, if the file has one. */
  @Nullable NonlinearPlant build() {
    if (!hasModel && !guesses.isEmpty()) {
      throw new InvalidProblemException("guess", "only a problem with a model takes one");
    }
    return hasModel ? plant.integrator(integrator, steps).build() : null;
  }

  /** Puts the plant and the rest of the file together. */
  NonlinearProblem complete(NonlinearPlant built, ControlProblem goals) {
    NonlinearProblem problem = NonlinearProblem.of(built, goals);
    for (Map.Entry<String, double[]> parameter : byStage.entrySet()) {
      problem = problem.withParameter(parameter.getKey(), parameter.getValue());
    }
    NumberBlock u = guesses.get("u");
    NumberBlock x = guesses.get("x");
    int stages = goals.stages();
    if (u != null) {
      problem = problem.withInputGuess(rows(u.flatten(stages, goals.inputs()), goals.inputs()));
    }
    return x == null
        ? problem
        : problem.withStateGuess(rows(x.flatten(stages, goals.states()), goals.states()));
  }

  private void readField(String field, String path) throws IOException {
    switch (field) {
      case "states" -> eachItem(path, (index, at) -> plant.state(text(at)));
      case "inputs" -> eachItem(path, (index, at) -> plant.input(text(at)));
      case "parameters" -> eachField(path, this::readParameter);
      case "define" -> eachField(path, (name, at) -> plant.define(name, expression(at)));
      case "tables" -> eachField(path, (name, at) -> plant.table(name, table(at)));
      case "derivatives" -> eachField(path, (name, at) -> plant.derivative(name, expression(at)));
      case "next" -> eachField(path, (name, at) -> plant.next(name, expression(at)));
      case "outputs" -> eachItem(path, (index, at) -> readOutput(at));
      case "period" -> plant.period(number(path));
      case "steps" -> {
        double count = number(path);
        expect(
            count == Math.rint(count) && count >= 1 && count <= NonlinearPlant.MAX_STEPS,
            path,
            "a whole number from 1 to " + NonlinearPlant.MAX_STEPS);
        steps = (int) count;
      }
      case "integrator" -> {
        expect(List.of("rk4", "radau").contains(text(path)), path, "rk4 or radau");
        integrator = text(path).equals("rk4") ? Integrator.RK4 : Integrator.RADAU;
      }
      default -> requireKnown(false, path, FIELDS);
    }
  }

  private void readParameter(String name, String path) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      plant.parameter(name, number(path));
      return;
    }
    double[] values = numbers(path);
    plant.parameter(name, values[0]);
    byStage.put(name, values);
  }

  private void readOutput(String path) throws IOException {
    Map<String, String> parts = new HashMap<>();
    eachField(
        path,
        (name, at) -> {
          requireKnown(name.equals("name") || name.equals("value"), at, "name, value");
          parts.put(name, name.equals("name") ? text(at) : expression(at));
        });
    plant.output(required(parts, path, "name"), required(parts, path, "value"));
  }

  private LookupTable table(String path) throws IOException {
    Map<String, double[]> parts = new HashMap<>();
    List<double[]> rows = new ArrayList<>();
    eachField(
        path,
        (name, at) -> {
          requireKnown(List.of("x", "y", "values").contains(name), at, "x, y, values");
          NumberBlock block = block(at);
          int count = block.isPerStage() ? block.rows() : 1;
          expect(!block.isPerStage() || name.equals("values"), at, "a list of numbers");
          parts.put(name, block.flatten(count, block.columns()));
          if (block.isPerStage()) {
            rows.addAll(List.of(rows(required(parts, path, name), block.columns())));
          }
        });
    double[] x = required(parts, path, "x");
    double[] values = required(parts, path, "values");
    double[] y = rows.isEmpty() ? parts.get("y") : required(parts, path, "y");
    try {
      return y == null
          ? LookupTable.of(x, values)
          : LookupTable.of(x, y, rows.toArray(double[][]::new));
    } catch (InvalidProblemException fault) {
      throw new InvalidProblemException(
          path + "." + fault.field(),
          String.valueOf(fault.getMessage()).substring(fault.field().length() + 2));
    }
  }

  private double[] numbers(String path) throws IOException {
    double[] values = NumberBlock.vector(parser, path);
    if (values.length == 0) {
      throw new InvalidProblemException(path, "the list is empty");
    }
    return values;
  }

  private NumberBlock block(String path) throws IOException {
    NumberBlock block = NumberBlock.read(parser, path, 1, NumberBlock.Nulls.REFUSED, 0);
    if (block.columns() <= 0) {
      throw new InvalidProblemException(path, "the list is empty");
    }
    return block;
  }

  private double number(String path) throws IOException {
    expect(parser.currentToken().isNumeric(), path, "a number");
    return parser.getDoubleValue();
  }

  private String text(String path) throws IOException {
    expect(parser.currentToken() == JsonToken.VALUE_STRING, path, "a text in quotes");
    return parser.getText();
  }

  /** A plain number needs no quotes. */
  private String expression(String path) throws IOException {
    return parser.currentToken().isNumeric() ? parser.getText() : text(path);
  }

  private void eachField(String path, Member member) throws IOException {
    expect(parser.currentToken() == JsonToken.START_OBJECT, path, "an object, in { },");
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      member.read(name, path + "." + (name.matches("\\w{1,64}") ? name : Refusal.quote(name)));
    }
  }

  private void eachItem(String path, Member member) throws IOException {
    expect(parser.currentToken() == JsonToken.START_ARRAY, path, "a list, in [ ],");
    for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
      member.read("", path + "[" + i + "]");
    }
  }

  private void expect(boolean holds, String path, String what) throws IOException {
    if (!holds) {
      throw new InvalidProblemException(
          path, "expected " + what + " but found " + NumberBlock.describe(parser));
    }
  }

  private static void requireKnown(boolean known, String path, String fields) {
    if (!known) {
      throw new InvalidProblemException(path, "unknown field; expected one of " + fields);
    }
  }

  private static <T> T required(Map<String, T> parts, String path, String name) {
    T part = parts.get(name);
    if (part == null) {
      throw new InvalidProblemException(path + "." + name, "this field is required");
    }
    return part;
  }

  private static double[][] rows(double[] flat, int width) {
    return IntStream.range(0, flat.length / width)
        .mapToObj(row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width))
        .toArray(double[][]::new);
  }
}
