package org.admm.phev.io.internal.column;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What a column can be, going by its values alone. */
final class Likeness {
  /** Of a road vehicle, in any unit of speed. */
  private static final double TOP_SPEED = 360;

  /** In degrees. A vehicle covers under 5 km between two rows, and 500 km in most logs. */
  private static final double LONGEST_STEP = 0.05;

  private static final double FINEST_TICK = 0.0009;
  private static final double WIDEST_RANGE = 5;

  /** Gears, flags and most grades in percent stay within this. */
  private static final double SMALL = 10;

  private final double[] values;
  private final double[] sorted;

  Likeness(Numbers numbers) {
    values = Arrays.stream(numbers.raw()).filter(Double::isFinite).toArray();
    sorted = Arrays.stream(values).sorted().toArray();
  }

  boolean canBeSpeed() {
    return top() > 0 && top() <= TOP_SPEED && quantile(0.05) >= -0.1 * top() && !creeps();
  }

  /** Latitudes and longitudes hardly move, apart from the zeros that stand for no fix. */
  boolean creeps() {
    return creepsBy(LONGEST_STEP);
  }

  /** Returns whether the steps are also finer than the clock of a fast logger, in seconds. */
  boolean creepsSlowly() {
    return creepsBy(FINEST_TICK);
  }

  /** Returns whether it creeps slowly, and unlike a speed that sets off, far from zero. */
  boolean staysInOnePlace() {
    return creepsSlowly()
        && Arrays.stream(values).allMatch(value -> value == 0 || Math.abs(value) > 1);
  }

  private boolean creepsBy(double longestStep) {
    double[] fixes = Arrays.stream(values).filter(value -> value != 0).toArray();
    double[] steps =
        IntStream.range(1, fixes.length)
            .mapToDouble(i -> Math.abs(fixes[i] - fixes[i - 1]))
            .sorted()
            .toArray();
    if (steps.length == 0 || Math.abs(fixes[0]) > TOP_SPEED) {
      return false;
    }
    double step = steps[(int) (0.99 * (steps.length - 1))];
    double range = Arrays.stream(fixes).max().orElse(0) - Arrays.stream(fixes).min().orElse(0);
    return step > 0 && step < longestStep && (range < WIDEST_RANGE || step < LONGEST_STEP / 100);
  }

  boolean isConstant() {
    return sorted.length == 0 || sorted[0] == sorted[sorted.length - 1];
  }

  /** Counters, clocks and odometers never go back. */
  boolean onlyRises() {
    return !isConstant()
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
  }

  boolean comesToRest() {
    return !isConstant() && sorted[0] <= 0.1 * top();
  }

  boolean isSmall() {
    return top() <= SMALL;
  }

  boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Returns the largest value that is no outlier. */
  double top() {
    return quantile(0.95) > 0 ? quantile(0.95) : quantile(1);
  }

  private double quantile(double share) {
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
