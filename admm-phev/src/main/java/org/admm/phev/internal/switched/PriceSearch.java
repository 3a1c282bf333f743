package org.admm.phev.internal.switched;

import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/** Finds a schedule and powers that yield what a stretch needs, for nearly the least fuel. */
public final class PriceSearch {
  /** The search ends when a better price could save no more than this share of the fuel. */
  private static final double ACCURACY = 1e-4;

  /** A splice this close to the lower bound is taken without trying the other one. */
  private static final double GOOD_SPLICE = 5e-4;

  /**
   * The first step away from a guess, as a share of it. Each further one is three times as long.
   */
  private static final double FIRST_STEP = 0.03;

  /** At this multiple of the engine's best ratio of fuel to work, the engine gives all it has. */
  private static final double PRICE_LIMIT = 1e4;

  private static final int MAX_TRIALS = 100;

  /** Told of each cheapest schedule that is tried. */
  public interface Observer {
    void tried(double fuel, double lowerBound);
  }

  /** The price that gave the best lower bound on the fuel of the last stretch, and that bound. */
  double boundPrice;

  double bound;

  private final Stages stages;
  private final CheapestSchedule cheapest;
  private final Splice splice;
  private final double highestPrice;

  /** The dearest schedule tried that yields too little, and the cheapest that yields enough. */
  private Schedule low;

  private Schedule high;
  private Schedule trial;
  private final Schedule other;

  PriceSearch(Stages stages, CheapestSchedule cheapest) {
    this.stages = stages;
    this.cheapest = cheapest;
    splice = new Splice(stages, cheapest);
    highestPrice = PRICE_LIMIT * stages.model.bestFuelRatio();
    low = new Schedule(stages.count);
    high = new Schedule(stages.count);
    trial = new Schedule(stages.count);
    other = new Schedule(stages.count);
  }

  /** Returns the schedule, valid until the next call, and leaves its powers in {@code cheapest}. */
  Schedule solve(Stretch stretch, double guess, double[] floor, Observer observer) {
    bound = Double.NEGATIVE_INFINITY;
    boolean hasLow = false;
    boolean hasHigh = false;
    double price = stretch.surplus ? 0 : guess;
    double step = FIRST_STEP;
    for (int trials = 1; ; trials++) {
      Schedule tried = tryPrice(stretch, price);
      observer.tried(tried.fuel, bound);
      double missing = stretch.needed - tried.yield;
      double tolerance = ACCURACY * Math.max(tried.fuel, 1);
      if (stretch.surplus || (price >= highestPrice && missing > 0)) {
        return tried;
      }
      if (missing * missing <= 2 * tried.response * tolerance && meetNeed(stretch, tried)) {
        return tried;
      }
      Schedule replaced = missing > 0 ? low : high;
      boolean stalled =
          (missing > 0 ? hasLow : hasHigh)
              && Math.abs(missing) > Math.abs(stretch.needed - replaced.yield) / 2;
      keep(missing > 0);
      hasLow |= missing > 0;
      hasHigh |= missing <= 0;
      if (hasLow && hasHigh) {
        // The dual function lies under the two tangents, which cross at this price.
        double crossing = (high.fuel - low.fuel) / (high.yield - low.yield);
        double highestBound = low.fuel + crossing * (stretch.needed - low.yield);
        if (!(highestBound - bound > tolerance) || trials >= MAX_TRIALS) {
          return bestSplice(stretch, floor);
        }
        double share = (stretch.needed - low.yield) / (high.yield - low.yield);
        price = stalled ? crossing : low.price + share * (high.price - low.price);
      } else if (trials >= MAX_TRIALS) {
        return tried;
      } else {
        double change = Math.min(Math.abs(missing) / tried.response, step * guess);
        price = Math.max(0, Math.min(highestPrice, price + Math.copySign(change, missing)));
        step *= 3;
      }
    }
  }

  /** Does the same as {@link #solve} for a schedule that is given. */
  Schedule solveFixed(Stretch stretch, double guess, boolean[] running) {
    System.arraycopy(running, stretch.from, trial.running, stretch.from, stretch.to - stretch.from);
    reprice(stretch, trial, stretch.surplus ? 0 : guess);
    if (!stretch.surplus) {
      meetNeed(stretch, trial);
    }
    boundPrice = trial.price;
    return trial;
  }

  private Schedule tryPrice(Stretch stretch, double price) {
    cheapest.find(stretch.from, stretch.to, stretch.engineState, price, trial);
    if (trial.lowerBound(stretch.needed) > bound) {
      bound = trial.lowerBound(stretch.needed);
      boundPrice = price;
    }
    return trial;
  }

  private void keep(boolean asLow) {
    Schedule spare = asLow ? low : high;
    if (asLow) {
      low = trial;
    } else {
      high = trial;
    }
    trial = spare;
  }

  /** Tries charging early and charging late. Leaving the bounds is taken to cost one more start. */
  private Schedule bestSplice(Stretch stretch, double[] floor) {
    double early = splicedFuel(stretch, high, low, trial, floor);
    if (early - bound <= GOOD_SPLICE * bound) {
      return trial;
    }
    double late = splicedFuel(stretch, low, high, other, floor);
    Schedule best = early <= late ? trial : other;
    if (Math.min(early, late) == Double.POSITIVE_INFINITY) {
      best = high;
    }
    cheapest.setPower(stretch.from, stretch.to, best.price);
    meetNeed(stretch, best);
    return best;
  }

  private double splicedFuel(
      Stretch stretch, Schedule head, Schedule tail, Schedule joined, double[] floor) {
    cheapest.setPrice(stretch.from, stretch.to, boundPrice);
    if (!splice.join(stretch, boundPrice, head.running, tail.running, joined.running)) {
      return Double.POSITIVE_INFINITY;
    }
    cheapest.total(stretch.from, stretch.to, stretch.engineState, boundPrice, joined);
    meetNeed(stretch, joined);
    boolean leavesBounds =
        Contact.worstViolation(stages, stretch, joined.running, cheapest.power, floor) != 0;
    return joined.fuel + (leavesBounds ? stages.model.startFuel : 0);
  }

  /**
   * Moves the price of a fixed schedule until it yields what is needed, by Newton's method within a
   * bracket. If that cannot be done, it returns false and leaves the schedule as it was.
   */
  private boolean meetNeed(Stretch stretch, Schedule schedule) {
    double original = schedule.price;
    double below = 0;
    double above = highestPrice;
    for (int trials = 0; trials < MAX_TRIALS; trials++) {
      double missing = stretch.needed - schedule.yield;
      double price = schedule.price;
      if (Math.abs(missing) <= PowerModel.CHARGE_TOLERANCE / 4) {
        return true;
      }
      below = missing > 0 ? price : below;
      above = missing > 0 ? above : price;
      double next = price + missing / schedule.response;
      if (!(next > below && next < above)) {
        next = Math.min((below + above) / 2, 2 * below + stages.model.bestFuelRatio());
      }
      if (next <= below || next >= above) {
        if (below > 0 && above < highestPrice) {
          return true;
        }
        break;
      }
      reprice(stretch, schedule, next);
    }
    reprice(stretch, schedule, original);
    return false;
  }

  private void reprice(Stretch stretch, Schedule schedule, double price) {
    cheapest.setPower(stretch.from, stretch.to, price);
    cheapest.total(stretch.from, stretch.to, stretch.engineState, price, schedule);
  }
}
