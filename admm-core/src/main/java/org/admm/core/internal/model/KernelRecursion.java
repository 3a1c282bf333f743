package org.admm.core.internal.model;

import org.admm.api.spi.RiccatiRecursion;
import org.admm.linalg.internal.riccati.DenseWeights;
import org.admm.linalg.internal.riccati.Recursion;
import org.jspecify.annotations.Nullable;

/** The Riccati recursion of admm-linalg, as a coupling solver offers it. */
public final class KernelRecursion implements RiccatiRecursion {
  private Recursion kernel = Recursion.of(1, 1, 1, false);

  /** Borrows the arrays of the blocks, for the kernel to read. */
  private DenseWeights weights = new DenseWeights(0, 1, 1, false);

  @Override
  public void resize(int capacity, int states, int inputs, boolean inputBlocks) {

    kernel = Recursion.of(capacity, states, inputs, inputBlocks);
    weights = new DenseWeights(0, states, inputs, inputBlocks);
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    kernel.setDynamics(stages, a, strideA, b, strideB);
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable Blocks blocks) {
    if (blocks != null) {
      weights.hasStates = blocks.hasStates();
      weights.ofStates = blocks.ofStates();
      weights.hasInputs = blocks.hasInputs();
      weights.ofInputs = blocks.ofInputs();
    }
    kernel.factor(curvature, slope, blocks == null ? null : weights);
  }

  @Override
  public void setDefect(double @Nullable [] defect) {
    kernel.setDefect(defect);
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    kernel.solve(gradient, step);
  }

  @Override
  public void costates(double[] step, double[] costates) {
    kernel.costates(step, costates);
  }
}
