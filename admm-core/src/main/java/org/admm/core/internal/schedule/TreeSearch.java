package org.admm.core.internal.schedule;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.admm.core.internal.schedule.Branching.Rule;
import org.admm.core.internal.solve.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Branch and cut for one solve: dives for a first plan, and then {@link Neighbourhoods} and branch
 * and bound in turn. The default effort is counted in arithmetic, so it is the same in every run.
 */
final class TreeSearch {
  static final String NAME = "branchAndBound";

  // The limits below were tuned on home-energy and unit-commitment problems of 24 to 200 stages.

  // The work that the default effort may spend in all: on finding a plan, on improving it, and on
  // closing the gap of a problem that has few schedules.
  private static final long WORK_ON_PLAN = 1_500_000_000;
  private static final long WORK_ON_COST = 1_000_000_000;
  private static final long WORK_ON_SMALL = 100_000_000;

  /** What a proof may take where the gap is narrow, besides a share of the work so far. */
  private static final long WORK_ON_PROOF = 500_000;

  /** By default the neighbourhoods grow to at most this multiple of the smallest. */
  private static final int USUAL_EFFORT = 4;

  // Once the smallest neighbourhoods have failed: the work up to which larger ones are tried, where
  // the gap is below this share of the cost and so may close, and where it is not.
  private static final double NEAR_GAP = 0.03;
  private static final long WORK_ON_NEAR_GAP = 400_000_000;
  private static final long WORK_ON_FAR_GAP = 50_000_000;

  /** The last stages of an earlier schedule that a repair first tries to change. */
  private static final int FIRST_FREED = 4;

  // A beam takes about as long as one dive for each plan of its width.
  private static final long WORK_ON_BEAM = 130_000_000;
  private static final int NARROWEST_BEAM = 4;
  private static final int WIDEST_BEAM = 24;

  private final SwitchedProblem switched;
  private final SearchState state;
  private final double tolerance;
  private final Domain root;
  private final ConvexRelaxation convex;
  private final BestSchedule best;
  private Relaxation relaxation;
  private Tree.Context context;
  private @Nullable Neighbourhoods neighbourhoods;
  private int effort = 1;
  private int beamEffort;
  private Runnable atRoot = () -> {};
  private long workOfDive = 1;
  private double costOfDive = Double.POSITIVE_INFINITY;

  /** What the relaxation had done when the tree last paused. */
  private long workAtPause;

  TreeSearch(
      SwitchedProblem switched,
      SearchState state,
      ConvexRelaxation convex,
      ScheduleSolver solver,
      Configuration.Parts parts,
      double tolerance) {
    this.switched = switched;
    this.state = state;
    this.tolerance = tolerance;
    root = new Domain(switched);
    this.convex = convex;
    LinearRelaxation linear =
        parts.states().alwaysMatchesProblem()
            ? LinearRelaxation.of(switched, state, root, WORK_ON_COST / 2)
            : null;
    relaxation = linear == null ? convex : linear;
    best = new BestSchedule(switched, state, solver, parts.inputs().alwaysMatchesProblem());
    context = new Tree.Context(switched, state, solver, relaxation, new Branching(switched), best);
  }

  boolean isLinear() {
    return relaxation instanceof LinearRelaxation;
  }

  /**
   * Keeps the start of an earlier schedule and dives for the rest. What is kept shrinks until that
   * gives a plan, since the stages that have come into the horizon can need an earlier start.
   */
  void repair(Previous previous) {
    int known = Math.min(switched.problem.stages(), previous.plan().stages() - previous.passed());
    for (int freed = known < switched.problem.stages() ? FIRST_FREED : 0;
        isLinear() && freed < known && !best.exists();
        freed = Math.max(FIRST_FREED, 4 * freed)) {
      var domain = new Domain(root);
      for (int s = 0; s < switched.inputs.size(); s++) {
        for (int k = 0; k < known - freed; k++) {
          int mode = previous.plan().mode(k + previous.passed(), switched.inputs.get(s).index);
          if (root.allows(s, k, mode)) {
            domain.force(s, k, mode);
          }
        }
      }
      dive(domain, Rule.MOST_MIXED);
    }
  }

  /** Has the plan of the best schedule found. */
  void settle() {
    best.settle();
  }

  /** Cuts the root, takes in its bound, and dives once. */
  Search.Outcome open() {
    if (!(relaxation instanceof LinearRelaxation linear) || neighbourhoods != null) {
      return Search.Outcome.CONTINUE;
    }
    double bound = linear.cut(root);
    if (bound == Double.POSITIVE_INFINITY) {
      return best.exists() ? Search.Outcome.DONE : Search.Outcome.INFEASIBLE;
    }
    state.raiseBound(bound);
    if (linear.hasStalled()) {
      relaxation = convex;
      context =
          new Tree.Context(switched, state, context.solver(), convex, context.branching(), best);
      return Search.Outcome.CONTINUE;
    }
    neighbourhoods();
    atRoot = relaxation.bookmark();
    long start = relaxation.work();
    if (isWide()) {
      dive(root, Rule.MOST_MIXED);
    }
    workOfDive = relaxation.work() - start + 1;
    costOfDive = best.cost();
    return best.unbounded ? Search.Outcome.UNBOUNDED : Search.Outcome.CONTINUE;
  }

