package org.admm.core.linear;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.core.linear.BoundFields.Kind;
import org.admm.linalg.internal.Vectors;

/** What a {@link LinearMpc.Builder} has been told. Its arrays are replaced, and never changed. */
final class Statement {
  final Weights weights;
  List<Plant> plants;
  double[] initialState;
  double[] previousInput;
  double[] offsets;
  double[] measured;
  double[] reference;
  double[] inputReference;
  double[] outputReference;
  double[][] terminalNormals = {};
  double[] terminalLimits = {};

  private final Plant plant;
  private final int horizon;
  private final Map<Kind, double[]> lower = new EnumMap<>(Kind.class);
  private final Map<Kind, double[]> upper = new EnumMap<>(Kind.class);
  private final Map<ProblemField, double[]> penalties = new LinkedHashMap<>();
  private int[] blocks = {};
  private int[] delays;

  Statement(Plant plant, int horizon) {
    // Refuses a bad horizon before anything is sized by it.
    ControlProblem.horizon(horizon);
    this.plant = plant;
    this.horizon = horizon;
    weights = new Weights(plant);
    plants = List.of(plant);
    initialState = offsets = reference = new double[plant.states()];
    previousInput = inputReference = new double[plant.inputs()];
    measured = new double[plant.disturbances()];
    outputReference = new double[plant.outputs()];
    delays = new int[plant.inputs()];
  }

  void setBounds(Kind kind, double[][] least, double[][] most) {
    double[] flat = Matrices.flat(kind.lower.path(), least, widthOf(kind.lower));
    upper.put(kind, Matrices.flat(kind.upper.path(), most, widthOf(kind.upper)));
    lower.put(kind, flat);
  }

  void setPenalties(ProblemField field, double[] given) {
    penalties.put(field, Matrices.flat(field.path(), new double[][] {given}, widthOf(field)));
  }

  void setControlHorizon(int moves) {
    requirePositive("controlHorizon", moves);
    blocks = new int[Math.min(moves, horizon)];
    Arrays.fill(blocks, 1);
  }

  void setBlocks(int[] lengths) {
    Arrays.stream(lengths).forEach(length -> requirePositive("moveBlocks", length));
    blocks = lengths.clone();
  }

  void setDelays(int[] periods) {
    Matrices.requireCount("inputDelays", "entries", plant.inputs(), periods.length);
    for (int j = 0; j < periods.length; j++) {
      if (periods[j] < 0 || periods[j] >= horizon) {
        throw new InvalidProblemException(
            "inputDelays",
            "entry " + j + " is " + periods[j] + "; it must be from 0 to less than the horizon");
      }
    }
    delays = periods.clone();
  }

  Formulation formulate() {
    var layout = new Layout(plant, horizon, delays, terminalNormals, terminalLimits);
    Matrices.checked("previousInput", previousInput, plant.inputs());
    ControlProblem.Builder builder =
        ControlProblem.horizon(horizon)
            .initialState(layout.delays.start(initialState, previousInput))
            .inputs(layout.inputs)
            .outputs(layout.allOutputs)
            .previousInput(previousInput);
    // This refuses a problem that is too large before its fields are laid out.
    builder.set(Field.B, new double[layout.allStates * layout.inputs]).build();
    FieldSink sink = builder::set;

    var plantFields = new PlantFields(layout, plant);
    plantFields.setPlants(plants, sink);
    plantFields.setOffsets(offsets, sink);
    plantFields.setMeasured(measured, sink);

    Weights.Terminal terminal = weights.terminal(plantFields.last(), plantFields::isDirect);
    weights.write(layout, terminal.weight(), sink);

    var references = new ReferenceFields(layout, terminal.tail());
    references.setStates(reference, sink);
    references.setInputs(inputReference, sink);
    references.setOutputs(outputReference, sink);
    references.followConstants(plantFields, sink);

    var bounds = new BoundFields(layout, blocks);
    for (Kind kind : Kind.values()) {
      bounds.set(kind, side(lower, kind, kind.lower), side(upper, kind, kind.upper), sink);
    }
    penalties.forEach((field, values) -> bounds.setPenalties(field, values, sink));

    ControlProblem problem = builder.build();
    requireFirstInputReachable(problem);
    Lifting lifting = isPlain(layout) ? new Lifting(problem, terminal.weight()) : null;
    return new Formulation(
        problem, layout, plantFields, references, bounds, weights.copy(), lifting);
  }

  private double[] side(Map<Kind, double[]> given, Kind kind, ProblemField field) {
    return given.getOrDefault(kind, Matrices.filled(widthOf(field), field.absent()));
  }

  private boolean isPlain(Layout layout) {
    return layout.allOutputs == 0
        && layout.allStates == layout.states
        && weights.areDiagonal()
        && plants.size() == 1;
  }

  private void requireFirstInputReachable(ControlProblem problem) {
    for (int j = 0; j < previousInput.length; j++) {
      double nearest =
          Vectors.clip(
              previousInput[j],
              problem.value(Field.INPUT_LOWER, 0, j),
              problem.value(Field.INPUT_UPPER, 0, j));
      double change = nearest - previousInput[j];
      if (change < problem.value(ExtraField.RATE_LOWER, 0, j)
          || change > problem.value(ExtraField.RATE_UPPER, 0, j)) {
        throw new InvalidProblemException(
            "previousInput",
            ("entry " + j + " is " + previousInput[j])
                + ", too far from its bounds for the rate limit");
      }
    }
  }

  private int widthOf(ProblemField field) {
    return field.width(plant.states(), plant.inputs(), plant.outputs());
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new InvalidProblemException(name, "a length is " + value + "; it must be at least 1");
    }
  }
}
