package org.admm.core.internal.strategy;

/** Where a solve begins. */
public enum Start {
  /** From the problem alone. */
  COLD,
  /** From the last solution. */
  WARM,

  /** The same, with its prices first tried as a proof that the problem is infeasible. */
  DOUBTFUL,
  /** In the middle of ADMM, where the budget ended the last solve. */
  RESUMED
}
