package org.admm.phev.internal.baseline;

import java.util.Arrays;
import java.util.Objects;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Itinerary;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;
import org.jspecify.annotations.Nullable;

/**
 * The equivalent consumption minimisation strategy. At each step it takes the gear, the state of
 * the engine and the power for which fuel plus battery energy, at an equivalence factor, is least.
 */
public final class Ecms {
  /**
   * A start or a shift must pay for itself within about this many steps, which keeps the strategy
   * from chattering. Of the values from 1 to 30, this burnt about the least over the UDDS, WLTC and
   * NEDC, with curves and with maps.
   */
  private static final double PAYBACK_STEPS = 4;

  private static final int BISECTIONS = 10;

  /** The highest factor, as a multiple of the fuel per unit of work at the engine's best. */
  private static final double HIGHEST_FACTOR = 3;

  // The factor is then varied by these shares, halving from the first.
  private static final double WIDEST_TRIAL = 0.04;
  private static final int TRIALS = 4;

  // The adaptive factor doubles for a lack of this many seconds at the engine's full power, or of
  // all the usable charge if that is less. Its integral part does as much in the second time.
  private static final double LACK_SECONDS = 100;
  private static final double INTEGRAL_SECONDS = 300;

  /** An option with its power. */
  public record Choice(int option, double power) {}

  private final Course course;
  private @Nullable Simulator best;
  private double bestFactor;

  private Ecms(Course course) {
    this.course = course;
  }

  /** Drives with the one factor that is best for this trip, which it finds by driving it often. */
  public static Simulator tuned(Course course) {
    var search = new Ecms(course);
    double low = course.powertrain.chargeValue;
    double high = low + HIGHEST_FACTOR * course.powertrain.bestFuelRatio;
    if (search.lack(low) > 0) {
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (search.lack(middle) > 0) {
          low = middle;
        } else {
          high = middle;
        }
      }
    }
    for (int i = 0; i < TRIALS && search.bestFactor > 0; i++) {
      double centre = search.bestFactor;
      search.lack(centre * (1 - Math.scalb(WIDEST_TRIAL, -i)));
      search.lack(centre * (1 + Math.scalb(WIDEST_TRIAL, -i)));
    }
    return Objects.requireNonNull(search.best);
  }

  /**
   * Drives with a factor that a PI controller adapts, so that the charge falls evenly with distance
   * to the final one. Of the cycle it uses only the length.
   */
  public static Simulator adaptive(Course course) {
    Pack pack = course.pack;
    double length = Arrays.stream(course.stages).mapToDouble(stage -> stage.load.speed()).sum();
    double first = pack.energy(course.initialSoc);
    double last = pack.energy(course.finalSoc);
    var vehicle = new Simulator(course);
    double driven = 0;
    double integral = 0;
    for (int k = 0; k < course.count; k++) {
      double wanted = first + (last - first) * (length > 0 ? driven / length : 1);
      double lack = relativeLack(course.powertrain, wanted - vehicle.charge(k));
      integral = Math.max(-1, Math.min(1, integral + lack / INTEGRAL_SECONDS));
      Choice choice = choose(vehicle, k, factor(course.powertrain, lack + integral));
      vehicle.step(choice.option, choice.power);
      driven += course.stages[k].load.speed();
    }
    return vehicle;
  }

  /** Returns the factor that steers towards a charge, for a battery that lacks this energy. */
  public static double factorFor(Powertrain powertrain, double lack) {
    return factor(powertrain, relativeLack(powertrain, lack));
  }

  /** Returns the best of some options at a factor, coming from the option before. */
  public static Choice choose(
      Powertrain powertrain, Stage stage, long options, int before, double soc, double factor) {
    Pack.Losses losses = powertrain.pack.losses(soc);
    int chosen = before;
    double power = 0;
    double least = Double.POSITIVE_INFINITY;
    for (long rest = options; rest != 0; rest &= rest - 1) {
      int option = Long.numberOfTrailingZeros(rest);
      Split split = stage.in(option);
      int point = split.bestPoint(losses, factor);
      double net =
          split.netCost(point, losses, factor)
              + powertrain.switchFuel(before, option) / PAYBACK_STEPS;
      if (net < least || (net == least && option == before)) {
        least = net;
        chosen = option;
        power = split.power[point];
      }
    }
    return new Choice(chosen, power);
  }

  private static Choice choose(Simulator vehicle, int k, double factor) {
    Course course = vehicle.course;
    return choose(
        course.powertrain,
        course.stages[k],
        vehicle.admitted(),
        vehicle.state().option(),
        vehicle.soc(k),
        factor);
  }

  private static double relativeLack(Powertrain powertrain, double lack) {
    Pack pack = powertrain.pack;
    double usable = pack.energy(pack.maxSoc) - pack.energy(pack.minSoc);
    return lack / Math.min(usable, LACK_SECONDS * powertrain.engineMax);
  }

  private static double factor(Powertrain powertrain, double correction) {
    double multiple = Math.min(HIGHEST_FACTOR, 1 + correction);
    return Math.max(powertrain.chargeValue, multiple * powertrain.bestFuelRatio);
  }

  /**
   * Drives at a factor, and keeps the drive if it is the best so far. Returns the charge that the
   * vehicle had to add to keep its limits, less that which was left over.
   */
  private double lack(double factor) {
    var vehicle = new Simulator(course);
    var itinerary = new Itinerary(course);
    double added = 0;
    for (int k = 0; k < course.count; k++) {
      Choice choice = choose(vehicle, k, factor);
      double asked =
          course.pack.after(
              vehicle.soc(k), course.stages[k].in(choice.option).terminalsAt(choice.power));
      vehicle.step(choice.option, choice.power);
      itinerary.set(k, vehicle.move(k).option(), vehicle.move(k).power());
      added += Math.max(0, vehicle.soc(k + 1) - asked);
    }
    double left = vehicle.soc(course.count) - course.finalSoc;
    // Like the other strategies, it gives back the charge that would be left over.
    Simulator trimmed =
        left > course.pack.tolerance && vehicle.cost() > 0 ? itinerary.drive() : vehicle;
    if (best == null || trimmed.beats(best)) {
      best = trimmed;
      bestFactor = factor;
    }
    // At no price for energy, the strategy would not even shift to save some.
    return factor == 0 && vehicle.cost() > 0 ? 1 : added - left;
  }
}
