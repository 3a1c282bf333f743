package org.admm.core.internal.model;

import java.util.Arrays;
import java.util.Objects;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.RiccatiRecursion;
import org.admm.linalg.internal.riccati.DenseWeights;
import org.admm.linalg.internal.sparse.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * The step that every method takes: it minimises {@code Σ curvature/2·s² + gradient·s} over all
 * entries, subject to the linearised dynamics and outputs. Its inputs are u, which move b(u) by
 * their slope.
 *
 * <p>An output adds a term to a stage of the Riccati recursion, and no state. Only a rate needs
 * one, to carry the input before. The recursion then steps in that input's change.
 */
public final class LinearQuadratic {
  private final Model model;
  private final FlatProblem problem;
  private final Outputs outputs;
  private final int n;
  private final int m;
  private boolean stateBlocks;
  private boolean inputBlocks;
  private final double[] ones;

  private final RiccatiRecursion recursion;
  private CarriedInputs carried;
  private @Nullable DenseWeights dense;
  private RiccatiRecursion.@Nullable Blocks blocks;
  private long listedAt = Long.MIN_VALUE;
  private int loadedAt;
  private boolean denseInputs;

  /** Whether each output ties x_{k+1} to x_k or u_k, so that the dynamics must be put in for it. */
  private final boolean[] mixed;

  private boolean anyMixed;
  private double[] row = {};
  private final double[] folded;
  private final double[] outputGradient;
  private double[] curvature = {};
  private double @Nullable [] defect;

  public LinearQuadratic(Model model, RiccatiRecursion recursion) {
    this.recursion = recursion;
    this.model = model;

    problem = model.problem;
    outputs = model.outputs;
    n = problem.states();
    m = problem.inputs();
    ones = new double[model.stageCapacity * m];
    Arrays.fill(ones, 1);
    mixed = new boolean[outputs.stage.length];
    outputGradient = new double[mixed.length];
    folded = new double[mixed.length > 0 ? model.stageCapacity * (m + n) : 0];
    carried = new CarriedInputs(model);
    assemble();
  }

  /** Takes in the model's present data. */
  public void prepare() {
    if (listedAt != outputs.revision()) {
      boolean wasDense = denseInputs;
      if (!carried.covers(outputs)) {
        carried = new CarriedInputs(model);
        assemble();
      } else if (classify() != wasDense) {
        assemble();
      }
    }
    if (!isRestated() && loadedAt != model.dynamics.revision()) {
      loadedAt = model.dynamics.revision();
      recursion.setDynamics(
          problem.stages(),
          problem.array(Field.A),
          problem.stride(Field.A),
          problem.array(Field.B),
          problem.stride(Field.B));
    }
    if (dense != null) {
      dense.clear();
    }
  }

  /** Allocates what a factorisation otherwise would on first use. */
  public void reserve() {
    if (isRestated()) {
      carried.reserve();
    }
  }

  /** Adds to the next factorisation's second derivative by two inputs of a stage. */
  public void addInputWeight(int k, int first, int second, double weight) {
    if (!inputBlocks) {
      inputBlocks = true;
      reassemble();
    }
    DenseWeights weights = Objects.requireNonNull(dense);
    int width = carried.states;
    int firstState = carried.stateOf[first];
    int secondState = carried.stateOf[second];
    weights.add(k, width + first, width + second, weight);
    if (secondState >= 0) {
      weights.add(k, width + first, secondState, weight);
    }
    if (firstState >= 0 && secondState >= 0) {
      weights.add(k, firstState, secondState, weight);
    }
  }

  /** The same for two entries of x_{k+1}. */
  public void addStateWeight(int k, int first, int second, double weight) {
    if (dense == null) {
      stateBlocks = true;
      reassemble();
    }
    Objects.requireNonNull(dense).add(k + 1, first, second, weight);
  }

  /** Factors. Both arrays must last until the last solve; null slopes are 1. */
  public void factor(double[] curvature, double @Nullable [] slope) {
    this.curvature = curvature;
    double[] slopes = slope == null ? ones : slope;
    if (isRestated() && (loadedAt != model.dynamics.revision() || !carried.hasSlopes(slopes))) {
      loadedAt = model.dynamics.revision();
      carried.restate(slopes, recursion);
    }
    DenseWeights weights = dense;
    for (int e = 0; weights != null && e < outputs.firstRate; e++) {
      double weight = curvature[model.firstOutput() + e];
      if (weight > 0) {
        addOutput(e, weight, weights);
      }
    }
    recursion.factor(
        carried.any() ? carried.liftCurvature(curvature) : curvature,
        isRestated() ? ones : slopes,
        blocks);
    if (weights != null) {
      weights.clear();
    }
  }

  /**
   * Writes the step of every entry. A null defect is zero; any other must last until {@link
   * #prices}.
   */
  public void solve(double[] gradient, double @Nullable [] defect, double[] step) {
    this.defect = defect;
    recursion.setDefect(defect != null && carried.any() ? carried.liftDefect(defect) : defect);
    solveAgain(gradient, step);
  }

