package org.admm.core.internal.schedule;

import org.admm.api.Status;
import org.admm.core.internal.solve.Start;

/** A warm start: solves the allowed schedule that is nearest to that of the last solve. */
record PreviousSchedule(SwitchedProblem switched, SearchState state, ScheduleSolver solver)
    implements Search {
  @Override
  public Outcome run(Previous previous) {
    if (previous.exists() && !state.hasPlan() && follow(previous) == Status.UNBOUNDED) {
      return Outcome.UNBOUNDED;
    }
    return state.hasPlan() && state.isOver() ? Outcome.DONE : Outcome.CONTINUE;
  }

  Status follow(Previous previous) {
    int shift = previous.shifted() ? 1 : 0;
    for (int s = 0; s < switched.inputs.size(); s++) {
      byte[] last = state.schedule[s];

      // A change from the last schedule must count for more than any switch that it saves.
      double weight = 1 + 10 * switched.inputs.get(s).dearestSwitch();
      if (switched.cheapest(
              s, (k, mode) -> mode == last[Math.min(k + shift, previous.stages() - 1)] ? 0 : weight)
          == Double.POSITIVE_INFINITY) {
        return Status.INFEASIBLE;
      }
    }
    // Where the schedule has no slack left, only the last plan itself meets the tolerance.
    return previous.shifted() && state.incumbent.point().stages() == previous.stages()
        ? solver.solveFrom(state.incumbent.point(), 1)
        : solver.solve(Start.COLD);
  }
}
