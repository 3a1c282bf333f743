package org.admm.core;

/** One form of the ADMM iteration. */
interface Iteration extends Monitor.Residuals {
  /** Begins at the workspace's iterate. A warm start keeps the penalties learnt so far. */
  void start(boolean warm);

  /** Takes one pass over the horizon, and leaves its answer in the workspace's iterate. */
  void step();

  /** Returns the last change of the costates, which separates the sets if they cannot meet. */
  double[] costateChange();

  /** Moves what is kept between solves one stage earlier. */
  default void shift() {}
}
