package org.admm.core.internal.switched;

import java.util.function.Consumer;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.part.Blame;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Passes;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.internal.strategy.Result;
import org.jspecify.annotations.Nullable;

/**
 * The best plan and the best bound of a switched solve, and what it has spent. It shows them to the
 * listener.
 */
final class Ledger implements Progress {
  /** A cost this far below the largest that was met is zero, and has no relative accuracy. */
  private static final double ZERO = 1e-8;

  final Passes passes = new Passes();
  final Budget budget;
  final byte[][] schedule;

  /** The cheapest feasible plan, or else the nearest to feasible. */
  Result best;

  /** For the next plan to be written to. */
  private Result spare;

  double bound;

  private final SwitchedProblem switched;
  private final Settings settings;
  private final Consumer<Progress> listener;
  private boolean present;
  private boolean released;
  private boolean feasible;
  private boolean insistsOnPlan;
  private double largestCost;

  // What the listener is being shown.
  private @Nullable Progress inner;
  private double shownCost;
  private String shownMethod = "";

  Ledger(SwitchedProblem switched, Recipe recipe, Budget budget) {
    this.switched = switched;
    this.budget = budget;
    settings = recipe.settings();
    listener = recipe.listener();
    best = new Result(switched.problem);
    spare = best;
    schedule = new byte[switched.inputs.size()][switched.problem.stages()];
  }

  /**
   * Starts a solve. One that insists on a plan has no deadline, and at least the default
   * iterations, until it has one.
   */
  void begin(boolean insists) {
    if (released) {
      best = spare == best ? new Result(switched.problem) : spare;
      spare = best;
      released = false;
    }
    passes.clear();
    forgetPlan();
    bound = Double.NEGATIVE_INFINITY;
    largestCost = 0;
    insistsOnPlan = insists;
    budget.suspend(insists);
  }

  void forgetPlan() {
    present = false;
    feasible = false;
  }

  /** Leaves the best plan to whoever holds it. */
  void release() {
    released = true;
  }

  /** Returns the result to write the next plan to. */
  Result blank() {
    spare = present && spare == best ? new Result(switched.problem) : spare;
    return spare;
  }

  /**
   * Keeps the plan just written, which is that of the present schedule, if it is better. Returns
   * whether it is.
   */
  boolean offer(boolean isFeasible) {
    double gain = best.objective() - spare.objective();
    boolean better =
        !present
            || (isFeasible == feasible
                ? (feasible
                    ? gain > settings.tolerance() / 10 * Math.abs(best.objective())
                    : spare.violation() < best.violation())
                : isFeasible);
    largestCost = isFeasible ? Math.max(largestCost, Math.abs(spare.objective())) : largestCost;
    if (better) {
      Result former = best;
      best = spare;
      spare = former;
      present = true;
      feasible = isFeasible;
      for (int s = 0; s < schedule.length; s++) {
        System.arraycopy(switched.schedule[s], 0, schedule[s], 0, switched.problem.stages());
      }
      budget.suspend(insistsOnPlan && !feasible);
    }
    return better;
  }

  void raiseBound(double value) {
    bound = value > bound ? value : bound;
  }

  boolean hasAttempt() {
    return present;
  }

  boolean hasPlan() {
    return feasible;
  }

  /** Returns whether a lower bound leaves nothing to gain on the best plan. */
  boolean closesGap(double lowerBound) {
    return feasible
        && best.objective() - lowerBound
            <= settings.tolerance() * (Math.abs(best.objective()) + ZERO * largestCost);
  }

  int iterationsLeft() {
    int most = settings.maxIterations();
    if (insistsOnPlan && !feasible) {
      most = Math.max(most, Settings.tuned().maxIterations());
    }
    return Math.max(0, most - passes.total());
  }

  /** Returns why the solve must end now, or null if it may go on. */
  @Nullable Status interruption() {
    return iterationsLeft() == 0 ? Status.ITERATION_LIMIT : budget.interruption();
  }

  boolean isOver() {
    return closesGap(bound) || interruption() != null;
  }

  /** Counts a pass of a search, and shows it. */
  void count(String method, double cost) {
    passes.add(method, 1);
    shownMethod = method;
    shownCost = Double.isNaN(cost) ? shownCost : cost;
    show();
  }

  /** Shows an iterate of one schedule's problem, whose bound says nothing of the others. */
  void relay(Progress ofSchedule) {
    if (ofSchedule.iteration() > 0 || passes.total() == 0) {
      inner = ofSchedule;
      try {
        listener.accept(this);
      } finally {
        inner = null;
      }
    }
  }

  private void show() {
    try {
      listener.accept(this);
    } catch (RuntimeException e) {
      throw Blame.on(listener, e);
    }
  }

  @Override
  public int iteration() {
    return passes.total() + (inner == null ? 0 : inner.iteration());
  }

  @Override
  public String method() {
    return inner == null ? shownMethod : inner.method();
  }

  @Override
  public double seconds() {
    return budget.seconds();
  }

  @Override
  public double objective() {
    return inner == null ? shownCost : inner.objective() + switched.costOfSwitches();
  }

  @Override
  public double lowerBound() {
    return bound;
  }

  @Override
  public double violation() {
    return inner == null ? 0 : inner.violation();
  }

  @Override
  public double primalResidual() {
    return inner == null ? 0 : inner.primalResidual();
  }

  @Override
  public double dualResidual() {
    return inner == null ? Double.POSITIVE_INFINITY : inner.dualResidual();
  }

  @Override
  public boolean isOptimal(double tolerance) {
    return feasible && best.objective() - bound <= tolerance * Math.abs(best.objective());
  }
}
