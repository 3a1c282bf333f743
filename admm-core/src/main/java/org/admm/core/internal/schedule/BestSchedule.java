package org.admm.core.internal.schedule;

import org.admm.api.Status;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.solve.Result;
import org.admm.core.internal.solve.Start;

/**
 * The cheapest schedule that the trees have met. Where the relaxation gives its cost exactly, the
 * {@link ScheduleSolver} is not asked for its plan until the search pauses, as a better schedule
 * often follows at once.
 */
final class BestSchedule {
  /** An exact cost that the solver misses by more than this share shows that it was not exact. */
  private static final double MISMATCH = 1e-4;

  private final SwitchedProblem switched;
  private final SearchState state;
  private final ScheduleSolver solver;
  private final byte[][] waiting;

  /** The relaxation's own plan of that schedule. */
  private final Lazy<Result> point;

  private double waitingCost = Double.POSITIVE_INFINITY;
  private boolean mayWait;
  private boolean misled;

  /** Whether a schedule's cost has turned out to fall without end. */
  boolean unbounded;

  BestSchedule(
      SwitchedProblem switched, SearchState state, ScheduleSolver solver, boolean mayWait) {
    this.switched = switched;
    this.state = state;
    this.solver = solver;
    this.mayWait = mayWait;
    point = new Lazy<>(() -> new Result(switched.problem));
    waiting = new byte[switched.inputs.size()][switched.problem.stages()];
  }

  boolean exists() {
    return cost() < Double.POSITIVE_INFINITY;
  }

  double cost() {
    return Math.min(waitingCost, state.incumbent.cost());
  }

  /** Returns the cost below which a schedule saves this share; infinite if there is none yet. */
  double costToBeat(double share) {
    return exists() ? cost() - share * Math.abs(cost()) : cost();
  }

  byte[][] schedule() {
    return waitingCost < state.incumbent.cost() ? waiting : state.schedule;
  }

  /**
   * Takes the schedule of a relaxation in which nothing is mixed. Returns whether it was solved
   * now, so that the solver's bound and plan are its own.
   */
  boolean offer(Relaxation relaxation) {
    double exactCost = relaxation.exactCost();
    if (!mayWait || Double.isNaN(exactCost) || !switched.isAllowed()) {
      if (!solve()
          && mayWait
          && waitingCost == Double.POSITIVE_INFINITY
          && relaxation.write(point.get())) {
        solver.assess(point.get(), 0);
      }
      return true;
    }
    if (exactCost < cost()) {
      waitingCost = exactCost;
      copy(switched.schedule, waiting);
      relaxation.write(point.get());
      state.noteFeasible();
    }
    return false;
  }

  /**
   * Has the plan of the waiting schedule found. If the budget does not allow for that, the
   * relaxation's own plan stands. Returns false if any schedule has cost more than was said.
   */
  boolean settle() {
    double promised = waitingCost;
    waitingCost = Double.POSITIVE_INFINITY;
    if (promised < state.incumbent.cost()) {
      copy(waiting, switched.schedule);
      if (!solve()) {
        solver.assess(point.get(), 0);
      }
      misled |=
          state.incumbent.cost() - promised > MISMATCH * Math.abs(promised)
              && !state.closesGap(promised);
      mayWait &= !misled;
    }
    return !misled;
  }

  /** Solves the present schedule. Returns false if the budget has ended that. */
  boolean solve() {
    unbounded |= solver.solve(Start.COLD) == Status.UNBOUNDED;
    return state.budget.exhaustion() == null;
  }

  private void copy(byte[][] from, byte[][] to) {
    for (int s = 0; s < from.length; s++) {
      System.arraycopy(from[s], 0, to[s], 0, switched.problem.stages());
    }
  }
}
