package org.admm.core.internal.finisher;

/** When the finishers are offered a solve. */
public enum Occasion {
  /** At the last solution, before any other work. */
  WARM_START,
  /** At the point where the budget ended the last solve, before ADMM goes on from there. */
  RESUMING,
  /** Before the first pass of ADMM. */
  OPENING,
  /** When the constraints have held the same entries for some passes of ADMM. */
  SETTLED,
  /** After a round of ADMM. */
  AFTER_ROUND,
  /** Once, after a round of a nonconvex problem, whose gap the others could not close. */
  OPEN_GAP
}
