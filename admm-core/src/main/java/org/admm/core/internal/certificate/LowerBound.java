package org.admm.core.internal.certificate;

import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.linalg.internal.Vectors;

/**
 * The best lower bound of a solve. For any costates, the minimum of {@code g + f + λᵀ(Dx − Bv − e)}
 * over the sets is below the optimum, whether the problem is convex or not.
 */
final class LowerBound {
  /** Bounds further away than this many sizes are left out of the minimum. */
  private static final double FAR = 1e3;

  private static final int LINE_SEARCH_STEPS = 24;
  private static final double GOLDEN_SECTION = 0.3819660112501051;

  /** The costates that give the bound. */
  final double[] costate;

  private final Dynamics dynamics;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Feasibility sizes;
  private final double[] origin;
  private final Prices prices;
  private final Iterate trial;
  private double value;
  private double rounding;
  private double free;

  LowerBound(Model model, Iterate iterate, GuardedParts parts, Feasibility sizes) {
    dynamics = model.dynamics();
    this.iterate = iterate;
    this.parts = parts;
    this.sizes = sizes;
    costate = new double[iterate.costate.length];
    origin = new double[costate.length];
    prices = new Prices(model.problem(), dynamics);
    trial = new Iterate(model.problem());
  }

  void reset() {
    value = Double.NEGATIVE_INFINITY;
    rounding = 0;
    free = Double.NaN;
  }

  double value() {
    return value;
  }

  /** Returns what was taken off the bound to allow for its rounding error. */
  double rounding() {
    return rounding;
  }

  /** Returns the least cost if the dynamics were not there: the bound at zero costates. */
  double free() {
    if (Double.isNaN(free)) {
      prices.clear();
      free = raise(0);
    }
    return free;
  }

  /** Returns the bound of these costates, and keeps it if it is the best. */
  double offer(double[] given) {

    prices.repairForCost(given, iterate.x, sizes.stateSize, FAR);
    // Repairs grow without limit along an unstable plant.
    return Vectors.within(prices.costate, 1e100, dynamics.stateEntries())
        ? raise(prices.roundingError(sizes.termSize))
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * Searches the line through the best costates and these. Where the gap cannot be closed, the
   * iterates circle the best costates and never land on them. The bound is concave along any line.
   */
  void searchTowards(double[] given) {
    if (Math.max(free(), value) == Double.NEGATIVE_INFINITY) {
      return;
    }
    System.arraycopy(costate, 0, origin, 0, origin.length);
    double from = -1;
    double to = 2;
    double inner = from + GOLDEN_SECTION * (to - from);
    double best = offerBetween(given, inner);
    for (int step = 0; step < LINE_SEARCH_STEPS; step++) {
      double probe = to - GOLDEN_SECTION * (to - from);
      double bound = offerBetween(given, probe);
      if (bound > best) {
        from = inner;
        inner = probe;
        best = bound;
      } else {
        to = from;
        from = probe;
      }
    }
  }

  private double offerBetween(double[] given, double share) {
    double[] between = trial.costate;
    for (int e = 0; e < origin.length; e++) {
      between[e] = origin[e] + share * (given[e] - origin[e]);
    }
    return offer(between);
  }

  private double raise(double rounding) {

    double bound = parts.stateMinimum(prices.ofStates);
    if (bound > Double.NEGATIVE_INFINITY) {
      bound += parts.inputMinimum(prices.ofInputs, trial.u, trial.v);
      bound -= dynamics.pricedDrift(prices.costate) + rounding;
    }
    if (bound > value && Double.isFinite(bound)) {
      value = bound;
      this.rounding = rounding;
      System.arraycopy(prices.costate, 0, costate, 0, costate.length);
    }
    return bound;
  }
}
