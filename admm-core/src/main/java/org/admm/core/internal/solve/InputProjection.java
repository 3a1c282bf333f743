package org.admm.core.internal.solve;

import java.util.Arrays;
import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.StageSet;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Moves the first input of a plan to the nearest one within its box, its rates and its sets. A plan
 * meets the last two only to the tolerance, and one that a budget has cut short may be far outside.
 *
 * <p>This is Dykstra's alternating projection. Each sweep ends on the box and the rates, so those
 * hold exactly, and win if the sets conflict with them.
 */
final class InputProjection {
  /** The later sweeps leave out Dykstra's corrections, and so only seek a common point. */
  private static final int CORRECTED_SWEEPS = 100;

  private static final int MOST_SWEEPS = 10_000;

  /** A move below this share of an input's magnitude is rounding. */
  private static final double ROUNDING = 1e-14;

  private final FlatProblem problem;
  private final Optimizer optimizer;
  private final double tolerance;
  private final List<StageSet> sets;
  private final StageSet.@Nullable Projection[] projections;
  private final double[][] points;
  private final double[] lower;
  private final double[] upper;
  private final double[] before;

  /** One for each half-space or other set, and the last for the box. */
  private final double[][] corrections;

  InputProjection(FlatProblem problem, Optimizer optimizer, double tolerance) {
    this.problem = problem;
    this.optimizer = optimizer;
    this.tolerance = tolerance;
    sets = problem.inputSets();
    projections =
        sets.stream().map(set -> set.projection().orElse(null)).toArray(StageSet.Projection[]::new);
    points = sets.stream().map(set -> new double[set.rows()]).toArray(double[][]::new);
    lower = new double[problem.inputs()];
    upper = new double[lower.length];
    before = new double[lower.length];
    corrections = new double[1 + sets.stream().mapToInt(StageSet::rows).sum()][lower.length];
  }

  /** An input with modes stays in the plan's mode, unless its rates or the sets rule that out. */
  void apply(double[] u) {
    if (!project(u, true) && !problem.modes().isEmpty()) {
      project(u, false);
    }
  }

  /** Returns whether it has found a point of the sets. */
  private boolean project(double[] u, boolean inModes) {
    System.arraycopy(problem.stated(Field.INPUT_LOWER), 0, lower, 0, u.length);
    System.arraycopy(problem.stated(Field.INPUT_UPPER), 0, upper, 0, u.length);
    if (inModes) {
      optimizer.narrowToModes(lower, upper);
    }
    narrowToRates();
    for (double[] correction : corrections) {
      Arrays.fill(correction, 0);
    }
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      boolean moved = false;
      for (int s = 0, piece = 0; s <= sets.size(); s++) {
        for (int row = s < sets.size() && projections[s] == null ? sets.get(s).rows() - 1 : 0;
            row >= 0;
            row--) {
          moved |= move(u, s, row, corrections[piece++], sweep < CORRECTED_SWEEPS);
        }
      }
      if (!moved || sets.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Where the two conflict the rates win, except that off must be exactly off. */
  private void narrowToRates() {
    double[] previous = problem.previousInput();
    for (int j = 0; previous != null && j < lower.length; j++) {
      double least = previous[j] + problem.stated(ExtraField.RATE_LOWER)[j];
      double most = previous[j] + problem.stated(ExtraField.RATE_UPPER)[j];
      double nearest = Vectors.clip(previous[j], lower[j], upper[j]);
      if (problem.modes().containsKey(j)) {
        double slack = tolerance * Math.abs(nearest - previous[j]);
        least = nearest < least && nearest >= least - slack ? nearest : least;
        most = nearest > most && nearest <= most + slack ? nearest : most;
      }
      lower[j] = Vectors.clip(lower[j], least, most);
      upper[j] = Vectors.clip(upper[j], least, most);
    }
  }

  /** Projects on one piece, which after the last set is the box. Returns whether u has moved. */
  private boolean move(double[] u, int s, int row, double[] correction, boolean corrects) {
    for (int j = 0; j < u.length; j++) {
      before[j] = u[j];
      u[j] += corrects ? correction[j] : 0;
      correction[j] = u[j];
      u[j] = s == sets.size() ? Vectors.clip(u[j], lower[j], upper[j]) : u[j];
    }
    if (s < sets.size()) {
      projectOnSet(u, s, row);
    }
    boolean moved = false;
    for (int j = 0; j < u.length; j++) {
      correction[j] -= u[j];
      moved |= Math.abs(u[j] - before[j]) > ROUNDING * (Math.abs(u[j]) + Math.abs(correction[j]));
    }
    return moved;
  }

  private void projectOnSet(double[] u, int s, int row) {
    StageSet set = sets.get(s);
    StageSet.Projection projection = projections[s];
    if (projection == null) {
      double square = 0;
      for (int j = 0; j < u.length; j++) {
        square += set.coefficient(row, j) * set.coefficient(row, j);
      }
      double excess = product(set, row, u) - set.limit(row);
      addRow(set, row, excess > 0 && square > 0 ? -excess / square : 0, u);
      return;
    }
    // The rows of such a set pick the entries that it is over.
    double[] point = points[s];
    for (int r = 0; r < point.length; r++) {
      point[r] = product(set, r, u);
    }
    projection.project(problem.firstStage(), point);
    for (int r = 0; r < point.length; r++) {
      addRow(set, r, point[r] - product(set, r, u), u);
    }
  }

  private static double product(StageSet set, int row, double[] u) {
    double sum = 0;
    for (int j = 0; j < u.length; j++) {
      sum += set.coefficient(row, j) * u[j];
    }
    return sum;
  }

  private static void addRow(StageSet set, int row, double factor, double[] u) {
    for (int j = 0; j < u.length; j++) {
      u[j] += factor * set.coefficient(row, j);
    }
  }
}
