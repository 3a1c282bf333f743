package org.admm.core.internal.schedule;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.admm.api.Progress;
import org.admm.core.internal.certificate.Assessment;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Incumbent;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Result;
import org.jspecify.annotations.Nullable;

/**
 * The incumbent and the lower bound of a problem with modes. All searches count their iterations
 * here, on one {@link Monitor}, so the listener and the budgets see one solve.
 */
final class SearchState implements Assessment {
  /** A cost this far below the largest that was met is zero, and has no relative accuracy. */
  private static final double ZERO = 1e-8;

  /** A gap below this share of the bound is not worth more than the default effort has spent. */
  static final double NARROW_GAP = 4e-3;

  final Budget budget;
  final Effort effort;
  final Incumbent<Result> incumbent;

  /** The incumbent's schedule. */
  final byte[][] schedule;

  double bound;

  /** Every bound comes from the stated costs, so none holds once a part has shown another cost. */
  boolean boundHolds;

  private final SwitchedProblem switched;
  private final Monitor monitor;
  private final double tolerance;
  private @Nullable Result spare;
  private boolean insists;
  private boolean hasSchedule;
  private double largestCost;

  // What the listener is shown: an iterate of a solve within the search, if there is one, and the
  // cost that is not part of that.
  private @Nullable Progress inner;
  private double shownCost;

  SearchState(SwitchedProblem switched, Configuration configuration, Budget budget) {
    this.switched = switched;
    this.budget = budget;
    tolerance = configuration.settings().tolerance();
    effort = new Effort(budget, configuration.settings());
    incumbent = new Incumbent<>(this::holder, tolerance, tolerance / 10);
    monitor =
        new Monitor(
            configuration.settings(),
            this,
            budget,
            configuration.stoppingRule().get(),
            configuration.listener());
    schedule = new byte[switched.inputs.size()][switched.problem.stages()];
  }

  /** Starts a solve. One that insists on a plan is not held to its budget until it has one. */
  void begin(boolean insistsOnPlan) {
    insists = insistsOnPlan;
    hasSchedule = false;
    if (insists) {
      budget.insist();
    }
    incumbent.reset();
    bound = Double.NEGATIVE_INFINITY;
    boundHolds = true;
    largestCost = 0;
    inner = null;
    shownCost = Double.NaN;
    monitor.begin(0);
  }

  /** Leaves this plan alone, and takes back the holder of one that is no longer needed. */
  void spare(Result kept, @Nullable Result dropped) {
    if (incumbent.point() == kept) {
      incumbent.release();
      spare = dropped == kept ? null : dropped;
    }
  }

  private Result holder() {
    Result holder = spare == null ? new Result(switched.problem) : spare;
    spare = null;
    return holder;
  }

  /**
   * Returns whether a plan of the present schedule is the best so far. If so, the caller must write
   * it to the incumbent.
   */
  boolean admits(boolean feasible, double cost, double violation) {
    largestCost = feasible ? Math.max(largestCost, Math.abs(cost)) : largestCost;
    boolean better = incumbent.admits(feasible, feasible ? cost : violation, false);
    for (int s = 0; better && s < schedule.length; s++) {
      System.arraycopy(switched.schedule[s], 0, schedule[s], 0, switched.problem.stages());
    }
    budget.suspend(insists && !hasSchedule);
    if (hasPlan()) {
      noteFeasible();
    }
    return better;
  }

  /**
   * Says that a feasible schedule is known, so that the budget holds and none need be kept back.
   */
  void noteFeasible() {
    hasSchedule = true;
    budget.suspend(false);
    budget.holdBack(0);
  }

  boolean hasSchedule() {
    return hasSchedule;
  }

  void raiseBound(double value) {
    bound = value > bound ? value : bound;
  }

  boolean hasPlan() {
    return incumbent.isFeasible();
  }

  /** Returns whether a lower bound leaves nothing to gain on the incumbent. */
  boolean closesGap(double lowerBound) {
    return hasPlan()
        && incumbent.cost() - lowerBound
            <= tolerance * (Math.abs(incumbent.cost()) + ZERO * largestCost);
  }

  /** Returns whether a plan of this cost leaves enough to gain for the default effort to go on. */
  boolean isWide(double cost) {
    return !(cost - bound <= NARROW_GAP * Math.abs(bound) && bound > Double.NEGATIVE_INFINITY);
  }

  boolean isOver() {
    return closesGap(bound) || budget.exhaustion() != null;
  }

  /** Counts an iteration of a search. A cost of NaN shows the last one again. */
  void count(String method, double cost) {
    shownCost = Double.isNaN(cost) ? shownCost : cost;
    monitor.count(method, 0, null);
  }

  /**
   * Returns a listener for the solves within a search, which counts their iterations here.
   *
   * @param name gives the name to count an iteration under, from its own method's
   * @param otherCosts gives the costs that those solves leave out
   */
  Consumer<Progress> follower(UnaryOperator<String> name, DoubleSupplier otherCosts) {
    return new Follower(name, otherCosts);
  }

  @Override
  public double objective() {
    return inner == null ? shownCost : inner.objective() + shownCost;
  }

  @Override
  public double lowerBound() {
    return bound;
  }

  @Override
  public double violation() {
    return inner != null
        ? inner.violation()
        : Double.isNaN(shownCost) ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public double residualNorm() {
    return inner == null ? 0 : inner.primalResidual();
  }

  @Override
  public boolean isOptimal(double relativeGap) {
    return hasPlan() && incumbent.cost() - bound <= relativeGap * Math.abs(incumbent.cost());
  }

  private final class Follower implements Consumer<Progress>, Monitor.Residuals {
    private final UnaryOperator<String> name;
    private final DoubleSupplier otherCosts;
    private int seen;
    private double added;

    Follower(UnaryOperator<String> name, DoubleSupplier otherCosts) {
      this.name = name;
      this.otherCosts = otherCosts;
    }

    @Override
    public void accept(Progress progress) {
      added = progress.iteration() == 0 ? otherCosts.getAsDouble() : added;
      if (progress.iteration() > seen) {
        double ofSearch = shownCost;
        inner = progress;
        shownCost = added;
        monitor.count(name.apply(progress.method()), 0, this);
        inner = null;
        shownCost = ofSearch;
      }
      seen = progress.iteration();
    }

    @Override
    public double primal() {
      return residualNorm();
    }

    @Override
    public double dual() {
      return Objects.requireNonNull(inner).dualResidual();
    }
  }
}
