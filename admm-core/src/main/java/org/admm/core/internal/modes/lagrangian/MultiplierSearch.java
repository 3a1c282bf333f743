package org.admm.core.internal.modes.lagrangian;

import java.util.function.BooleanSupplier;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the dual function of one segment over its price, by bracketing and cutting planes. It
 * then takes a schedule that meets the need from the ends of the bracket.
 */
final class MultiplierSearch {
  /** The search ends when a better price could save no more than this share of the cost. */
  static final double ACCURACY = 1e-4;

  /** A crossover this close to the lower bound is taken without trying the other one. */
  private static final double GOOD_CROSSOVER = 5e-4;

  /**
   * The first step away from a guess, as a share of it. Each further one is three times as long.
   */
  private static final double FIRST_STEP = 0.03;

  private static final int MOST_TRIALS = 100;
  private static final double ROUNDING = 1e-10;

  /** The price that gave the best lower bound on the cost of the last segment, and that bound. */
  double boundPrice;

  double bound;

  private final Storage storage;
  private final LagrangianSubproblem subproblem;
  private final Dispatch dispatch;
  private final Crossover crossover;
  private final BooleanSupplier mayPass;
  private final byte[] other;

  /** The ends of the bracket: the schedules with too little inflow and with too much. */
  private DualPoint low;

  private DualPoint high;
  private DualPoint trial;

  MultiplierSearch(LagrangianSubproblem subproblem, Dispatch dispatch, BooleanSupplier mayPass) {
    this.mayPass = mayPass;
    storage = subproblem.storage;
    this.subproblem = subproblem;
    this.dispatch = dispatch;
    crossover = new Crossover(subproblem, dispatch);
    other = new byte[storage.scale.length];
    low = new DualPoint(other.length);
    high = new DualPoint(other.length);
    trial = new DualPoint(other.length);
  }

  /**
   * Returns the schedule, valid until the next call, and leaves its inputs in the {@link
   * FixedSchedule}; null if the modes allow none.
   */
  byte @Nullable [] solve(Segment segment, double guess, LagrangianRelaxation.Observer observer) {
    bound = Double.NEGATIVE_INFINITY;
    boolean hasLow = false;
    boolean hasHigh = false;
    double price = segment.towards(guess, guess);
    double step = FIRST_STEP * Math.max(Math.abs(guess), storage.typicalPrice);
    for (int trials = 1; subproblem.find(segment, price, trial); trials++) {
      DualPoint tried = trial;
      double missing = segment.missing(price, tried.inflow);
      if (tried.cost + price * missing > bound) {
        bound = tried.cost + price * missing;
        boundPrice = price;
      }
      observer.tried(tried.cost, bound);
      double tolerance = ACCURACY * Math.abs(bound);
      boolean spent =
          trials >= MOST_TRIALS
              || !mayPass.getAsBoolean()
              || Math.abs(price) >= Dispatch.PRICE_LIMIT * storage.typicalPrice;
      boolean near =
          spent
              || segment.isMet(price, missing)
              || missing * missing <= 2 * tried.response * tolerance;
      if (near && (isMetCheaply(segment, tried, tolerance) || spent)) {
        return tried.schedule;
      }
      DualPoint replaced = missing > 0 ? low : high;
      boolean stalled =
          (missing > 0 ? hasLow : hasHigh)
              && Math.abs(missing) > Math.abs(tried.inflow + missing - replaced.inflow) / 2;
      keep(missing > 0);
      hasLow |= missing > 0;
      hasHigh |= missing <= 0;
      if (hasLow && hasHigh) {
        // The dual function lies under the two tangents, which cross at this price.
        double crossing = (high.cost - low.cost) / (high.inflow - low.inflow);
        double wanted = tried.inflow + missing - low.inflow;
        if (!(low.cost + crossing * wanted - bound > tolerance)
            || !(crossing > low.price && crossing < high.price)) {
          return bestCrossover(segment, Vectors.clip(boundPrice, low.price, high.price));
        }
        price =
            stalled
                ? crossing
                : low.price + wanted / (high.inflow - low.inflow) * (high.price - low.price);
      } else {
        price =
            segment.towards(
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
  private boolean isMetCheaply(Segment segment, DualPoint tried, double tolerance) {
    return meet(segment, tried.schedule, tried.price)
        && dispatch.cost - bound
            <= 2 * tolerance
                + ROUNDING * Math.abs(tried.price * tried.inflow)
                + Math.abs(tried.price) * Segment.SAFE_SIDE * storage.tolerance;
  }

  private boolean meet(Segment segment, byte[] schedule, double guess) {
    dispatch.load(segment, schedule);
    return dispatch.meet(segment, guess);
  }

  private void keep(boolean asLow) {
    DualPoint spare = asLow ? low : high;
    if (asLow) {
      low = trial;
    } else {
      high = trial;
    }
    trial = spare;
  }

  /** Tries both joins: the extra inflow early in the segment, and late. */
  private byte[] bestCrossover(Segment segment, double near) {
    // At a price of 0 a free end would not tell which bound is in question.
    double price = near != 0 || segment.side != 0 ? near : (low.price + high.price) / 2;
    subproblem.setPrice(segment.from, segment.to, price);
    double early = crossedCost(segment, price, high, low, trial.schedule);
    if (early - bound <= GOOD_CROSSOVER * Math.abs(bound)) {
      return trial.schedule;
    }
    double late = crossedCost(segment, price, low, high, other);
    if (late < early) {
      return other;
    }
    byte[] best =
        early < Double.POSITIVE_INFINITY
            ? trial.schedule
            : segment.violates(price, segment.missing(price, high.inflow))
                ? low.schedule
                : high.schedule;
    meet(segment, best, price);
    return best;
  }

  /** Leaving the bounds is taken to cost one more switch. */
  private double crossedCost(
      Segment segment, double price, DualPoint head, DualPoint tail, byte[] joined) {
    if (!crossover.join(segment, price, head.schedule, tail.schedule, joined)) {
      return Double.POSITIVE_INFINITY;
    }
    meet(segment, joined, price);

    return dispatch.cost
        + (dispatch.worstViolation(segment) == 0 ? 0 : storage.input.dearestSwitch());
  }
}