  /** The same, with the factorisation and the defect of the last solve. */
  public void solveAgain(double[] gradient, double[] step) {
    if (outputs.costs.count == 0 && !carried.any()) {
      recursion.solve(gradient, step);
      return;
    }
    int firstOutput = model.firstOutput();
    System.arraycopy(gradient, 0, folded, 0, firstOutput);
    System.arraycopy(gradient, firstOutput, outputGradient, 0, outputs.costs.count);
    for (int e = 0; anyMixed && defect != null && e < outputs.firstRate; e++) {
      outputGradient[e] -= mixed[e] ? curvature[firstOutput + e] * nextTimes(e, defect) : 0;
    }
    outputs.onInputs.addTransposedProduct(1, outputGradient, 0, folded, 0);
    outputs.onStates.addTransposedProduct(1, outputGradient, 0, folded, model.firstState());
    if (carried.any()) {
      carried.solve(recursion, folded, outputGradient, step);
    } else {
      recursion.solve(folded, step);
    }
    Arrays.fill(step, firstOutput, firstOutput + outputs.firstRate, 0);
    outputs.onInputs.addProduct(step, 0, step, firstOutput);
    outputs.onStates.addProduct(step, model.firstState(), step, firstOutput);
  }

  /** Writes the costates and the outputs' prices of the last solve. */
  public void prices(double[] gradient, double[] step, double[] costates, double[] outputPrices) {
    if (carried.any()) {
      carried.costates(recursion, costates);
    } else {
      recursion.costates(step, costates);
    }
    int first = model.firstOutput();
    for (int e = 0; e < outputs.costs.count; e++) {
      outputPrices[e] = gradient[first + e] + curvature[first + e] * step[first + e];
    }
    SparseRows terms = outputs.onStates;
    for (int e = 0; anyMixed && e < outputs.firstRate; e++) {
      if (mixed[e]) {
        // The recursion saw this pull a stage early, on x_k and u_k.
        double pull =
            curvature[first + e] * (step[first + e] + (defect == null ? 0 : nextTimes(e, defect)));
        for (int t = outputs.firstOnNext(e); t < terms.start[e + 1]; t++) {
          costates[terms.column[t]] -= pull * terms.value[t];
        }
      }
    }
  }

  /**
   * Makes room for a kind of weight that it has not met before. Those added so far are lost, once.
   */
  private void reassemble() {
    assemble();
    prepare();
  }

  private void assemble() {
    loadedAt = -1;

    classify();
    row = new double[carried.states + m];
    dense =
        stateBlocks || inputBlocks || outputs.rows.firstRate > 0
            ? new DenseWeights(model.stageCapacity, carried.states, m, denseInputs)
            : null;
    blocks =
        dense == null
            ? null
            : new RiccatiRecursion.Blocks(
                dense.hasStates, dense.ofStates, dense.hasInputs, dense.ofInputs);
    recursion.resize(model.stageCapacity, carried.states, m, denseInputs);
  }

  /** Returns whether a weight may tie an input to anything. Once so, it stays so. */
  private boolean classify() {
    listedAt = outputs.revision();
    anyMixed = false;
    for (int e = 0; e < outputs.firstRate; e++) {
      int next = outputs.firstOnNext(e);
      boolean onInputs = outputs.onInputs.start[e + 1] > outputs.onInputs.start[e];
      mixed[e] =
          onInputs || (next > outputs.onStates.start[e] && next < outputs.onStates.start[e + 1]);
      anyMixed |= mixed[e];
    }
    denseInputs |= inputBlocks || anyMixed;
    return denseInputs;
  }

  /**
   * Whether the recursion gets matrices of its own, with the slopes and the carried inputs in them.
   */
  private boolean isRestated() {
    return carried.any() || denseInputs;
  }

  private void addOutput(int e, double weight, DenseWeights weights) {
    SparseRows terms = outputs.onStates;
    int k = outputs.stage[e];
    int next = outputs.firstOnNext(e);
    int end = terms.start[e + 1];
    if (!mixed[e]) {
      int stage = next < end || k == 0 ? k : k - 1;
      weights.addSquareOfStates(
          stage, weight, terms.column, stage * n, terms.value, terms.start[e], end);
      return;
    }
    Arrays.fill(row, 0);
    for (int t = terms.start[e]; t < next; t++) {
      row[terms.column[t] - (k - 1) * n] += terms.value[t];
    }
    for (int t = next; t < end; t++) {
      carried.addRow(k, terms.column[t] - k * n, terms.value[t], row);
    }
    terms = outputs.onInputs;
    for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
      int j = terms.column[t] - k * m;
      row[carried.states + j] += terms.value[t];
      if (carried.stateOf[j] >= 0) {
        row[carried.stateOf[j]] += terms.value[t];
      }
    }
    weights.addSquare(k, weight, row);
  }

  private double nextTimes(int e, double[] values) {
    SparseRows terms = outputs.onStates;
    double sum = 0;
    for (int t = outputs.firstOnNext(e); t < terms.start[e + 1]; t++) {
      sum += terms.value[t] * values[terms.column[t]];
    }
    return sum;
  }
}
