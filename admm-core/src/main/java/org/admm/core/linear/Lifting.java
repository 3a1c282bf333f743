package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Quadratic;
import org.jspecify.annotations.Nullable;

/**
 * Restates input rates and a dense terminal weight as a plain problem, exactly.
 *
 * <p>An input with a rate becomes an extra state, which holds its last value and takes its cost and
 * bounds; the input in its place is the change. A terminal weight becomes one extra stage, with no
 * input, that maps the last state to the terms of a {@link SumOfSquares}.
 */
final class Lifting {
  /** The plant, the start and the bounds, in the user's dimensions. */
  private final ControlProblem stated;

  final int stages;
  final int states;
  final int inputs;

  /** The inputs that the extra states hold, in order. */
  final int[] held;

  private final InputRates rates;
  private final double[] stateWeights;
  private final double[] inputWeights;
  private final double[] inputReference;
  private final @Nullable SumOfSquares terminal;

  Lifting(
      ControlProblem stated,
      InputRates rates,
      double[] stateWeights,
      double[] inputWeights,
      double[] inputReference,
      @Nullable SumOfSquares terminal) {
    this.stated = stated;
    this.rates = rates;
    this.stateWeights = stateWeights;
    this.inputWeights = inputWeights;
    this.inputReference = inputReference;
    this.terminal = terminal;
    stages = stated.stages();
    states = stated.states();
    inputs = stated.inputs();
    held = rates.ratedInputs();
  }

  int liftedStages() {
    return terminal == null ? stages : stages + 1;
  }

  int liftedStates() {
    return states + held.length;
  }

  /** Returns the extra state that holds an input, or −1 if it has none. */
  int holder(int input) {
    int place = Arrays.binarySearch(held, input);
    return place < 0 ? -1 : states + place;
  }

  double withinBounds(int input, double value) {
    return Math.max(
        stated.value(Field.INPUT_LOWER, 0, input),
        Math.min(value, stated.value(Field.INPUT_UPPER, 0, input)));
  }

  /** Throws if the first input could not be within both its bounds and its rate limits. */
  void checkPreviousInput(double[] previousInput) {
    Matrices.checked("previousInput", previousInput, inputs);
    for (int input : held) {
      double change = withinBounds(input, previousInput[input]) - previousInput[input];
      if (change < rates.lower[input] || change > rates.upper[input]) {
        throw new InvalidProblemException(
            "previousInput",
            "entry "
                + input
                + " is "
                + previousInput[input]
                + ", too far from its bounds for the rate limit");
      }
    }
  }

  /** Throws unless the array is finite and holds the states of one stage, or of all. */
  void checkRows(String field, double[] rows) {
    if (rows.length != states && rows.length != stages * states) {
      throw new InvalidProblemException(
          field,
          "expected "
              + states
              + " numbers, or as many for each of "
              + stages
              + " stages, but found "
              + rows.length);
    }
    Matrices.requireFinite(field, "entry ", rows);
  }

  /** Returns the plain problem, for a flat reference of one stage or of all. */
  ControlProblem problem(double[] previousInput, double[] reference) {
    double[] start = new double[liftedStates()];
    liftState(stated.initialState(), previousInput, start);
    double[] disturbance = new double[liftedStages() * liftedStates()];
    liftRows(stated.values(Field.C), disturbance);
    ControlProblem.Builder lifted =
        ControlProblem.horizon(liftedStages())
            .initialState(start)
            .inputs(inputs)
            .set(Field.C, disturbance);
    setDynamics(lifted);
    setInputCostAndBounds(lifted);
    setStateCost(lifted, reference);
    double none = Double.POSITIVE_INFINITY;
    return lifted
        .stateBounds(
            rows(stateBound(Field.STATE_LOWER, Field.INPUT_LOWER), -none),
            rows(stateBound(Field.STATE_UPPER, Field.INPUT_UPPER), none))
        .softStateBounds(joined(stated.values(Field.STATE_PENALTY), filled(inputs, none)))
        .build();
  }

  void liftState(double[] state, double[] previousInput, double[] lifted) {
    System.arraycopy(state, 0, lifted, 0, states);
    for (int h = 0; h < held.length; h++) {
      lifted[states + h] = previousInput[held[h]];
    }
  }

