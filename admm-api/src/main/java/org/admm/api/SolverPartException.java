package org.admm.api;

import org.jspecify.annotations.Nullable;

/**
 * A part of the solver, or a function in the problem, threw or gave NaN. The solver stays usable.
 */
public final class SolverPartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports what the named part did, such as "returned NaN at stage 3". */
  public SolverPartException(String part, String fault, @Nullable Throwable cause) {
    super(part + " " + fault, cause);
  }
}
