package org.admm.core.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.linalg.BoxedQuartics;
import org.admm.linalg.internal.Vectors;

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
  private double[] curvature = {};
  private double[] terms = {};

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
    if (terms.length < count) {
      curvature = new double[count];
      terms = new double[count];
    }
    quartics.setIntervals(count, lower, upper);
    quartics.setCost(g2, g1);
    quartics.setMap(b2, b1, b0);
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    quartics.minimise(target, penalty, u, v, sensitivity);
  }

  /** In short loops without branches, which the JIT vectorises; the exceptions follow. */
  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    findVertices(price, u);
    boolean bounded = settleExceptions(price, u);
    for (int i = 0; i < count; i++) {
      v[i] = (b2[i] * u[i] + b1[i]) * u[i] + b0[i];
    }
    return bounded ? pricedCost(price, u, v) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cost(double[] u) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (g2[i] * u[i] + g1[i]) * u[i] + g0[i];
    }
    return sum;
  }

  private void findVertices(double[] price, double[] u) {
    for (int i = 0; i < count; i++) {
      curvature[i] = g2[i] - price[i] * b2[i];
    }
    for (int i = 0; i < count; i++) {
      double vertex = (price[i] * b1[i] - g1[i]) / (2 * curvature[i]);
      u[i] = Math.max(lower[i], Math.min(upper[i], vertex));
    }
  }

  /** Corrects the entries that are not strictly convex, and returns whether all have a minimum. */
  private boolean settleExceptions(double[] price, double[] u) {
    boolean bounded = true;
    for (int i = 0; i < count; i++) {
      if (!(curvature[i] > 0 && Math.abs(u[i]) <= Double.MAX_VALUE)) {
        u[i] = Parabola.minimiser(curvature[i], g1[i] - price[i] * b1[i], lower[i], upper[i]);
        if (Double.isInfinite(u[i])) {
          u[i] = Vectors.clip(0, lower[i], upper[i]);
          // No price is nearer to g1/b1 than its rounding, so that one counts as level.
          bounded &= curvature[i] == 0 && price[i] == g1[i] / b1[i];
        }
      }
    }
    return bounded;
  }

  private double pricedCost(double[] price, double[] u, double[] v) {
    for (int i = 0; i < count; i++) {
      terms[i] = (g2[i] * u[i] + g1[i]) * u[i] + g0[i] - price[i] * v[i];
    }
    return Sums.of(terms, count);
  }
}
