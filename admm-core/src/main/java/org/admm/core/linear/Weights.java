package org.admm.core.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** Collects Q, W, R, S and P, and writes them into the control problem. */
final class Weights {
  private final Plant plant;

  // The diagonal of Q or R is zero while the matrix is dense.
  private double[] ofStates;
  private double[] ofInputs;
  private double[] ofOutputs;
  private double[] ofRates;
  private @Nullable RealMatrix denseStates;
  private @Nullable RealMatrix denseInputs;
  private @Nullable SumOfSquares terminal;
  private boolean terminalByLqr;

  Weights(Plant plant) {
    this.plant = plant;
    ofStates = new double[plant.states()];
    ofInputs = new double[plant.inputs()];
    ofOutputs = new double[plant.outputs()];
    ofRates = new double[plant.inputs()];
  }

  /** Returns one that the builder's later calls leave alone. */
  Weights copy() {
    var copy = new Weights(plant);
    copy.ofStates = ofStates;
    copy.ofInputs = ofInputs;
    copy.ofOutputs = ofOutputs;
    copy.ofRates = ofRates;
    copy.denseStates = denseStates;
    copy.denseInputs = denseInputs;
    copy.terminal = terminal;
    copy.terminalByLqr = terminalByLqr;
    return copy;
  }

  /** Returns whether P depends on the plant. */
  boolean followPlant() {
    return terminalByLqr;
  }

  void setStates(double[] diagonal) {
    ofStates = checked("stateWeights", diagonal, plant.states());
    denseStates = null;
  }

  void setStates(double[][] q) {
    denseStates = new SumOfSquares("stateWeights", q, plant.states()).matrix;
    ofStates = new double[plant.states()];
  }

  void setInputs(double[] diagonal) {
    ofInputs = checked("inputWeights", diagonal, plant.inputs());
    denseInputs = null;
  }

  void setInputs(double[][] r) {
    denseInputs = new SumOfSquares("inputWeights", r, plant.inputs()).matrix;
    ofInputs = new double[plant.inputs()];
  }

  void setOutputs(double[] diagonal) {
    ofOutputs = checked("outputWeights", diagonal, plant.outputs());
  }

  void setRates(double[] diagonal) {
    ofRates = checked("rateWeights", diagonal, plant.inputs());
  }

  void setTerminal(double[][] p) {
    terminal = new SumOfSquares("terminalWeight", p, plant.states());
    terminalByLqr = false;
  }

  void setTerminalByLqr() {
    terminalByLqr = true;
  }

  /** Returns whether Q and R are diagonal. */
  boolean areDiagonal() {
    return denseStates == null && denseInputs == null;
  }

  /**
   * P, if there is one.
   *
   * @param tail if P comes from LQR, and the states' reference alone does not say where it aims
   */
  record Terminal(@Nullable SumOfSquares weight, @Nullable LqrTail tail) {}

  Terminal terminal(Plant last, IntPredicate direct) {
    if (!terminalByLqr) {
      return new Terminal(terminal, null);
    }
    RealMatrix q =
        denseStates == null ? MatrixUtils.createRealDiagonalMatrix(ofStates) : denseStates;
    RealMatrix r =
        denseInputs == null ? MatrixUtils.createRealDiagonalMatrix(ofInputs) : denseInputs;
    boolean weighsEveryState =
        Arrays.stream(new SumOfSquares("stateWeights", q.getData(), plant.states()).weights)
            .allMatch(weight -> weight > 0);
    if (!weighsEveryState || Arrays.stream(ofOutputs).anyMatch(weight -> weight > 0)) {
      var tail = new LqrTail(last, q, r, ofOutputs, direct);
      return new Terminal(tail.weight, tail);
    }
    double[][] p = last.lqrWeight(q.getData(), r.getData());
    return new Terminal(new SumOfSquares("terminalWeight", p, plant.states()), null);
  }

  void write(Layout layout, @Nullable SumOfSquares last, FieldSink sink) {
    int n = layout.allStates;
    int stages = last == null ? 1 : layout.stages;
    double[] diagonals = new double[stages * n];
    double[] matrices = new double[stages * n * n];
    for (int k = 0; k < stages; k++) {
      RealMatrix dense = denseStates;
      if (last != null && k == stages - 1) {
        dense = last.matrix;
      } else {
        System.arraycopy(ofStates, 0, diagonals, k * n, layout.states);
      }
      for (int i = 0; dense != null && i < layout.states; i++) {
        System.arraycopy(dense.getRow(i), 0, matrices, (k * n + i) * n, layout.states);
      }
    }
    sink.set(Field.STATE_COST_QUADRATIC, diagonals);
    sink.set(ExtraField.STATE_COST_MATRIX, matrices);
    sink.set(Field.INPUT_COST_QUADRATIC, ofInputs);
    if (denseInputs != null) {
      sink.set(
          ExtraField.INPUT_COST_MATRIX,
          Matrices.flat("inputWeights", denseInputs.getData(), layout.inputs));
    }
    sink.set(ExtraField.OUTPUT_COST_QUADRATIC, Arrays.copyOf(ofOutputs, layout.allOutputs));
    sink.set(ExtraField.RATE_COST_QUADRATIC, ofRates);
  }

  private static double[] checked(String name, double[] given, int count) {
    double[] weights = Matrices.checked(name, given.clone(), count);
    for (int i = 0; i < count; i++) {
      if (weights[i] < 0) {
        throw new InvalidProblemException(
            name, "entry " + i + " is " + weights[i] + "; it must not be negative");
      }
    }
    return weights;
  }
}
