package org.admm.phev.io.internal.map;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;

/** Checks the points of a map against the machine, and converts them. */
public final class Samples {
  /** Limits and maps are rounded apart, so a point this near the limit counts as beyond it. */
  private static final double NEAR = 0.02;

  /** A map that covers less of a machine's range, or far more, has a wrong unit or axis. */
  private static final double LEAST_COVER = 0.2;

  private static final double MOST_COVER = 8;
  private static final double GOOD_COVER = 0.9;
  private static final double LEAST_EFFICIENCY = 0.01;

  /** A point may be measured twice, with results this far apart. */
  private static final double REPEATABILITY = 0.05;

  private Samples() {}

  /** Returns the map through some points. It throws a {@link Refusal} that names a bad cell. */
  public static MachineMap toMap(List<Sample> all, MapTerms terms, Notes notes) {
    // A motor may be measured in reverse too, but a trip only drives forwards.
    boolean fourQuadrants = terms.fuel() == null && all.stream().anyMatch(any -> any.speed() > 0);
    List<Sample> samples = all.stream().filter(any -> !fourQuadrants || any.speed() >= 0).toList();
    checkCover(samples, terms, notes);
    Map<List<Double>, Sample> seen = new HashMap<>();
    List<Point> points = new ArrayList<>();
    for (Sample sample : samples) {
      double value = convert(sample, terms);
      if (Double.isNaN(value)) {
        continue;
      }
      Sample earlier =
          seen.putIfAbsent(List.of(sample.speed() + 0.0, sample.torque() + 0.0), sample);
      if (earlier != null && Math.abs(convert(earlier, terms) - value) > REPEATABILITY * value) {
        throw sample.fault(
            "has the speed and the torque of " + earlier.place().get() + ", but another value");
      }
      points.add(new Point(sample.speed() + 0.0, sample.torque() + 0.0, value));
      if (terms.mirrored() && sample.torque() < 0) {
        throw sample.fault("has a negative torque, so the map cannot be \"mirrored\"");
      }
      if (terms.mirrored() && sample.torque() > 0) {
        points.add(new Point(sample.speed(), -sample.torque(), value));
      }
    }
    if (points.isEmpty()) {
      throw new Refusal("holds no value within the torque limit");
    }
    if (samples.get(0).unit().quantity == Quantity.ELECTRIC_POWER
        && points.stream().allMatch(point -> point.value() == LEAST_EFFICIENCY)) {
      throw samples.get(0).fault("the electric power is over 100 times the work; check the units");
    }
    return Gridding.through(points, terms.fuel() != null, notes);
  }

  /** Returns NaN for a cell that says nothing, and need not. */
  private static double convert(Sample sample, MapTerms terms) {
    if (sample.speed() < 0) {
      throw sample.fault("its speed is negative");
    }
    double work = sample.speed() * sample.torque() / 1000;
    MappedVehicle.Fuel fuel = terms.fuel();
    boolean needed = isWithinLimit(sample, terms) && (fuel == null ? work != 0 : work > 0);
    double value = sample.unit().convert(sample.value());
    if (Double.isNaN(value)) {
      if (needed) {
        throw sample.fault("is empty, but lies within the torque limit");
      }
      return Double.NaN;
    }
    if (sample.unit().quantity == Quantity.ELECTRIC_POWER) {
      return efficiency(sample, value, work, needed);
    }
    // Programs also write 0 or -1 for a point that cannot be reached. An efficiency of 0 where
    // there is no work is true, but a line from it to the next point would be far too low.
    if ((value <= 0 && !needed && work != 0)
        || (fuel == null && work == 0 && value < LEAST_EFFICIENCY)
        || (fuel != null && sample.unit().isSpecific() && work <= 0)) {
      return Double.NaN;
    }
    String written = rounded(sample.value(), 6);
    if (value < 0) {
      throw sample.fault(written + " is negative");
    }
    if (sample.unit().quantity == Quantity.EFFICIENCY && (value > 1 || value < LEAST_EFFICIENCY)) {
      if (value <= 1 && !needed) {
        return Double.NaN;
      }
      throw sample.fault(
          sample.unit() == MapUnit.PERCENT
              ? written + "% is no efficiency; it must be from 1% to 100%"
              : written
                  + " is no efficiency from 0.01 to 1; for percent, write the unit % in the heading");
    }
    if (fuel == null) {
      return value;
    }
    double grams =
        sample.unit().quantity == Quantity.EFFICIENCY
            ? work / value / fuel.kjPerGram()
            : value
                * (sample.unit().isSpecific()
                    ? work
                    : sample.unit() == MapUnit.L_PER_H ? fuel.gramsPerLitre() : 1);
    if (needed && work > grams * fuel.kjPerGram()) {
      throw sample.fault(
          written
              + " "
              + sample.unit()
              + " is less fuel than the work there needs; check the units");
    }
    return grams;
  }

  /** Returns the efficiency of a motor that takes in this electric power, in kW like its work. */
  private static double efficiency(Sample sample, double power, double work, boolean needed) {
    if (work == 0 || (!needed && (power == 0 || power < work))) {
      return Double.NaN;
    }
    if (power < work) {
      throw sample.fault(
          "%s %s would be an efficiency above 100%%; check the units, and that power and torque are both positive when driving"
              .formatted(rounded(sample.value(), 6), sample.unit()));
    }
    // A slow motor may draw power even as it brakes, which no efficiency can say.
    return Math.max(LEAST_EFFICIENCY, work > 0 ? work / power : power / work);
  }

  private static boolean isWithinLimit(Sample sample, MapTerms terms) {
    double lowest = terms.limit().speedRadS()[0];
    double speed = Math.max(lowest, Math.min(terms.topSpeed(), sample.speed()));
    return Math.abs(speed - sample.speed()) <= NEAR / 10 * speed
        && Math.abs(sample.torque()) < (1 - NEAR) * terms.limit().at(speed);
  }

  private static void checkCover(List<Sample> samples, MapTerms terms, Notes notes) {
    if (samples.isEmpty()) {
      throw new Refusal("holds no value");
    }
    checkCover(samples, Sample::speed, terms.topSpeed(), "speed", "rad/s", notes);
    checkCover(
        samples, sample -> Math.abs(sample.torque()), terms.topTorque(), "torque", "Nm", notes);
  }

  private static void checkCover(
      List<Sample> samples,
      ToDoubleFunction<Sample> axis,
      double limit,
      String name,
      String unit,
      Notes notes) {
    Sample highest = Collections.max(samples, Comparator.comparingDouble(axis));
    double top = axis.applyAsDouble(highest);
    String comparison =
        "the highest %s is %s %s, and that of the torque limit %s %s"
            .formatted(name, rounded(top, 4), unit, rounded(limit, 4), unit);
    if (top < LEAST_COVER * limit || top > MOST_COVER * limit) {
      throw highest.fault(comparison + "; check the units, and any marks between thousands");
    }
    if (top < GOOD_COVER * limit) {
      notes.warn(comparison + "; beyond its edge the map is taken as constant");
    }
  }

  private static String rounded(double value, int digits) {
    if (!(Math.abs(value) < 1e9)) {
      return Double.toString(value);
    }
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }
}
