package org.admm.core.internal.schedule;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.admm.core.internal.schedule.Branching.Choice;
import org.admm.core.internal.schedule.Branching.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the schedules of one domain. It dives from the open node with the least
 * bound, and backtracks depth first while there is no plan. It can pause and go on.
 */
final class Tree {

  /** The share of the cost that a heuristic's better schedule must save. */
  static final double WORTH_A_DIVE = 2e-4;

  /** A child whose cost is within this share of its parent's is as good. */
  private static final double SLIGHT_RISE = 1e-5;

  private static final Choice NO_CHOICE = new Choice(0, 0, 0, 0);
  private static final int MOST_DEAD_ENDS = 30;

  /** Beyond this many open nodes, memory counts for more than a warm start. */
  private static final int MOST_BOOKMARKS = 10_000;

  /** What all trees of one solve share. */
  record Context(
      SwitchedProblem switched,
      SearchState state,
      ScheduleSolver solver,
      Relaxation relaxation,
      Branching branching,
      BestSchedule best) {
    /** Counts a node as an iteration of the solve. */
    void count(String method) {
      state.count(method, best.exists() ? best.cost() : Double.NaN);
    }
  }

  /** The domain of its parent, with one mode forced or barred. */
  private record Node(
      @Nullable Node parent,
      Choice choice,
      boolean forced,
      double bound,
      @Nullable Runnable bookmark) {}

  private final Context context;
  private final String name;
  private final Domain root;
  private final Domain domain;
  private final double leastGain;
  private final boolean proves;
  private final Rule rule;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The other children along the present dive. */
  private final Deque<Node> passed = new ArrayDeque<>();

  private @Nullable Node next;

  /** The least bound of the nodes that have been closed. */
  private double closedBound = Double.POSITIVE_INFINITY;

  private int deadEnds;

  private Tree(
      Context context, String name, Domain root, Rule rule, double leastGain, boolean proves) {
    this.context = context;
    this.name = name;
    this.root = root;
    this.rule = rule;
    this.leastGain = leastGain;
    this.proves = proves;
    domain = new Domain(root);
  }

  /** Returns one whose bound holds. A node must be able to save this share of the best cost. */
  static Tree proving(
      Context context, String name, Domain root, Runnable atRoot, double bound, double leastGain) {
    var tree = new Tree(context, name, root, Rule.PSEUDOCOST, leastGain, true);
    tree.passed.push(new Node(null, NO_CHOICE, false, bound, atRoot));
    return tree;
  }

  /** Returns one that only looks for better plans. */
  static Tree diving(Context context, String name, Domain root, Rule rule) {
    var tree = new Tree(context, name, root, rule, WORTH_A_DIVE, false);
    tree.passed.push(new Node(null, NO_CHOICE, false, Double.NEGATIVE_INFINITY, null));
    return tree;
  }

  /** Returns whether a dive has run into so many dead ends that another should be tried. */
  boolean isLost() {
    return isExhausted() || deadEnds > (context.best.exists() ? 0 : MOST_DEAD_ENDS);
  }

  boolean isExhausted() {
    return next == null && passed.isEmpty() && open.isEmpty();
  }

  /** Returns a cost that no schedule of the domain can beat. */
  double bound() {
    double least = passed.isEmpty() ? closedBound : Math.min(closedBound, passed.getLast().bound);
    least = open.isEmpty() ? least : Math.min(least, open.peek().bound);
    return next == null ? least : Math.min(least, next.bound);
  }

  /** Gives up the present dive, as other searches are about to use the relaxation. */
  void pause() {
    if (next != null) {
      passed.push(
          new Node(next.parent, next.choice, next.forced, next.bound, passed.getFirst().bookmark));
      next = null;
    }
  }

