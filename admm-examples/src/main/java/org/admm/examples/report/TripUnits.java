package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Numbers.significant;

import java.util.Arrays;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;

/** Writes a trip's fuel and cost in the units that suit it: litres, or kilograms of hydrogen. */
public record TripUnits(Trip trip) {
  /** Returns L or kg. */
  public String fuelUnit() {
    return trip.hybrid().fuel().unit();
  }

  /** Converts litres to that unit. */
  public double fuel(double litres) {
    return litres * trip.fuelKjPerLitre() / trip.hybrid().fuel().kjPerUnit();
  }

  /** Returns a drive's fuel, without the unit. */
  public String fuel(Drive drive) {
    return fixed(fuel(drive.fuelLitres()), trip.hybrid().fuel().isHydrogen() ? 4 : 3);
  }

  /** Returns the same for 100 km; NaN for a trip that goes nowhere. */
  public double per100Km(Drive drive) {
    double metres = trip.cycle().distanceMetres();
    return metres > 0 ? 1e5 * fuel(drive.fuelLitres()) / metres : Double.NaN;
  }

  /** Returns whether more than fuel has a price. */
  public boolean isPriced() {
    return !trip.cycle().prices().isFuelAlone();
  }

  /** Returns the unit of a cost; empty for money, whose currency is the user's. */
  public String costUnit() {
    return switch (trip.cycle().prices().unit()) {
      case FUEL -> fuelUnit();
      case MONEY -> "";
      case CO2 -> "kg CO2";
    };
  }

  /** Returns an amount of what the plan minimises, with its unit. */
  public String withUnit(String cost) {
    return (cost + " " + costUnit()).strip();
  }

  /** Returns a baseline's share of what the plan minimises, to compare with the plan's. */
  public double beside(Drive baseline, Drive plan) {
    return isPriced() ? baseline.cost() : fuel(baseline.fuelLitresBeside(plan));
  }

  /** Returns the shortest, the median and the longest run of the engine; none if it never runs. */
  public static int[] runSeconds(Drive drive) {
    int[] runs = drive.engineRuns();
    Arrays.sort(runs);
    return runs.length == 0
        ? runs
        : new int[] {runs[0], runs[runs.length / 2], runs[runs.length - 1]};
  }

  /** Returns what the vehicle misses of the cycle that was asked for, as a clause. */
  public String missed() {
    return "the vehicle is slower than the cycle for %s s, and covers %s m less"
        .formatted(trip.missedSeconds(), significant(trip.missedMetres(), 3));
  }
}
