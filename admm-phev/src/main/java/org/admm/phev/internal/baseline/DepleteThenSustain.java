package org.admm.phev.internal.baseline;

import java.util.function.ToDoubleFunction;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Itinerary;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.powertrain.Operation;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/**
 * The CD-CS rule. The engine starts when the charge would fall below the level to sustain. It then
 * follows the load, never below its most efficient power, and refills a small buffer so that it
 * does not start again at once. It stops when the buffer is full or the load that it followed
 * vanishes. An engine that the wheels force to turn anyway follows the load whenever there is one.
 * At a plug the rule charges as fast as it can.
 *
 * <p>It shifts to the gear that is most economical for the present load, but only if that is
 * clearly so, and would soon pay for the shift.
 *
 * <p>The rule looks ahead in two ways only, both to keep a comparison fair: it stores what a later
 * climb or zone cannot do without, and it stores nothing that would be left over at the end.
 */
public final class DepleteThenSustain {
  /** The buffer, in seconds of the engine's full power. */
  private static final double BUFFER_SECONDS = 5;

  /** The power that refills the buffer, as a share of the engine's full power. */
  private static final double CHARGING_SHARE = 0.1;

  /** The level leaves this share of the usable charge free for what braking recovers. */
  private static final double BRAKING_HEADROOM = 0.1;

  /** An engine that must turn anyway brings the charge back to the level in about this time. */
  private static final double LEVELLING_SECONDS = 30;

  /**
   * The fuel for a stored kJ over that for a kJ of work, with a generator and a battery between.
   */
  private static final double FREE_ENGINE_PRICE = 1.25;

  private static final double CLEARLY_BETTER = 0.03;
  private static final double PAYBACK_SECONDS = 5;

  private final Course course;
  private final Powertrain powertrain;
  private final Pack pack;
  private final double level;

  private DepleteThenSustain(Course course) {
    this.course = course;
    powertrain = course.powertrain;
    pack = course.pack;
    level = Math.min(course.finalSoc, pack.maxSoc - BRAKING_HEADROOM * (pack.maxSoc - pack.minSoc));
  }

  public static Simulator drive(Course course) {
    return new DepleteThenSustain(course).drive();
  }

  private Simulator drive() {
    Itinerary depleting = depleting();
    double[] enough = depleting.needs(Double.POSITIVE_INFINITY);
    double full =
        Math.min(pack.soc(pack.energy(level) + BUFFER_SECONDS * powertrain.engineMax), pack.maxSoc);
    var vehicle = new Simulator(course);
    boolean sustaining = false;
    boolean startedWithoutLoad = false;
    for (int k = 0; k < course.count; k++) {
      Stage stage = course.stages[k];
      double soc = vehicle.soc(k);
      boolean lacks = soc < enough[k] - 2 * pack.tolerance;
      boolean loaded = stage.load.demand() > 0;
      boolean low =
          lacks && pack.after(soc, depleting.terminals(k)) < (loaded ? level : pack.minSoc);
      startedWithoutLoad = !loaded && (low || startedWithoutLoad);
      boolean refills = lacks && sustaining && soc < full && (loaded || startedWithoutLoad);
      boolean tied = loaded && soc < full && powertrain.tiesEngine(stage.load.speed());
      sustaining = stage.canRun && (low || refills || (lacks && tied));
      int option = depleting.option[k];
      double power = lacks && stage.load.chargerKw() > 0 ? stage.load.chargerKw() : 0;
      if (sustaining) {
        option =
            shift(
                stage, vehicle.state().option(), true, split -> sustainingPower(stage, split, soc));
        power = sustainingPower(stage, stage.in(option), soc);
      }
      if (power > 0 && enough[k + 1] <= pack.maxSoc) {
        power = Math.min(power, stage.in(option).powerFor(pack.terminalsFor(soc, enough[k + 1])));
      }
      vehicle.step(option, power);
    }
    return vehicle;
  }

  /** The whole trip on the battery, with the engine giving only what it must. */
  private Itinerary depleting() {
    var itinerary = new Itinerary(course);
    for (int k = 0, option = course.initialState.option(); k < course.count; k++) {
      int electric = shift(course.stages[k], option, false, split -> 0);
      option = electric >= 0 ? electric : shift(course.stages[k], option, true, split -> 0);
      itinerary.set(k, option, 0);
    }
    return itinerary;
  }

  private double sustainingPower(Stage stage, Split split, double soc) {
    double charging = CHARGING_SHARE * powertrain.engineMax;
    if (powertrain.alwaysOn) {
      // An engine that cannot stop gains nothing from a buffer, so it just holds the level.
      return split.powerFor(
          pack.terminalsFor(soc, Math.min(level, pack.soc(pack.energy(soc) + charging))));
    }
    if (powertrain.tiesEngine(stage.load.speed())) {
      double lack = (pack.energy(level) - pack.energy(soc)) / LEVELLING_SECONDS;
      return split.powerFor(-Math.min(charging, lack));
    }
    // Through a generator, the demand alone is too little to spare the battery.
    double following = Math.max(Math.max(0, stage.load.demand()) + charging, split.powerFor(0));
    // An engine that is free of the shaft is often best at a power that the battery takes poorly.
    double best =
        powertrain.hasFreeEngine
            ? split
                .power[
                split.bestPoint(pack.losses(soc), FREE_ENGINE_PRICE * powertrain.bestFuelRatio)]
            : split.bestPower();
    return split.clip(Math.max(following, best));
  }

  /** Returns the option to take, or −1 if no gear allows this state of the engine. */
  private int shift(Stage stage, int before, boolean runs, ToDoubleFunction<Split> power) {
    int present = Stage.option(Stage.gear(before), runs);
    if (powertrain.gears == 1) {
      return stage.offers(present) ? present : -1;
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    double staying = Double.POSITIVE_INFINITY;
    for (int option = Stage.option(0, runs); option < powertrain.options; option += 2) {
      if (stage.offers(option)) {
        Split split = stage.in(option);
        Operation tried = split.operation(split.clip(power.applyAsDouble(split)), Double.NaN);
        // Electric power counts as the fuel for as much work at the engine's best.
        double use = tried.fuel() + powertrain.bestFuelRatio * tried.terminals();
        staying = option == present ? use : staying;
        best = use < least ? option : best;
        least = Math.min(least, use);
      }
    }
    double worthwhile =
        Math.max(CLEARLY_BETTER * Math.abs(least), powertrain.shiftFuel / PAYBACK_SECONDS);
    return staying - least <= worthwhile ? present : best;
  }
}
