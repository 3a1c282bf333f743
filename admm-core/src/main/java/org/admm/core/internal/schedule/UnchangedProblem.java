package org.admm.core.internal.schedule;

import java.util.Arrays;
import org.admm.api.FlatProblem;

/**
 * Spares a second search of a problem that has not changed. Its last schedule and bound stand,
 * unless the parts now give that schedule another cost.
 */
final class UnchangedProblem implements Search {
  private final FlatProblem problem;
  private final SearchState state;
  private final PreviousSchedule previousSchedule;
  private final double tolerance;
  private boolean known;
  private long revision;
  private double[] start = {};
  private double cost;
  private double bound;

  UnchangedProblem(PreviousSchedule previousSchedule, double tolerance) {
    this.previousSchedule = previousSchedule;
    this.tolerance = tolerance;
    problem = previousSchedule.switched().problem;
    state = previousSchedule.state();
  }

  @Override
  public Outcome run(Previous previous) {
    known &=
        previous.exists()
            && revision == problem.revision()
            && Arrays.equals(start, problem.initialState());
    if (known) {
      previousSchedule.follow(previous);
      known = Math.abs(state.incumbent.cost() - cost) <= 2 * tolerance * Math.abs(cost);
    }
    if (!known) {
      state.incumbent.reset();
      return Outcome.CONTINUE;
    }
    state.raiseBound(bound);
    return Outcome.DONE;
  }

  /** Remembers the incumbent and the bound, as those of the problem as it is now. */
  void remember() {
    known = true;
    revision = problem.revision();
    start = problem.initialState().clone();
    cost = state.incumbent.cost();
    bound = state.bound;
  }

  void forget() {
    known = false;
  }
}
