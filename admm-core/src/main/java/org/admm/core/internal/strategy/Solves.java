package org.admm.core.internal.strategy;

import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Passes;

/**
 * The solves of one problem as it changes, each from where the last one ended. The solver and the
 * controller are its two faces.
 */
public final class Solves {
  /** What a solve that goes on from one that was cut short takes, however little time it has. */
  private static final int LEAST_RESUMED_PASSES = 2;

  public final FlatProblem problem;

  private final Recipe recipe;
  private final Recipe.Instances instances;
  private final Budget budget;
  private final FeasibilityProbe probe;
  private final Passes passes = new Passes();
  private Assembly assembly;
  private Multipliers multipliers;
  private boolean canStartWarm;
  private boolean movesOn;

  /** The cost of the last solution if it was local, and otherwise NaN. */
  private double localCost = Double.NaN;

  private double localBound;

  public Solves(Recipe recipe, ControlProblem stated, Budget budget) {
    requireMemory(stated);
    this.recipe = recipe;
    this.budget = budget;
    problem = new FlatProblem(stated);
    instances = recipe.instantiate();
    assembly = new Assembly(problem, recipe, instances, budget);
    multipliers = new Multipliers(assembly.model);
    probe = new FeasibilityProbe(recipe, problem, budget);
  }

  /** Solves within the settings' budgets. */
  public Status solve(Start start) {
    passes.clear();
    return solve(start, false, iterationsLeft());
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
        status, assembly.model, assembly.iterate, assembly.judges.certificate(), multipliers);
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

  Passes passes() {
    return passes;
  }

  /** Says that the iterate is worth starting from again. */
  void keepIterate() {
    canStartWarm = true;
  }

  private Status attempt(Start wanted, boolean anytime, int limit) {
    if (!assembly.model.outputs.rows.cover(problem)) {
      assembly = new Assembly(problem, recipe, instances, budget);
      multipliers = new Multipliers(assembly.model);
      canStartWarm = false;
    }
    Start start = canStartWarm ? wanted : Start.COLD;
    boolean mayBeUnchanged = start == Start.WARM && !movesOn && !assembly.model.hasChanged();
    canStartWarm = false;
    assembly.start(start, movesOn);
    movesOn = false;
    Certificate certificate = assembly.judges.certificate();
    Monitor monitor = assembly.judges.monitor();
    monitor.begin(
        start == Start.RESUMED && budget.allowsAnyTime() ? LEAST_RESUMED_PASSES : 0, limit);
    Status status;
    if (mayBeUnchanged
        && monitor.isRunning()
        && certificate.objective() == localCost
        && certificate.isFeasible(recipe.settings().tolerance())) {
      certificate.assumeBound(localBound);
      status = Status.LOCAL;
    } else {
      if (start == Start.DOUBTFUL) {
        assembly
            .judges
            .divergence()
            .checkInfeasible(assembly.iterate.costate, assembly.iterate.outputPrice);
      }
      status = assembly.run(start, anytime);
    }
    passes.addAll(monitor.passes);
    localCost = status == Status.LOCAL ? certificate.objective() : Double.NaN;
    localBound = status == Status.LOCAL ? certificate.lowerBound() : 0;
    canStartWarm = status != Status.INFEASIBLE;
    return status;
  }

  /** Refuses, before allocating, a problem whose working arrays cannot fit in the heap. */
  private static void requireMemory(ControlProblem stated) {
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
  }
}
