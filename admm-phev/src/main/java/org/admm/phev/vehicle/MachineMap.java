package org.admm.phev.vehicle;

import java.util.Arrays;
import org.admm.phev.internal.table.Knots;

/**
 * A figure of an engine or a motor over a grid of speed and torque. It is bilinear within the grid,
 * and constant beyond its edges. Immutable.
 */
public final class MachineMap {
  private static final double MOST_VALUE = 1e4;

  private final double[] speeds;
  private final double[] torques;
  private final double[][] values;

  /**
   * Makes a map from copies of the arrays.
   *
   * @param values a row for each speed, with an entry for each torque
   * @throws IllegalArgumentException unless both axes rise, and no value is missing or negative
   */
  public MachineMap(double[] speedRadS, double[] torqueNm, double[][] values) {
    speeds = speedRadS.clone();
    torques = torqueNm.clone();
    this.values = copy(values);
    Ranges.requireRising("speedRadS", speeds, 0, Ranges.MOST_SPEED);
    Ranges.requireRising("torqueNm", torques, -Ranges.MOST_TORQUE, Ranges.MOST_TORQUE);
    if (values.length != speeds.length) {
      throw new IllegalArgumentException(
          "values has " + values.length + " rows for " + speeds.length + " speeds");
    }
    for (int i = 0; i < speeds.length; i++) {
      Ranges.requireEach("values[" + i + "]", this.values[i], torques.length, 0, MOST_VALUE);
    }
  }

  /** Returns a copy of the speeds. */
  public double[] speedRadS() {
    return speeds.clone();
  }

  /** Returns a copy of the torques. */
  public double[] torqueNm() {
    return torques.clone();
  }

  /** Returns a copy of the values, with a row for each speed. */
  public double[][] values() {
    return copy(values);
  }

  /** Returns the value at a point. */
  public double at(double speedRadS, double torqueNm) {
    int row = Knots.below(speeds, speedRadS);
    double share = Knots.share(speeds, row, speedRadS);
    int column = Knots.below(torques, torqueNm);
    double across = Knots.share(torques, column, torqueNm);
    double slower = Knots.blend(values[row], column, across);
    return share == 0
        ? slower
        : slower + share * (Knots.blend(values[row + 1], column, across) - slower);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof MachineMap map
        && Arrays.equals(speeds, map.speeds)
        && Arrays.equals(torques, map.torques)
        && Arrays.deepEquals(values, map.values);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values);
  }

  @Override
  public String toString() {
    return "a map of " + speeds.length + " speeds and " + torques.length + " torques";
  }
}
