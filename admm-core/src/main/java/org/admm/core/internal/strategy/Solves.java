package org.admm.core.internal.strategy;

import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedSubproblem;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Passes;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.jspecify.annotations.Nullable;

/**
 * The solves of one problem as it changes, each from where the last one ended. The solver and the
 * controller are its two faces.
 */
public final class Solves implements Solving {
  /** What a solve that goes on from one that was cut short takes, however little time it has. */
  private static final int LEAST_RESUMED_PASSES = 2;

  public final FlatProblem problem;

  private final Recipe recipe;
  private final Recipe.Instances instances;
  private final Budget budget;
  private final FeasibilityProbe probe;
  private final Passes passes = new Passes();
  private Assembly assembly;

  private boolean canStartWarm;
  private boolean movesOn;
  private boolean strict;

  private @Nullable Status lastStatus;
  private double lastCost;
  private double lastBound;

  public Solves(Recipe recipe, ControlProblem stated, Budget budget) {
    this(recipe, new FlatProblem(requireMemory(stated)), recipe.instantiate(), budget);
  }

  public Solves(Recipe recipe, FlatProblem problem, Recipe.Instances instances, Budget budget) {
    this.recipe = recipe;
    this.budget = budget;
    this.problem = problem;
    this.instances = instances;
    assembly = new Assembly(problem, recipe, instances, budget);

    probe = new FeasibilityProbe(recipe, problem, budget);
  }

  @Override
  public FlatProblem problem() {
    return problem;
  }

  @Override
  public Result solve(boolean warm) {
    Status status = solve(warm ? Start.WARM : Start.COLD);
    Result result = new Result(problem);
    report(status, result);
    if (status == Status.INFEASIBLE) {
      locateInfeasibility(result);
    }
    return result;
  }

  /** Solves within the settings' budgets. */
  public Status solve(Start start) {
    return solve(start, recipe.settings().maxIterations());
  }

  /** Solves within this many iterations. */
  public Status solve(Start start, int limit) {
    passes.clear();
    return solve(start, false, limit);
  }

  /** Takes a few passes from a cold start, for their prices alone. */
  public void sketch(int count) {
    passes.clear();
    canStartWarm = false;
    assembleIfOutgrown();
    assembly.start(Start.COLD, false);
    assembly.sketch(count);
    passes.addAll(assembly.judges.monitor().passes);
  }

  /** Makes the next warm solve start from a plan, from one of its stages on. */
  public void startFrom(Solution plan, int first) {
    assembly.model.prepare();
    assembly.iterate.takePlan(plan, first);
    canStartWarm = true;
    lastStatus = null;
  }

  public boolean isFeasible() {
    return assembly.judges.certificate().isFeasible(recipe.settings().tolerance());
  }

  /** Returns whether the parts give the last solution the cost that the fields state. */
  public boolean hasStatedCost() {
    return hasStatedCost(assembly.parts.inputs, assembly.model.inputs, assembly.iterate.u)
        && (assembly.parts.states.matchesProblem()
            || hasStatedCost(assembly.parts.states, assembly.model.states, assembly.iterate.x));
  }

  private boolean hasStatedCost(GuardedSubproblem<?> side, BoxedParabolas stated, double[] values) {
    return side.isStated()
        || Math.abs(side.cost(values) - stated.sum(values))
            <= recipe.settings().tolerance() * Math.abs(stated.sum(values));
  }

  public Model model() {
    return assembly.model;
  }

  public Iterate iterate() {
    return assembly.iterate;
  }

  /** Returns what the solves since {@link #forgetPasses} have left of the settings' iterations. */
  int iterationsLeft() {
    return recipe.settings().maxIterations() - passes.total();
  }

  void forgetPasses() {
    passes.clear();
  }

  /** Solves, and adds to the count of passes. */
  Status solve(Start wanted, boolean anytime, int limit) {
    if (wanted == Start.COLD) {
      assembly.audit().forgive();
    }
    int end = passes.total() + limit;
    Status status = attempt(wanted, anytime, limit);
    while (status != Status.INFEASIBLE && !assembly.audit().passes(status)) {
      status = attempt(Start.COLD, anytime, end - passes.total());
    }
    if (status == Status.UNBOUNDED) {
      canStartWarm = false;
      Status feasibility = probe.whole();
      return feasibility == Status.SOLVED ? status : feasibility;
    }
    return status;
  }

