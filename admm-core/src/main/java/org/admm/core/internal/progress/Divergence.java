package org.admm.core.internal.progress;

import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.certificate.DescentRay;
import org.admm.core.internal.certificate.InfeasibilityProof;
import org.admm.core.internal.certificate.Reach;
import org.admm.core.internal.model.InputRange;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;

/** Ends a solve once it is verified that the problem has no solution. */
public final class Divergence {
  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Lazy<Probe> probe;
  private final Lazy<InputRange> range;
  private final Lazy<Reach> reach;
  private final Lazy<DescentRay> ray;

  /** The prices at the last look, and then their change since. */
  private final Lazy<Iterate> earlier;

  private int unreachableStage;
  private boolean hasEarlier;
  private boolean rayStarted;
  private boolean mayFall;

  public Divergence(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Monitor monitor,
      Certificate certificate,
      Lazy<Probe> probe) {
    this.probe = probe;
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.monitor = monitor;
    this.certificate = certificate;
    range = new Lazy<>(() -> new InputRange(model));
    reach = new Lazy<>(() -> new Reach(model.problem, model.dynamics, range.get()));
    ray = new Lazy<>(() -> new DescentRay(model, iterate));
    earlier = new Lazy<>(() -> new Iterate(model));
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    reach.get();
    ray.get();
    earlier.get();
  }

  public void reset() {
    if (range.isMade()) {
      range.get().forget();
    }
    unreachableStage = -1;
    hasEarlier = false;
    rayStarted = false;
    mayFall =
        parts.areQuadratic()
            && (model.inputs.hasSlopingLine()
                || model.states.hasSlopingLine()
                || model.outputs.costs.hasSlopingLine());
  }

  /** With one state, the bounds of that state are decided exactly and at once. */
  public void checkReachable() {
    if (monitor.isRunning() && model.problem.states() == 1 && model.states.bounded) {
      int miss = reach.get().firstMiss();
      boolean sampled = model.dynamics.hasMapFunction();
      if (miss >= 0 && sampled) {
        probe.get().widen(range.get(), iterate);
        miss = reach.get().firstMiss();
      }
      if (miss >= 0) {
        // An output may fail earlier still.
        unreachableStage = model.outputs.costs.count == 0 ? miss : -1;
        monitor.end(Status.INFEASIBLE, sampled ? Cause.SAMPLED : Cause.PLAIN);
      }
    }
  }

  /** Returns the first stage that a single state cannot reach, or −1. */
  public int unreachableStage() {
    return unreachableStage;
  }

  /** Tries the prices in this direction as a proof. */
  public void checkInfeasible(double[] costate, double[] outputPrice) {
    if (monitor.isRunning()) {
      InfeasibilityProof.Verdict verdict = certificate.separation(costate, outputPrice);
      if (verdict == InfeasibilityProof.Verdict.VERIFIED) {
        monitor.end(Status.INFEASIBLE);
      } else if (verdict == InfeasibilityProof.Verdict.BY_SAMPLES) {
        monitor.end(Status.INFEASIBLE, Cause.SAMPLED);
      }
    }
  }

  /**
   * Tries the change of the iterate's prices since the last call, which tends to a proof if there
   * is one.
   */
  public void checkPriceDrift() {
    certificate.awaitPrices();
    Iterate change = earlier.get();
    if (hasEarlier) {
      for (int e = 0; e < model.states.count; e++) {
        change.costate[e] = iterate.costate[e] - change.costate[e];
      }
      for (int e = 0; e < model.outputs.costs.count; e++) {
        change.outputPrice[e] = iterate.outputPrice[e] - change.outputPrice[e];
      }
      checkInfeasible(change.costate, change.outputPrice);
    }
    change.takePrices(iterate.costate, iterate.outputPrice);
    hasEarlier = true;
  }

  /** A ray shows only that the problem is unbounded if feasible; the caller settles that. */
  public void checkUnbounded() {
    if (monitor.isRunning() && mayFall && certificate.costHasNoFloor()) {
      if (!rayStarted) {
        ray.get().reset();
      }
      rayStarted = true;
      if (ray.get().descends()) {
        monitor.end(Status.UNBOUNDED);
      }
    }
  }
}
