package org.admm.core.subproblem;

import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Minimises a function of one variable from its values alone. A scan finds the basins. Newton's
 * method by differences descends in each, or Brent's where that fails, as it does at a kink.
 *
 * <p>Where a bound is infinite the scan goes on in growing steps until the function keeps rising.
 */
final class ScalarSearch {
  /** Steps outwards, for each cell of the scan. They reach about 1e30 times the first. */
  private static final int STEPS_PER_CELL = 25;

  /** The scan stops once the function has risen over this ratio of distances. */
  private static final double LASTING_RISE = 16;

  private static final double BRENT_TOLERANCE = 1e-13;

  /** How far inside a bound, relatively, to look for a fall before accepting the bound. */
  private static final double PROBE = 1e-11;

  private final EntryObjective objective;
  private final DifferenceStencil stencil;
  private final int cells;

  // The scan, in increasing order from first to last.
  private final double[] points;
  private final double[] values;
  private final double[] noises;
  private int first;
  private int last;

  private double best;
  private double bestValue;
  private double sensitivity;

  /** Creates a search that finds any basin wider than two of {@code cells} equal parts. */
  ScalarSearch(EntryObjective objective, int cells) {
    this.objective = objective;
    this.cells = cells;
    stencil = new DifferenceStencil(objective);
    points = new double[cells + 1 + 2 * STEPS_PER_CELL * cells];
    values = new double[points.length];
    noises = new double[points.length];
  }

  /**
   * Searches an interval that holds the guess.
   *
   * @return false if the function falls without end; the minimiser is then the guess
   */
  boolean run(double lower, double upper, double guess) {
    best = guess;
    sensitivity = 0;
    if (lower == upper) {
      return true;
    }
    if (!scan(lower, upper, guess)) {
      return false;
    }
    stencil.confine(lower, upper);
    // The guess wins a tie.
    bestValue = objective.value(guess) - objective.noise();
    for (int i = first; i <= last; i++) {
      if (isBasin(i)) {
        offer(descend(i, guess));
      }
    }
    best = stencil.refine(best);
    if (best > lower && best < upper) {
      sensitivity = stencil.sensitivity();
    }
    return true;
  }

  double minimiser() {
    return best;
  }

  /** Returns the derivative of the mapped minimiser by its price, if there is a penalty. */
  double sensitivity() {
    return sensitivity;
  }

  private boolean scan(double lower, double upper, double guess) {
    double reach = Math.max(1, Math.abs(guess));
    double from = Double.isFinite(lower) ? lower : guess - reach;
    double to = Double.isFinite(upper) ? upper : guess + reach;
    first = STEPS_PER_CELL * cells;
    last = first + cells;
    for (int i = 0; i <= cells; i++) {
      double share = (double) i / cells;
      sample(first + i, Vectors.clip((1 - share) * from + share * to, from, to));
    }
    if (Double.isInfinite(lower)) {
      first = extend(first, -1, reach);
    }
    if (Double.isInfinite(upper)) {
      last = extend(last, 1, reach);
    }
    return !(Double.isInfinite(lower) && fallsOutwards(first, first + 1))
        && !(Double.isInfinite(upper) && fallsOutwards(last, last - 1));
  }

  /** Samples outwards from an end of the scan, and returns the new end. */
  private int extend(int end, int direction, double reach) {
    double distance = reach;
    double risingFrom = reach;
    for (int i = 0; i < STEPS_PER_CELL * cells && distance < LASTING_RISE * risingFrom; i++) {
      double step = 4 * distance / cells;
      distance += step;
      sample(end + direction, points[end] + direction * step);
      risingFrom = isBelow(end, end + direction) ? risingFrom : distance;
      end += direction;
      if (Double.isInfinite(values[end])) {
        break;
      }
    }
    return end;
  }

  private void sample(int i, double t) {
    points[i] = t;
    values[i] = objective.value(t);
    noises[i] = objective.noise();
  }

  private boolean fallsOutwards(int end, int inner) {
    return isBelow(end, inner) || values[end] == Double.NEGATIVE_INFINITY;
  }

  private boolean isBelow(int i, int j) {
    return values[i] + noises[i] < values[j] - noises[j];
  }

  /** Of the samples on a level floor, only those beside a wall count. */
  private boolean isBasin(int i) {
    int left = Math.max(i - 1, first);
    int right = Math.min(i + 1, last);
    return !isBelow(left, i) && !isBelow(right, i) && (isBelow(i, left) || isBelow(i, right));
  }

  private double descend(int i, double guess) {
    double from = points[Math.max(i - 1, first)];
    double to = points[Math.min(i + 1, last)];
    double length = Math.min(to - from, Math.max(1, Math.abs(points[i])));
    if (from == to) {
      return from;
    }
    if (i == first || i == last) {
      double inside = points[i] + (i == first ? PROBE : -PROBE) * length;
      if (objective.value(inside) > values[i] + 2 * noises[i]) {
        return points[i];
      }
    }
    double smooth = stencil.converge(guess > from && guess < to ? guess : points[i], from, to);
    if (!Double.isNaN(smooth)) {
      return smooth;
    }
    return new BrentOptimizer(
            BRENT_TOLERANCE, Math.max(BRENT_TOLERANCE * length, Double.MIN_NORMAL))
        .optimize(
            new UnivariateObjectiveFunction(objective),
            new SearchInterval(from, to, points[i]),
            GoalType.MINIMIZE,
            MaxEval.unlimited())
        .getPoint();
  }

  private void offer(double t) {
    double value = objective.value(t) + objective.noise();
    if (value < bestValue) {
      best = t;
      bestValue = value;
    }
  }
}
