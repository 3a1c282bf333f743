package org.admm.core.internal.modes.lagrangian;

import org.admm.core.internal.modes.Dwell;
import org.admm.linalg.internal.Vectors;

/**
 * Stages with one price: those between two contacts. The last segment has a free end, whose level
 * may lie anywhere within its bounds.
 */
final class Segment {
  /** A level may end this many tolerances inside the bound that it aims at. */
  static final double SAFE_SIDE = 500;

  final Dwell start = new Dwell();
  int from;
  int to;
  double level;

  /** The inflow that it needs lies between these, which differ only if its end is free. */
  double leastNeed;

  double mostNeed;

  /** 1 if it ends on the floor, −1 on the ceiling, and 0 if its end is free. */
  int side;

  private double tolerance;

  void endAt(Storage storage, int stage, int onSide) {
    to = stage;
    side = onSide;
    tolerance = storage.tolerance;
    double idle = level + storage.drifted[to] - storage.drifted[from];
    leastNeed = (side < 0 ? storage.ceiling : storage.floor)[to] - idle;
    mostNeed = (side > 0 ? storage.floor : storage.ceiling)[to] - idle;
  }

  /**
   * Returns how much more inflow it needs. At a free end, a positive price means that the floor is
   * active, and a negative one the ceiling.
   */
  double missing(double price, double inflow) {
    return (price > 0
            ? leastNeed
            : price < 0 ? mostNeed : Vectors.clip(inflow, leastNeed, mostNeed))
        - inflow;
  }

  /** Returns whether missing this much, at this price, leaves the end beyond its bound. */
  boolean violates(double price, double missing) {
    return (side == 0 && price == 0)
        ? Math.abs(missing) > tolerance / 4
        : (side == 0 ? Math.signum(price) : side) * missing > tolerance / 4;
  }

  boolean isMet(double price, double missing) {
    return !violates(price, missing) && Math.abs(missing) <= SAFE_SIDE * tolerance;
  }

  /**
   * Returns the price to try on the way from one to another: a free end must try 0 before it
   * crosses.
   */
  double towards(double price, double wanted) {
    return side == 0 && (price * wanted < 0 || Double.isInfinite(missing(wanted, 0))) ? 0 : wanted;
  }
}
