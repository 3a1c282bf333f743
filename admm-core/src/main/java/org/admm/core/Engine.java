package org.admm.core;

import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Status;

/** One problem with all that solves it. The solver and the controller are two faces of this. */
public final class Engine {
  final FlatProblem problem;
  final Workspace work;
  private final Certificate certificate;
  private final Monitor monitor;
  private final Divergence divergence;
  private final Methods methods;
  private final Search search;
  private final FeasibilityProbe probe;
  private boolean canStartWarm;

  Engine(Admm admm, ControlProblem stated, Budget budget) {
    requireMemory(stated);
    problem = new FlatProblem(stated);
    work = new Workspace(problem, admm.settings(), admm.partsFor(problem));
    certificate = new Certificate(work);
    monitor = new Monitor(work, certificate, budget, admm.stoppingRule(), admm.listener());
    divergence = new Divergence(work, monitor, certificate);
    methods = new Methods(work, monitor, certificate, divergence);
    search = new Search(work, monitor, certificate, divergence, methods);
    probe = new FeasibilityProbe(admm, problem, budget);
  }

  /** Solves, from the last solution if asked and there is one. */
  Status search(boolean warm) {
    return search(warm, Integer.MAX_VALUE);
  }

  /** The same, with an iteration limit besides that of the settings. */
  Status search(boolean warm, int iterationLimit) {
    boolean startWarm = warm && canStartWarm;
    canStartWarm = false;
    work.dynamics.prepare();
    work.parts.prepare();
    Status status = search.run(startWarm, Math.min(iterationLimit, work.settings.maxIterations()));
    if (status == Status.UNBOUNDED) {
      Status feasibility = probe.whole();
      return feasibility == Status.SOLVED ? status : feasibility;
    }
    canStartWarm = status != Status.INFEASIBLE;
    return status;
  }

  /** Writes the outcome of the last search. */
  void report(Status status, Result result) {
    result.describe(status, work, certificate, monitor.iteration());
    if (status == Status.INFEASIBLE && divergence.unreachableStage() >= 0) {
      result.failAt(divergence.unreachableStage(), 0);
    }
  }

  /** Finds where an infeasible problem first fails, by further solves. */
  void locateInfeasibility(Result result) {
    if (result.infeasibility().isEmpty()) {
      var conflict = probe.firstConflict();
      result.failAt(conflict.stage(), conflict.state());
    }
  }

  /** Moves the last solution one stage earlier, as the next warm start. */
  void shift() {
    work.iterate.shift();
    methods.shift();
  }

  /** Allocates all that a later solve could need. */
  void reserve() {
    methods.reserve();
    work.trialInputs();
    work.trialStates();
    work.parts.prepare();
    work.parts.prepareCoupling();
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
