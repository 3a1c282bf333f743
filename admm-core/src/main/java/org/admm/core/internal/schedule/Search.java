package org.admm.core.internal.schedule;

/**
 * One way to find a schedule or a lower bound. It reports both to the {@link SearchState}, and has
 * the inputs of a schedule found by the {@link ScheduleSolver}.
 */
interface Search {
  /** What the later searches are left with. */
  enum Outcome {
    /** They may find more. */
    CONTINUE,
    /** They are not worth their time. */
    DONE,
    /** The stopping rule has accepted a plan that is not certified as feasible. */
    STOPPED,
    INFEASIBLE,
    UNBOUNDED
  }

  /** Runs, if the problem and the state of the search suit it. */
  Outcome run(Previous previous);
}
