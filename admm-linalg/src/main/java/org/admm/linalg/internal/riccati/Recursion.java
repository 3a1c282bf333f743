package org.admm.linalg.internal.riccati;

import org.jspecify.annotations.Nullable;

/**
 * The Riccati recursion, for the problem that {@code Riccati} describes, with optional dense
 * weights. Arrays over w may go on beyond the states.
 */
public interface Recursion {
  /** Cancellation may leave a pivot below zero; it is kept above this share of what it was. */
  double LEAST_PIVOT = 1e-15;

  /**
   * Returns a recursion for at most {@code capacity} stages.
   *
   * @param denseInputs whether {@link DenseWeights} may tie an input to anything
   */
  static Recursion of(int capacity, int states, int inputs, boolean denseInputs) {
    return switch (denseInputs ? 0 : states) {
      case 1 -> new OneStateRiccati(capacity, inputs);
      case 2 -> new TwoStateRiccati(capacity, inputs);
      case 3, 4 -> new FourStateRiccati(capacity, states, inputs);
      default -> new BlockRiccati(capacity, states, inputs);
    };
  }

  /** Sets the horizon and the matrices. The arrays must not change while they are in use. */
  void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB);

  /**
   * Factors for these weights. The slopes must last until the last solve, and be 1 where a dense
   * weight is on an input.
   */
  void factor(double[] curvature, double[] slope, @Nullable DenseWeights dense);

  /** Sets the defect of the factored problem. Null is zero; any other must last like the slopes. */
  void setDefect(double @Nullable [] defect);

  /** Writes the minimiser to {@code step}. */
  void solve(double[] gradient, double[] step);

  /** Writes, for the last solve's {@code step}, the cost saved per unit added to each state. */
  void costates(double[] step, double[] costates);
}
