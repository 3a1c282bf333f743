package org.admm.core.nonlinear;

/**
 * A plant's equations as plain code. They must be smooth and have no side effects. Where they are
 * not defined they write NaN, and the solver takes a shorter step.
 */
@FunctionalInterface
public interface PlantEquations {
  /** Writes the values at these states, inputs and parameters, each in the order of declaration. */
  void evaluate(double[] x, double[] u, double[] p, double[] values);

  /**
   * Writes the derivatives of the values by x and by u, row by row, to arrays of zeros.
   *
   * @return false to have central differences taken instead
   */
  default boolean jacobians(
      double[] x, double[] u, double[] p, double[] byStates, double[] byInputs) {
    return false;
  }
}