  /** Spends the default effort, and then whatever more the budget asks for. */
  Search.Outcome improve() {
    Search.Outcome opened = open();
    if (opened != Search.Outcome.CONTINUE) {
      return opened;
    }
    Tree tree = spendDefaultEffort();
    if (!best.settle()) {
      // A schedule that was not as cheap as it seemed has cut off others.
      tree = spendDefaultEffort();
    }
    if (!state.isOver() && state.effort.exceedsDefault()) {
      spendBudget(tree);
    }
    return best.unbounded ? Search.Outcome.UNBOUNDED : Search.Outcome.DONE;
  }

  private void spendBudget(Tree tree) {
    BooleanSupplier goesOn = () -> !tree.isExhausted() && within(Long.MAX_VALUE);
    while (goesOn.getAsBoolean()) {
      alternate(tree, goesOn);
      best.settle();
    }
  }

  private void dive(Domain domain, Rule rule) {
    double before = best.cost();
    long start = relaxation.work();
    atRoot.run();
    var tree = Tree.diving(context, NAME, domain, rule);
    while (best.cost() >= before && !tree.isLost() && within(start + WORK_ON_COST)) {
      tree.step();
    }
  }

  private Tree spendDefaultEffort() {
    BooleanSupplier isWorthIt = () -> isLinear() && isWide() && within(WORK_ON_COST);
    // Where dynamic programming has beaten the first dive, no other dive or beam will beat that.
    boolean isProgrammed = best.cost() < costOfDive && costOfDive < Double.POSITIVE_INFINITY;
    beamEffort = isProgrammed ? 1 : 0;
    for (Rule rule : isProgrammed ? List.<Rule>of() : List.of(Rule.LEAST_MIXED, Rule.EARLIEST)) {
      if (isWorthIt.getAsBoolean()) {
        neighbourhoods().searchAroundRelaxation(isWorthIt);
        dive(root, rule);
      }
    }
    var tree = Tree.proving(context, NAME, root, atRoot, state.bound, tolerance / 10);
    grow(tree, () -> !best.exists() && within(WORK_ON_PLAN));
    BooleanSupplier pays =
        () ->
            isWide()
                && !tree.isExhausted()
                && effort <= USUAL_EFFORT
                && within(effort == 1 ? WORK_ON_COST : workOnGap());
    while (best.exists() && isLinear() && pays.getAsBoolean()) {
      alternate(tree, pays);
    }
    long limit =
        relaxation.work()
            + (switched.isSmall()
                ? WORK_ON_SMALL
                : isWide() ? 0 : WORK_ON_PROOF + relaxation.work() / 8);
    grow(tree, () -> within(limit));
    return tree;
  }

  /** Sweeps the neighbourhoods, and gives the tree half as much work. They grow when they fail. */
  private void alternate(Tree tree, BooleanSupplier goesOn) {
    double before = best.cost();
    neighbourhoods().sweep(effort, goesOn);
    long limit = relaxation.work() + Math.max(WORK_ON_PROOF, (relaxation.work() - workAtPause) / 2);
    grow(tree, () -> relaxation.work() < limit && goesOn.getAsBoolean());
    if (!hasGained(before)
        && effort > beamEffort
        && relaxation instanceof LinearRelaxation linear
        && switched.hasStoreOfSteps()) {
      searchByBeam(linear, goesOn);
    }
    effort = hasGained(before) ? effort : Math.min(2 * effort, switched.problem.stages());
  }

  /** A beam leaves the inputs that have no steps undecided, so a dive finishes its best plans. */
  private void searchByBeam(LinearRelaxation linear, BooleanSupplier goesOn) {
    beamEffort = effort;
    long affordable = WORK_ON_BEAM / workOfDive;
    int width = effort * (int) Math.max(NARROWEST_BEAM, Math.min(WIDEST_BEAM, affordable));
    atRoot.run();
    List<Domain> decided = new StagewiseBeam(context, linear, width).run(root, goesOn);
    decided.stream().limit(2).forEach(domain -> dive(domain, Rule.MOST_MIXED));
  }

  private boolean hasGained(double before) {
    return before - best.cost() > SearchState.NARROW_GAP / 4 * Math.abs(before);
  }

  private void grow(Tree tree, BooleanSupplier goesOn) {
    while (!tree.isExhausted() && goesOn.getAsBoolean()) {
      tree.step();
      state.raiseBound(tree.bound());
    }
    tree.pause();
    workAtPause = relaxation.work();
  }

  private Neighbourhoods neighbourhoods() {
    neighbourhoods = neighbourhoods == null ? new Neighbourhoods(context, root) : neighbourhoods;
    return neighbourhoods;
  }

  private long workOnGap() {
    return best.cost() - state.bound < NEAR_GAP * Math.abs(state.bound)
        ? WORK_ON_NEAR_GAP
        : WORK_ON_FAR_GAP;
  }

  boolean isWide() {
    return state.isWide(best.cost());
  }

  /** Is asked before each node: whether to go on, with at most this much work in all. */
  private boolean within(long work) {
    relaxation.keepBelow(state.incumbent.cost());
    return relaxation.work() < work
        && !best.unbounded
        && !state.isOver()
        && !state.effort.isSpent(state.hasSchedule());
  }
}
