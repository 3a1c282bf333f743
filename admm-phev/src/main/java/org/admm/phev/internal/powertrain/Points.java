package org.admm.phev.internal.powertrain;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Chooses the points of a table, and searches between two. */
final class Points {
  /** Knots closer than this share of the range are one. */
  private static final double SAME_KNOT = 1e-9;

  private static final int MOST_STEPS = 60;

  /** In kW. */
  private static final double ACCURACY = 1e-11;

  private Points() {}

  /**
   * Returns both ends, the knots between them, and enough more for this many cells. It sorts the
   * knots in place.
   */
  static double[] between(double lower, double upper, double[] knots, int leastCells) {
    Arrays.sort(knots);
    double range = upper - lower;
    double[] points = new double[knots.length + leastCells + 2];
    points[0] = lower;
    int count = 1;
    for (int i = 0; i <= knots.length; i++) {
      double from = points[count - 1];
      double to = i == knots.length || knots[i] > upper - SAME_KNOT * range ? upper : knots[i];
      if (to - from > SAME_KNOT * range) {
        int cells = (int) Math.ceil(leastCells * (to - from) / range);
        for (int cell = 1; cell < cells; cell++) {
          points[count++] = from + (to - from) * cell / cells;
        }
        points[count++] = to;
      }
    }
    return Arrays.copyOf(points, count);
  }

  /**
   * Returns where a function takes a value that it is above at one point and below at another, by
   * the Illinois form of regula falsi.
   */
  static double root(DoubleUnaryOperator function, double value, double above, double below) {
    double over = function.applyAsDouble(above) - value;
    double under = function.applyAsDouble(below) - value;
    if (over <= 0 || under >= 0) {
      return over <= 0 ? above : below;
    }
    double x = below;
    for (int step = 0, side = 0; step < MOST_STEPS; step++) {
      x = above + over / (over - under) * (below - above);
      double error = function.applyAsDouble(x) - value;
      if (Math.abs(error) <= ACCURACY) {
        break;
      } else if (error > 0) {
        above = x;
        over = error;
        under /= side > 0 ? 2 : 1;
        side = 1;
      } else {
        below = x;
        under = error;
        over /= side < 0 ? 2 : 1;
        side = -1;
      }
    }
    return x;
  }
}
