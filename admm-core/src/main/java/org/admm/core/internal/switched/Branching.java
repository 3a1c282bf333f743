package org.admm.core.internal.switched;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.admm.api.Status;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * Branch and bound, within a budget. It closes the gap of a small problem, and is the last resort
 * for a first plan or for a proof that there is none.
 */
final class Branching {
  /** A problem is small with at most two to this power of schedules. */
  private static final double SMALL = 24;

  /** A longer horizon is not worth counting the schedules of. */
  static final int LONGEST_SMALL = 100;

  /** The nodes times the stages that it may spend on a gap, and on a first plan. */
  private static final int WORK_ON_GAP = 4000;

  private static final int WORK_ON_PLAN = 40_000;

  private record Node(Restriction restriction, double bound, int depth) {}

  private final SwitchedProblem switched;
  private final Ledger ledger;
  private final Relaxation relaxation;
  private final Schedules schedules;
  private final Rounding rounding;
  private final int stages;
  private final List<Node> open = new ArrayList<>();

  /** The least bound of the nodes that are done with. */
  private double closedBound = Double.POSITIVE_INFINITY;

  Branching(
      SwitchedProblem switched,
      Ledger ledger,
      Relaxation relaxation,
      Schedules schedules,
      Rounding rounding) {
    this.switched = switched;
    this.ledger = ledger;
    this.relaxation = relaxation;
    this.schedules = schedules;
    this.rounding = rounding;
    stages = switched.problem.stages();
  }

  static boolean isSmall(Restriction root) {
    return root.bits() <= SMALL;
  }

  /** Raises the ledger's bound, to infinity if no schedule is feasible. */
  void run(Restriction root) {
    boolean small = isSmall(root);
    int workOfNode = (int) (stages * Math.pow(switched.crowding(), 3));
    open.add(new Node(root, ledger.bound, 0));
    for (int work = 0;
        !open.isEmpty()
            && !ledger.isOver()
            && work < (!ledger.hasPlan() ? WORK_ON_PLAN : small ? WORK_ON_GAP : 0);
        work += ledger.hasPlan() ? workOfNode : stages) {
      Node node =
          Collections.min(
              open,
              ledger.hasPlan()
                  ? Comparator.comparingDouble(Node::bound)
                  : Comparator.comparingInt(each -> -each.depth));
      open.remove(node);
      explore(node);
      ledger.raiseBound(open.stream().mapToDouble(Node::bound).reduce(closedBound, Math::min));
    }
  }

  private void explore(Node node) {
    Restriction restriction = node.restriction;
    double bound = node.bound;
    if (!ledger.closesGap(bound)) {
      bound =
          propagate(restriction) && relaxation.solve(restriction) != Status.INFEASIBLE
              ? Math.max(bound, relaxation.bound())
              : Double.POSITIVE_INFINITY;
    }
    if (bound == Double.POSITIVE_INFINITY || ledger.closesGap(bound)) {
      closedBound = Math.min(closedBound, bound);
      return;
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      rounding.roundToNearest(s, restriction);
    }
    int entry = leastDecided(restriction);
    int s = entry / stages;
    int k = entry % stages;
    int mode = entry < 0 ? 0 : switched.schedule[s][k];
    schedules.solve(null);
    if (entry < 0) {
      closedBound = Math.min(closedBound, Math.max(bound, schedules.bound()));
      return;
    }
    var without = new Restriction(restriction);
    without.bar(s, k, mode);
    var with = new Restriction(restriction);
    with.force(s, k, mode);
    open.add(new Node(with, bound, node.depth + 1));
    open.add(new Node(without, bound, node.depth + 1));
  }

  /**
   * Bars what the minimum times rule out around the stages that are decided. Returns whether any
   * schedule is left.
   */
  private boolean propagate(Restriction restriction) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      SwitchedInput input = switched.inputs.get(s);
      if (switched.cheapest(s, restriction, (k, mode) -> 0) == Double.POSITIVE_INFINITY) {
        return false;
      }
      for (int k = 0; k < stages; k++) {
        int mode = switched.schedule[s][k];
        boolean enters =
            restriction.choices(s, k) == 1
                && (k == 0 ? mode != input.start.mode : !restriction.allows(s, k - 1, mode));
        for (int t = k;
            enters && t < k + Math.min(stages - k, input.choices[mode].minimumStages(k));
            t++) {
          restriction.force(s, t, mode);
        }
      }
    }
    return true;
  }

  /**
   * Returns the stage, counted through all inputs, where the rounded schedule is furthest from the
   * mixture; −1 if all are decided. Without a plan it takes the earliest that differs.
   */
  private int leastDecided(Restriction restriction) {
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
              : ledger.hasPlan() ? 2 - relaxation.share(s, k, mode) : 2 - (double) k / stages;
      if (doubt > most && restriction.choices(s, k) > 1) {
        most = doubt;
        best = entry;
      }
    }
    return best;
  }
}
