package org.admm.phev.subproblem;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.InputSubproblem;
import org.admm.linalg.BoxedQuartics;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.Parabola;

/**
 * The paper's input update, for the power split. Fuel and battery power are both quadratic in
 * engine power, so each stage minimises a quartic: the answer is the best real root of its cubic
 * derivative, clipped to the engine's range. It is the global minimiser, also with three real roots
 * or no cubic term.
 *
 * <p>A problem that would need a numerical search is refused, so the time of a step stays
 * predictable.
 */
public final class CubicRootInputs implements InputSubproblem {
  private final BoxedQuartics quartics = new BoxedQuartics();
  private int count;

  // The fuel is α₂u² + α₁u + α₀, and the battery gains β₂u² + β₁u + β₀.
  private double[] alpha2 = {};
  private double[] alpha1 = {};
  private double[] alpha0 = {};
  private double[] beta2 = {};
  private double[] beta1 = {};
  private double[] beta0 = {};
  private double[] lower = {};
  private double[] upper = {};

  /** Creates a part for one solver. */
  public CubicRootInputs() {}

  @Override
  public void prepare(FlatProblem problem) {
    if (!problem.hasQuadraticInputs()) {
      throw new InvalidProblemException(
          "inputMap",
          "the cubic-root update needs a quadratic input map and cost; StandardInputs takes any");
    }
    count = problem.stages() * problem.inputs();
    alpha2 = problem.array(Field.INPUT_COST_QUADRATIC);
    alpha1 = problem.array(Field.INPUT_COST_LINEAR);
    alpha0 = problem.array(Field.INPUT_COST_CONSTANT);
    beta2 = problem.array(Field.INPUT_MAP_QUADRATIC);
    beta1 = problem.array(Field.INPUT_MAP_LINEAR);
    beta0 = problem.array(Field.INPUT_MAP_CONSTANT);
    lower = problem.array(Field.INPUT_LOWER);
    upper = problem.array(Field.INPUT_UPPER);
    quartics.setIntervals(count, lower, upper);
    quartics.setCost(alpha2, alpha1);
    quartics.setMap(beta2, beta1, beta0);
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] power, double[] charge, double[] sensitivity) {
    quartics.minimise(target, penalty, power, charge, sensitivity);
  }

  /** At a price of battery energy the quartic is a parabola. */
  @Override
  public double minimiseAtPrice(double[] price, double[] power, double[] charge) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double best = bestPower(k, price[k], 0);
      power[k] = Double.isFinite(best) ? best : Vectors.clip(0, lower[k], upper[k]);
      charge[k] = gain(k, power[k]);
      sum +=
          Double.isFinite(best) ? fuel(k, best) - price[k] * charge[k] : Double.NEGATIVE_INFINITY;
    }
    return sum;
  }

  @Override
  public double minimumAtPrices(double[] price, double[] directPrice) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double best = bestPower(k, price[k], directPrice[k]);
      sum +=
          Double.isFinite(best)
              ? fuel(k, best) - price[k] * gain(k, best) - directPrice[k] * best
              : Double.NEGATIVE_INFINITY;
    }
    return sum;
  }

  @Override
  public double cost(double[] power) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += fuel(k, power[k]);
    }
    return sum;
  }

  @Override
  public boolean hasSensitivities() {
    return true;
  }

  @Override
  public boolean matchesProblem() {
    return true;
  }

  @Override
  public boolean alwaysMatchesProblem() {
    return true;
  }

  private double bestPower(int k, double price, double directPrice) {
    return Parabola.minimiser(
        alpha2[k] - price * beta2[k],
        alpha1[k] - price * beta1[k] - directPrice,
        lower[k],
        upper[k]);
  }

  private double fuel(int k, double power) {
    return (alpha2[k] * power + alpha1[k]) * power + alpha0[k];
  }

  private double gain(int k, double power) {
    return (beta2[k] * power + beta1[k]) * power + beta0[k];
  }
}
