package org.admm.core.internal.solve;

import org.admm.api.Conflict;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.progress.Monitor;
import org.jspecify.annotations.Nullable;

/** Solves a problem without modes, each time from where the last solve ended. */
public final class ContinuousOptimizer implements Optimizer {
  /** A solve that resumes an unfinished one takes this many iterations even if its time is up. */
  private static final int LEAST_RESUMED_ITERATIONS = 2;

  public final FlatProblem problem;

  private final Configuration configuration;
  private final Configuration.Parts parts;
  private final Settings settings;
  private final Budget budget;
  private final SoftSets softSets;
  private final FeasibilityProbe probe;
  private final Lazy<Result> plan;

  private Workspace workspace;
  private boolean canStartWarm;
  private boolean movesOn;
  private boolean strict;
  private boolean failed;
  private boolean unfinished;
  private @Nullable Status lastStatus;
  private Cause cause = Cause.PLAIN;
  private double lastCost;

  /** What the last cold solve took, which is what dropping a warm start is expected to cost. */
  private int coldIterations;

  private double lastBound;

  public ContinuousOptimizer(
      Configuration configuration,
      Configuration.Parts parts,
      FlatProblem problem,
      Budget budget,
      SoftSets softSets) {
    this.configuration = configuration;
    this.parts = parts;
    this.problem = problem;
    this.budget = budget;
    this.softSets = softSets;
    settings = configuration.settings();
    workspace = new Workspace(problem, configuration, parts, budget, softSets);
    probe =
        new FeasibilityProbe(configuration.auxiliary(FeasibilityProbe.SETTINGS), problem, budget);
    plan = new Lazy<>(() -> new Result(problem));
  }

  @Override
  public Result solve(boolean warm) {
    Result result = report(solve(warm ? Start.WARM : Start.COLD), new Result(problem));
    if (result.status() == Status.INFEASIBLE) {
      locateInfeasibility(result);
    }
    return result;
  }

  /** Solves, and leaves the answer for {@link #report}. */
  public Status solve(Start start) {
    return solve(start, false);
  }

  @Override
  public void reserve() {
    workspace.reserve();
    plan.get();
  }

  @Override
  public Result step() {
    Status status = solve(unfinished ? Start.RESUMED : Start.WARM, true);
    Result result = report(status, plan.get());
    unfinished = wasCutShort();
    boolean stalledOutside =
        status == Status.ITERATION_LIMIT
            && !unfinished
            && (result.violation() > settings.tolerance() || result.gap() < 0);
    failed = status == Status.INFEASIBLE || stalledOutside;
    canStartWarm &= !failed;
    return result;
  }

  @Override
  public boolean hasFailed() {
    return failed;
  }

  @Override
  public boolean isAnytime() {
    return settings.algorithm() == Settings.Algorithm.TUNED;
  }

  @Override
  public boolean isUnfinished() {
    return unfinished;
  }

  /** Even a proof of infeasibility is overruled by a plan that is feasible to the tolerance. */
  @Override
  public void harden(boolean isInfeasible) {
    Workspace soft = workspace;
    soft.softSolution.get().copyFrom(soft.iterate);
    if (isInfeasible) {
      budget.leave(0);
    }
    Status status = solve(Start.FROM_RELAXED, true);
    if (Result.isAnswer(status)) {
      report(status, plan.get());
      return;
    }
    if (!isInfeasible) {
      plan.get().markRelaxed(status, cause);
    }
    soft.iterate.copyFrom(soft.softSolution.get());
    canStartWarm = soft == workspace;
  }

  @Override
  public Model scaledModel() {
    return workspace.model;
  }

  @Override
  public void moveOn() {
    movesOn = true;
  }

  @Override
  public void skip() {
    canStartWarm = false;
    unfinished = false;
  }

  @Override
  public void takePlan(Result other) {
    startFrom(other, 0);
  }

  /** Makes the next warm solve start from a plan, from one of its stages on. */
  public void startFrom(Solution other, int first) {
    resume().takePlan(other, first);
  }

  /** Returns the iterate of the present data, for the caller to write the next warm start to. */
  public Iterate resume() {
    rebuildIfOutgrown();
    workspace.model.prepare();
    canStartWarm = true;
    movesOn = false;
    lastStatus = null;
    return workspace.iterate;
  }

  /** Writes the multipliers of the last solve's input and state bounds. */
  public void boundMultipliers(double[] ofInputs, double[] ofStates) {
    workspace.multipliers.get().derive(iterate(), ofInputs, ofStates);
  }

