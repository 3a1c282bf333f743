package org.admm.core.nonlinear;

import org.admm.core.internal.plant.StageMap;

/**
 * Evaluates a plant's next state, or its outputs, with derivatives. A <i>point</i> holds the
 * states, then the inputs, then the parameters. An instance belongs to one thread and allocates
 * nothing: the arrays that it returns are its own, must not be written to, and change at the next
 * evaluation. Where the plant is not defined they hold NaN or infinity.
 */
public final class PlantFunction {
  private final StageMap map;

  PlantFunction(StageMap map) {
    this.map = map;
  }

  /** Returns how many entries of the point, from the first, the derivatives are by. */
  public int columns() {
    return map.columns;
  }

  /** Finds the values at a point, and returns them. */
  public double[] evaluate(double[] point) {
    return evaluate(point, 0);
  }

  /** The same, and also finds the {@link #jacobian}. */
  public double[] differentiate(double[] point) {
    return evaluate(point, 1);
  }

  /** The same, and also finds the {@link #hessian} of the values' sum with these weights. */
  public double[] differentiate(double[] point, double[] weights) {
    take("weights", weights, map.arguments, map.rows);
    return evaluate(point, 2);
  }

  /** Returns the first derivatives, with a row of {@link #columns} for each value. */
  public double[] jacobian() {
    return map.jacobian;
  }

  /** Returns the second derivatives, as the lower triangle of a square matrix, row by row. */
  public double[] hessian() {
    return map.hessian;
  }

  private double[] evaluate(double[] point, int order) {
    take("states, inputs and parameters", point, 0, map.arguments);
    map.evaluate(order);
    return map.value;
  }

  private void take(String what, double[] numbers, int to, int count) {
    if (numbers.length != count) {
      throw new IllegalArgumentException(
          "expected " + count + " " + what + " but found " + numbers.length);
    }
    for (int i = 0; i < count; i++) {
      map.point[to + i] = numbers[i];
    }
  }
}
