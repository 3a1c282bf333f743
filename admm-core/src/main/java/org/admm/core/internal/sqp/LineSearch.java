package org.admm.core.internal.sqp;

import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;

/**
 * Decides how much of a step to take. A point will do if it lowers the {@link Merit} function, and
 * a full step also if the {@link Filter} accepts it. A point where the plant is not defined never
 * does, so the step is shortened.
 */
final class LineSearch {
  static final double SHORTEST = 1e-5;

  private static final double ARMIJO = 1e-4;

  /** The filter takes no point with a larger mean error than this, or than the present one. */
  private static final double MOST_ERROR = 0.1;

  /** It asks for this share of the change in cost that the step promised. */
  private static final double FALL = 0.1;

  // The limits of one cut of the step.
  private static final double DEEPEST_CUT = 0.2;
  private static final double LIGHTEST_CUT = 0.6;

  final Merit merit;

  private final Filter filter = new Filter();
  private final Scales scales;
  private double before;
  private double promised;
  private double error;
  private double after;

  LineSearch(FlatProblem problem, Goals goals, Scales scales) {
    this.scales = scales;
    merit = new Merit(problem, goals);
  }

  void reset() {
    merit.reset();
    filter.clear();
  }

  /**
   * Starts a search, and returns the fall in merit that the convex problem promises.
   *
   * @param modelCost the cost of its solution there
   */
  double begin(Plan plan, Plan solution, double modelCost) {
    merit.follow(solution);
    before = merit.of(plan);
    promised = before - modelCost - merit.ofBreaches(solution);
    error = scales.meanError(plan);
    filter.add(error, plan.cost, FALL * Math.abs(plan.cost - modelCost));
    return promised;
  }

  /** Judges a point. Its merit may rise by the allowance, which covers the convex solve's error. */
  boolean accepts(Plan trial, double length, double allowance) {
    after = merit.of(trial);
    if (after <= before - ARMIJO * length * Math.max(promised, 0) + allowance) {
      return true;
    }
    double left = length == 1 ? scales.meanError(trial) : Double.NaN;
    return left < Math.max(MOST_ERROR, error) && filter.accepts(left, trial.cost);
  }

  /** Returns the length to try after this one: the least point of a parabola, within limits. */
  double shorten(double length, boolean wasDefined) {
    double fall = promised * length;
    return length
        * (wasDefined && fall > 0
            ? Vectors.clip(fall / (2 * (after - before + fall)), DEEPEST_CUT, LIGHTEST_CUT)
            : DEEPEST_CUT);
  }
}
