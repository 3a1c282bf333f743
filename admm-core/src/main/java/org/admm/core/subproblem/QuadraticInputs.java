package org.admm.core.subproblem;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.core.internal.model.StatedCosts;
import org.admm.linalg.BoxedQuartics;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.admm.linalg.internal.parabola.Parabola;

/** The input update where the fields state both the cost and the map. */
final class QuadraticInputs implements InputSubproblem {
  private final BoxedQuartics quartics = new BoxedQuartics();
  private final BoxedParabolas costs = new BoxedParabolas();
  private int count;
  private boolean identity;
  private double[] g2 = {};
  private double[] g1 = {};

  private double[] b2 = {};
  private double[] b1 = {};
  private double[] b0 = {};
  private double[] lower = {};
  private double[] upper = {};
  private double[] curvature = {};
  private boolean quarticsReady;

  @Override
  public void prepare(FlatProblem problem) {
    count = problem.stages() * problem.inputs();
    StatedCosts.ofInputs(problem, costs);
    g2 = costs.weight;
    g1 =
        problem.has(ExtraField.INPUT_COST_TARGET)
            ? problem.array(Field.INPUT_COST_LINEAR)
            : costs.linear;
    b2 = problem.stated(Field.INPUT_MAP_QUADRATIC);
    b1 = problem.stated(Field.INPUT_MAP_LINEAR);
    b0 = problem.stated(Field.INPUT_MAP_CONSTANT);
    lower = costs.lower;
    upper = costs.upper;
    identity =
        !problem.has(Field.INPUT_MAP_QUADRATIC)
            && !problem.has(Field.INPUT_MAP_CONSTANT)
            && b1[0] == 1
            && Arrays.equals(b1, 0, count - 1, b1, 1, count);
    if (curvature.length < count) {
      curvature = new double[count];
    }
    quarticsReady = false;
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    if (identity) {
      costs.minimise(target, penalty, u, sensitivity);
      System.arraycopy(u, 0, v, 0, count);
      return;
    }
    if (!quarticsReady) {
      quarticsReady = true;
      quartics.setIntervals(count, lower, upper);
      quartics.setCost(g2, g1);
      quartics.setMap(b2, b1, b0);
    }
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
    return bounded ? cost(u) - Vectors.dot(price, v, count) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double minimumAtPrices(double[] price, double[] directPrice) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double u =
          Parabola.minimiser(
              g2[i] - price[i] * b2[i],
              g1[i] - price[i] * b1[i] - directPrice[i],
              lower[i],
              upper[i]);
      if (Double.isInfinite(u)) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += costs.at(i, u) - price[i] * ((b2[i] * u + b1[i]) * u + b0[i]) - directPrice[i] * u;
    }
    return sum;
  }

  @Override
  public double cost(double[] u) {
    return costs.sum(u);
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
}
