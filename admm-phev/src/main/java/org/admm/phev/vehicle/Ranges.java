package org.admm.phev.vehicle;

import java.math.BigDecimal;

/** Range checks whose messages begin with the name of the figure at fault. */
final class Ranges {
  /** Below this an efficiency is a mistake, and its losses would swamp the fits. */
  private static final double LEAST_EFFICIENCY = 0.01;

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

  private static String text(double value) {
    boolean plain = Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6;
    if (plain || value == 0) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
    return Double.toString(value);
  }
}
