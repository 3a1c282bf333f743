package org.admm.linalg.internal.parabola;

import java.util.Arrays;
import org.admm.linalg.internal.Vectors;

/**
 * Points that search a finite interval at several scales: equal cells, and ever finer ones towards
 * both ends and towards zero, where the features of a function on a wide box mostly lie.
 */
public final class ScanPoints {
  private static final double SHRINK = 3;

  /** The finer cells end at this width, in the user's units, or after this many. */
  private static final double FINEST = 0.01;

  private static final int MOST_LEVELS = 40;

  public final double[] points;
  private final int cells;
  private double lower = Double.NaN;
  private double upper;
  private int count;

  public ScanPoints(int cells) {
    this.cells = cells;
    points = new double[cells + 2 + 4 * MOST_LEVELS];
  }

  /** Writes the points in increasing order, and returns their number. */
  public int cover(double from, double to) {
    if (from == lower && to == upper) {
      return count;
    }
    lower = from;
    upper = to;
    count = 0;
    for (int i = 0; i <= cells; i++) {
      double share = (double) i / cells;
      insert(Vectors.clip((1 - share) * from + share * to, from, to));
    }
    double cell = to / cells - from / cells;
    double distance = cell / SHRINK;
    boolean aroundZero = from < 0 && to > 0;
    if (aroundZero) {
      insert(0);
    }
    for (int level = 0; level < MOST_LEVELS && distance > FINEST; level++) {
      insert(from + distance);
      insert(to - distance);
      if (aroundZero) {
        insert(Math.max(from, -distance));
        insert(Math.min(to, distance));
      }
      distance /= SHRINK;
    }
    return count;
  }

  private void insert(double point) {
    int at = Arrays.binarySearch(points, 0, count, point + 0.0);
    if (at < 0) {
      System.arraycopy(points, -at - 1, points, -at, count++ + at + 1);
      points[-at - 1] = point + 0.0;
    }
  }
}
