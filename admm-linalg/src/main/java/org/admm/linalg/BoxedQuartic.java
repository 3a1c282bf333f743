package org.admm.linalg;

import org.admm.linalg.internal.Vectors;

/**
 * One entry of {@link BoxedQuartics}: {@code g2·t² + g1·t + weight/2·(b2·t² + b1·t + offset)²} on
 * an interval.
 */
final class BoxedQuartic {
  /** A Newton step is the last if it changes the second derivative by less than this share. */
  static final double LAST_STEP = 1e-7;

  private static final int NEWTON_STEPS = 6;

  private final double[] roots = new double[3];
  double g2;
  double g1;
  double b2;
  double b1;
  double offset;
  double weight;
  double lower;
  double upper;

  /** Returns the global minimiser. The guess only saves time, and need not be a number. */
  double minimiser(double guess) {
    if (b2 == 0) {
      double t = clip(-(g1 + weight * b1 * offset) / (2 * g2 + weight * b1 * b1));
      return Double.isFinite(t) ? t : clip(0);
    }
    double t = clip(guess);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double slope = 2 * b2 * t + b1;
      double curvature = convexity(t) + weight * slope * slope;
      if (!(curvature > 0)) {
        break;
      }
      double next = clip(t - (2 * g2 * t + g1 + weight * miss(t) * slope) / curvature);
      double bend = Math.abs(b2 * (next - t));
      t = next;
      if (bend == 0
          || (step > 0 && weight * bend * (Math.abs(slope) + bend) <= LAST_STEP * curvature)) {
        return isGlobal(t) ? t : bestRoot();
      }
    }
    return bestRoot();
  }

  /** Returns the derivative of b at the minimiser t by {@code −weight·offset}. */
  double sensitivity(double t) {
    double slope = 2 * b2 * t + b1;
    double curvature = convexity(t) + weight * slope * slope;
    return t > lower && t < upper && curvature > 0 ? slope * slope / curvature : 0;
  }

  /**
   * From a stationary t to any s, the function rises by at least {@code (s − t)²/2 · (convexity +
   * weight·chord²)}, where the chord is the mean slope of b between them.
   */
  private boolean isGlobal(double t) {
    double toLower = b2 * (t + lower) + b1;
    double toUpper = b2 * (t + upper) + b1;
    double leastSquare = toLower * toUpper > 0 ? Math.min(toLower * toLower, toUpper * toUpper) : 0;
    return convexity(t) + weight * leastSquare >= 0;
  }

  /** Compares the real roots of the derivative, clipped to the interval, and its finite ends. */
  private double bestRoot() {
    // Expanding about a point of the interval avoids cancellation where it lies far from 0.
    double origin = clip(0);
    double slope = 2 * b2 * origin + b1;
    int found =
        Cubic.realRoots(
            2 * weight * b2 * b2,
            3 * weight * b2 * slope,
            convexity(origin) + weight * slope * slope,
            2 * g2 * origin + g1 + weight * miss(origin) * slope,
            roots);
    double best = origin;
    for (int r = 0; r < found + 2; r++) {
      double t = r < found ? clip(origin + roots[r]) : r == found ? lower : upper;
      if (Double.isFinite(t) && rise(best, t) < 0) {
        best = t;
      }
    }
    return best;
  }

  /** Returns the value at t less that at s, factored so that a distant target cancels exactly. */
  private double rise(double s, double t) {
    double chord = b2 * (s + t) + b1;
    return (t - s) * (g2 * (s + t) + g1 + weight / 2 * chord * (miss(s) + miss(t)));
  }

  /** The second derivative of g + p·b, for the pull p of the penalty at t. */
  private double convexity(double t) {
    return 2 * (g2 + weight * miss(t) * b2);
  }

  private double miss(double t) {
    return (b2 * t + b1) * t + offset;
  }

  private double clip(double t) {
    return Vectors.clip(t, lower, upper);
  }
}
