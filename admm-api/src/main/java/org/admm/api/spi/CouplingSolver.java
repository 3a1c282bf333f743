package org.admm.api.spi;

import java.util.Optional;
import org.admm.api.FlatProblem;

/**
 * Solves with {@code S = B W₁ Bᵀ + D W₂ Dᵀ}, the one system that ties the stages together. B is
 * block diagonal, {@code (Dx)_k = x_{k+1} − A_k x_k} without the term in x_0, and W₁ and W₂ are
 * diagonal. S is block tridiagonal and positive definite.
 *
 * <p>The right-hand side is always a residual, so an approximate solver leaves the answer exact.
 * Where a problem has outputs, dense weights, rates or sets, this part is prepared with an
 * equivalent one that has them as further states.
 */
public interface CouplingSolver {
  /** Called before each solve that needs this part, since A, B or the horizon may have changed. */
  void prepare(FlatProblem problem);

  /**
   * Sets the weights for the solves that follow. They are positive and may span many orders of
   * magnitude. The caller may change the arrays afterwards.
   *
   * @param inputWeights W₁, one per input and stage
   * @param stateWeights W₂, one per state and stage
   */
  void factor(double[] inputWeights, double[] stateWeights);

  /**
   * Solves {@code S·step = residual}.
   *
   * @param residual one per state and stage
   * @param step output, another array
   */
  void solve(double[] residual, double[] step);

  /**
   * Returns the least ρ₂/ρ₁ that this solver can afford, with both scaled so that an input moves
   * the state one for one. 0 means any weights.
   */
  default double leastPenaltyRatio() {
    return 0;
  }

  /**
   * Returns whether the prepared problem can be factored every few iterations. If not, the
   * penalties change rarely.
   */
  default boolean factorsCheaply() {
    return true;
  }

  /**
   * Returns this part's Riccati recursion, if it has one. That is the same linear algebra in a
   * quicker form, which needs no further states for outputs and no residual at each iteration. The
   * tuned iteration and the finishers then call it instead of {@link #factor} and {@link #solve}.
   * The published iteration always calls those. It is asked before {@link #prepare}.
   */
  default Optional<RiccatiRecursion> recursion() {
    return Optional.empty();
  }
}
