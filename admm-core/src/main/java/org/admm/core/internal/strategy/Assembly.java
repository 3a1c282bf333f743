package org.admm.core.internal.strategy;

import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/**
 * One problem, assembled with all that solves it. The solver and the controller are its two faces.
 */
public final class Assembly {
  public final FlatProblem problem;
  public final Model model;
  private final Settings settings;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Judges judges;
  private final Solve solve;
  private final Multipliers multipliers;
  private final FeasibilityProbe probe;
  private boolean canStartWarm;

  public Assembly(Recipe recipe, ControlProblem stated, Budget budget) {
    requireMemory(stated);
    settings = recipe.settings();
    problem = new FlatProblem(stated);
    model = Model.of(problem);
    iterate = new Iterate(problem);
    parts =
        new GuardedParts(
            problem, recipe.inputs().get(), recipe.states().get(), recipe.coupling().get());
    var certificate = new Certificate(model, iterate, parts);
    var monitor =
        new Monitor(
            model, settings, certificate, budget, recipe.stoppingRule().get(), recipe.listener());
    judges =
        new Judges(
            certificate, monitor, new Divergence(model, iterate, parts, monitor, certificate));
    solve = new Solve(model, iterate, parts, settings, judges);
    multipliers = new Multipliers(model);
    probe = new FeasibilityProbe(recipe, problem, budget);
  }

  /** Solves, from the last solution if asked and there is one. */
  public Status solve(boolean warm) {
    return solve(warm, Integer.MAX_VALUE);
  }

  /** The same, with an iteration limit besides that of the settings. */
  public Status solve(boolean warm, int iterationLimit) {
    boolean startWarm = warm && canStartWarm;
    canStartWarm = false;
    model.dynamics().prepare();
    parts.prepare();
    Status status = solve.run(startWarm, Math.min(iterationLimit, settings.maxIterations()));
    if (status == Status.UNBOUNDED) {
      Status feasibility = probe.whole();
      return feasibility == Status.SOLVED ? status : feasibility;
    }
    canStartWarm = status != Status.INFEASIBLE;
    return status;
  }

  /** Writes the outcome of the last solve. */
  public void report(Status status, Result result) {
    result.describe(status, iterate, judges, multipliers);
    if (status == Status.INFEASIBLE && judges.divergence().unreachableStage() >= 0) {
      result.failAt(judges.divergence().unreachableStage(), 0);
    }
  }

  /** Finds where an infeasible problem first fails, by further solves. */
  public void locateInfeasibility(Result result) {
    if (result.infeasibility().isEmpty()) {
      var conflict = probe.firstConflict();
      result.failAt(conflict.stage(), conflict.state());
    }
  }

  /** Moves the last solution one stage earlier, as the next warm start. */
  public void shift() {
    iterate.shift();
    solve.shift();
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    solve.reserve();

    parts.prepare();
    parts.prepareCoupling();
  }

  /** Refuses, before allocating, a problem whose working arrays cannot fit in the heap. */
  private static void requireMemory(ControlProblem stated) {
    double width = stated.states() + stated.inputs();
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
