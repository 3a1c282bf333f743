package org.admm.core.internal.expression;

import java.util.Arrays;

/**
 * A table in two variables, interpolated by cubic Hermite pieces with the slopes of Fritsch and
 * Butland. Its slope is continuous, which Newton's method needs, and along a grid line it never
 * overshoots the data. Beyond the grid it goes on in a straight line. An axis with one point has no
 * effect. Immutable.
 */
public final class Lookup {
  private final double[] rows;
  private final double[] columns;

  /** The value, the slope by each variable, and the mixed derivative, at each grid point. */
  private final double[][] known = new double[4][];

  /** Takes rising axes, and a value for each pair, row by row. */
  public Lookup(double[] rows, double[] columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    known[0] = values;
    known[1] = slopes(values, rows, columns.length, 1);
    known[2] = slopes(values, columns, 1, columns.length);
    known[3] = slopes(known[1], columns, 1, columns.length);
  }

  /** Returns the value, or the derivative of these orders, each at most 2. */
  public double at(double a, double b, int byFirst, int bySecond) {
    int row = cell(rows, a);
    int at = row * columns.length + cell(columns, b);
    int next = at + columns.length;
    return piece(
        rows,
        row,
        a,
        byFirst,
        alongRow(0, at, b, bySecond),
        alongRow(1, at, b, bySecond),
        alongRow(0, next, b, bySecond),
        alongRow(1, next, b, bySecond));
  }

  private double alongRow(int kind, int at, double b, int order) {
    double[] value = known[kind];
    double[] slope = known[kind + 2];
    return columns.length == 1
        ? (order == 0 ? value[at] : 0)
        : piece(
            columns,
            at % columns.length,
            b,
            order,
            value[at],
            slope[at],
            value[at + 1],
            slope[at + 1]);
  }

  private static int cell(double[] axis, double t) {
    int found = Arrays.binarySearch(axis, t);
    return Math.max(0, Math.min(axis.length - 2, found >= 0 ? found : -found - 2));
  }

  /** The cubic with these values and slopes at the two ends of a cell. */
  private static double piece(
      double[] axis, int cell, double t, int order, double y0, double d0, double y1, double d1) {
    double width = axis[cell + 1] - axis[cell];
    double s = t - axis[cell];
    if (s < 0 || s > width) {
      double line = s < 0 ? y0 + d0 * s : y1 + d1 * (s - width);
      return order == 0 ? line : order == 2 ? 0 : s < 0 ? d0 : d1;
    }
    double secant = (y1 - y0) / width;
    double c2 = (3 * secant - 2 * d0 - d1) / width;
    double c3 = (d0 + d1 - 2 * secant) / (width * width);
    return switch (order) {
      case 0 -> y0 + s * (d0 + s * (c2 + s * c3));
      case 1 -> d0 + s * (2 * c2 + 3 * s * c3);
      default -> 2 * c2 + 6 * s * c3;
    };
  }

  /** Returns the slopes along an axis, whose points are {@code step} apart in the values. */
  private static double[] slopes(double[] values, double[] axis, int step, int lineStep) {
    double[] slopes = new double[values.length];
    int last = axis.length - 1;
    for (int line = 0; last > 0 && line < values.length / axis.length; line++) {
      for (int i = 0, at = line * lineStep; i <= last; i++, at += step) {
        double left = i > 0 ? axis[i] - axis[i - 1] : 0;
        double right = i < last ? axis[i + 1] - axis[i] : 0;
        double before = i > 0 ? (values[at] - values[at - step]) / left : 0;
        double after = i < last ? (values[at + step] - values[at]) / right : 0;
        if (i == 0 || i == last) {
          slopes[at] = before + after;
        } else if (Math.signum(before) * Math.signum(after) > 0) {
          slopes[at] =
              3 * (left + right) / ((left + 2 * right) / before + (2 * left + right) / after);
        }
      }
    }
    return slopes;
  }

  /** Returns copies of the two axes and of the values, as the constructor took them. */
  public double[][] data() {
    return new double[][] {rows.clone(), columns.clone(), known[0].clone()};
  }

  /** Returns how many variables it has. */
  public int variables() {
    return columns.length == 1 ? 1 : 2;
  }
}
