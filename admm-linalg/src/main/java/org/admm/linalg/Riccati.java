package org.admm.linalg;

import org.admm.linalg.internal.riccati.Recursion;

/**
 * Solves a linear-quadratic control problem with diagonal weights by the Riccati recursion, in time
 * linear in the horizon:
 *
 * <pre>
 * minimise   Σ ½ curvature·w² + gradient·w   over w = (u_0 … u_{N−1}, x_1 … x_N)
 * subject to x_{k+1} = A_k x_k + B_k (slope_k ∘ u_k) − defect_k,   x_0 = 0
 * </pre>
 *
 * <p>Arrays are flat, stage after stage; those over w hold all inputs and then all states. The
 * curvature of a state may be zero, and that of an input must be positive. An instance allocates
 * only when it is made, and belongs to one thread.
 */
public sealed interface Riccati permits DiagonalRiccati {
  /** Returns a solver for these dimensions and at most {@code capacity} stages. */
  static Riccati of(int capacity, int states, int inputs) {
    return new DiagonalRiccati(Recursion.of(capacity, states, inputs, false));
  }

  /**
   * Sets the horizon and the matrices, stored row by row. A stride of 0 means one matrix for all
   * stages. The arrays must not change while they are in use.
   */
  void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB);

  /** Factors for these weights. {@code slope} and {@code defect} must last until the last solve. */
  void factor(double[] curvature, double[] slope, double[] defect);

  /** Writes the minimiser to {@code step}. */
  void solve(double[] gradient, double[] step);

  /** Writes, for the last solve's {@code step}, the cost saved per unit added to each state. */
  void costates(double[] step, double[] costates);
}
