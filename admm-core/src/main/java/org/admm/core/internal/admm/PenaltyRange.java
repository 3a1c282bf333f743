package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.OutputRows;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.GuardedSubproblem;
import org.admm.core.internal.part.Split;

/**
 * For each row, the scale of the extra in its penalties, and the least and the most that it may be.
 */
final class PenaltyRange {
  // Multiples of a row's base, which is the inverse of its response.
  private static final double FLOOR = 0.03;
  private static final double CAP = 1e7;

  /** For entries that are projected together: they must still slide along their set. */
  private static final double BLOCK_CAP = 30;

  /**
   * A multiplier μ on a set of radius r acts like a curvature of μ/r along the set. So that cap
   * also follows the largest multiplier per size, by this factor. It was tuned on carts and planar
   * craft that recover into a ball.
   */
  private static final double BLOCK_CURVATURE = 3;

  /** For a part that does not tell its curvature. */
  private static final double BLIND_FLOOR = 0.3;

  /** Beyond this horizon the states' floor falls, since a price must travel through all of them. */
  private static final double LONG_HORIZON = 5;

  /** The share of its stiffness that stands in for an entry's missing curvature. */
  private static final double REGULARISATION = 1e-4;

  /** A base is at most this many times the row's firmness. */
  private static final double MOST_BASE = 3;

  /** What an approximate coupling solver's inputs get, as a share of their stiffness. */
  private static final double STEADY_SHARE = 0.35;

  /** The share of a row's mean multiplier, per size, that its floor follows. */
  private static final double PRICE_SHARE = 0.01;

  private static final double STEADY_PRICE_SHARE = 0.05;

  private static final double STIFFENING = 4;

  /** The warm starts that one measurement of the responses serves. */
  private static final int MOST_AGE = 20;

  final double[] base;
  final double[] floor;
  final double[] cap;

  private final Model model;
  private final GuardedParts parts;
  private final Split split;
  private final Responses responses;
  private final double[] statedFloor;
  private final double[] statedCap;
  // By row: the sum and the largest of the active multipliers.
  private final double[] pressure;
  private final double[] peak;

  private int age = MOST_AGE;

  PenaltyRange(Model model, GuardedParts parts, Split split, Responses responses) {
    this.model = model;
    this.parts = parts;
    this.split = split;
    this.responses = responses;
    base = new double[model.rows()];
    floor = new double[base.length];
    cap = new double[base.length];
    statedFloor = new double[base.length];
    statedCap = new double[base.length];
    pressure = new double[base.length];
    peak = new double[base.length];
  }

  /** Sets the ranges for a solve, given each entry's own curvature. The split's arrays are lost. */
  void start(boolean warm, double[] own) {
    if (!warm || age++ >= MOST_AGE) {
      measureBase(own);
      age = 0;
    }
    for (int r = 0; r < base.length; r++) {
      setLimits(r);
    }
  }

  /** Returns whether the cap is the usual one, and not one that a part asks for. */
  boolean hasOpenCap(int r) {
    return statedCap[r] >= CAP * base[r];
  }

  /** Raises the floors, which ends the cycling of a nonconvex problem. */
  void stiffen() {
    for (int r = 0; r < floor.length; r++) {
      floor[r] = STIFFENING * Math.max(floor[r], base[r]);
      cap[r] = Math.max(cap[r], floor[r]);
      statedCap[r] = cap[r];
      statedFloor[r] = floor[r];
    }
  }

  /**
   * Where the constraints cost far more than the cost suggests, the problem is all but linear, and
   * its prices set the scale of the penalties.
   */
  void followPrices() {
    int[] row = model.rowOfEntry();
    Arrays.fill(pressure, 0);
    Arrays.fill(peak, 0);
    for (int e = 0, count = model.entries(); e < count; e++) {
      if (split.sensitivity[e] == 0) {
        double multiplier = split.penalty[e] * Math.abs(split.target[e] - split.answer[e]);
        pressure[row[e]] += multiplier;
        peak[row[e]] = Math.max(peak[row[e]], multiplier);
      }
    }
    boolean steady = parts.coupling.leastPenaltyRatio() > 0;
    double common = 1;
    for (int r = 0; r < floor.length; r++) {
      if (!hasOpenCap(r) && !steady) {
        cap[r] = Math.max(statedCap[r], BLOCK_CURVATURE * peak[r] / model.scaling.size[r]);
      }
      double least =
          PRICE_SHARE * pressure[r] / model.problem.stages() / model.scaling.size[r] * thinning(r);
      floor[r] = Math.min(cap[r], Math.max(statedFloor[r], least));
      common = Math.max(common, STEADY_PRICE_SHARE / PRICE_SHARE * least / statedFloor[r]);
    }
    // An approximate coupling solver needs the ratios kept, so all rows rise together.
    for (int r = 0; steady && r < floor.length; r++) {
      floor[r] = Math.min(common, CAP) * statedFloor[r];
      cap[r] = r < model.problem.inputs() ? floor[r] : Math.max(cap[r], floor[r]);
    }
  }

  private double thinning(int r) {
    return r < model.problem.inputs() ? 1 : Math.min(1, LONG_HORIZON / model.problem.stages());
  }

  private void measureBase(double[] own) {
    Scaling scaling = model.scaling;
    int[] row = model.rowOfEntry();
    double stages = model.problem.stages();
    for (int r = 0; r < base.length; r++) {
      base[r] =
          REGULARISATION
              * scaling.stiffness[r]
              / (r < model.problem.inputs() ? 1 : stages * stages);
    }
    for (int e = 0; e < model.entries(); e++) {
      split.penalty[e] =
          base[row[e]]
              + (e < model.inputs.count ? Math.max(own[e], scaling.curvature[row[e]]) : own[e]);
    }
    responses.measure(split, base);
    for (int r = 0; r < base.length; r++) {
      base[r] =
          base[r] > 0
              ? Math.min(1 / base[r], MOST_BASE * scaling.firmness(r))
              : scaling.firmness(r);
    }
  }

  private void setLimits(int r) {
    int m = model.problem.inputs();
    int n = model.problem.states();
    GuardedSubproblem<?> side = r < m ? parts.inputs : r < m + n ? parts.states : null;
    OutputRows.SetRows set = side == null ? model.outputs.rows.setAt(r - m - n) : null;
    boolean block =
        side != null ? side.needsUniformPenalty() : set != null && set.projection() != null;
    floor[r] =
        (side == null || side.hasSensitivities() ? FLOOR : BLIND_FLOOR) * base[r] * thinning(r);
    cap[r] = block ? BLOCK_CAP * Math.max(base[r], model.scaling.firmness(r)) : CAP * base[r];
    double affordable = parts.coupling.leastPenaltyRatio();
    if (affordable > 0) {
      floor[r] =
          Math.max(floor[r], (r < m ? 1 : affordable) * STEADY_SHARE * model.scaling.stiffness[r]);
      cap[r] = r < m ? floor[r] : Math.max(cap[r], floor[r]);
    }
    statedFloor[r] = floor[r];
    statedCap[r] = cap[r];
  }
}
