package org.admm.linalg.internal;

import org.jspecify.annotations.Nullable;

/**
 * The Riccati recursion, for the problem that {@code Riccati} describes, with optional dense
 * weights. Arrays over w may go on beyond the states.
 */
public interface Recursion {
  /**
   * Returns a recursion for at most {@code capacity} stages.
   *
   * @param denseInputs whether {@link DenseWeights} may tie an input to anything
   */
  static Recursion of(int capacity, int states, int inputs, boolean denseInputs) {
    return states == 1 && !denseInputs
        ? new OneStateRiccati(capacity, inputs)
        : new BlockRiccati(capacity, states, inputs);
  }

  /** Sets the horizon and the matrices. The arrays must not change while they are in use. */
  void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB);

  /**
   * Factors for these weights. The slopes must last until the last solve, and be 1 where a dense
   * weight is on an input.
   */
  void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense);

  /** Writes the minimiser to {@code step}. A null defect is zero. */
  void solve(double[] gradient, double @Nullable [] defect, double[] step);

  /** Writes, for the last solve's {@code step}, the cost saved per unit added to each state. */
  void costates(double[] step, double[] costates);
}
