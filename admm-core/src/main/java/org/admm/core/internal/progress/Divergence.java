package org.admm.core.internal.progress;

import org.admm.api.FlatProblem;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.certificate.DescentRay;
import org.admm.core.internal.certificate.InfeasibilityProof;
import org.admm.core.internal.certificate.Reach;
import org.admm.core.internal.model.InputRange;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;

/** Ends a solve once it is verified that the problem has no solution. */
public final class Divergence {
  public final Reach reach;
  private final InputRange range;
  private final FlatProblem problem;
  private final GuardedParts parts;
  private final Monitor monitor;
  private final Certificate certificate;
  private final InfeasibilityProof proof;
  private final DescentRay ray;
  private int unreachableStage;

  public Divergence(
      Model model, Iterate iterate, GuardedParts parts, Monitor monitor, Certificate certificate) {
    problem = model.problem();
    this.parts = parts;
    this.monitor = monitor;
    this.certificate = certificate;
    range = new InputRange(problem);
    reach = new Reach(problem, model.dynamics(), range);
    proof = new InfeasibilityProof(model, parts, range);
    ray = new DescentRay(model, iterate);
  }

  public void reset() {
    range.forget();
    ray.reset();
    unreachableStage = -1;
  }

  /** With one state, feasibility is decided exactly and at once. */
  public void checkReachable() {
    if (monitor.isRunning() && problem.states() == 1) {
      unreachableStage = reach.firstMiss();
      if (unreachableStage >= 0) {
        monitor.end(Status.INFEASIBLE);
      }
    }
  }

  /** Returns the first stage that a single state cannot reach, or −1. */
  public int unreachableStage() {
    return unreachableStage;
  }

  public void checkInfeasible(double[] direction) {
    if (monitor.isRunning() && proof.separates(direction)) {
      monitor.end(Status.INFEASIBLE);
    }
  }

  /** A ray shows only that the problem is unbounded if feasible; the caller settles that. */
  public void checkUnbounded() {
    if (monitor.isRunning()
        && parts.areQuadratic()
        && certificate.costHasNoFloor()
        && ray.descends()) {
      monitor.end(Status.UNBOUNDED);
    }
  }
}
