package org.admm.api.spi;

import org.jspecify.annotations.Nullable;

/**
 * An exact solver of the linear-quadratic problem below, which a {@link CouplingSolver} may offer.
 *
 * <pre>
 * minimise   Σ ½ curvature·w² + gradient·w   over w = (u_0 … u_{N−1}, x_1 … x_N)
 * subject to x_{k+1} = A_k x_k + B_k (slope_k ∘ u_k) − defect_k,   x_0 = 0
 * </pre>
 *
 * <p>Arrays over w hold all inputs and then all states. A state's curvature may be zero. The arrays
 * that are passed in stay unchanged for as long as they are in use, so they need not be copied.
 */
public interface RiccatiRecursion {
  /**
   * Further second derivatives of the cost, which tie the variables of a stage together.
   *
   * @param hasStates for each stage, whether it has a block in {@code ofStates}
   * @param ofStates for each stage k, a symmetric matrix on x_{k+1}, row by row
   * @param hasInputs for each stage, whether it has rows in {@code ofInputs}. Its slopes are then 1
   * @param ofInputs for each stage k, a row per input, over x_k and then u_k
   */
  @SuppressWarnings("ArrayRecordComponent") // It only lends the solver's arrays.
  record Blocks(boolean[] hasStates, double[] ofStates, boolean[] hasInputs, double[] ofInputs) {}

  /**
   * Sets the dimensions, before any other call and whenever they change. There may be more states
   * than the problem has, since an input with a rate is carried as one.
   *
   * @param capacity the most stages
   * @param inputBlocks whether any stage may have {@link Blocks#ofInputs}
   */
  void resize(int capacity, int states, int inputs, boolean inputBlocks);

  /** Sets the horizon and the matrices, row by row. A stride of 0 means one for all stages. */
  void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB);

  /** Factors for these weights. The blocks are valid during this call only. */
  void factor(double[] curvature, double[] slope, @Nullable Blocks blocks);

  /** Sets the defect for the solves that follow a factorisation. Null is zero. */
  void setDefect(double @Nullable [] defect);

  /** Writes the minimiser to {@code step}. */
  void solve(double[] gradient, double[] step);

  /** Writes, for the last solve's {@code step}, the cost saved per unit added to each state. */
  void costates(double[] step, double[] costates);
}
