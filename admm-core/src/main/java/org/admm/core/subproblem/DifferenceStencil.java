package org.admm.core.subproblem;

/**
 * Derivatives of an objective from five evenly spaced values. Comparing values can place a smooth
 * minimum to only half the digits; the zero of this slope has nearly all of them.
 */
final class DifferenceStencil {
  private static final double FIRST_SPACING = 1e-3;
  private static final double SHRINK = 8;

  /** The ratio of the fourth difference to the second below which the fit is trusted. */
  private static final double SMOOTH = 1e-5;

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

  /** Returns the end of a Newton step from t, or t if that is higher, as it is beside a kink. */
  double refine(double t, double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
    double width = upper - lower;
    spacing = FIRST_SPACING * (Double.isFinite(width) ? width : Math.max(1, Math.abs(t)));
    double finest = Math.max(Math.ulp(t), Math.ulp(Math.min(spacing, 1))) * SHRINK * SHRINK;
    clearCurvature = 0;
    fit(t);
    while (!(Math.abs(fourth) <= SMOOTH * Math.abs(second) + 16 * noise) && spacing > finest) {
      spacing /= SHRINK;
      fit(t);
    }
    double next = Parabola.clip(t - spacing * slope() / curvature(), lower, upper);
    if (!(curvature() > 4 * noise && Math.abs(next - t) <= spacing) || next == t) {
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

  private void fit(double t) {
    centre = Parabola.clip(t, lower + 2 * spacing, upper - 2 * spacing);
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
    return Parabola.clip(centre + spacings * spacing, lower, upper);
  }
}
