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

  /** How far another search has reached beyond the samples. */
  public final double[] missed;

  private final Model model;
  private final FlatProblem problem;
  private final ScanPoints scan = new ScanPoints(SCAN_CELLS);
  private boolean known;

  // Of the last interval that was sampled.
  private double lowest;
  private double highest;

  public InputRange(Model model) {
    this.model = model;
    problem = model.problem;
    least = new double[model.stageCapacity * problem.inputs()];
    most = new double[least.length];
    missed = new double[model.dynamics.hasMapFunction() ? least.length : 0];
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
        sample(e, 1, 0, lower[e], upper[e]);
        least[e] = lowest;
        most[e] = highest;
        missed[e] = 0;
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

  /** Takes in a value of b that another search has found. */
  public void include(int e, double value) {
    missed[e] += Math.max(0, Math.max(least[e] - value, value - most[e]));
    least[e] = Math.min(least[e], value);
    most[e] = Math.max(most[e], value);
  }

  /** Returns the greatest {@code price·b(u) + direct·u} that samples of this interval suggest. */
  public double greatest(int e, double price, double direct, double lower, double upper) {
    sample(e, price, direct, lower, upper);
    return highest;
  }

  /** An extreme between two samples is widened by its steps to them, to err outwards. */
  private void sample(int e, double price, double direct, double lower, double upper) {
    lowest = Double.NEGATIVE_INFINITY;
    highest = Double.POSITIVE_INFINITY;
    if (Double.isInfinite(upper - lower)) {
      return;
    }
    int stage = e / problem.inputs();
    int entry = e % problem.inputs();
    int count = scan.cover(lower, upper);
    double before = price * problem.inputMap(stage, entry, lower) + direct * lower;
    double lastSlope = 0;
    double lastCell = 0;
    lowest = before;
    highest = before;
    for (int point = 1; point < count; point++) {
      double value =
          price * problem.inputMap(stage, entry, scan.points[point]) + direct * scan.points[point];
      double cell = scan.points[point] - scan.points[point - 1];
      double slope = (value - before) / cell;
      double bend = Math.abs(slope - lastSlope);
      // A turn shows as a slope that is small beside its own change.
      boolean turns = point > 1 && Math.min(Math.abs(slope), Math.abs(lastSlope)) < bend;
      double hidden = turns ? bend * Math.max(cell, lastCell) : 0;
      lowest = Math.min(lowest, Math.min(value, before - hidden));
      highest = Math.max(highest, Math.max(value, before + hidden));
      before = value;
      lastSlope = slope;
      lastCell = cell;
    }
  }
}
