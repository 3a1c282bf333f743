package org.admm.linalg.internal;

import java.util.Arrays;

/** Loops over flat arrays that the libraries share. */
public final class Vectors {
  private Vectors() {}

  /** Plain comparisons, because Math.min and Math.max pay for their rules on NaN and −0. */
  public static double clip(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  public static double atLeast(double value, double least) {
    return value < least ? least : value;
  }

  /** In four sums that do not wait for each other. */
  public static double dot(double[] a, double[] b, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < count; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  /** In four sums, as {@link #dot}. */
  public static double sum(double[] values, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += values[i];
      second += values[i + 1];
      third += values[i + 2];
      fourth += values[i + 3];
    }
    for (; i < to; i++) {
      first += values[i];
    }
    return first + second + (third + fourth);
  }

  public static void evaluateParabolas(
      double[] second,
      double[] first,
      double[] constant,
      double[] t,
      double[] into,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      into[i] = (second[i] * t[i] + first[i]) * t[i] + constant[i];
    }
  }

  public static void addScaled(double[] target, double factor, double[] change, int count) {
    for (int i = 0; i < count; i++) {
      target[i] += factor * change[i];
    }
  }

  /** Returns the largest magnitude of one entry over the stages. */
  public static double largest(double[] values, int entry, int width, int stages) {
    double largest = 0;
    for (int k = 0; k < stages; k++) {
      double magnitude = Math.abs(values[k * width + entry]);
      if (magnitude > largest) {
        largest = magnitude;
      }
    }
    return largest;
  }

  public static void swap(double[] one, double[] other) {
    for (int i = 0; i < one.length; i++) {
      double kept = one[i];
      one[i] = other[i];
      other[i] = kept;
    }
  }

  /** Returns how many of the first stages are the same as the very first, that one included. */
  public static int leadingRepeats(double[] values, int width, int stages) {
    int mismatch = Arrays.mismatch(values, 0, (stages - 1) * width, values, width, stages * width);
    return mismatch < 0 ? stages : 1 + mismatch / width;
  }

  public static boolean isZero(double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (values[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the index of the first NaN or infinity, or −1. */
  public static int firstNotFinite(double[] values, int count) {
    return firstBeyond(values, Double.MAX_VALUE, count);
  }

  /** Returns whether every value is a number of at most this magnitude. */
  public static boolean within(double[] values, double limit, int count) {
    return firstBeyond(values, limit, count) < 0;
  }

  /** Returns the index of the first value that is not, or −1. */
  public static int firstBeyond(double[] values, double limit, int count) {
    for (int i = 0; i < count; i++) {
      if (!(Math.abs(values[i]) <= limit)) {
        return i;
      }
    }
    return -1;
  }
}
