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

  /** Cuts the linear relaxation and dives from it, unless dynamic programming is all but exact. */
  Search.Outcome dive(Previous previous) {
    return (switched.problem.inputs() == 1 && switched.suitsDynamicProgramming()) || state.isOver()
        ? Search.Outcome.CONTINUE
        : search().open();
  }

  /** Improves the plan and raises the bound, to infinity if no schedule is feasible. */
  Search.Outcome improve(Previous previous) {
    boolean isUsual = isLinear() || !state.hasPlan() || switched.isSmall();
    boolean goesOn = isLinear() || (!state.isOver() && (isUsual || state.effort.exceedsDefault()));
    return goesOn ? search().improve() : Search.Outcome.DONE;
  }

  private TreeSearch search() {
    search = search == null ? maker.get() : search;
    return search;
  }
}