  /** Makes solves spend a few more iterations on meeting the constraints with room to spare. */
  public void beStrict() {
    strict = true;
  }

  public Iterate iterate() {
    return workspace.iterate;
  }

  public Certificate certificate() {
    return workspace.termination.certificate();
  }

  /** Returns whether a budget or a stopping rule's limit ended the last solve. */
  public boolean wasCutShort() {
    return workspace.termination.monitor().wasCutShort();
  }

  /** Returns whether the parts give the last solution the cost that the fields state. */
  public boolean hasStatedCost() {
    return workspace.audit.hasStatedCost();
  }

  /** Writes the outcome of the last solve to a result, and returns that. */
  public Result report(Status status, Result result) {
    result.describe(status, workspace.model, iterate(), certificate(), workspace.multipliers.get());
    result.count(budget.passes);
    result.explain(cause);
    int unreachable = workspace.termination.divergence().unreachableStage();
    if (status == Status.INFEASIBLE && unreachable >= 0) {
      result.failAt(Conflict.Kind.STATE, unreachable, 0);
    }
    return result;
  }

  /** Finds where an infeasible problem first fails, by further solves. */
  public void locateInfeasibility(Result result) {
    if (result.conflict().isEmpty()) {
      Conflict conflict = probe.firstConflict();
      result.failAt(conflict.kind(), conflict.stage(), conflict.entry());
    }
  }

  /** The same. If the budget ends an {@code anytime} solve, it leaves its latest point. */
  public Status solve(Start wanted, boolean anytime) {
    if (wanted == Start.COLD) {
      workspace.audit.trustAgain();
    }
    rebuildIfOutgrown();
    workspace.strategy.forgetBest();
    boolean warm = canStartWarm && wanted != Start.COLD;
    Status status = attempt(wanted, anytime);
    if (warm && status == Status.ITERATION_LIMIT && !wasCutShort()) {
      status = attempt(Start.COLD, anytime);
    }
    while (status != Status.INFEASIBLE && !workspace.audit.passes(status)) {
      workspace.strategy.forgetBest();
      status = attempt(Start.COLD, anytime);
    }
    if (status == Status.UNBOUNDED) {
      canStartWarm = false;
      Status feasibility = probe.whole();
      return feasibility == Status.SOLVED ? status : feasibility;
    }
    return status;
  }

  private Status attempt(Start wanted, boolean anytime) {
    Start start = canStartWarm ? wanted : Start.COLD;
    boolean mayBeUnchanged = start == Start.WARM && !movesOn && !workspace.model.hasChanged();
    canStartWarm = false;
    workspace.start(start, movesOn);
    movesOn = false;

    Certificate certificate = certificate();
    Monitor monitor = workspace.termination.monitor();
    monitor.setStrict(strict);
    monitor.begin(start == Start.RESUMED && budget.allowsAnyTime() ? LEAST_RESUMED_ITERATIONS : 0);
    // The optimum of a relaxation is optimal if it is feasible. A local optimum of an unchanged
    // problem is still one.
    boolean stands =
        start == Start.FROM_RELAXED
            ? lastStatus == Status.SOLVED
            : mayBeUnchanged && lastStatus == Status.LOCAL && certificate.objective() == lastCost;
    Status status;
    if (stands && certificate.isFeasible(settings.tolerance())) {
      certificate.assumeBound(lastBound);
      status = start == Start.FROM_RELAXED ? Status.SOLVED : Status.LOCAL;
      monitor.end(status);
    } else {
      // A warm start that takes twice as long as a cold one is dropped, if the budget allows for
      // that.
      boolean mayDrop =
          (start == Start.WARM || start == Start.FROM_RELAXED)
              && coldIterations > 0
              && budget.iterationsLeft() / 8 > coldIterations;
      status =
          workspace.strategy.run(start, anytime, mayDrop ? 2 * coldIterations : Integer.MAX_VALUE);
    }
    cause = monitor.cause();
    coldIterations =
        start == Start.COLD && status == Status.SOLVED ? monitor.iteration() : coldIterations;
    lastStatus = status;
    if (status == Status.LOCAL || status == Status.SOLVED) {
      lastCost = certificate.objective();
      lastBound = certificate.reportedBound();
    }
    canStartWarm = status != Status.INFEASIBLE;
    return status;
  }

  private void rebuildIfOutgrown() {
    if (!workspace.model.outputs.rows.cover(problem)) {
      workspace = new Workspace(problem, configuration, parts, budget, softSets);
      canStartWarm = false;
    }
  }
}
