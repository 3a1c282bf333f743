package org.admm.core.internal.schedule;

import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.solve.Start;

/** A warm start: solves the allowed schedule that is nearest to that of the last solve. */
record PreviousSchedule(SwitchedProblem switched, SearchState state, ScheduleSolver solver)
    implements Search {
  @Override
  public Outcome run(Previous previous) {
    if (previous.exists()
        && !state.hasSchedule()
        && !state.effort.isSpent(false)
        && follow(previous) == Status.UNBOUNDED) {
      return Outcome.UNBOUNDED;
    }
    return state.hasPlan() && state.isOver() ? Outcome.DONE : Outcome.CONTINUE;
  }

  Status follow(Previous previous) {
    if (!takeSchedule(previous)) {
      return Status.INFEASIBLE;
    }
    // Where the schedule has no slack left, only the last plan itself meets the tolerance.
    return previous.passed() > 0
        ? solver.solveFrom(previous.plan(), previous.passed())
        : solver.solve(Start.COLD);
  }

  /**
   * Makes the last plan, moved on, the incumbent unless a better feasible one is known. Returns
   * false if the modes no longer allow it.
   */
  boolean fallBack(Previous previous) {
    if (!takeSchedule(previous)) {
      return false;
    }
    if (!state.hasPlan()) {
      state.incumbent.reset();
    }
    solver.assess(previous.plan(), previous.passed());
    return true;
  }

  private boolean takeSchedule(Previous previous) {
    Solution last = previous.plan();
    for (int s = 0; s < switched.inputs.size(); s++) {
      int input = switched.inputs.get(s).index;
      // A change from the last schedule must count for more than any switch that it saves.
      double weight = 1 + 10 * switched.inputs.get(s).dearestSwitch();
      SwitchedProblem.StageCost change =
          (k, mode) ->
              mode == last.mode(Math.min(k + previous.passed(), last.stages() - 1), input)
                  ? 0
                  : weight;
      if (!switched.chooseAllowed(s, change)) {
        return false;
      }
    }
    return true;
  }
}
