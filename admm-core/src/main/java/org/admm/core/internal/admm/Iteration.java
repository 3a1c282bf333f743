package org.admm.core.internal.admm;

import org.admm.core.internal.progress.Monitor;

/** One form of the ADMM iteration. */
interface Iteration extends Monitor.Residuals {
  /** Begins at the iterate. A warm start keeps the penalties learnt so far. */
  void start(boolean warm);

  /** Takes one pass over the horizon, and leaves its answer in the iterate. */
  void step();

  /** Returns the last change of the costates, which separates the sets if they cannot meet. */
  double[] costateChange();

  /** Factors S for the present penalties; also after a finisher has used the coupling solver. */
  void refactor();

  /** Returns how much cost the last change of prices can still move: zero at a fixed point. */
  default double unrest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Raises the least penalties, which ends the cycling of a nonconvex problem. */
  default void stiffen() {}

  /** Moves what is kept between solves one stage earlier. */
  default void shift() {}
}
