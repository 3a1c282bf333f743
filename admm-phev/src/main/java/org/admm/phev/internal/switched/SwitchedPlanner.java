package org.admm.phev.internal.switched;

import org.admm.phev.internal.model.Course;
import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.Stages;
import org.jspecify.annotations.Nullable;

/**
 * Plans an engine that may stop, through the price of battery energy.
 *
 * <p>The price is constant between contacts with a bound on charge. So plan the whole trip at one
 * price; if the charge leaves its bounds, pin it to the bound where it is furthest out, and plan
 * each side in the same way. Its arrays are made once, and a closed loop uses them again.
 */
public final class SwitchedPlanner {
  private static final PriceSearch.Observer UNOBSERVED = new Unobserved();

  /** The plan, by stage. */
  public final boolean[] running;

  public final double[] power;
  public final PriceProfile prices = new PriceProfile();

  private final Stages stages;
  private final CheapestSchedule cheapest;
  private final PriceSearch search;
  private final Stretch stretch = new Stretch();

  /** The contacts still ahead, nearest last; see {@link Contact}. */
  private final int[] contacts;

  private boolean @Nullable [] fixed;
  private double firstGuess;
  private double onePriceBound;

  public SwitchedPlanner(Stages stages) {
    this.stages = stages;
    cheapest = new CheapestSchedule(stages);
    search = new PriceSearch(stages, cheapest);

    running = new boolean[stages.count];
    power = cheapest.power;
    contacts = new int[stages.count];
    firstGuess = stages.model.bestFuelRatio();
  }

  /** Plans a whole trip, and tells the observer of the search at one price for all of it. */
  public void planTrip(double charge, double[] floor, PriceSearch.Observer observer) {
    plan(0, stages.count, stages.count, charge, EngineState.OFF, floor, observer);
  }

  /**
   * Plans the powers of a whole trip again for a given schedule. That problem is convex, so this
   * frees the charge wherever pinning it to a bound was a mistake.
   */
  public void replanPowers(double charge, double[] floor, boolean[] schedule) {
    fixed = schedule;
    plan(0, stages.count, stages.count, charge, EngineState.OFF, floor, UNOBSERVED);
    fixed = null;
  }

  /** Plans only as far as the first contact, which settles what to do now. */
  public void planNextStep(int from, int to, double charge, int engineState, double[] floor) {
    plan(from, to, from + 1, charge, engineState, floor, UNOBSERVED);
  }

  private void plan(
      int from,
      int to,
      int wanted,
      double charge,
      int engineState,
      double[] floor,
      PriceSearch.Observer observer) {
    stretch.from = from;
    stretch.charge = charge;
    stretch.engineState = engineState;
    prices.clear(from);
    contacts[0] = to;
    int pending = 1;
    double guess = firstGuess;
    for (boolean whole = true; stretch.from < wanted; whole = false) {
      int end = contacts[pending - 1];
      stretch.endAt(stages, Math.abs(end), end > 0 ? floor[end] : stages.model.chargeMax);
      Schedule schedule =
          fixed == null
              ? search.solve(stretch, guess, floor, whole ? observer : UNOBSERVED)
              : search.solveFixed(stretch, guess, fixed);
      guess = usableGuess(search.boundPrice, guess);
      if (whole) {
        firstGuess = guess;
        onePriceBound = search.bound;
      }
      int contact =
          stretch.surplus
              ? Contact.withSurplus(stages, stretch, floor)
              : Contact.worstViolation(stages, stretch, schedule.running, power, floor);
      if (contact == 0) {
        prices.append(end, search.boundPrice, schedule.response);
        accept(schedule);
        pending--;
      } else {
        contacts[pending++] = contact;
      }
    }
  }

  /** Drives the whole trip as planned. */
  public Powertrain drive(Course course) {
    var vehicle = new Powertrain(course);
    for (int k = 0; k < stages.count; k++) {
      vehicle.step(running[k], power[k]);
    }
    return vehicle;
  }

  /** A price far from the engine's own comes from a special stretch, and says nothing of others. */
  private double usableGuess(double price, double otherwise) {
    double ratio = price / stages.model.bestFuelRatio();
    return ratio > 0.5 && ratio < 2 ? price : otherwise;
  }

  private void accept(Schedule schedule) {
    PowerModel model = stages.model;
    double charge = stretch.charge;
    int state = stretch.engineState;
    for (int k = stretch.from; k < stretch.to; k++) {
      running[k] = schedule.running[k];
      charge += running[k] ? stages.gain(k, power[k]) : stages.offGain[k];
      charge = charge > model.chargeMax ? model.chargeMax : charge;
      state = EngineState.after(state, running[k], model.shortestRun);
    }
    stretch.from = stretch.to;
    stretch.charge = charge;
    stretch.engineState = state;
  }

  /**
   * Returns a lower bound on the fuel of the trip just planned, and overwrites the plan. It is the
   * Lagrangian dual function at the plan's prices, which is a bound whatever they are.
   */
  public double lowerBound(double charge, double[] floor) {
    double bound = -prices.price(0) * charge;
    for (int i = 0; i < prices.stretches(); i++) {
      double price = prices.price(i);
      cheapest.setPrice(prices.from(i), prices.to(i), price);
      double offGain = 0;
      for (int k = prices.from(i); k < prices.to(i); k++) {
        offGain += stages.offGain[k];
      }
      double drop = price - (i + 1 < prices.stretches() ? prices.price(i + 1) : 0);
      bound += drop * (drop > 0 ? floor[prices.to(i)] : stages.model.chargeMax) - price * offGain;
    }
    bound += cheapest.choose(0, stages.count, EngineState.OFF, running);
    return Math.max(bound, onePriceBound);
  }

  /** A class and not a lambda, which would add to the start-up time of a command. */
  private static final class Unobserved implements PriceSearch.Observer {
    @Override
    public void tried(double fuel, double lowerBound) {}
  }
}
