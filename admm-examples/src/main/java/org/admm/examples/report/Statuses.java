package org.admm.examples.report;

import java.util.Locale;
import org.admm.api.Status;

/** How a solve ended, in words. */
final class Statuses {
  private Statuses() {}

  static String name(Status status) {
    String words = status.name().replace('_', ' ');
    return words.charAt(0) + words.substring(1).toLowerCase(Locale.ROOT);
  }

  /** Returns what the status means for the plan on the page. */
  static String meaning(Status status) {
    String unfinished = " The charts show the best point so far, which may break the dynamics.";
    return switch (status) {
      case SOLVED -> "The plan met the stopping rule.";
      case LOCAL ->
          "The plan is feasible and no small change improves it, but the problem is not convex"
              + " and the gap could not be closed: a better plan may exist.";
      case INFEASIBLE ->
          "No inputs keep the states within their bounds. The charts show where the solver"
              + " stopped, not a plan to follow.";
      case UNBOUNDED ->
          "The cost falls without end. The charts show where the solver stopped, not an optimum.";
      case ITERATION_LIMIT -> "The iterations ran out, or stopped making progress." + unfinished;
      case TIME_LIMIT -> "The time ran out." + unfinished;
      case CANCELLED -> "The solve was cancelled." + unfinished;
      case STOPPED -> "A stopping rule ended the solve before it was certified." + unfinished;
    };
  }
}
