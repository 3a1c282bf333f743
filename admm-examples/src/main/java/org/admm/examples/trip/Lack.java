package org.admm.examples.trip;

import static org.admm.examples.report.page.Numbers.fixed;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.phev.trip.Shortfall;
import org.admm.phev.trip.Trip;

/** A shortfall in its cycle, so that a user can tell a weak vehicle from a noisy log. */
record Lack(Shortfall shortfall, Trip trip) {
  private static final int STEPS_EACH_SIDE = 2;

  /** In m/s² per second. A driver does not change the acceleration this fast and straight back. */
  private static final double JOLT = 1.25;

  /** As rise over run. */
  private static final double NOTABLE_GRADE = 0.03;

  boolean isOfPower() {
    return shortfall.kind() == Shortfall.Kind.POWER;
  }

  String describe() {
    if (!isOfPower()) {
      return trip.describe(shortfall);
    }
    double grade = trip.cycle().grade(shortfall.second());
    return String.format(
        "%s; the speeds from %s s are %s km/h%s, which %s",
        trip.describe(shortfall),
        firstSecond(),
        Arrays.stream(speedsKmh()).mapToObj(kmh -> fixed(kmh, 0)).collect(Collectors.joining(", ")),
        grade >= NOTABLE_GRADE ? " on a grade of " + fixed(100 * grade, 0) + "%" : "",
        looksLikeNoise()
            ? "looks like noise in the log; --smooth SECONDS evens it out"
            : "does not look like noise");
  }

  /** Returns the speeds around the step that cannot be driven, a second apart. */
  double[] speedsKmh() {
    int last = Math.min(trip.cycle().durationSeconds(), shortfall.second() + 1 + STEPS_EACH_SIDE);
    return IntStream.rangeClosed(firstSecond(), last)
        .mapToDouble(second -> 3.6 * trip.cycle().speed(second))
        .toArray();
  }

  /**
   * Noise and held values gain their speed between two jolts, and a driver over several seconds.
   */
  boolean looksLikeNoise() {
    int step = shortfall.second();
    DoubleSummaryStatistics jerks =
        IntStream.range(step - STEPS_EACH_SIDE, step + STEPS_EACH_SIDE)
            .mapToDouble(from -> acceleration(from + 1) - acceleration(from))
            .summaryStatistics();
    return jerks.getMax() > JOLT && jerks.getMin() < -JOLT;
  }

  private int firstSecond() {
    return Math.max(0, shortfall.second() - STEPS_EACH_SIDE);
  }

  private double acceleration(int step) {
    int within = Math.max(0, Math.min(trip.cycle().durationSeconds() - 1, step));
    return trip.cycle().speed(within + 1) - trip.cycle().speed(within);
  }
}
