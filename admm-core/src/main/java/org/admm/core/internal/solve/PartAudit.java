package org.admm.core.internal.solve;

import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.GuardedSubproblem;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Checks an answer against a subproblem that only claims to match the problem, since the answer may
 * have been found without it.
 */
final class PartAudit {
  /**
   * A point that is optimal to the tolerance gains less than this many tolerances from any step.
   */
  private static final double LENIENCE = 100;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Certificate certificate;
  private final Lazy<Probe> probe;
  private final double tolerance;

  PartAudit(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Certificate certificate,
      Lazy<Probe> probe,
      double tolerance) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.certificate = certificate;
    this.probe = probe;
    this.tolerance = tolerance;
  }

  void trustAgain() {
    parts.inputs.distrust(false);
    parts.states.distrust(false);
  }

  /**
   * Returns whether the claims hold at the iterate. If not, the parts that made them are
   * distrusted.
   */
  boolean passes(Status status) {
    if (!parts.inputs.isUnverified() && !parts.states.isUnverified()) {
      return true;
    }
    probe.get().project(iterate);
    boolean passes =
        agrees(parts.inputs, model.inputs, iterate.u)
            && agrees(parts.states, model.states, iterate.x)
            && (status != Status.SOLVED
                || certificate.reportedBound() == Double.NEGATIVE_INFINITY
                || certificate.isStationary(LENIENCE * tolerance));
    if (!passes) {
      parts.inputs.distrust(parts.inputs.isUnverified());
      parts.states.distrust(parts.states.isUnverified());
    }
    return passes;
  }

  /** Returns whether the parts give the iterate the cost that the fields state. */
  boolean hasStatedCost() {
    return hasStatedCost(parts.inputs, model.inputs, iterate.u)
        && (parts.states.matchesProblem() || hasStatedCost(parts.states, model.states, iterate.x));
  }

  private boolean hasStatedCost(GuardedSubproblem<?> side, BoxedParabolas stated, double[] values) {
    return side.isStated()
        || Math.abs(side.cost(values) - stated.sum(values))
            <= tolerance * Math.abs(stated.sum(values));
  }

  private boolean agrees(GuardedSubproblem<?> side, BoxedParabolas stated, double[] values) {
    if (!side.isUnverified()) {
      return true;
    }
    Split split = probe.get().split;
    int[] row = model.rowOfEntry();
    for (int e = side.first(), end = e + side.count(); e < end; e++) {
      double allowed = 1e-10 * model.scaling.size[row[e]] + 16 * Math.ulp(split.centre[e]);
      if (Math.abs(split.answer[e] - split.centre[e]) > allowed) {
        return false;
      }
    }
    return !side.isStated()
        || Math.abs(side.cost(values) - stated.sum(values))
            <= tolerance * certificate.sizeOfCost() + certificate.costRounding();
  }
}