  /** Explores one node. It must not be exhausted. */
  void step() {
    Node node = next == null ? backtrack() : next;
    next = null;
    if (node.bound >= cutoff()) {
      close(node.bound);
      return;
    }
    double bound = Math.max(node.bound, relax());
    context.count(name);
    if (node.parent != null
        && Double.isFinite(node.bound)
        && Double.isFinite(Math.min(bound, cutoff()))) {
      context.branching.record(node.choice, node.forced, Math.min(bound, cutoff()) - node.bound);
    }
    if (bound >= cutoff()) {
      close(bound);
    } else if (context.branching.survey(
            context.relaxation, domain, proves && !context.best.exists() ? Rule.EARLIEST : rule)
        > 0) {
      branch(node, context.branching.choice(), bound);
      if (context.relaxation.isSlow()) {
        context.best.solve();
      }
    } else {
      settleLeaf(node, bound);
    }
  }

  /** Where the relaxation is not exact, other schedules of the node may be better than its own. */
  private void settleLeaf(Node node, double relaxed) {
    Choice undecided = undecided();
    boolean solved = context.best.offer(context.relaxation);
    double bound =
        undecided == null && solved ? Math.max(relaxed, context.solver.bound()) : relaxed;
    if (solved
        && undecided != null
        && bound < cutoff()
        && context.relaxation.touch(context.solver.plan())) {
      bound = Math.max(bound, relax());
    }
    if (undecided == null || !solved || bound >= cutoff()) {
      close(bound);
    } else {
      branch(node, undecided, bound);
    }
  }

  /** Returns a place that still has a choice, at a switch of the present schedule if it can. */
  private @Nullable Choice undecided() {
    Choice found = null;
    for (int s = 0; s < context.switched.inputs.size(); s++) {
      byte[] schedule = context.switched.schedule[s];
      for (int k = 0; k < context.switched.problem.stages(); k++) {
        boolean switches = k > 0 && schedule[k] != schedule[k - 1];
        if ((found == null || switches) && domain.choices(s, k) > 1) {
          found = new Choice(s, k, schedule[k], 1);
          if (switches) {
            return found;
          }
        }
      }
    }
    return found;
  }

  private void branch(Node node, Choice choice, double bound) {
    // Forcing the mode that a solution is in already would teach nothing.
    Runnable bookmark =
        proves && open.size() < MOST_BOOKMARKS ? context.relaxation.bookmark() : null;
    boolean forcesFirst =
        choice.share() < 1 && (rule == Rule.PSEUDOCOST || !isBetterBarred(choice, bound));
    passed.push(new Node(node, choice, !forcesFirst, bound, bookmark));
    next = new Node(node, choice, forcesFirst, bound, null);
    apply(next);
  }

  /** Tries both children, unless the first is as good as its parent. */
  private boolean isBetterBarred(Choice choice, double bound) {
    var child = new Domain(domain);
    child.force(choice.s(), choice.k(), choice.mode());
    double forced = context.relaxation.estimate(child, Double.POSITIVE_INFINITY);
    if (forced - bound <= SLIGHT_RISE * Math.abs(bound) || forced == Double.POSITIVE_INFINITY) {
      return forced == Double.POSITIVE_INFINITY;
    }
    child.copyFrom(domain);
    child.bar(choice.s(), choice.k(), choice.mode());
    return context.relaxation.estimate(child, forced) < forced;
  }

  private Node backtrack() {
    if (context.best.exists()) {
      open.addAll(passed);
      passed.clear();
    }
    Node node = passed.isEmpty() ? open.remove() : passed.pop();
    if (node.bookmark != null && node.bound < cutoff() && context.best.exists()) {
      node.bookmark.run();
    }
    domain.copyFrom(root);
    for (Node each = node; each.parent != null; each = each.parent) {
      apply(each);
    }
    return node;
  }

  private void apply(Node node) {
    Choice choice = node.choice;
    if (node.forced) {
      domain.force(choice.s(), choice.k(), choice.mode());
    } else {
      domain.bar(choice.s(), choice.k(), choice.mode());
    }
  }

  private double relax() {
    return proves
        ? context.relaxation.bound(domain, cutoff())
        : context.relaxation.estimate(domain, cutoff());
  }

  private void close(double bound) {
    closedBound = Math.min(closedBound, bound);
    deadEnds++;
  }

  private double cutoff() {
    return context.best.costToBeat(leastGain);
  }
}
