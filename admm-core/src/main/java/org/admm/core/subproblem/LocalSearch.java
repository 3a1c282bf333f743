package org.admm.core.subproblem;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.linalg.internal.Vectors;

/**
 * Finds the minimum of one basin in few calls. Each entry remembers its last parabola and its
 * kinks, so a pass that moves it a little costs three calls, and one that leaves it costs none.
 * Where Newton's method fails, a {@link ScalarSearch} takes over.
 */
final class LocalSearch {
  /** The spacing of differences, as a share of the box. */
  private static final double SPACING = 4e-6;

  private static final int MOST_STEPS = 12;

  // What an entry remembers of its last fit.
  private static final int CENTRE = 0;
  private static final int COST_SLOPE = 1;
  private static final int COST_CURVATURE = 2;
  private static final int MAPPED = 3;
  private static final int MAP_SLOPE = 4;
  private static final int MAP_CURVATURE = 5;
  private static final int FIT = 6;

  private final EntryObjective objective;
  private final ScalarSearch careful;
  private final Kinks kinks;
  private double[] fits = {};
  private double spacing;
  private double from;
  private double to;
  private double best;
  private double sensitivity;

  LocalSearch(EntryObjective objective, int cells) {
    this.objective = objective;
    careful = new ScalarSearch(objective, cells);
    kinks = new Kinks(objective);
  }

  /** Forgets the functions, since a lambda may read data that have changed. */
  void prepare(int entries) {
    fits = fits.length < entries * FIT ? new double[entries * FIT] : fits;
    Arrays.fill(fits, Double.NaN);
    kinks.prepare(entries);
  }

  /**
   * Searches an interval that holds the guess and one basin.
   *
   * @param width of the entry's whole box
   * @return false if the function falls without end; the minimiser is then the guess
   */
  boolean run(int e, double lower, double upper, double guess, double width) {
    best = guess;
    sensitivity = 0;
    spacing =
        Math.max(
            SPACING
                * (width > 0 && width < Double.POSITIVE_INFINITY
                    ? width
                    : Math.max(1, Math.abs(guess))),
            1e4 * Math.ulp(guess));
    if (lower == upper || descend(e, lower, upper, guess)) {
      return true;
    }
    if (kinks.learnFromNeighbour(e, lower, upper, spacing) && descend(e, lower, upper, guess)) {
      return true;
    }
    boolean bounded = careful.run(lower, upper, guess);
    best = careful.minimiser();
    sensitivity =
        bounded && kinks.learn(e, best, lower, upper, spacing) ? 0 : careful.sensitivity();
    return bounded;
  }

  double minimiser() {
    return best;
  }

  /** Returns the derivative of the mapped minimiser by its price, if there is a penalty. */
  double sensitivity() {
    return sensitivity;
  }

  private boolean descend(int e, double lower, double upper, double guess) {
    from = lower;
    to = upper;
    for (int kink = 0; kink < kinks.count(e); kink++) {
      double at = kinks.position(e, kink);
      if (at > from && at < to) {
        from = kinks.slope(e, kink, true) <= 0 ? at : from;
        to = kinks.slope(e, kink, false) >= 0 ? at : to;
      }
    }
    if (from == to) {
      best = from;
      return true;
    }
    return to - from > 8 * spacing && newton(e * FIT, guess);
  }

  /**
   * Newton's method within a bracket. An end of the piece is tried once, and then stands or falls.
   */
  private boolean newton(int at, double guess) {
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double remembered = fits[at + CENTRE];
    if (!(remembered >= from + spacing && remembered <= to - spacing) && !fit(at, guess)) {
      return false;
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      double centre = fits[at + CENTRE];
      double mapSlope = fits[at + MAP_SLOPE];
      double slope = objective.slope(fits[at + COST_SLOPE], fits[at + MAPPED], mapSlope);
      double curvature =
          fits[at + COST_CURVATURE]
              + objective.pull(fits[at + MAPPED]) * fits[at + MAP_CURVATURE]
              + objective.penalty() * mapSlope * mapSlope;
      double next =
          Vectors.clip(slope == 0 ? centre : centre - slope / Math.max(curvature, 0), from, to);
      if (Math.abs(next - centre) <= 3 * spacing) {
        best = next;
        sensitivity =
            next > from && next < to && curvature > 0 ? mapSlope * mapSlope / curvature : 0;
        return curvature >= 0 || slope != 0;
      }
      below = slope < 0 ? centre : below;
      above = slope > 0 ? centre : above;
      if (!(next > below + 3 * spacing && next < above - 3 * spacing)
          || Math.abs(next) >= ControlProblem.NO_BOUND
          || !fit(at, next)) {
        return false;
      }
    }
    return false;
  }

  private double farEnd(double t) {
    return Vectors.clip(
        to - t > t - from ? to : from, t - spacing / SPACING, t + spacing / SPACING);
  }

  private boolean fit(int at, double near) {
    double t = Vectors.clip(near, from + 2.5 * spacing, to - 2.5 * spacing);
    CheckedFunction cost = objective.cost;
    CheckedFunction map = objective.map;
    if (!cost.fit(objective.stage, objective.entry, t, spacing, fits[at + COST_CURVATURE])
        || !map.fit(objective.stage, objective.entry, t, spacing, fits[at + MAP_CURVATURE])) {
      return false;
    }
    cost.straighten(objective.stage, objective.entry, t, spacing, farEnd(t));
    fits[at + CENTRE] = t;
    fits[at + COST_SLOPE] = cost.slope;
    fits[at + COST_CURVATURE] = cost.curvature;
    fits[at + MAPPED] = map.value;
    fits[at + MAP_SLOPE] = map.slope;
    fits[at + MAP_CURVATURE] = map.curvature;
    return true;
  }
}
