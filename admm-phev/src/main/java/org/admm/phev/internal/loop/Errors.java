package org.admm.phev.internal.loop;

import org.admm.phev.internal.powertrain.Powertrain;

/** How much more energy the vehicle has needed than its forecast and its model said. */
final class Errors {
  /** The estimates start from no error over this many seconds at the engine's full power. */
  private static final double PRIOR_SECONDS = 10;

  private static final double MOST = 0.3;

  private final double largest;
  private double throughput;
  private double sum;
  private double magnitudes;

  Errors(Powertrain powertrain) {
    largest = powertrain.motorMax;
    throughput = PRIOR_SECONDS * powertrain.engineMax;
  }

  /**
   * Takes in a step's error, and the magnitude of its forecast demand. A jump counts as a step's
   * worth.
   */
  void add(double error, double demand) {
    double clipped = Math.max(-largest, Math.min(largest, error));
    sum += clipped;
    magnitudes += Math.abs(clipped);
    throughput += demand;
  }

  /** Returns the energy to expect to lose for each unit of demand. Good luck is not counted on. */
  double bias() {
    return Math.max(0, Math.min(MOST, sum / throughput));
  }

  /** Returns the mean magnitude of the error for each unit of demand. */
  double spread() {
    return Math.min(MOST, magnitudes / throughput);
  }
}
