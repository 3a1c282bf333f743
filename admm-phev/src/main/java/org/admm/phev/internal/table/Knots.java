package org.admm.phev.internal.table;

import java.util.List;

/** Functions that are linear between rising knots, and constant beyond them. */
public final class Knots {
  private Knots() {}

  public static double[] of(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the last knot at or below x, or the first. */
  public static int below(double[] knots, double x) {
    int low = 0;
    for (int high = knots.length - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (knots[middle] <= x) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Returns how far x is on the way from knot {@code below} to the next: 0 beyond the ends. */
  public static double share(double[] knots, int below, double x) {
    return below + 1 == knots.length || x <= knots[below]
        ? 0
        : (x - knots[below]) / (knots[below + 1] - knots[below]);
  }

  public static double blend(double[] values, int below, double share) {
    return share == 0 ? values[below] : values[below] + share * (values[below + 1] - values[below]);
  }

  public static double at(double[] knots, double[] values, double x) {
    int below = below(knots, x);
    return blend(values, below, share(knots, below, x));
  }
}
