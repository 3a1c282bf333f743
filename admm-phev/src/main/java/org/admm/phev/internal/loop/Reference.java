package org.admm.phev.internal.loop;

import java.util.Arrays;
import org.admm.core.Admm;
import org.admm.phev.internal.baseline.DepleteThenSustain;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Route;
import org.admm.phev.internal.course.Schedules;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.fit.Corridor;
import org.admm.phev.internal.fit.Refinement;
import org.admm.phev.internal.fit.StageFits;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/**
 * A plan for a whole forecast, which tells a short horizon what lies beyond it: the price of
 * energy, the charge that the rest needs, and what each gear and state of the engine is worth.
 * Immutable.
 */
final class Reference {
  /**
   * A wrong forecast may hide a peak that the engine cannot meet alone. The controller holds back
   * this many seconds of the motor's full power, times the forecast error.
   */
  private static final double RESERVE_SECONDS = 60;

  /** The reserve builds up over this many steps. */
  private static final double RESERVE_RAMP_STEPS = 120;

  private static final double LEAST_COUNTED = 0.5;

  /** The response to the price is measured over this share of it, each way. */
  private static final double PROBE = 0.15;

  /** A change of price by this share of the usual one marks a contact with a limit of charge. */
  private static final double CONTACT = 1e-3;

  /** Below this share of the fuel per unit of work at the engine's best, no price starts it. */
  private static final double IDLE_PRICE = 0.85;

  private static final double HIGHEST_PRICE = 3;

  /** The options with the engine running. */
  private static final long RUNNING = 0xAAAA_AAAA_AAAA_AAAAL;

  final Route route;
  final Course course;
  final Simulator drive;

  /** By stage. */
  final double[] prices;

  // By the start of each stage, and for the end.
  /** The least energy allowed, with the reserve. */
  final double[] least;

  final double[] energies;

  /** The sum of the magnitudes of the demand so far. Errors of the forecast grow with it. */
  final double[] throughput;

  /** The same of what the engine stores, which depends on the speed too. */
  final double[] stored;

  /** The best option of each stage with the engine off, and with it running; −1 for none. */
  final int[] off;

  final int[] on;

  private final Schedules schedules;

  /** The plan's energy, but no more than would finish without fuel. */
  private final double[] wanted;

  /** The sum so far of the energy that each stage gains from a unit more of price. */
  private final double[] response;

  /** The first contact with a limit of charge at or after each stage's start, or the end. */
  private final int[] contact;

  private final Corridor corridor;

  Reference(Admm admm, Route route, Course course, double forecastError) {
    this.route = route;
    this.course = course;
    int count = course.count;
    corridor = corridor(course);
    least = withReserve(forecastError);
    Refinement.Round plan = new Refinement(course, least).solve(admm);
    Simulator rule = DepleteThenSustain.drive(course);
    drive = rule.beats(plan.drive()) ? rule : plan.drive();
    prices = plan.prices();
    energies = plan.energies();
    if (forecastError == 0) {
      // With no reserve to keep, the true drive is the better guide.
      Arrays.setAll(energies, drive::charge);
    }
    wanted = corridor.enough(least);
    Arrays.setAll(
        wanted,
        k -> course.powertrain.chargeValue > 0 ? energies[k] : Math.min(wanted[k], energies[k]));
    corridor.fit(0, count, energies[0], least);
    schedules =
        new Schedules(
            course.powertrain,
            course.stages,
            course.dwell,
            (k, costs) -> Schedules.netCosts(course.stages[k], losses(k), prices[k], costs));
    throughput = new double[count + 1];
    response = new double[count + 1];
    stored = new double[count + 1];
    off = new int[count];
    on = new int[count];
    Dwell.State state = course.initialState;
    for (int k = 0; k < count; k++) {
      Stage stage = course.stages[k];
      throughput[k + 1] = throughput[k] + Math.abs(stage.load.demand());
      stored[k + 1] =
          stored[k]
              + (Stage.runs(drive.move(k).option())
                  ? Math.max(0, energies[k + 1] - energies[k])
                  : 0);
      response[k + 1] = response[k] + responseOf(k);
      int[] best = bestOptions(k, stage, state, stage.offered, losses(k), prices[k]);
      int planned = drive.move(k).option();
      best[runs(k) ? 1 : 0] = planned;
      off[k] = best[0];
      on[k] = best[1];
      state = course.dwell.after(state, planned);
    }
    contact = new int[count + 1];
    contact[count] = count;
    for (int k = count - 1; k > 0; k--) {
      boolean touches =
          Math.abs(prices[k] - prices[k - 1]) > CONTACT * course.powertrain.bestFuelRatio;
      contact[k] = touches ? k : contact[k + 1];
    }
  }

