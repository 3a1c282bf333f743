package org.admm.core.internal.progress;

/** What a status leaves open about why a solve ended. */
public enum Cause {
  /** The status says all. For a limit, that is a budget or a stopping rule. */
  PLAIN,
  /** Further iterations would not have helped. */
  STALLED,
  /** The solver's own arithmetic overflowed. */
  BREAKDOWN,
  /** The proof of infeasibility rests on a search of a lambda's values. */
  SAMPLED,
  /** The searches for modes found no feasible schedule, and did not rule one out. */
  NO_SCHEDULE,
  /** Without one rule of the modes there would be a plan. */
  RULE,
  /** The plan of a nonlinear plant is feasible and stationary. */
  STATIONARY,
  /** Its modes were rounded from such a plan. */
  ROUNDED,
  /** No small change brings it nearer to its constraints. */
  LOCALLY_INFEASIBLE,
  /** The plant is not defined at any start that was tried. */
  UNDEFINED,
  /** A real-time step has taken its one linearisation. */
  ONE_ROUND
}
