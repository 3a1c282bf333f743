package org.admm.phev.vehicle;

import java.math.BigDecimal;

/** Range checks whose messages begin with the name of the figure at fault. */
final class Ranges {
  /** Below this an efficiency is a mistake, and its losses would swamp the fits. */
  static final double LEAST_EFFICIENCY = 0.01;

  // Of any machine, in rad/s and N·m.
  static final double MOST_SPEED = 20_000;
  static final double MOST_TORQUE = 100_000;

  private Ranges() {}

  static void require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      String hint = most == 1 && value > 1 && value <= 100 ? " (a fraction, not a percentage)" : "";
      throw new IllegalArgumentException(
          name
              + " is "
              + text(value)
              + "; it must be from "
              + text(least)
              + " to "
              + text(most)
              + hint);
    }
  }

  static void requireEfficiency(String name, double value) {
    require(name, value, LEAST_EFFICIENCY, 1);
  }

  // A vehicle with maps has an outline without them, so both kinds must allow the same.

  static void requireMass(double massKg) {
    require("massKg", massKg, 10, 200_000);
  }

  static void requireStartFuel(double startFuelKj) {
    require("startFuelKj", startFuelKj, 0, 5000);
  }

  static void requirePower(String name, double kw) {
    require(name, kw, 0.1, 5000);
  }

  static void requireCapacity(String name, double kwh) {
    require(name, kwh, 0.05, 2000);
  }

  static void requireChargeLimits(double minSoc, double maxSoc) {
    require("minSoc", minSoc, 0, 1);
    require("maxSoc", maxSoc, 0, 1);
    if (maxSoc <= minSoc) {
      throw new IllegalArgumentException(
          "maxSoc is " + maxSoc + "; it must be above minSoc, which is " + minSoc);
    }
  }

  /** Requires at least one entry, each in range and above the last. */
  static void requireRising(String name, double[] values, double least, double most) {
    if (values.length == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    requireEach(name, values, values.length, least, most);
    for (int i = 1; i < values.length; i++) {
      if (!(values[i] > values[i - 1])) {
        throw new IllegalArgumentException(
            "%s[%s] is %s; it must be above the entry before it, which is %s"
                .formatted(name, i, text(values[i]), text(values[i - 1])));
      }
    }
  }

  static void requireEach(String name, double[] values, int count, double least, double most) {
    if (values.length != count) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " entries, but needs " + count);
    }
    for (int i = 0; i < count; i++) {
      if (!(values[i] >= least && values[i] <= most)) {
        require(name + "[" + i + "]", values[i], least, most);
      }
    }
  }

  static String text(double value) {
    boolean plain = Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6;
    if (plain || value == 0) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
    return Double.toString(value);
  }
}
