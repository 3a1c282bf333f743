package org.admm.core.internal.part;

import org.admm.api.InvalidProblemException;
import org.admm.api.SolverPartException;
import org.admm.linalg.internal.Vectors;

/** Names the part that throws or returns NaN. */
public final class Blame {
  private Blame() {}

  /** Returns the exception to throw for a failure inside a part. */
  public static RuntimeException on(Object part, RuntimeException failure) {
    return failure instanceof InvalidProblemException
            || failure instanceof SolverPartException
            || failure instanceof Breakdown
        ? failure
        : new SolverPartException(part.getClass().getName(), "threw " + failure, failure);
  }

  /** The same, for a failure that may be due to what the part was given. */
  static RuntimeException on(Object part, RuntimeException failure, double[] given, int count) {
    Breakdown.check(given, count);
    return on(part, failure);
  }

  static double requireNumber(Object part, double value) {
    if (Double.isNaN(value)) {
      throw new SolverPartException(part.getClass().getName(), "returned NaN", null);
    }
    return value;
  }

  static void requireFinite(Object part, double[] values, int count, int width) {
    int at = Vectors.firstNotFinite(values, count);
    if (at >= 0) {
      throw new SolverPartException(
          part.getClass().getName(),
          "returned " + values[at] + " at stage " + at / width + ", entry " + at % width,
          null);
    }
  }
}
