package org.admm.api;

/**
 * The present iterate, as stopping rules and listeners see it. It is valid only during the call
 * that receives it. Figures are computed on demand, at the cost of a pass or two over the horizon.
 * Only this library implements the interface, and it may gain methods.
 */
public interface Progress {
  /** Returns the iterations done; 0 at the starting point. */
  int iteration();

  /**
   * Returns the method that made the iterate, as {@link Solution#passes} names it; empty at the
   * starting point.
   */
  default String method() {
    return "";
  }

  /** Returns the time since the solve began. */
  double seconds();

  /** Returns the cost of the iterate, which need not be feasible yet. */
  double objective();

  /** Returns the best lower bound on the optimum so far, or negative infinity. */
  double lowerBound();

  /** Returns the largest error in one step of the dynamics, relative to that state's size. */
  double violation();

  /** Returns the paper's primal residual, a 2-norm in the problem's units. */
  double primalResidual();

  /** Returns the paper's dual residual; infinite at the start and during a finisher. */
  double dualResidual();

  /** Returns whether the iterate is certified as {@link Status#SOLVED} to this tolerance. */
  boolean isOptimal(double tolerance);
}
