package org.admm.api;

/** How a solve ended. Whatever the status, the inputs returned are within their bounds. */
public enum Status {
  /**
   * The states are within their bounds and obey the dynamics to the tolerance, relative to each
   * state's size, and the cost is within the tolerance of the global optimum.
   */
  SOLVED,
  /**
   * A feasible plan of a nonconvex problem that no small change improves, whose gap could not be
   * closed.
   */
  LOCAL,
  /**
   * It is verified that no inputs meet the constraints. Where the input map is a lambda, that rests
   * on the same search of its values as {@link #SOLVED} does, and {@link Solution#reason} says so.
   */
  INFEASIBLE,
  /** It is verified that the problem is feasible and that its cost falls without end. */
  UNBOUNDED,
  /** The iterations ran out, or stopped making progress. The result is the best point so far. */
  ITERATION_LIMIT,
  /** The time ran out. The result is the best point so far. */
  TIME_LIMIT,
  /** The solve was cancelled or its thread interrupted. The result is the best point so far. */
  CANCELLED,
  /** A stopping rule accepted a point that does not keep the promise of {@link #SOLVED}. */
  STOPPED
}
