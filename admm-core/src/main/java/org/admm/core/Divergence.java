package org.admm.core;

import org.admm.api.Status;

/** Ends a solve once it is verified that the problem has no solution. */
final class Divergence {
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
    proof = new InfeasibilityProof(work);
    ray = new DescentRay(work);
  }

  void reset() {
    proof.reset();
    ray.reset();
    unreachableStage = -1;
  }

  /** With one state, feasibility is decided exactly and at once. */
  void checkReachable() {
    if (work.problem.states() == 1) {
      unreachableStage = proof.firstUnreachableStage();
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
    if (proof.separates(direction)) {
      monitor.end(Status.INFEASIBLE);
    }
  }

  /** A ray shows only that the problem is unbounded if feasible; the engine settles that. */
  void checkUnbounded() {
    if (work.parts.areQuadratic()
        && certificate.freeBound() == Double.NEGATIVE_INFINITY
        && ray.descends()) {
      monitor.end(Status.UNBOUNDED);
    }
  }
}
