package org.admm.core.internal.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.admm.api.Status;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.solve.Start;

/**
 * Branch and bound, within a budget. It closes the gap of a small problem, and is the last resort
 * for a first plan or for a proof that there is none.
 */
final class BranchAndBound implements Search {
  /** A problem is small if it has at most 2 to the power of this many schedules. */
  private static final double SMALL = 24;

  /** A longer horizon is not worth counting the schedules of. */
  private static final int LONGEST_SMALL = 100;

  /**
   * The work, in nodes times stages, that it may spend on closing a gap and on finding a first
   * plan.
   */
  private static final int WORK_ON_GAP = 4000;

  private static final int WORK_ON_PLAN = 40_000;

  private record Node(Domain domain, double bound, int depth) {}

  private final SwitchedProblem switched;
  private final SearchState state;
  private final Relaxation relaxation;
  private final ScheduleSolver solver;

  private final List<Node> open = new ArrayList<>();

  /** The least bound of the nodes that have been closed. */
  private double closedBound;

  private int stages;

  BranchAndBound(
      SwitchedProblem switched, SearchState state, Relaxation relaxation, ScheduleSolver solver) {
    this.switched = switched;
    this.state = state;
    this.relaxation = relaxation;
    this.solver = solver;
  }

  static boolean isSmall(SwitchedProblem switched) {
    return switched.problem.stages() <= LONGEST_SMALL && new Domain(switched).bits() <= SMALL;
  }

  /** Raises the bound, to infinity if no schedule is feasible. */
  @Override
  public Outcome run(Previous previous) {
    stages = switched.problem.stages();
    closedBound = Double.POSITIVE_INFINITY;
    var root = new Domain(switched);
    boolean small = root.bits() <= SMALL;
    int workOfNode = (int) (stages * Math.pow(switched.crowding(), 3));
    open.clear();
    open.add(new Node(root, state.bound, 0));
    for (int work = 0;
        !open.isEmpty()
            && !state.isOver()
            && work < (!state.hasPlan() ? WORK_ON_PLAN : small ? WORK_ON_GAP : 0);
        work += state.hasPlan() ? workOfNode : stages) {
      Node node =
          Collections.min(
              open,
              state.hasPlan()
                  ? Comparator.comparingDouble(Node::bound)
                  : Comparator.comparingInt(each -> -each.depth));
      open.remove(node);
      explore(node);
      state.raiseBound(open.stream().mapToDouble(Node::bound).reduce(closedBound, Math::min));
    }
    return Outcome.DONE;
  }

  private void explore(Node node) {
    Domain domain = node.domain;
    double bound = node.bound;
    if (!state.closesGap(bound)) {
      bound =
          propagate(domain) && relaxation.solve(domain) != Status.INFEASIBLE
              ? Math.max(bound, relaxation.bound())
              : Double.POSITIVE_INFINITY;
    }
    if (bound == Double.POSITIVE_INFINITY || state.closesGap(bound)) {
      closedBound = Math.min(closedBound, bound);
      return;
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      relaxation.roundToNearest(s, domain);
    }
    int entry = leastDecided(domain);
    int s = entry / stages;
    int k = entry % stages;
    int mode = entry < 0 ? 0 : switched.schedule[s][k];
    solver.solve(Start.COLD);
    if (entry < 0) {
      closedBound = Math.min(closedBound, Math.max(bound, solver.bound()));
      return;
    }
    var without = new Domain(domain);
    without.bar(s, k, mode);
    var with = new Domain(domain);
    with.force(s, k, mode);
    open.add(new Node(with, bound, node.depth + 1));
    open.add(new Node(without, bound, node.depth + 1));
  }

  /**
   * Bars what the minimum times rule out around the stages that are decided. Returns whether any
   * schedule is left.
   */
  private boolean propagate(Domain domain) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      SwitchedInput input = switched.inputs.get(s);
      if (switched.cheapest(s, domain, (k, mode) -> 0) == Double.POSITIVE_INFINITY) {
        return false;
      }
      for (int k = 0; k < stages; k++) {
        int mode = switched.schedule[s][k];
        boolean enters =
            domain.choices(s, k) == 1
                && (k == 0 ? mode != input.start.mode : !domain.allows(s, k - 1, mode));
        for (int t = k;
            enters && t < k + Math.min(stages - k, input.choices[mode].minimumStages(k));
            t++) {
          domain.force(s, t, mode);
        }
      }
    }
    return true;
  }

  /**
   * Returns the stage, counted through all inputs, where the rounded schedule is furthest from the
   * mixture; −1 if all are decided. Without a plan it takes the earliest that differs.
   */
  private int leastDecided(Domain domain) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int entry = 0; entry < switched.inputs.size() * stages; entry++) {
      int s = entry / stages;
      int k = entry % stages;
      int mode = switched.schedule[s][k];
      boolean switches =
          mode != (k == 0 ? switched.inputs.get(s).start.mode : switched.schedule[s][k - 1]);
      double doubt =
          relaxation.isIn(s, k, mode)
              ? (switches ? 0.5 : 0)
              : state.hasPlan() ? 2 - relaxation.share(s, k, mode) : 2 - (double) k / stages;
      if (doubt > most && domain.choices(s, k) > 1) {
        most = doubt;
        best = entry;
      }
    }
    return best;
  }
}
