package org.admm.core.linear;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.core.estimation.Estimator;
import org.admm.core.linear.BoundFields.Kind;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** What a {@link LinearMpc.Builder} has been told. Its arrays are replaced, and never changed. */
final class Statement {
  final Weights weights;
  List<Plant> plants;
  double @Nullable [] initialState;
  double @Nullable [] previousInput;
  Estimator estimator = Estimator.defaults();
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
    offsets = reference = new double[plant.states()];
    inputReference = new double[plant.inputs()];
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
    delays = InputDelays.checked(periods, plant.inputs(), horizon, "the horizon");
  }

  Formulation formulate() {
    var layout =
        new Layout(plant, horizon, delays, terminalNormals, terminalLimits, weights.needTerms());
    ControlProblem.Builder builder =
        ControlProblem.horizon(horizon)
            .initialState(new double[layout.allStates])
            .inputs(layout.inputs)
            .outputs(layout.allOutputs);
    // This refuses a problem that is too large before its fields are laid out.
    builder.set(Field.B, new double[layout.allStates * layout.inputs]).build();
    FieldSink sink = builder::set;

    var plantFields = new PlantFields(layout, plant);
    plantFields.setPlants(plants, sink);
    plantFields.setOffsets(offsets, sink);
    plantFields.setMeasured(measured, sink);

    TerminalCost terminal = weights.terminal(layout, plantFields.last(), plantFields::isDirect);
    weights.write(layout, terminal, sink);
    plantFields.setTerminal(terminal, sink);

    var references = new ReferenceFields(layout, terminal);
    references.setStates(reference, sink);
    references.setInputs(inputReference, sink);
    references.setOutputs(outputReference, sink);
    references.followConstants(plantFields, sink);

    var bounds = new BoundFields(layout, blocks);
    for (Kind kind : Kind.values()) {
      bounds.set(kind, side(lower, kind, kind.lower), side(upper, kind, kind.upper), sink);
    }
    penalties.forEach((field, values) -> bounds.setPenalties(field, values, sink));

    ControlProblem problem = withPast(builder, layout);
    Lifting lifting =
        isPlain(layout) && problem.previousInput().isPresent()
            ? new Lifting(problem, terminal == null ? null : terminal.weight, references.aim.target)
            : null;
    return new Formulation(
        problem,
        layout,
        plantFields,
        references,
        bounds,
        weights.copy(),
        measuredOutputs(),
        lifting);
  }

  /**
   * Completes the problem with x_0 and u_{−1}. One that was not given is zero; but if the rate
   * limits lead from there to no allowed input, the plant cannot have been there, and the first
   * move is free.
   */
  private ControlProblem withPast(ControlProblem.Builder builder, Layout layout) {
    ControlProblem bounded = builder.build();
    double[] previous =
        previousInput == null
            ? new double[layout.inputs]
            : Matrices.checked("previousInput", previousInput, layout.inputs);
    double[] nearest = new double[layout.inputs];
    int outOfReach = -1;
    for (int j = layout.inputs - 1; j >= 0; j--) {
      nearest[j] =
          Vectors.clip(
              previous[j],
              bounded.value(Field.INPUT_LOWER, 0, j),
              bounded.value(Field.INPUT_UPPER, 0, j));
      double change = nearest[j] - previous[j];
      if (change < bounded.value(ExtraField.RATE_LOWER, 0, j)
          || change > bounded.value(ExtraField.RATE_UPPER, 0, j)) {
        outOfReach = j;
      }
    }
    if (outOfReach < 0) {
      builder.previousInput(previous);
    } else if (previousInput != null) {
      throw new InvalidProblemException(
          "previousInput",
          ("entry " + outOfReach + " is " + previous[outOfReach])
              + ", too far from its bounds for the rate limit");
    }
    double[] state = initialState == null ? new double[layout.states] : initialState;
    return builder
        .initialState(layout.delays.start(state, outOfReach < 0 ? previous : nearest))
        .build();
  }

  /** The outputs that the problem adds to the plant's cannot be measured. */
  private Estimator measuredOutputs() {
    int[] given = estimator.outputs();
    if (Arrays.stream(given).anyMatch(output -> output >= plant.outputs())) {
      throw new InvalidProblemException(
          "estimator.outputs", "the plant has only " + plant.outputs() + ", counted from 0");
    }
    Estimator own =
        given.length == 0 && plant.outputs() > 0
            ? estimator.measuring(IntStream.range(0, plant.outputs()).toArray())
            : estimator;
    return initialState == null ? own.startingAtRest() : own;
  }

  private double[] side(Map<Kind, double[]> given, Kind kind, ProblemField field) {
    return given.getOrDefault(kind, Matrices.filled(widthOf(field), field.absent()));
  }

  private boolean isPlain(Layout layout) {
    return layout.allOutputs == layout.terms
        && layout.allStates == layout.states
        && weights.areDiagonal()
        && plants.size() == 1;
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
