package org.admm.examples.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a reader wants them, the same in every locale. One that does not exist is a dash. */
public final class Numbers {
  /** Stands for a number that does not exist. */
  public static final String NONE = "–";

  private Numbers() {}

  /** Returns a whole number with its thousands marked. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns a number with this many decimals, and never a negative zero. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    boolean roundsToZero = Math.abs(value) < 0.5 * Math.pow(10, -decimals);
    return String.format(Locale.ROOT, "%,." + decimals + "f", roundsToZero ? 0 : value);
  }

  /** Returns at most this many digits, with an exponent if the number is very small or large. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = round(value, digits);
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 9
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a computing time in µs, ms or s. */
  public static String elapsed(double seconds) {
    if (seconds < 1e-3) {
      return significant(seconds * 1e6, 3) + " µs";
    }
    return seconds < 1 ? significant(seconds * 1e3, 3) + " ms" : significant(seconds, 3) + " s";
  }

  /** Returns a count with its noun, such as "1 stage" or "3,600 stages". */
  public static String plural(int count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a duration as h:mm:ss. */
  public static String clock(int seconds) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  /** Returns a lower bound to three decimals, rounded down so that it stays one. */
  public static String lowerBound(double value) {
    return fixed(Math.floor(1e3 * value) / 1e3, 3);
  }

  static BigDecimal round(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
  }
}
