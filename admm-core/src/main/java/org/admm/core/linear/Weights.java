package org.admm.core.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.system.Dense;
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
  private boolean hasRates;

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
    copy.hasRates = hasRates;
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
    hasRates = true;
  }

  /** Returns whether P needs a term for each input. */
  boolean needTerms() {
    return terminalByLqr && hasRates;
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

  /** Returns P, if there is one, for the last stage's plant. */
  @Nullable TerminalCost terminal(Layout layout, Plant last, IntPredicate direct) {
    if (!terminalByLqr) {
      return terminal == null ? null : new TerminalCost(terminal);
    }
    if (layout.terms == 0 && Arrays.stream(ofRates).anyMatch(weight -> weight > 0)) {
      throw new InvalidProblemException(
          "rateWeights", "with the LQR weight, give some to the builder first, even if they are 0");
    }
    RealMatrix q =
        denseStates == null ? MatrixUtils.createRealDiagonalMatrix(ofStates) : denseStates;
    RealMatrix r =
        denseInputs == null ? MatrixUtils.createRealDiagonalMatrix(ofInputs) : denseInputs;
    return TerminalCost.byLqr(layout.delays.ahead(last), q, r, ofOutputs, direct, ofRates);
  }

  void write(Layout layout, @Nullable TerminalCost last, FieldSink sink) {
    int n = layout.allStates;
    int stages = last == null ? 1 : layout.stages;
    double[] diagonals = new double[stages * n];
    double[] matrices = new double[stages * n * n];
    double[] outputs = new double[stages * layout.allOutputs];
    for (int k = 0; k < stages; k++) {
      RealMatrix dense = denseStates;
      if (last != null && k == stages - 1) {
        dense = last.ofStates();
        for (int j = 0; j < layout.terms; j++) {
          outputs[outputs.length - layout.terms + j] = last.weightOfTerm(j);
        }
      } else {
        System.arraycopy(ofStates, 0, diagonals, k * n, layout.states);
      }
      for (int i = 0; dense != null && i < dense.getRowDimension(); i++) {
        System.arraycopy(dense.getRow(i), 0, matrices, (k * n + i) * n, dense.getRowDimension());
      }
      System.arraycopy(ofOutputs, 0, outputs, k * layout.allOutputs, layout.outputs);
    }
    sink.set(Field.STATE_COST_QUADRATIC, diagonals);
    sink.set(ExtraField.STATE_COST_MATRIX, matrices);
    sink.set(Field.INPUT_COST_QUADRATIC, ofInputs);
    sink.set(
        ExtraField.INPUT_COST_MATRIX,
        denseInputs == null ? new double[layout.inputs * layout.inputs] : Dense.flat(denseInputs));
    sink.set(
        ExtraField.OUTPUT_COST_QUADRATIC,
        layout.terms == 0 ? Arrays.copyOf(outputs, layout.allOutputs) : outputs);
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
