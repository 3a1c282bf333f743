package org.admm.phev.internal.powertrain;

import java.util.function.DoubleUnaryOperator;
import org.admm.phev.internal.table.Knots;

/** A figure of a machine at one speed, against its power. It is smooth between its knots. */
interface Curve {
  double at(double power);

  /** Returns the rising powers at which it has a kink. The array must not be changed. */
  double[] knots();

  /** Returns the curve that is linear between these points, and constant beyond them. */
  static Curve through(double[] powers, double[] values) {
    return of(powers, power -> Knots.at(powers, values, power));
  }

  static Curve constant(double value) {
    return of(new double[0], power -> value);
  }

  static Curve of(double[] knots, DoubleUnaryOperator value) {
    return new Curve() {
      @Override
      public double at(double power) {
        return value.applyAsDouble(power);
      }

      @Override
      public double[] knots() {
        return knots;
      }
    };
  }

  /** Returns the first knot beyond a power on the way to a limit, or else the limit. */
  static double next(double[] knots, double from, double limit) {
    if (knots.length == 0) {
      return limit;
    }
    int i = Knots.below(knots, from);
    if (limit > from) {
      i += knots[i] > from ? 0 : 1;
      return i < knots.length ? Math.min(knots[i], limit) : limit;
    }
    i -= knots[i] < from ? 0 : 1;
    return i >= 0 ? Math.max(knots[i], limit) : limit;
  }
}
