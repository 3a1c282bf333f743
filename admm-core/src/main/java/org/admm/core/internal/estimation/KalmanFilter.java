package org.admm.core.internal.estimation;

import static org.admm.core.internal.system.LinearStage.row;

import java.util.Arrays;
import org.admm.linalg.internal.Vectors;

/**
 * The recursions of a Kalman filter with independent readings. Its owner writes the Jacobians, and
 * moves the estimate. Started at the steady-state covariance, it stays there while the plant is the
 * same and no reading is missing. Matrices are flat, row by row, and nothing is allocated.
 */
final class KalmanFilter {
  /** While readings are missing a variance may grow this much, and an update still keeps digits. */
  private static final double MOST_GROWTH = 1e10;

  final int size;
  final double[] estimate;
  final double[] covariance;

  /** F, of the next estimate by this one. */
  final double[] transition;

  /** H, of the readings by the estimate. */
  final double[] sensitivity;

  private final double[] processNoise;
  private final double[] variances;
  private final double[] ceiling;
  private final double[] product;
  private final double[] gain;
  private final double[] change;

  /** Takes the first covariance, that of the process noise, and the variance of each reading. */
  KalmanFilter(double[] estimate, double[] covariance, double[] processNoise, double[] variances) {
    size = estimate.length;
    this.estimate = estimate;
    this.covariance = covariance;
    this.processNoise = processNoise;
    this.variances = variances;
    transition = new double[size * size];
    sensitivity = new double[variances.length * size];
    product = new double[size * size];
    gain = new double[size];
    change = new double[size];
    ceiling = new double[size];
    for (int i = 0; i < size; i++) {
      double usual = covariance[i * size + i] + processNoise[i * size + i];
      ceiling[i] = usual > 0 ? MOST_GROWTH * usual : Double.MAX_VALUE;
    }
  }

  /** Makes the covariance F P Fᵀ + Q, or leaves it at P if that is out of all proportion. */
  void propagate(double[] before) {
    for (int j = 0; j < size; j++) {
      System.arraycopy(before, j * size, gain, 0, size);
      for (int i = 0; i < size; i++) {
        product[i * size + j] = row(transition, i, gain, size);
      }
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(product, i * size, gain, 0, size);
      for (int j = 0; j <= i; j++) {
        covariance[i * size + j] = row(transition, j, gain, size) + processNoise[i * size + j];
        covariance[j * size + i] = covariance[i * size + j];
      }
      if (!(covariance[i * size + i] <= ceiling[i])) {
        System.arraycopy(before, 0, covariance, 0, covariance.length);
        return;
      }
    }
  }

  /**
   * Takes in the readings one at a time, by their innovations, and skips any that is not finite.
   * Returns the change of the estimate, for the owner to make.
   */
  double[] correct(double[] innovations) {
    Arrays.fill(change, 0);
    for (int r = 0; r < innovations.length; r++) {
      System.arraycopy(sensitivity, r * size, product, 0, size);
      for (int i = 0; i < size; i++) {
        gain[i] = row(covariance, i, product, size);
      }
      double variance = variances[r] + Math.max(0, Vectors.dot(product, gain, size));
      double surprise = (innovations[r] - Vectors.dot(product, change, size)) / variance;
      if (Double.isFinite(surprise) && Double.isFinite(variance)) {
        Vectors.addScaled(change, surprise, gain, size);
        for (int e = 0; e < covariance.length; e++) {
          covariance[e] -= gain[e / size] * gain[e % size] / variance;
        }
      }
    }
    return change;
  }
}
