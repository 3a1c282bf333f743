package org.admm.core.internal.modes.price;

import org.admm.core.internal.modes.Dwell;
import org.admm.linalg.internal.Vectors;

/** Stages with one price: those between two contacts of the level with a bound. */
final class Stretch {
  /** On the side of its bound where it may be, a level may miss it by this many tolerances. */
  static final double SAFE_SIDE = 500;

  final Dwell start = new Dwell();
  int from;
  int to;
  double level;

  /** The yield that it needs lies between these, which differ only if its end is free. */
  double leastNeed;

  double mostNeed;

  /** 1 if it ends on the floor, −1 on the ceiling, and 0 if its end is free. */
  int side;

  private double tolerance;

  void endAt(Store store, int stage, int onSide) {
    to = stage;
    side = onSide;
    tolerance = store.tolerance;
    double idle = level + store.drifted[to] - store.drifted[from];
    leastNeed = (side < 0 ? store.ceiling : store.floor)[to] - idle;
    mostNeed = (side > 0 ? store.floor : store.ceiling)[to] - idle;
  }

  /** Returns how much more it must yield at this price. A free end has a price only on a bound. */
  double missing(double price, double yield) {
    return (price > 0 ? leastNeed : price < 0 ? mostNeed : Vectors.clip(yield, leastNeed, mostNeed))
        - yield;
  }

  /** Returns whether missing this much, at this price, leaves the end beyond its bound. */
  boolean breaches(double price, double missing) {
    return (side == 0 && price == 0)
        ? Math.abs(missing) > tolerance / 4
        : (side == 0 ? Math.signum(price) : side) * missing > tolerance / 4;
  }

  boolean isMet(double price, double missing) {
    return !breaches(price, missing) && Math.abs(missing) <= SAFE_SIDE * tolerance;
  }

  /**
   * Returns the price to try on the way from one to another: a free end must try 0 before it
   * crosses.
   */
  double towards(double price, double wanted) {
    return side == 0 && (price * wanted < 0 || Double.isInfinite(missing(wanted, 0))) ? 0 : wanted;
  }
}
