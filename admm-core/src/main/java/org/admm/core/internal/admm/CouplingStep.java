package org.admm.core.internal.admm;

/**
 * The step that ties the stages together. It projects a point onto the dynamics and the outputs'
 * equations, in the metric of the penalties. That becomes the split's centre.
 */
interface CouplingStep {
  /** Takes in the model's present data. */
  void prepare();

  /** Factors for the split's penalties; also after a finisher has run. */
  void factor();

  /** Minimises {@code Σ slope·w + penalty/2·(w − answer)²}. */
  void project(double[] slope);

  /** Gives the iterate the costates and the outputs' prices of the last projection. */
  void writePrices();
}
