package org.admm.core.internal.finisher.newton;

import java.util.Arrays;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.OutputRows;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.GuardedSubproblem;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.sparse.SparseRows;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * The curvature of entries that are projected together: by a part with block sensitivities, or by a
 * set. For sensitivities J and penalties ρ it is J⁻¹ − ρ, kept finite across the set's surface.
 */
final class BlockCurvatures {
  private final Model model;
  private final GuardedParts parts;
  private final Split split;
  private final LinearQuadratic recursion;
  private final double give;
  private final Lazy<double[]> ofInputs;
  private final Lazy<double[]> ofStates;

  /** The curvature of each set's block, one after another. */
  private final double[] ofSets;

  private final DMatrixRMaj matrix = new DMatrixRMaj(0, 0);
  private final LinearSolverDense<DMatrixRMaj> inverter;
  private final DMatrixRMaj inverse = new DMatrixRMaj(0, 0);
  private final double[] block;

  BlockCurvatures(
      Model model, GuardedParts parts, Split split, LinearQuadratic recursion, double hold) {
    this.model = model;
    this.parts = parts;
    this.split = split;
    this.recursion = recursion;
    give = 1 / hold;
    int m = model.problem.inputs();
    int n = model.problem.states();
    ofInputs = new Lazy<>(() -> new double[model.stageCapacity * m * m]);
    ofStates = new Lazy<>(() -> new double[model.stageCapacity * n * n]);
    int widest = Math.max(m, n);
    ofSets = new double[model.outputs.blocks.length * widest * widest];
    block = new double[widest * widest];
    inverter = LinearSolverFactory_DDRM.lu(widest);
  }

  /**
   * Asks for the blocks of the last answers. Returns whether each part gives these or single ones.
   */
  boolean fetch() {
    return (parts.inputs.hasSensitivities() || parts.inputs.blockSensitivities(ofInputs.get()))
        && (parts.states.hasSensitivities() || parts.states.blockSensitivities(ofStates.get()));
  }

  /**
   * Moves the curvature of every block into the recursion, and adds the sets' pull to their
   * gradient.
   */
  void add(double @Nullable [] slopes, double[] curvature, double[] gradient) {
    if (!parts.inputs.hasSensitivities()) {
      addSide(parts.inputs, ofInputs.get(), slopes, curvature);
    }
    if (!parts.states.hasSensitivities()) {
      addSide(parts.states, ofStates.get(), null, curvature);
    }
    Outputs outputs = model.outputs;
    for (int b = 0; b < outputs.blockCount; b++) {
      int e = outputs.blocks[b];
      int first = model.firstOutput() + e;
      OutputRows.SetRows set = outputs.setOf(e);
      int size = set.set().rows();
      if (split.sensitivity[first] != 0) {
        Arrays.fill(ofSets, b * block.length, (b + 1) * block.length, 0);
        continue;
      }
      parts.outputs.differentiate(e, block);
      invert(block, 0, size, first);
      System.arraycopy(inverse.data, 0, ofSets, b * block.length, size * size);
      for (int i = 0; i < size; i++) {
        curvature[first + i] = 0;
        for (int j = 0; j < size; j++) {
          gradient[first + i] +=
              inverse.get(i, j) * (split.centre[first + j] - split.answer[first + j]);
          addWeight(
              set.ofStates(),
              outputs.stage[e],
              entryOf(set, e + i),
              entryOf(set, e + j),
              inverse.get(i, j));
        }
      }
    }
  }

  /** Adds what the sets' curvature does to their prices over a step. */
  void addToPrices(double[] step, double[] outputPrices) {
    for (int b = 0; b < model.outputs.blockCount; b++) {
      int e = model.outputs.blocks[b];
      int size = model.outputs.setOf(e).set().rows();
      for (int i = 0; i < size * size; i++) {
        outputPrices[e + i / size] +=
            ofSets[b * block.length + i] * step[model.firstOutput() + e + i % size];
      }
    }
  }

  private void addSide(
      GuardedSubproblem<?> side, double[] blocks, double @Nullable [] slopes, double[] curvature) {
    int size = side.width();
    for (int k = 0; k < model.problem.stages(); k++) {
      int first = side.first() + k * size;
      invert(blocks, k * size * size, size, first);
      for (int i = 0; i < size; i++) {
        curvature[first + i] = side == parts.inputs ? give * give * split.penalty[first + i] : 0;
        for (int j = 0; j < size; j++) {
          addWeight(
              side == parts.states,
              k,
              i,
              j,
              inverse.get(i, j) * (slopes == null ? 1 : slopes[first + i] * slopes[first + j]));
        }
      }
    }
  }

  /** Leaves (J + give/ρ)⁻¹ − ρ/(1 + give), which is never negative for a convex part. */
  private void invert(double[] sensitivities, int from, int size, int first) {
    matrix.reshape(size, size);
    inverse.reshape(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix.set(
            i, j, (sensitivities[from + i * size + j] + sensitivities[from + j * size + i]) / 2);
      }
      matrix.add(i, i, give / split.penalty[first + i]);
    }
    inverter.setA(matrix);
    inverter.invert(inverse);
    for (int i = 0; i < size; i++) {
      inverse.add(i, i, -split.penalty[first + i] / (1 + give));
    }
  }

  private int entryOf(OutputRows.SetRows set, int e) {
    SparseRows terms = set.ofStates() ? model.outputs.onStates : model.outputs.onInputs;
    return terms.column[terms.start[e]]
        % (set.ofStates() ? model.problem.states() : model.problem.inputs());
  }

  private void addWeight(boolean onStates, int k, int i, int j, double weight) {
    if (onStates) {
      recursion.addStateWeight(k, i, j, weight);
    } else {
      recursion.addInputWeight(k, i, j, weight);
    }
  }
}
