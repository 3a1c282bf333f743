package org.admm.core;

import org.admm.api.Status;

/** Ends a solve once it is verified that the problem has no solution. */
final class Divergence {
  final Reach reach;
  private final InputRange range;
  private final Workspace work;
  private final Monitor monitor;
  private final Certificate certificate;
  private final InfeasibilityProof proof;
  private final DescentRay ray;
  private int unreachableStage;

  Divergence(Workspace work, Monitor monitor, Certificate certificate) {
    this.work = work;
    this.monitor = monitor;
    this.certificate = certificate;
    range = new InputRange(work.problem);
    reach = new Reach(work.problem, work.dynamics, range);
    proof = new InfeasibilityProof(work, range);
    ray = new DescentRay(work);
  }

  void reset() {
    range.forget();
    ray.reset();
    unreachableStage = -1;
  }

  /** With one state, feasibility is decided exactly and at once. */
  void checkReachable() {
    if (monitor.isRunning() && work.problem.states() == 1) {
      unreachableStage = reach.propagate(work.trial.x, work.trial.costate);
      if (unreachableStage >= 0) {
        monitor.end(Status.INFEASIBLE);
      }
    }
  }

  /** Returns the first stage that a single state cannot reach, or −1. */
  int unreachableStage() {
    return unreachableStage;
  }

  void checkInfeasible(double[] direction) {
    if (monitor.isRunning() && proof.separates(direction)) {
      monitor.end(Status.INFEASIBLE);
    }
  }

  /** A ray shows only that the problem is unbounded if feasible; the engine settles that. */
  void checkUnbounded() {
    if (monitor.isRunning()
        && work.parts.areQuadratic()
        && certificate.costHasNoFloor()
        && ray.descends()) {
      monitor.end(Status.UNBOUNDED);
    }
  }
}
