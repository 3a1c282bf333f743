package org.admm.core.internal.part;

import java.util.Arrays;
import java.util.Objects;
import org.admm.api.SolverPartException;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.OutputRows;
import org.admm.core.internal.model.Outputs;
import org.admm.linalg.internal.Vectors;

/** The third subproblem: the outputs' own costs and boxes, and the projections on the sets. */
public final class OutputUpdate {
  /** The relative move by which a projection is differentiated. */
  private static final double SPACING = 1e-7;

  /** How many times further out a point is pushed, to see that it stays the set's outermost. */
  private static final double FAR = 1e4;

  private final Model model;
  private final Outputs outputs;
  private final double[] target;
  private final double[] penalty;
  private final double[] answer;
  private final double[] sensitivity;

  /** For each length, an array to project in. */
  private final double[][] points;

  OutputUpdate(Model model) {
    this.model = model;
    outputs = model.outputs;
    target = new double[outputs.stage.length];
    penalty = new double[target.length];
    answer = new double[target.length];
    sensitivity = new double[target.length];
    points = new double[outputs.rows.firstOutput - outputs.rows.firstSet + 1][];
    Arrays.setAll(points, double[]::new);
  }

  public void minimise(Split split) {
    int first = model.firstOutput();
    int count = outputs.costs.count;
    System.arraycopy(split.target, first, target, 0, count);
    System.arraycopy(split.penalty, first, penalty, 0, count);
    outputs.costs.minimise(target, penalty, answer, sensitivity);
    for (int b = 0; b < outputs.blockCount; b++) {
      int e = outputs.blocks[b];
      double[] nearest = project(e, target);
      SoftSet.giveWay(target, e, nearest, 0, nearest.length, penalty[e], outputs.penaltyOfSet(e));
      System.arraycopy(nearest, 0, answer, e, nearest.length);
      if (!Arrays.equals(nearest, 0, nearest.length, target, e, e + nearest.length)) {
        Arrays.fill(sensitivity, e, e + nearest.length, 0);
      }
    }
    System.arraycopy(answer, 0, split.answer, first, count);
    System.arraycopy(sensitivity, 0, split.sensitivity, first, count);
  }

  /** Returns the cost of the outputs, with the penalties of the sets that are soft. */
  public double cost(double[] y) {
    return outputs.costs.sum(y) + costOfSets(y);
  }

  public double costOfSets(double[] y) {
    double sum = 0;
    for (int b = 0; model.softSets.areSoft() && b < outputs.blockCount; b++) {
      sum += costOfSet(outputs.blocks[b], y);
    }
    return sum;
  }

  /** Returns the nearest point of the set whose block begins at output e, until the next call. */
  public double[] project(int e, double[] y) {
    double[] point = pointFor(e);
    System.arraycopy(y, e, point, 0, point.length);
    return project(e, point, outputs.setOf(e));
  }

  /** Writes the sensitivities of a block's last answer, by differences. */
  public void differentiate(int e, double[] block) {
    double[] point = pointFor(e);
    int size = point.length;
    double norm = Double.MIN_NORMAL;
    for (int i = e; i < e + size; i++) {
      norm = Math.max(norm, Math.abs(target[i]) + Math.abs(answer[i]));
    }
    for (int i = 0; i < size; i++) {
      double unmoved = target[e + i];
      target[e + i] += SPACING * norm;
      SoftSet.giveWay(target, e, project(e, target), 0, size, penalty[e], outputs.penaltyOfSet(e));
      target[e + i] = unmoved;
      for (int j = 0; j < size; j++) {
        block[i * size + j] = (point[j] - answer[e + j]) / (SPACING * norm * penalty[e]);
      }
    }
  }

  /**
   * Turns the prices of each set into an outward normal near them, and returns how much more they
   * would pay at its foot than at y.
   */
  public double regretOfSets(double[] y, double[] price) {
    double regret = 0;
    for (int b = 0; b < outputs.blockCount; b++) {
      int e = outputs.blocks[b];
      int row = model.problem.inputs() + model.problem.states() + outputs.row[e];
      double firmness = model.scaling.firmness(row);
      double[] point = pointFor(e);
      for (int i = 0; i < point.length; i++) {
        point[i] = y[e + i] + price[e + i] / firmness;
      }
      System.arraycopy(point, 0, target, e, point.length);
      System.arraycopy(project(e, point, outputs.setOf(e)), 0, answer, e, point.length);
      // A soft set's price is at most its penalty.
      double scale =
          Math.min(
              firmness,
              outputs.penaltyOfSet(e) / SoftSet.distance(target, e, answer, e, point.length));
      double outside = 0;
      for (int i = e; i < e + point.length; i++) {
        price[i] = scale * (target[i] - answer[i]);
        regret += price[i] * (answer[i] - y[i]);
        outside = Math.max(outside, Math.abs(target[i] - answer[i]));
      }
      regret += outside > 0 ? furtherOut(e, FAR * model.scaling.size[row] / outside, price) : 0;
    }
    return regret;
  }

  /** From far out along the normal, a convex set gives the same foot. Any other pays more. */
  private double furtherOut(int e, double stretch, double[] price) {
    double[] point = pointFor(e);
    for (int i = 0; i < point.length; i++) {
      point[i] = answer[e + i] + stretch * (target[e + i] - answer[e + i]);
    }
    project(e, point, outputs.setOf(e));
    double gain = 0;
    for (int i = 0; i < point.length; i++) {
      gain += price[e + i] * (point[i] - answer[e + i]);
    }
    return Math.max(0, gain);
  }

  private double costOfSet(int e, double[] y) {
    double limit = outputs.penaltyOfSet(e);
    return limit == Double.POSITIVE_INFINITY
        ? 0
        : limit * SoftSet.distance(y, e, project(e, y), 0, pointFor(e).length);
  }

  private double[] pointFor(int e) {
    return points[outputs.setOf(e).set().rows()];
  }

  private double[] project(int e, double[] point, OutputRows.SetRows set) {
    // A projection squares its entries.
    Breakdown.check(point, 1e150, point.length);
    String name = set.ofStates() ? "stateSet" : "inputSet";
    try {
      Objects.requireNonNull(set.projection())
          .project(model.problem.firstStage() + outputs.stage[e], point);
    } catch (RuntimeException fault) {
      throw new SolverPartException(
          name, "threw " + fault + " at stage " + outputs.stage[e], fault);
    }
    if (Vectors.firstNotFinite(point, point.length) >= 0) {
      throw new SolverPartException(
          name, "returned " + Arrays.toString(point) + " at stage " + outputs.stage[e], null);
    }
    return point;
  }
}
