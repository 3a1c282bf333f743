package org.admm.core.subproblem;

import org.admm.linalg.internal.Vectors;

/**
 * Derivatives of an objective from five evenly spaced values. Comparing values can place a smooth
 * minimum to only half the digits; the zero of this slope has nearly all of them.
 */
final class DifferenceStencil {
  private static final double FIRST_SPACING = 1e-3;
  private static final double SHRINK = 8;
  private static final int NEWTON_STEPS = 5;

  /** The ratio of the fourth difference to the second below which the fit is trusted. */
  private static final double SMOOTH = 1e-5;

  /** Below this multiple of the rounding, as with a tiny penalty, a wider stencil is tried. */
  private static final double FAINT = 1e6;

  /** The least distance, in spacings, at which a neighbour is compared. */
  private static final double PROBE = 1e-8;

  private final EntryObjective objective;
  private final double[] values = new double[5];
  private double lower;
  private double upper;
  private double centre;
  private double spacing;
  private double noise;

  // Derivatives at the centre, with the spacing as the unit of length.
  private double first;
  private double second;
  private double third;
  private double fourth;

  /** Where the point lies, in spacings from the centre: not 0 only near a bound. */
  private double offset;

  /**
   * The second derivative from the finest fit that stood clear of rounding, or 0. Vast at a kink.
   */
  private double clearCurvature;

  DifferenceStencil(EntryObjective objective) {
    this.objective = objective;
  }

  /** Sets the interval outside which the objective is never asked for. */
  void confine(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Runs Newton's method from t, within a bracket. Returns NaN unless the values on both sides of
   * the result confirm it, as far as rounding lets them.
   */
  double converge(double start, double from, double to) {
    double t = start;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double change = newtonStep(t);
      t += change;
      if (!(t > from && t < to)) {
        break;
      }
      if (Math.abs(change) <= spacing && isLowest(t)) {
        return t;
      }
    }
    return Double.NaN;
  }

  /** Returns the end of a Newton step from t, or t if that is higher, as it is beside a kink. */
  double refine(double t) {
    double next = Vectors.clip(t + newtonStep(t), lower, upper);
    if (!(Math.abs(next - t) <= spacing) || next == t) {
      return t;
    }
    double ceiling = objective.value(t) + 4 * objective.noise();
    return objective.value(next) <= ceiling ? next : t;
  }

  /** Returns map′² over the objective's second derivative, at the point last refined. */
  double sensitivity() {
    double rise = (mapped(1) - mapped(-1)) / 2;
    rise += offset * (mapped(1) - 2 * mapped(0) + mapped(-1));
    double slope = rise / spacing;
    double sensitivity =
        clearCurvature > 0 ? slope * slope / clearCurvature : 1 / objective.penalty();
    return Double.isFinite(sensitivity) ? sensitivity : 0;
  }

  /** Sizes the stencil until it fits, and returns NaN if no curvature shows above rounding. */
  private double newtonStep(double t) {
    double width = upper - lower;
    spacing = FIRST_SPACING * (Double.isFinite(width) ? width : Math.max(1, Math.abs(t)));
    double finest = Math.max(Math.ulp(t), Math.ulp(Math.min(spacing, 1))) * SHRINK * SHRINK;
    clearCurvature = 0;
    fit(t);
    if (isSmooth() && Math.abs(second) < FAINT * noise) {
      spacing *= SHRINK * SHRINK;
      fit(t);
    }
    while (!isSmooth() && spacing > finest) {
      spacing /= SHRINK;
      fit(t);
    }
    return curvature() > 4 * noise ? -spacing * slope() / curvature() : Double.NaN;
  }

  private boolean isSmooth() {
    return Math.abs(fourth) <= SMOOTH * Math.abs(second) + 16 * noise
        && Math.abs(third) <= Math.sqrt(SMOOTH) * Math.abs(second) + 16 * noise;
  }

  private boolean isLowest(double t) {
    double value = objective.value(t);
    double reach =
        Math.max(
            16 * spacing * Math.sqrt(objective.noise() / curvature()),
            PROBE * Math.min(spacing, 1));
    return objective.value(Math.max(lower, t - reach)) >= value
        && objective.value(Math.min(upper, t + reach)) >= value;
  }

  private void fit(double t) {
    centre = Vectors.clip(t, lower + 2 * spacing, upper - 2 * spacing);
    offset = (t - centre) / spacing;
    noise = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = objective.value(point(i - 2));
      noise = Math.max(noise, objective.noise());
    }
    double innerOdd = values[3] - values[1];
    double outerOdd = values[4] - values[0];
    double innerEven = values[3] + values[1] - 2 * values[2];
    double outerEven = values[4] + values[0] - 2 * values[2];
    first = (8 * innerOdd - outerOdd) / 12;
    second = (16 * innerEven - outerEven) / 12;
    third = outerOdd / 2 - innerOdd;
    fourth = outerEven - 4 * innerEven;
    if (curvature() > 256 * noise) {
      clearCurvature = curvature() / spacing / spacing;
    }
  }

  private double slope() {
    return first + offset * (second + offset * (third / 2 + offset * fourth / 6));
  }

  private double curvature() {
    return second + offset * (third + offset * fourth / 2);
  }

  private double mapped(int spacings) {
    return objective.mapped(point(spacings));
  }

  private double point(int spacings) {
    return Vectors.clip(centre + spacings * spacing, lower, upper);
  }
}
