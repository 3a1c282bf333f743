package org.admm.core.coupling;

import org.admm.api.InvalidProblemException;

/** Refuses a matrix that is too large, before any of it is allocated. */
final class MatrixBudget {
  private MatrixBudget() {}

  /** Throws if the matrix has more than {@code limit} numbers, or would fill half of the heap. */
  static void require(String solver, long rows, long columns, long limit) {
    long affordable = Math.min(limit, Runtime.getRuntime().maxMemory() / (2 * Double.BYTES));
    if (rows * columns > affordable) {
      throw new InvalidProblemException(
          "horizon",
          "the "
              + solver
              + " coupling solver would need a matrix of "
              + rows
              + " by "
              + columns
              + ", and its limit is "
              + affordable
              + " numbers; use the tridiagonal one, whose cost is linear in the horizon");
    }
  }
}
