package org.admm.phev.internal.baseline;

import java.util.function.ToDoubleFunction;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.GearedPowertrain;
import org.admm.phev.internal.mapped.GearedStage;
import org.admm.phev.internal.mapped.Itinerary;
import org.admm.phev.internal.mapped.Machines;
import org.admm.phev.internal.mapped.Pack;
import org.admm.phev.internal.mapped.Split;

/**
 * The rule of {@link DepleteThenSustain} for a vehicle with gears, on its true maps.
 *
 * <p>It shifts to the gear that is most economical for the present load, but only if that is
 * clearly so, and would soon pay for the shift.
 */
public final class GearedRule {
  private static final double CLEARLY_BETTER = 0.03;
  private static final double PAYBACK_SECONDS = 5;

  private final GearedCourse course;
  private final Machines machines;
  private final Pack pack;

  private GearedRule(GearedCourse course) {
    this.course = course;
    machines = course.machines;
    pack = course.pack;
  }

  public static GearedPowertrain drive(GearedCourse course) {
    return new GearedRule(course).drive();
  }

  private GearedPowertrain drive() {
    Itinerary depleting = depleting();
    double[] enough = depleting.needs(Double.POSITIVE_INFINITY);
    double headroom = DepleteThenSustain.BRAKING_HEADROOM * (pack.maxSoc - pack.minSoc);
    double level = Math.min(course.finalSoc, pack.maxSoc - headroom);
    double buffer = DepleteThenSustain.BUFFER_SECONDS * machines.engineMax;
    double full = Math.min(pack.soc(pack.energy(level) + buffer), pack.maxSoc);
    var vehicle = new GearedPowertrain(course);
    boolean sustaining = false;
    for (int k = 0; k < course.count; k++) {
      GearedStage stage = course.stages[k];
      double soc = vehicle.soc(k);
      boolean low = pack.after(soc, depleting.terminals(k)) < level;
      sustaining =
          stage.canRun
              && stage.demand > 0
              && soc < enough[k] - 2 * pack.tolerance
              && (low || (sustaining && soc < full));
      if (sustaining) {
        int gear = shift(k, vehicle.presentGear(), true, split -> sustainingPower(stage, split));
        Split split = stage.in(gear);
        double finishing =
            enough[k + 1] <= pack.maxSoc
                ? split.powerFor(pack.terminalsFor(soc, enough[k + 1]))
                : Double.POSITIVE_INFINITY;
        double power = Math.min(sustainingPower(stage, split), finishing);
        vehicle.step(gear, true, power, course.floor[k + 1]);
      } else {
        vehicle.step(depleting.gear[k], depleting.runs[k], depleting.power[k], course.floor[k + 1]);
      }
    }
    return vehicle;
  }

  /** The whole trip on the battery, with the engine giving only what it must. */
  private Itinerary depleting() {
    var itinerary = new Itinerary(course);
    for (int k = 0, gear = 0; k < course.count; k++) {
      int electric = shift(k, gear, false, split -> 0);
      gear = electric >= 0 ? electric : shift(k, gear, true, split -> split.power[0]);
      itinerary.set(k, gear, electric < 0, electric < 0 ? course.stages[k].in(gear).power[0] : 0);
    }
    return itinerary;
  }

  /** Follows the load and charges a little, but never below the most efficient power. */
  private double sustainingPower(GearedStage stage, Split split) {
    int best = 0;
    for (int i = 1; i < split.power.length; i++) {
      best = split.power[i] * split.fuel[best] > split.power[best] * split.fuel[i] ? i : best;
    }
    double charging = DepleteThenSustain.CHARGING_SHARE * machines.engineMax;
    return split.clip(Math.max(stage.demand + charging, split.power[best]));
  }

  /** Returns the gear to take, or −1 if none allows this state of the engine. */
  private int shift(int k, int present, boolean runs, ToDoubleFunction<Split> power) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    double staying = Double.POSITIVE_INFINITY;
    for (int gear = 0; gear < machines.gears; gear++) {
      if (course.offers(k, gear, runs)) {
        Split split = course.stages[k].in(gear);
        double u = power.applyAsDouble(split);
        // Electric power counts as the fuel for as much work at the engine's best.
        double use =
            runs
                ? split.fuelAt(u) + machines.bestFuelRatio * split.terminalsAt(u)
                : machines.bestFuelRatio * split.offTerminals;
        staying = gear == present ? use : staying;
        best = use < least ? gear : best;
        least = Math.min(least, use);
      }
    }
    double worthwhile =
        Math.max(CLEARLY_BETTER * Math.abs(least), machines.shiftFuel / PAYBACK_SECONDS);
    return staying - least <= worthwhile ? present : best;
  }
}
