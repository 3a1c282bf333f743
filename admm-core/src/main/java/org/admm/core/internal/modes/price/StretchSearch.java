package org.admm.core.internal.modes.price;

import java.util.function.BooleanSupplier;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Finds a schedule that yields what a stretch needs, for nearly the least cost. */
final class StretchSearch {
  /** The search ends when a better price could save no more than this share of the cost. */
  static final double ACCURACY = 1e-4;

  /** A splice this close to the lower bound is taken without trying the other one. */
  private static final double GOOD_SPLICE = 5e-4;

  /**
   * The first step away from a guess, as a share of it. Each further one is three times as long.
   */
  private static final double FIRST_STEP = 0.03;

  private static final int MOST_TRIALS = 100;
  private static final double ROUNDING = 1e-10;

  /** The price that gave the best lower bound on the cost of the last stretch, and that bound. */
  double boundPrice;

  double bound;

  private final Store store;
  private final PricedModes priced;
  private final FixedSchedule fixed;
  private final Splice splice;
  private final BooleanSupplier mayPass;
  private final byte[] other;

  /** The dearest schedule tried that yields too little, and the cheapest that yields too much. */
  private Trial low;

  private Trial high;
  private Trial trial;

  StretchSearch(PricedModes priced, FixedSchedule fixed, BooleanSupplier mayPass) {
    this.mayPass = mayPass;
    store = priced.store;
    this.priced = priced;
    this.fixed = fixed;
    splice = new Splice(priced, fixed);
    other = new byte[store.scale.length];
    low = new Trial(other.length);
    high = new Trial(other.length);
    trial = new Trial(other.length);
  }

  /**
   * Returns the schedule, valid until the next call, and leaves its inputs in the {@link
   * FixedSchedule}; null if the modes allow none.
   */
  byte @Nullable [] solve(Stretch stretch, double guess, PriceSearch.Observer observer) {
    bound = Double.NEGATIVE_INFINITY;
    boolean hasLow = false;
    boolean hasHigh = false;
    double price = stretch.towards(guess, guess);
    double step = FIRST_STEP * Math.max(Math.abs(guess), store.typicalPrice);
    for (int trials = 1; priced.find(stretch, price, trial); trials++) {
      Trial tried = trial;
      double missing = stretch.missing(price, tried.yield);
      if (tried.cost + price * missing > bound) {
        bound = tried.cost + price * missing;
        boundPrice = price;
      }
      observer.tried(tried.cost, bound);
      double tolerance = ACCURACY * Math.abs(bound);
      boolean spent =
          trials >= MOST_TRIALS
              || !mayPass.getAsBoolean()
              || Math.abs(price) >= FixedSchedule.PRICE_LIMIT * store.typicalPrice;
      boolean near =
          spent
              || stretch.isMet(price, missing)
              || missing * missing <= 2 * tried.response * tolerance;
      if (near && (isMetCheaply(stretch, tried, tolerance) || spent)) {
        return tried.schedule;
      }
      Trial replaced = missing > 0 ? low : high;
      boolean stalled =
          (missing > 0 ? hasLow : hasHigh)
              && Math.abs(missing) > Math.abs(tried.yield + missing - replaced.yield) / 2;
      keep(missing > 0);
      hasLow |= missing > 0;
      hasHigh |= missing <= 0;
      if (hasLow && hasHigh) {
        // The dual function lies under the two tangents, which cross at this price.
        double crossing = (high.cost - low.cost) / (high.yield - low.yield);
        double wanted = tried.yield + missing - low.yield;
        if (!(low.cost + crossing * wanted - bound > tolerance)
            || !(crossing > low.price && crossing < high.price)) {
          return bestSplice(stretch, Vectors.clip(boundPrice, low.price, high.price));
        }
        price =
            stalled
                ? crossing
                : low.price + wanted / (high.yield - low.yield) * (high.price - low.price);
      } else {
        price =
            stretch.towards(
                price,
                price + Math.copySign(Math.min(Math.abs(missing) / tried.response, step), missing));
        step *= 3;
      }
    }
    return null;
  }

  /**
   * The response holds only while the inputs stay within their ranges, so the cost must be seen.
   */
  private boolean isMetCheaply(Stretch stretch, Trial tried, double tolerance) {
    return meet(stretch, tried.schedule, tried.price)
        && fixed.cost - bound
            <= 2 * tolerance
                + ROUNDING * Math.abs(tried.price * tried.yield)
                + Math.abs(tried.price) * Stretch.SAFE_SIDE * store.tolerance;
  }

  private boolean meet(Stretch stretch, byte[] schedule, double guess) {
    fixed.load(stretch, schedule);
    return fixed.meet(stretch, guess);
  }

  private void keep(boolean asLow) {
    Trial spare = asLow ? low : high;
    if (asLow) {
      low = trial;
    } else {
      high = trial;
    }
    trial = spare;
  }

  /** Tries yielding early and yielding late. */
  private byte[] bestSplice(Stretch stretch, double near) {
    // At a price of 0 a free end would not tell which bound is in question.
    double price = near != 0 || stretch.side != 0 ? near : (low.price + high.price) / 2;
    priced.setPrice(stretch.from, stretch.to, price);
    double early = splicedCost(stretch, price, high, low, trial.schedule);
    if (early - bound <= GOOD_SPLICE * Math.abs(bound)) {
      return trial.schedule;
    }
    double late = splicedCost(stretch, price, low, high, other);
    if (late < early) {
      return other;
    }
    byte[] best =
        early < Double.POSITIVE_INFINITY
            ? trial.schedule
            : stretch.breaches(price, stretch.missing(price, high.yield))
                ? low.schedule
                : high.schedule;
    meet(stretch, best, price);
    return best;
  }

  /** Leaving the bounds is taken to cost one more switch. */
  private double splicedCost(Stretch stretch, double price, Trial head, Trial tail, byte[] joined) {
    if (!splice.join(stretch, price, head.schedule, tail.schedule, joined)) {
      return Double.POSITIVE_INFINITY;
    }
    meet(stretch, joined, price);
    double[] switches = store.input.switchCost;
    return fixed.cost
        + (fixed.worstBreach(stretch) == 0 ? 0 : Vectors.largest(switches, 0, 1, switches.length));
  }
}
