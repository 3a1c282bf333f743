package org.admm.linalg.internal.parabola;

import org.admm.linalg.internal.Vectors;

/** Minimises {@code curvature·t² + slope·t} over an interval. */
public final class Parabola {
  private Parabola() {}

  /** Returns the minimiser nearest 0, which is infinite if the function falls without end. */
  public static double minimiser(double curvature, double slope, double lower, double upper) {
    if (curvature > 0) {
      return Vectors.clip(-0.5 * slope / curvature, lower, upper);
    }
    if (curvature < 0 && (Double.isInfinite(lower) || Double.isInfinite(upper))) {
      return Double.isInfinite(lower) ? lower : upper;
    }
    double chord = curvature == 0 ? slope : curvature * (lower + upper) + slope;
    if (chord != 0) {
      return chord > 0 ? lower : upper;
    }
    return curvature == 0 ? Vectors.clip(0, lower, upper) : -lower <= upper ? lower : upper;
  }
}
