package org.admm.core.internal.solve;

/** Where a solve begins. */
public enum Start {
  /** From the problem alone. */
  COLD,
  /** From the last solution. */
  WARM,

  /**
   * From the solution of a relaxed problem. It is the answer if it is feasible, and otherwise its
   * prices are first tried as a proof that there is none.
   */
  FROM_RELAXED,
  /** In the middle of ADMM, where the budget ended the last solve. */
  RESUMED
}
