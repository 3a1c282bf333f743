package org.admm.core.internal.model;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.ScanPoints;

/**
 * The least and greatest value of b over each input's box. For a lambda they are only estimates.
 */
public final class InputRange {
  private static final int SCAN_CELLS = 128;

  public final double[] least;
  public final double[] most;

  private final Model model;
  private final FlatProblem problem;
  private final ScanPoints scan = new ScanPoints(SCAN_CELLS);
  private boolean known;

  public InputRange(Model model) {
    this.model = model;
    problem = model.problem;
    least = new double[model.stageCapacity * problem.inputs()];
    most = new double[least.length];
  }

  /** Notes that the problem may have changed. */
  public void forget() {
    known = false;
  }

  public void measure() {
    if (known) {
      return;
    }
    known = true;
    double[] lower = model.inputs.lower;
    double[] upper = model.inputs.upper;
    if (model.dynamics.hasMapFunction()) {
      for (int e = 0; e < model.inputs.count; e++) {
        sample(e, lower[e], upper[e]);
      }
      return;
    }
    double[] second = problem.stated(Field.INPUT_MAP_QUADRATIC);
    double[] first = problem.stated(Field.INPUT_MAP_LINEAR);
    double[] constant = problem.stated(Field.INPUT_MAP_CONSTANT);
    for (int e = 0; e < model.inputs.count; e++) {
      double atLower = valueAt(second[e], first[e], lower[e]);
      double atUpper = valueAt(second[e], first[e], upper[e]);
      double vertex =
          second[e] == 0 ? lower[e] : Vectors.clip(-first[e] / (2 * second[e]), lower[e], upper[e]);
      double atVertex = valueAt(second[e], first[e], vertex);
      boolean rises = atLower < atUpper;
      least[e] = (second[e] > 0 ? atVertex : rises ? atLower : atUpper) + constant[e];
      most[e] = (second[e] < 0 ? atVertex : rises ? atUpper : atLower) + constant[e];
    }
  }

  /** Avoids 0·∞ at an infinite bound. */
  private static double valueAt(double second, double first, double u) {
    return second != 0 ? (second * u + first) * u : first != 0 ? first * u : 0;
  }

  /** An extreme between two samples is widened by its steps to them, to err outwards. */
  private void sample(int e, double lower, double upper) {
    least[e] = Double.NEGATIVE_INFINITY;
    most[e] = Double.POSITIVE_INFINITY;
    if (Double.isInfinite(upper - lower)) {
      return;
    }
    int stage = e / problem.inputs();
    int entry = e % problem.inputs();
    int count = scan.cover(lower, upper);
    double before = problem.inputMap(stage, entry, lower);
    double lastRise = 0;
    least[e] = before;
    most[e] = before;
    for (int point = 1; point < count; point++) {
      double value = problem.inputMap(stage, entry, scan.points[point]);
      double rise = value - before;
      double bend = Math.abs(rise - lastRise);
      // A turn shows as a rise that is small beside its own change.
      double hidden = point > 1 && Math.min(Math.abs(rise), Math.abs(lastRise)) < bend ? bend : 0;
      least[e] = Math.min(least[e], Math.min(value, before - hidden));
      most[e] = Math.max(most[e], Math.max(value, before + hidden));
      before = value;
      lastRise = rise;
    }
  }
}
