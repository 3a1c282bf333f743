package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.linalg.BoxedQuartics;

/** The input update where the fields state both the cost and the map. */
final class QuadraticInputs implements InputSubproblem {
  private final BoxedQuartics quartics = new BoxedQuartics();
  private int count;
  private double[] g2 = {};
  private double[] g1 = {};
  private double[] g0 = {};
  private double[] b2 = {};
  private double[] b1 = {};
  private double[] b0 = {};
  private double[] lower = {};
  private double[] upper = {};

  @Override
  public void prepare(FlatProblem problem) {
    count = problem.stages() * problem.inputs();
    g2 = problem.array(Field.INPUT_COST_QUADRATIC);
    g1 = problem.array(Field.INPUT_COST_LINEAR);
    g0 = problem.array(Field.INPUT_COST_CONSTANT);
    b2 = problem.array(Field.INPUT_MAP_QUADRATIC);
    b1 = problem.array(Field.INPUT_MAP_LINEAR);
    b0 = problem.array(Field.INPUT_MAP_CONSTANT);
    lower = problem.array(Field.INPUT_LOWER);
    upper = problem.array(Field.INPUT_UPPER);
    quartics.setIntervals(count, lower, upper);
    quartics.setCost(g2, g1);
    quartics.setMap(b2, b1, b0);
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    quartics.minimise(target, penalty, u, v, sensitivity);
  }

  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double curvature = g2[i] - price[i] * b2[i];
      double slope = g1[i] - price[i] * b1[i];
      double best = Parabola.minimiser(curvature, slope, lower[i], upper[i]);
      if (Double.isInfinite(best)) {
        best = Parabola.clip(0, lower[i], upper[i]);
        // No price is nearer to g1/b1 than its rounding, so that one counts as level.
        if (curvature != 0 || price[i] != g1[i] / b1[i]) {
          sum = Double.NEGATIVE_INFINITY;
        }
      }
      u[i] = best;
      v[i] = (b2[i] * best + b1[i]) * best + b0[i];
      sum += (curvature * best + slope) * best + (g0[i] - price[i] * b0[i]);
    }
    return sum;
  }

  @Override
  public double cost(double[] u) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (g2[i] * u[i] + g1[i]) * u[i] + g0[i];
    }
    return sum;
  }
}
