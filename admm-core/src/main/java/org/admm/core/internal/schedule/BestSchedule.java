package org.admm.core.internal.schedule;

import org.admm.api.Status;
import org.admm.core.internal.solve.Start;

/**
 * The cheapest schedule that the trees have met. Where the relaxation gives its cost exactly, the
 * {@link ScheduleSolver} is not asked for its plan until the search pauses, as a better schedule
 * often follows at once.
 */
final class BestSchedule {
  /** An exact cost that the solver misses by more than this share shows that it was not exact. */
  private static final double MISMATCH = 1e-4;

  /** In units of a relaxation's work. A solve that is cancelled loses no more than this. */
  private static final long LONGEST_WAIT = 100_000_000;

  private final SwitchedProblem switched;
  private final SearchState state;
  private final ScheduleSolver solver;
  private final byte[][] waiting;
  private double waitingCost = Double.POSITIVE_INFINITY;
  private long waitsSince;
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
   * Takes the present schedule, with its exact cost or NaN. Returns whether it was solved now, so
   * that the solver's bound and plan are its own.
   */
  boolean offer(double exactCost) {
    if (!mayWait || Double.isNaN(exactCost) || !switched.isAllowed()) {
      solve();
      return true;
    }
    if (exactCost < cost()) {
      waitingCost = exactCost;
      copy(switched.schedule, waiting);
    }
    return false;
  }

  /** Has the plan of the waiting schedule found. Returns false if any cost more than was said. */
  boolean settle() {
    double promised = waitingCost;
    waitingCost = Double.POSITIVE_INFINITY;
    if (promised < state.incumbent.cost()) {
      copy(waiting, switched.schedule);
      solve();
      misled |=
          state.incumbent.cost() - promised > MISMATCH * Math.abs(promised)
              && !state.closesGap(promised);
      mayWait &= !misled;
    }
    return !misled;
  }

  /** Does not keep a plan waiting for long, nor a first one where time may run out. */
  void settleIfDue(long work) {
    if (waitingCost == Double.POSITIVE_INFINITY) {
      waitsSince = work;
    } else if (work - waitsSince > LONGEST_WAIT || (state.effort.isTight() && !state.hasPlan())) {
      settle();
    }
  }

  private void solve() {
    unbounded |= solver.solve(Start.COLD) == Status.UNBOUNDED;
  }

  private void copy(byte[][] from, byte[][] to) {
    for (int s = 0; s < from.length; s++) {
      System.arraycopy(from[s], 0, to[s], 0, switched.problem.stages());
    }
  }
}