  /** Spreads one stage, or every stage, over the user's states and stages of a lifted array. */
  void liftRows(double[] rows, double[] lifted) {
    for (int k = 0; k < stages; k++) {
      System.arraycopy(rows, k * states % rows.length, lifted, k * liftedStates(), states);
    }
  }

  void liftReference(double[] reference, double[] lifted) {
    liftRows(reference, lifted);
    int width = liftedStates();
    for (int k = 0; k < stages; k++) {
      for (int h = 0; h < held.length; h++) {
        lifted[k * width + states + h] = inputReference[held[h]];
      }
    }
    for (int i = 0; terminal != null && i < states; i++) {
      double sum = 0;
      for (int j = 0; j < states; j++) {
        sum += terminal.combination.getEntry(i, j) * lifted[(stages - 1) * width + j];
      }
      lifted[stages * width + i] = sum;
    }
  }

  private void setDynamics(ControlProblem.Builder lifted) {
    int width = liftedStates();
    double[][] a = new double[width][width];
    double[][] b = new double[width][inputs];
    double[][] lastA = new double[width][width];
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        a[i][j] = stated.value(Field.A, 0, i * states + j);
        lastA[i][j] = terminal == null ? 0 : terminal.combination.getEntry(i, j);
      }
      for (int j = 0; j < inputs; j++) {
        b[i][j] = stated.value(Field.B, 0, i * inputs + j);
      }
    }
    for (int input : held) {
      int holder = holder(input);
      b[holder][input] = 1;
      lastA[holder][holder] = 1;
      for (int i = 0; i < width; i++) {
        a[i][holder] = b[i][input];
      }
    }
    // The extra stage's input is fixed at 0, so B can stay the same throughout.
    double[][][] perStage = new double[terminal == null ? 1 : liftedStages()][][];
    Arrays.setAll(perStage, k -> k < stages ? a : lastA);
    lifted.dynamics(perStage, new double[][][] {b});
  }

  private void setInputCostAndBounds(ControlProblem.Builder lifted) {
    double[] weights = inputWeights.clone();
    double[] target = inputReference.clone();
    double[] lower = stated.values(Field.INPUT_LOWER);
    double[] upper = stated.values(Field.INPUT_UPPER);
    for (int input : held) {
      weights[input] = rates.weights[input];
      target[input] = 0;
      lower[input] = rates.lower[input];
      upper[input] = rates.upper[input];
    }
    lifted
        .inputCost(Quadratic.tracking(rows(target, 0), weights))
        .inputBounds(rows(lower, 0), rows(upper, 0));
  }

  private void setStateCost(ControlProblem.Builder lifted, double[] reference) {
    int width = liftedStates();
    double[] targets = new double[liftedStages() * width];
    liftReference(reference, targets);
    double[] running = joined(stateWeights, inputWeights);
    double[] weights = new double[targets.length];
    Arrays.setAll(weights, e -> e < stages * width ? running[e % width] : 0);
    if (terminal != null) {
      Arrays.fill(weights, (stages - 1) * width, (stages - 1) * width + states, 0);
      System.arraycopy(terminal.weights, 0, weights, stages * width, states);
    }
    double[] linear = new double[targets.length];
    double[] constant = new double[targets.length];
    Arrays.setAll(linear, e -> -2 * weights[e] * targets[e]);
    Arrays.setAll(constant, e -> weights[e] * targets[e] * targets[e]);
    lifted
        .set(Field.STATE_COST_QUADRATIC, weights)
        .set(Field.STATE_COST_LINEAR, linear)
        .set(Field.STATE_COST_CONSTANT, constant);
  }

  private double[] stateBound(Field ofState, Field ofInput) {
    return joined(stated.values(ofState), stated.values(ofInput));
  }

  private double[] joined(double[] ofStates, double[] ofInputs) {
    double[] joined = new double[liftedStates()];
    liftState(ofStates, ofInputs, joined);
    return joined;
  }

  /** Repeats a row for the user's stages, and fills the extra stage with one value. */
  private double[][] rows(double[] row, double extra) {
    double[][] rows = new double[terminal == null ? 1 : liftedStages()][];
    Arrays.setAll(rows, k -> k < stages ? row : filled(row.length, extra));
    return rows;
  }

  static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
