package org.admm.core.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.api.ProblemField;
import org.admm.core.estimation.Estimator;
import org.admm.core.io.internal.JsonInput;
import org.admm.core.io.internal.Refusal;
import org.admm.core.io.internal.Source;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * Reads a problem file in one pass, with its fields in any order. This class checks names and
 * shapes; the values are checked by {@link ControlProblem}, so files and code get the same message.
 */
final class ProblemReader {
  private final JsonParser parser;
  private final ModelReader model;
  private final LinearPlantFile linear;
  private final Map<String, List<ProblemField>> groups = FileLayout.groups();
  private final Map<ProblemField, NumberBlock> blocks = new LinkedHashMap<>();
  private final Versions versions = new Versions();
  private Map<Integer, Modes> modes = Map.of();
  private int version;
  private double @Nullable [] previousInput;
  private @Nullable SetsFile inputSets;
  private @Nullable SetsFile stateSets;
  private @Nullable Estimator estimator;
  private boolean hasInputMap;
  private int horizon;
  private double @Nullable [] initialState;
  private @Nullable InvalidProblemException unknownField;

  private ProblemReader(JsonParser parser) {
    this.parser = parser;
    model = new ModelReader(parser);
    linear = new LinearPlantFile(parser, versions);
  }

  static ProblemFile read(Source source) {
    return JsonInput.stream(source, parser -> new ProblemReader(parser).readFile());
  }

