package org.admm.core.internal.schedule;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when a solve needs its {@link TreeSearch}, which it enters before and after {@link Diving}.
 */
final class BranchAndCut {
  private final SwitchedProblem switched;
  private final SearchState state;
  private final Supplier<TreeSearch> maker;
  private @Nullable TreeSearch search;

  BranchAndCut(SwitchedProblem switched, SearchState state, Supplier<TreeSearch> maker) {
    this.switched = switched;
    this.state = state;
    this.maker = maker;
  }

  /** Forgets the last solve. */
  void reset() {
    search = null;
  }

  /** Returns whether this solve has a linear relaxation. */
  boolean isLinear() {
    return search != null && search.isLinear();
  }

  /** Returns whether {@link Diving} may find a better plan than the dives so far. */
  boolean leavesRoomForDiving() {
    return !isLinear() || (search().isWide() && switched.suitsDynamicProgramming());
  }

  /** Repairs the plan of the last step, which is quicker than to solve a schedule that has none. */
  Search.Outcome repair(Previous previous) {
    if (previous.passed() > 0 && leadsWithTree() && !state.hasPlan()) {
      search().repair(previous);
    }
    return Search.Outcome.CONTINUE;
  }

  /** Cuts the linear relaxation and dives from it. */
  Search.Outcome dive(Previous previous) {
    return leadsWithTree() ? search().open() : Search.Outcome.CONTINUE;
  }

  /** Has the plan of the best schedule found, however the searches have ended. */
  void settle() {
    if (search != null) {
      search.settle();
    }
  }

  /** For a lone input that fills a store in steps, dynamic programming is all but exact. */
  private boolean leadsWithTree() {
    return !(switched.problem.inputs() == 1 && switched.suitsDynamicProgramming())
        && !state.isOver()
        && !state.effort.isSpent(state.hasSchedule());
  }

  /** Improves the plan and raises the bound, to infinity if no schedule is feasible. */
  Search.Outcome improve(Previous previous) {
    boolean isUsual = isLinear() || !state.hasSchedule() || switched.isSmall();
    boolean goesOn =
        isLinear()
            || (!state.isOver()
                && !state.effort.isSpent(state.hasSchedule())
                && (isUsual || state.effort.exceedsDefault()));
    return goesOn ? search().improve() : Search.Outcome.DONE;
  }

  private TreeSearch search() {
    search = search == null ? maker.get() : search;
    return search;
  }
}
