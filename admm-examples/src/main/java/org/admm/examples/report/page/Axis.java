package org.admm.examples.report.page;

import java.util.function.IntToDoubleFunction;

/**
 * The horizontal axis that a group of charts shares.
 *
 * @param points how many values each series has
 * @param position where each point lies, ascending
 */
public record Axis(String label, Scale scale, int points, IntToDoubleFunction position) {
  /** How positions are spaced and written. */
  public enum Scale {
    /** Whole numbers. */
    COUNT,
    /** Seconds, written as a clock. */
    TIME,
    /** Positive numbers, by decades. */
    LOGARITHMIC
  }

  /** Returns the axis 0, 1, 2 and so on. */
  public static Axis counting(String label, int points) {
    return new Axis(label, Scale.COUNT, points, i -> i);
  }

  /** Returns an axis with a point every second, from 0. */
  public static Axis seconds(int points) {
    return new Axis("Time", Scale.TIME, points, i -> i);
  }
}
