package org.admm.core.nonlinear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.expression.Graph;
import org.admm.core.internal.expression.Lookup;

/**
 * A table in one or two variables. It is interpolated by cubics with a continuous slope, which do
 * not overshoot the data along a grid line, and goes on in a straight line beyond its grid.
 * Immutable.
 */
public final class LookupTable {
  /** The most values that a table may have. */
  public static final int MAX_VALUES = 1_000_000;

  final Lookup lookup;

  private LookupTable(double[] x, double[] y, double[] values) {
    if (values.length > MAX_VALUES) {
      throw new InvalidProblemException("values", "there may be at most " + MAX_VALUES);
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidProblemException("values", "each must be a finite number");
    }
    lookup = new Lookup(x, y, values);
  }

  LookupTable(Lookup lookup) {
    this.lookup = lookup;
  }

  /** Returns the table with a value at each x. There must be at least two, and they must rise. */
  public static LookupTable of(double[] x, double[] values) {
    requireCount("numbers", "x", x.length, values.length);
    return new LookupTable(axis("x", x), new double[1], values.clone());
  }

  /** Returns the table with {@code values[i][j]} at {@code x[i]} and {@code y[j]}. */
  public static LookupTable of(double[] x, double[] y, double[][] values) {
    requireCount("rows", "x", x.length, values.length);
    for (double[] row : values) {
      requireCount("numbers in a row", "y", y.length, row.length);
    }
    return new LookupTable(
        axis("x", x),
        axis("y", y),
        Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Returns a copy of the first axis. */
  public double[] x() {
    return lookup.data()[0];
  }

  /** Returns a copy of the second axis, which is empty for a table in one variable. */
  public double[] y() {
    return lookup.variables() == 1 ? new double[0] : lookup.data()[1];
  }

  /** Returns a copy of the values, row by row, with a row for each x. */
  public double[] values() {
    return lookup.data()[2];
  }

  /** Returns the value of a table in one variable. */
  public double at(double x) {
    requireVariables(1);
    return lookup.at(x, 0, 0, 0);
  }

  /** Returns the value of a table in two. */
  public double at(double x, double y) {
    requireVariables(2);
    return lookup.at(x, y, 0, 0);
  }

  /** Returns the value of a table in one variable. */
  public Expression at(Expression x) {
    requireVariables(1);
    return new Expression(x.graph, x.graph.lookup(lookup, 0, 0, x.node, Graph.ZERO));
  }

  /** Returns the value of a table in two. */
  public Expression at(Expression x, Expression y) {
    requireVariables(2);
    return new Expression(x.graph, x.graph.lookup(lookup, 0, 0, x.node, y.nodeIn(x.graph)));
  }

  private void requireVariables(int count) {
    if (lookup.variables() != count) {
      throw new IllegalArgumentException(
          "the table takes " + (count == 1 ? "two arguments" : "one argument"));
    }
  }

  private static void requireCount(String what, String axis, int expected, int found) {
    if (found != expected) {
      throw new InvalidProblemException(
          "values",
          "expected " + expected + " " + what + ", one for each " + axis + ", but found " + found);
    }
  }

  private static double[] axis(String name, double[] points) {
    if (points.length < 2) {
      throw new InvalidProblemException(name, "it needs at least two points");
    }
    for (int i = 0; i < points.length; i++) {
      if (!Double.isFinite(points[i]) || (i > 0 && points[i] <= points[i - 1])) {
        throw new InvalidProblemException(
            name, "entry " + i + " is " + points[i] + "; the points must be finite and rise");
      }
    }
    return points.clone();
  }
}
