package org.admm.examples.cli;

import java.time.Duration;

/** Checks the value of a flag, and names the flag if it is refused. */
public final class Flags {
  /** A time limit that is as good as none, and still safe to count in nanoseconds. */
  public static final Duration UNLIMITED = Duration.ofDays(365);

  private Flags() {}

  /** Returns a positive, finite number. */
  public static double positive(String flag, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new BadInputException(flag + " must be positive and finite, but is " + value);
    }
    return value;
  }

  /** Returns a count of at least one. */
  public static int count(String flag, int value) {
    if (value < 1) {
      throw new BadInputException(flag + " must be at least 1, but is " + value);
    }
    return value;
  }

  /** Returns a time limit of at most {@link #UNLIMITED}. */
  public static Duration seconds(String flag, double value) {
    if (!(value >= 0)) {
      throw new BadInputException(flag + " must be zero or more seconds, but is " + value);
    }
    return Duration.ofNanos(Math.round(1e9 * Math.min(value, (double) UNLIMITED.toSeconds())));
  }
}