  /** Writes the outcome of the last solve. */
  public void report(Status status, Result result) {
    result.describe(
        status,
        assembly.model,
        assembly.iterate,
        assembly.judges.certificate(),
        assembly.multipliers.get());
    result.count(passes);
    int unreachable = assembly.judges.divergence().unreachableStage();
    if (status == Status.INFEASIBLE && unreachable >= 0) {
      result.failAt(Conflict.Kind.STATE, unreachable, 0);
    }
  }

  /** Finds where an infeasible problem first fails, by further solves. */
  public void locateInfeasibility(Result result) {
    if (result.conflict().isEmpty()) {
      Conflict conflict = probe.firstConflict();
      result.failAt(conflict.kind(), conflict.stage(), conflict.entry());
    }
  }

  /** Makes the next solve start from the last solution a stage later. */
  public void moveOn() {
    movesOn = true;
  }

  /** Makes solves spend a few more passes on meeting the constraints with room to spare. */
  public void beStrict() {
    strict = true;
  }

  /** Makes the next solve a cold one. */
  public void forget() {
    canStartWarm = false;
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    assembly.reserve();
  }

  Assembly assembly() {
    return assembly;
  }

  public Passes passes() {
    return passes;
  }

  /** Says that the iterate is worth starting from again. */
  void keepIterate() {
    canStartWarm = true;
  }

  void assembleIfOutgrown() {
    if (!assembly.model.outputs.rows.cover(problem)) {
      assembly = new Assembly(problem, recipe, instances, budget);
      canStartWarm = false;
    }
  }

  private Status attempt(Start wanted, boolean anytime, int limit) {
    assembleIfOutgrown();
    Start start = canStartWarm ? wanted : Start.COLD;
    boolean mayBeUnchanged = start == Start.WARM && !movesOn && !assembly.model.hasChanged();
    canStartWarm = false;
    assembly.start(start, movesOn);
    movesOn = false;
    Certificate certificate = assembly.judges.certificate();
    Monitor monitor = assembly.judges.monitor();
    monitor.setStrict(strict);
    monitor.begin(
        start == Start.RESUMED && budget.allowsAnyTime() ? LEAST_RESUMED_PASSES : 0, limit, 0);
    Status status;
    boolean stands =
        start == Start.FROM_RELAXED
            ? lastStatus == Status.SOLVED
            : mayBeUnchanged && lastStatus == Status.LOCAL && certificate.objective() == lastCost;
    if (stands && certificate.isFeasible(recipe.settings().tolerance())) {
      certificate.assumeBound(lastBound);
      status = start == Start.FROM_RELAXED ? Status.SOLVED : Status.LOCAL;
      monitor.end(status);
    } else {
      if (start == Start.FROM_RELAXED) {
        assembly
            .judges
            .divergence()
            .checkInfeasible(assembly.iterate.costate, assembly.iterate.outputPrice);
      }
      status = assembly.run(start, anytime);
    }
    passes.addAll(monitor.passes);
    lastStatus = status;
    if (status == Status.LOCAL || status == Status.SOLVED) {
      lastCost = certificate.objective();
      lastBound = certificate.reportedBound();
    }
    canStartWarm = status != Status.INFEASIBLE;
    return status;
  }

  /** Refuses, before allocating, a problem whose working arrays cannot fit in the heap. */
  public static ControlProblem requireMemory(ControlProblem stated) {
    double width = stated.states() + stated.inputs() + stated.outputs();
    double needed = Double.BYTES * (double) stated.stages() * (60 * width + width * width);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new InvalidProblemException(
          "horizon",
          stated.stages()
              + " stages need about "
              + (long) (needed / 1e6)
              + " MB, but the heap holds "
              + heap / 1_000_000
              + " MB; raise it with -Xmx or shorten the horizon");
    }
    return stated;
  }
}
