package org.admm.core.internal.certificate;

import java.util.Arrays;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Samples;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.GuardedSubproblem;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The test of optimality where no useful lower bound exists. A weak proximal term keeps the
 * Lagrangian's minimum finite. It charges the whole allowance for moving every variable by its
 * size, so a closed gap shows that no point within several sizes is better by more than a few
 * allowances.
 *
 * <p>Along an unstable plant a better point may have states far beyond their sizes, so their term
 * weakens as the plant amplifies.
 */
final class ResidualCheck {
  private static final double MOST_AMPLIFICATION = 1e40;

  /** A subproblem's answer is as good as unmoved within this share of the variable's scale. */
  private static final double UNMOVED = 1e-14;

  /** A proximal term of this share of a stage's cost is too weak to hold anything. */
  private static final double FAINT = 1e-20;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Feasibility measured;
  private final Probe probe;
  private final Split split;
  private final double[] rowPenalty;
  private final double[] drift;
  private final double[] y;

  ResidualCheck(
      Model model, Iterate iterate, GuardedParts parts, Feasibility measured, Probe probe) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.measured = measured;
    this.probe = probe;
    split = probe.split;
    rowPenalty = new double[model.rows()];
    drift = new double[iterate.x.length];
    y = new double[iterate.outputPrice.length];
  }

  /**
   * Runs the test.
   *
   * @param statesWereFree whether the step to this iterate had no proximal term on the states, and
   *     so would have followed any amplification that pays
   */
  boolean passes(double objective, double allowance, boolean statesWereFree) {
    double perEntry = allowance / model.entries();
    // A price of u that is passed off as one of a curved b(u) holds only nearby.
    if (!(perEntry > 0) || (model.dynamics.isCurved() && model.outputs.touchInputs())) {
      return false;
    }
    probe.standAt(iterate, iterate.costate, iterate.outputPrice);
    tether(perEntry);
    if (!statesWereFree && !loosenAlongPlant()) {
      return false;
    }
    return askForGap(objective, allowance) <= allowance;
  }

  /** Returns the cost less the minimum of the Lagrangian with its proximal term. */
  private double askForGap(double objective, double allowance) {
    probe.ask();
    System.arraycopy(split.answer, model.firstOutput(), y, 0, model.outputs.costs.count);
    double gap =
        objective
            - parts.outputs.cost(y)
            - parts.inputs.cost(probe.answer.u)
            - parts.states.cost(probe.answer.x);
    for (int e = 0; e < model.entries(); e++) {
      double move = split.answer[e] - split.centre[e];
      double paid = (split.price[e] - split.penalty[e] / 2 * move) * move;
      // A vast multiplier on an output that is a rounding outside its bounds must not hide what the
      // others can gain.
      gap +=
          e >= model.firstOutput() && isOutside(e - model.firstOutput())
              ? Math.max(paid, -allowance)
              : paid;
    }
    return gap;
  }

  /**
   * Returns whether no point of the sets is cheaper by more than this, with the dynamics left out.
   */
  boolean isCheapest(double objective, double allowance) {
    probe.standAt(iterate, iterate.costate, iterate.outputPrice);
    Arrays.fill(split.price, 0);
    tether(Math.max(allowance, FAINT * model.scaling.stageCost()) / model.entries());
    return askForGap(objective, allowance) <= allowance;
  }

  /** Returns whether a step of the subproblems at their natural penalties gains at most this. */
  boolean isStationary(double allowance) {
    probe.standAt(iterate, iterate.costate, iterate.outputPrice);
    parts.setNaturalPenalties(split, 1);
    probe.ask();
    double[] scale = model.scaling.opaqueScale;
    int[] row = model.rowOfEntry();
    double gain = 0;
    for (int e = 0; e < model.entries(); e++) {
      double rounding =
          UNMOVED * (Math.abs(split.centre[e]) + (row[e] < scale.length ? scale[row[e]] : 0));
      double move = Math.max(0, Math.abs(split.answer[e] - split.centre[e]) - rounding);
      gain += split.penalty[e] * move * move;
    }
    return gain <= allowance;
  }

  private boolean isOutside(int output) {
    BoxedParabolas box = model.outputs.costs;
    return box.isHard(output)
        && (measured.y[output] < box.lower[output] || measured.y[output] > box.upper[output]);
  }

  private void tether(double cost) {
    int m = model.problem.inputs();
    int n = model.problem.states();
    for (int r = 0; r < rowPenalty.length; r++) {
      double distance =
          Math.max(
              model.scaling.size[r],
              r < m ? measured.mappedMagnitude[r] : r < m + n ? measured.stateSize[r - m] : 0);
      rowPenalty[r] = Math.max(cost / (distance * distance), 1e-150);
    }
    weaken(parts.inputs, 0);
    weaken(parts.states, m);
    split.setPenalties(rowPenalty);
    parts.level(split.penalty);
  }

  private void weaken(GuardedSubproblem<?> side, int firstRow) {
    double weakest = Double.POSITIVE_INFINITY;
    for (int r = firstRow; r < firstRow + side.width(); r++) {
      weakest = Math.min(weakest, rowPenalty[r]);
    }
    if (side.needsUniformPenalty()) {
      Arrays.fill(rowPenalty, firstRow, firstRow + side.width(), weakest);
    }
  }

  /** Rolls out disturbances of each state's size. Returns false if they grow out of all measure. */
  private boolean loosenAlongPlant() {
    int m = model.problem.inputs();
    int n = model.problem.states();
    double[] size = model.scaling.size;
    for (int e = 0; e < model.states.count; e++) {
      drift[e] = size[m + e % n] * Samples.sign(e);
    }
    model.dynamics.accumulate(drift);
    double growth = 1;
    for (int first = 0; first < model.states.count; first += n) {
      for (int i = 0; i < n; i++) {
        growth =
            Math.max(growth, Math.abs(drift[first + i]) / (size[m + i] * model.problem.stages()));
      }
      for (int i = 0; i < n; i++) {
        split.penalty[model.firstState() + first + i] /= growth * growth;
      }
    }
    return growth <= MOST_AMPLIFICATION;
  }
}
