package org.admm.linalg;

import org.admm.linalg.internal.riccati.Recursion;

/** A {@link Recursion} with diagonal weights, whose defect is given when it is factored. */
final class DiagonalRiccati implements Riccati {
  private final Recursion recursion;
  private double[] defect = {};

  DiagonalRiccati(Recursion recursion) {
    this.recursion = recursion;
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    recursion.setDynamics(stages, a, strideA, b, strideB);
  }

  @Override
  public void factor(double[] curvature, double[] slope, double[] defect) {
    this.defect = defect;
    recursion.factor(curvature, slope, null);
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    recursion.setDefect(defect);
    recursion.solve(gradient, step);
  }

  @Override
  public void costates(double[] step, double[] costates) {
    recursion.costates(step, costates);
  }
}
