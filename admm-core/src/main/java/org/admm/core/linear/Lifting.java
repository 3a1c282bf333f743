package org.admm.core.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.api.Quadratic;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Restates input rates and a dense terminal weight with boxes and diagonal costs alone, exactly.
 *
 * <p>An input with a rate becomes an extra state, which holds its last value and takes its cost and
 * bounds; the input in its place is the change. A terminal weight becomes one extra stage, with no
 * input, that maps the last state to the terms of a {@link SumOfSquares}.
 */
final class Lifting {
  private final ControlProblem stated;
  private final int stages;
  private final int states;
  private final int inputs;

  /** The inputs that the extra states hold, in order. */
  private final int[] held;

  private final int width;
  private final @Nullable SumOfSquares terminal;

  private final double[] terminalTarget;

  /**
   * The problem must have one plant for all stages, and no outputs or dense weights but those of
   * the terminal weight. That is on the states, and perhaps on the last input after them.
   */
  Lifting(ControlProblem stated, @Nullable SumOfSquares terminal, double[] terminalTarget) {
    this.stated = stated;
    this.terminal = terminal;
    this.terminalTarget = terminalTarget;
    stages = stated.stages();
    states = stated.states();
    inputs = stated.inputs();
    held = IntStream.range(0, inputs).filter(j -> hasRate(stated, j)).toArray();
    width = states + held.length;
  }

  ControlProblem problem() {
    double[] previous = stated.previousInput().orElseThrow();
    double[] start = Arrays.copyOf(stated.initialState(), width);
    Arrays.setAll(start, i -> i < states ? start[i] : previous[held[i - states]]);
    double[][] weights = ofStates(Field.STATE_COST_QUADRATIC, Field.INPUT_COST_QUADRATIC);
    double[][] targets = ofStates(ExtraField.STATE_COST_TARGET, ExtraField.INPUT_COST_TARGET);
    for (int i = 0; terminal != null && i < width && placeOf(i) < terminal.weights.length; i++) {
      weights[stages][i] = terminal.weights[placeOf(i)];
      targets[stages][i] =
          Vectors.dot(
              terminal.combination.getRow(placeOf(i)), terminalTarget, terminal.weights.length);
    }
    double[][] inputWeights = ofInputs(Field.INPUT_COST_QUADRATIC, ExtraField.RATE_COST_QUADRATIC);
    ControlProblem.Builder lifted = ControlProblem.horizon(weights.length).initialState(start);
    setDynamics(lifted);
    return lifted
        .disturbance(ofStates(Field.C, null))
        .stateCost(Quadratic.tracking(targets, weights[0]))
        .set(Field.STATE_COST_QUADRATIC, Matrices.flat("stateWeights", weights, width))
        .inputCost(
            Quadratic.tracking(ofInputs(ExtraField.INPUT_COST_TARGET, null), inputWeights[0]))
        .set(Field.INPUT_COST_QUADRATIC, Matrices.flat("inputWeights", inputWeights, inputs))
        .inputBounds(
            ofInputs(Field.INPUT_LOWER, ExtraField.RATE_LOWER),
            ofInputs(Field.INPUT_UPPER, ExtraField.RATE_UPPER))
        .stateBounds(
            ofStates(Field.STATE_LOWER, Field.INPUT_LOWER),
            ofStates(Field.STATE_UPPER, Field.INPUT_UPPER))
        .softStateBounds(ofStates(Field.STATE_PENALTY, null)[0])
        .quadraticStatePenalties(ofStates(ExtraField.STATE_QUADRATIC_PENALTY, null)[0])
        .build();
  }

  /** Returns where a lifted state stands among the entries of the terminal weight. */
  private int placeOf(int state) {
    return state < states ? state : states + held[state - states];
  }

  private static boolean hasRate(ControlProblem stated, int j) {
    return IntStream.range(0, stated.stages())
        .anyMatch(
            k ->
                stated.value(ExtraField.RATE_COST_QUADRATIC, k, j) > 0
                    || Double.isFinite(stated.value(ExtraField.RATE_LOWER, k, j))
                    || Double.isFinite(stated.value(ExtraField.RATE_UPPER, k, j)));
  }

  private void setDynamics(ControlProblem.Builder lifted) {
    double[][] a = new double[width][width];
    double[][] b = new double[width][inputs];
    double[][] lastA = new double[width][width];
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        a[i][j] = stated.value(Field.A, 0, i * states + j);
      }
      for (int j = 0; j < inputs; j++) {
        b[i][j] = stated.value(Field.B, 0, i * inputs + j);
      }
    }
    for (int holder = states; holder < width; holder++) {
      b[holder][held[holder - states]] = 1;
      lastA[holder][holder] = 1;
      for (int i = 0; i < width; i++) {
        a[i][holder] = b[i][held[holder - states]];
      }
    }
    int terms = terminal == null ? 0 : terminal.weights.length > states ? width : states;
    for (int e = 0; terminal != null && e < terms * terms; e++) {
      lastA[e / terms][e % terms] =
          terminal.combination.getEntry(placeOf(e / terms), placeOf(e % terms));
    }
    // The extra stage's input is fixed at 0, so B can stay the same throughout.
    double[][][] perStage = new double[terminal == null ? 1 : stages + 1][][];
    Arrays.setAll(perStage, k -> k < stages ? a : lastA);
    lifted.dynamics(perStage, new double[][][] {b});
  }

  private double[][] ofStates(ProblemField own, @Nullable ProblemField ofHeld) {
    double[][] rows = new double[terminal == null ? stages : stages + 1][width];
    for (int k = 0; k < rows.length; k++) {
      for (int i = 0; i < width; i++) {
        rows[k][i] =
            k < stages && i < states
                ? stated.value(own, k, i)
                : k < stages && ofHeld != null
                    ? stated.value(ofHeld, k, held[i - states])
                    : own.absent();
      }
    }
    return rows;
  }

  private double[][] ofInputs(ProblemField own, @Nullable ProblemField ofChange) {
    double[][] rows = new double[terminal == null ? stages : stages + 1][inputs];
    for (int k = 0; k < stages; k++) {
      for (int j = 0; j < inputs; j++) {
        rows[k][j] =
            Arrays.binarySearch(held, j) < 0
                ? stated.value(own, k, j)
                : ofChange == null ? 0 : stated.value(ofChange, k, j);
      }
    }
    return rows;
  }
}