  /** Returns the energy that is held back for each unit of error in the forecast's speed. */
  static double reserve(Powertrain powertrain) {
    Pack pack = powertrain.pack;
    double usable = pack.energy(pack.maxSoc) - pack.energy(pack.minSoc);
    return Math.min(RESERVE_SECONDS * powertrain.motorMax, usable / 2);
  }

  boolean runs(int k) {
    return Stage.runs(drive.move(k).option());
  }

  Pack.Losses losses(int k) {
    return course.pack.losses(course.pack.soc(energies[k]));
  }

  /** Returns the best of some options with the engine off, with it running, and of both. */
  int[] bestOptions(
      int k, Stage stage, Dwell.State state, long options, Pack.Losses losses, double price) {
    double[] costs = new double[course.powertrain.options];
    Schedules.netCosts(stage, losses, price, costs);
    return new int[] {
      schedules.best(k, stage, state, options & ~RUNNING, costs),
      schedules.best(k, stage, state, options & RUNNING, costs),
      schedules.best(k, stage, state, options, costs)
    };
  }

  /**
   * Returns the price at which the stages from k on make up for a deviation from the plan, by the
   * first contact beyond the horizon.
   */
  double priceBeyond(int k, int to, double energy) {
    Powertrain powertrain = course.powertrain;
    double lack = wanted[k] - energy;
    double planned = prices[to];
    double from =
        lack > powertrain.startFuel
            ? Math.max(planned, IDLE_PRICE * powertrain.bestFuelRatio)
            : planned;
    double slope = response[contact[to + 1]] - response[k];
    double price = from + lack / Math.max(slope, powertrain.engineMax / powertrain.bestFuelRatio);
    return Math.max(
        0, Math.min(Math.max(planned, HIGHEST_PRICE * powertrain.bestFuelRatio), price));
  }

  /** Returns the least energy at the start of a stage from which the rest can be driven. */
  double floor(int k) {
    return corridor.floor[k];
  }

  /** Returns whether the final charge can be reached from this one, at the start of a stage. */
  boolean isWithinReach(int k, double soc) {
    double slack = 10 * course.pack.tolerance;
    boolean wasReachable = course.reach[course.count] >= course.finalSoc - slack;
    // The floor also holds the lowest charge, which has a status of its own.
    return wasReachable
        && (soc >= course.floor[k] - slack || course.floor[k] <= course.pack.minSoc);
  }

  /** Returns what it costs to begin a stage with the engine off and not running. */
  double stopping(int k) {
    if (k == course.count || off[k - 1] < 0 || on[k - 1] < 0) {
      return 0;
    }
    double more =
        schedules.from(k, new Dwell.State(off[k - 1], 0, 0))
            - schedules.from(k, new Dwell.State(on[k - 1], 0, 0));
    return Math.max(0, Math.min(course.powertrain.startFuel, more));
  }

  private double responseOf(int k) {
    double price = Math.max(prices[k], course.powertrain.bestFuelRatio * IDLE_PRICE);
    return (gainAt(k, price * (1 + PROBE)) - gainAt(k, price * (1 - PROBE))) / (2 * PROBE * price);
  }

  private double gainAt(int k, double price) {
    Stage stage = course.stages[k];
    Pack.Losses losses = losses(k);
    double[] costs = new double[course.powertrain.options];
    Schedules.netCosts(stage, losses, price, costs);
    int best = 0;
    for (int option = 1; option < costs.length; option++) {
      best = costs[option] < costs[best] ? option : best;
    }
    Split split = stage.in(best);
    return losses.gain(split.terminals[split.bestPoint(losses, price)]);
  }

  /** The reserve is released as the energy that the rest of the trip needs runs out. */
  private double[] withReserve(double forecastError) {
    double reserve = forecastError * reserve(course.powertrain);
    double[] raised = course.leastEnergies();
    double[] enough = corridor.enough(raised);
    for (int k = 0; k < course.count; k++) {
      double builtUp = reserve * Math.min(1, k / RESERVE_RAMP_STEPS);
      raised[k] += Math.min(builtUp, (enough[k] - raised[k]) / 2);
    }
    // What the engine can store depends on the speed too, so only a part of that is counted on.
    double counted = Math.max(LEAST_COUNTED, 1 - 2 * forecastError);
    double full = course.pack.energy(course.pack.maxSoc);
    for (int k = course.count - 1; k > 0 && forecastError > 0; k--) {
      double most = course.pack.losses(course.floor[k]).gain(course.stages[k].leastTerminals);
      raised[k] =
          Math.max(raised[k], Math.min(full, raised[k + 1] - Math.min(most, counted * most)));
    }
    return raised;
  }

  private static Corridor corridor(Course course) {
    var fits = new StageFits(course, false);
    for (int k = 0; k < course.count; k++) {
      fits.fitWhole(k, course.pack.losses(course.floor[k]));
    }
    return fits.newCorridor();
  }
}