  private ProblemFile readFile() throws IOException {
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      switch (name) {
        case "$schema" -> parser.skipChildren();
        case "version" -> readVersion();
        case "horizon" -> readHorizon();
        case "x0" -> initialState = readVector(name, "state");
        case "previousInput" -> readPreviousInput();
        case "modes" -> readModes();
        case "inputSets" -> inputSets = readSets(name);
        case "stateSets" -> stateSets = readSets(name);
        case "model" -> {
          versions.need(3, name);
          model.readModel();
        }
        case "guess" -> model.readGuess();
        case LinearPlantFile.DELAYS, LinearPlantFile.TAIL -> linear.read(name);
        case EstimatorFile.NAME -> {
          versions.need(3, name);
          estimator = EstimatorFile.read(parser);
        }
        default -> readGroup(name);
      }
    }
    return build();
  }

  private void readVersion() throws IOException {
    double number = parser.currentToken().isNumeric() ? parser.getDoubleValue() : 0;
    if (!(number >= 1 && number <= Versions.NEWEST && number == Math.rint(number))) {
      throw new InvalidProblemException(
          "version",
          "it is "
              + NumberBlock.describe(parser)
              + "; the known versions are the numbers 1 to "
              + Versions.NEWEST);
    }
    version = (int) number;
  }

  private void readHorizon() throws IOException {
    double stages = parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.NaN;
    if (!(stages >= 1 && stages <= ControlProblem.MAX_HORIZON && stages == Math.rint(stages))) {
      throw new InvalidProblemException(
          "horizon",
          ("it is " + NumberBlock.describe(parser) + "; it must be a whole number of stages")
              + (" from 1 to the limit of " + ControlProblem.MAX_HORIZON));
    }
    horizon = (int) stages;
  }

  private double[] readVector(String name, String each) throws IOException {
    NumberBlock block = NumberBlock.read(parser, name, 1, NumberBlock.Nulls.REFUSED, 0);
    if (block.isPerStage() || block.columns() == 0) {
      throw new InvalidProblemException(name, "expected one array with a number for each " + each);
    }
    return block.flatten(1, block.columns());
  }

  private void readPreviousInput() throws IOException {
    versions.need(2, "previousInput");
    previousInput =
        parser.currentToken() == JsonToken.VALUE_NULL ? null : readVector("previousInput", "input");
  }

  private void readModes() throws IOException {
    modes = ModesFile.read(parser, versions);
  }

  private SetsFile readSets(String name) throws IOException {
    versions.need(SetsFile.VERSION, name);
    return new SetsFile(parser, name);
  }

  private void readGroup(String group) throws IOException {
    List<ProblemField> fields = groups.get(group);
    if (fields == null) {
      List<String> known = new ArrayList<>(List.of("version", "horizon", "x0"));
      known.addAll(groups.keySet());
      known.addAll(List.of("previousInput", "modes", "inputSets", "stateSets", "model", "guess"));
      known.addAll(List.of(LinearPlantFile.DELAYS, LinearPlantFile.TAIL, EstimatorFile.NAME));
      skipUnknown(group, known);
      return;
    }
    if (isNone(fields.get(0)) && !FileLayout.isMatrix(fields.get(0))) {
      return;
    }
    List<String> names = fields.stream().map(FileLayout::name).toList();
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new InvalidProblemException(
          group,
          ("expected an object with " + String.join(", ", names))
              + (" but found " + NumberBlock.describe(parser)));
    }
    hasInputMap |= fields.contains(Field.INPUT_MAP_LINEAR);
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      if (names.contains(name)) {
        readField(fields.get(names.indexOf(name)));
      } else if (LinearPlantFile.PERIOD.equals(group + "." + name)) {
        linear.read(LinearPlantFile.PERIOD);
      } else {
        skipUnknown(group + "." + name, names);
      }
    }
  }

  private void readField(ProblemField field) throws IOException {
    versions.need(FileLayout.version(field), field.path());
    if (!isNone(field)) {
      int rank = FileLayout.isMatrix(field) ? 2 : 1;
      blocks.put(
          field,
          NumberBlock.read(parser, field.path(), rank, FileLayout.nulls(field), field.absent()));
    }
  }

  private boolean isNone(ProblemField field) {
    return parser.currentToken() == JsonToken.VALUE_NULL
        && FileLayout.nulls(field) != NumberBlock.Nulls.REFUSED;
  }

  /** The fault waits for the version, which may come later and be the better explanation. */
  private void skipUnknown(String path, List<String> known) throws IOException {
    if (unknownField == null) {
      unknownField =
          new InvalidProblemException(
              Refusal.quote(path), "unknown field; expected one of " + String.join(", ", known));
    }
    parser.skipChildren();
  }

  private ProblemFile build() {
    if (unknownField != null) {
      throw unknownField;
    }
    if (version == 0 || horizon == 0 || initialState == null) {
      throw new InvalidProblemException(
          version == 0 ? "version" : horizon == 0 ? "horizon" : "x0", "this field is required");
    }
    versions.check(version);
    blocks.entrySet().removeIf(block -> block.getValue().isAllNull(horizon));
    int states = initialState.length;
    NonlinearPlant plant = model.build();
    linear.requireFit(plant != null, blocks.containsKey(Field.A));
    if (plant != null) {
      requireFit(plant, states);
    }
    int outputs = plant == null ? countOutputs() : plant.outputs().size();
    NumberBlock b = blocks.get(Field.B);
    int inputs = plant != null ? plant.inputs().size() : b == null ? states : b.columns();
    ControlProblem.Builder builder =
        plant == null ? ControlProblem.horizon(horizon) : plant.horizon(horizon);
    builder.initialState(initialState).inputs(inputs).outputs(outputs);
    if (previousInput != null) {
      builder.previousInput(previousInput);
    }
    modes.forEach(builder::modes);
    if (inputSets != null) {
      inputSets.sets(inputs).forEach(builder::inputSet);
    }
    if (stateSets != null) {
      stateSets.sets(states).forEach(builder::stateSet);
    }
    if (hasInputMap) {
      builder.set(Field.INPUT_MAP_LINEAR, new double[inputs]);
    }
    for (ProblemField field : FileLayout.FIELDS) {
      // Removing each block as it is copied keeps the peak of memory low.
      NumberBlock block = blocks.remove(field);
      if (block != null) {
        builder.set(
            field, block.flatten(horizon, FileLayout.shape(field, states, inputs, outputs)));
      }
    }
    ControlProblem problem = linear.build(builder);
    return new ProblemFile(
        problem,
        linear.augmentation(),
        plant == null ? null : model.complete(plant, problem),
        estimator);
  }

  private void requireFit(NonlinearPlant plant, int states) {
    if (states != plant.states().size()) {
      throw new InvalidProblemException(
          "x0", "the model has " + plant.states().size() + " states, but found " + states);
    }
    for (ProblemField field : blocks.keySet()) {
      if (NonlinearProblem.isReplaced(field)) {
        throw new InvalidProblemException(field.path(), "the model takes its place");
      }
      if (plant.outputs().isEmpty() && field.width(1, 1, 0) == 0) {
        throw new InvalidProblemException(field.path(), "there are no outputs; give model.outputs");
      }
    }
  }

  private int countOutputs() {
    for (ExtraField matrix :
        List.of(ExtraField.OUTPUT_C, ExtraField.OUTPUT_D, ExtraField.OUTPUT_E)) {
      NumberBlock block = blocks.get(matrix);
      if (block != null) {
        return block.rows();
      }
    }
    for (ProblemField field : blocks.keySet()) {
      if (field.width(1, 1, 0) == 0) {
        throw new InvalidProblemException(
            field.path(), "there are no outputs; give outputs.C, outputs.D or outputs.E");
      }
    }
    return 0;
  }
}
