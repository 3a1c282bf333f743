package org.admm.phev.io.internal.repair;

/**
 * A bell-shaped moving average of samples at any rate.
 *
 * <p>The values diffuse like heat along a rod. That keeps the area under them, which for a speed is
 * the distance, makes no new peak, and needs no special case at the ends.
 */
final class Blur {
  /** Implicit steps of diffusion. A few come close to a Gaussian. */
  private static final int STEPS = 8;

  private Blur() {}

  /**
   * Returns the series averaged over a time.
   *
   * @param seconds the length of the plain moving average that has the same variance
   * @param longestInterval nothing is carried across a longer one
   */
  static Series of(Series series, double seconds, double longestInterval) {
    int size = series.size();
    double[] weights = new double[size];
    double[] links = new double[size + 1];
    for (int i = 1; i < size; i++) {
      double interval = series.interval(i);
      if (interval <= longestInterval) {
        weights[i - 1] += interval / 2;
        weights[i] += interval / 2;
        // Diffusion adds twice its time to the variance, which is a twelfth of the square.
        links[i] = seconds * seconds / (24 * STEPS) / interval;
      }
    }
    double[] pivots = new double[size];
    double carried = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = weights[i] > 0 ? weights[i] : 1;
      // Written without a difference, so that samples very close together lose no precision.
      carried = weights[i] + (i == 0 ? 0 : links[i] * carried / pivots[i - 1]);
      pivots[i] = carried + links[i + 1];
    }
    double[] values = series.values();
    for (int step = 0; step < STEPS; step++) {
      for (int i = 0; i < size; i++) {
        values[i] = (weights[i] * values[i] + (i == 0 ? 0 : links[i] * values[i - 1])) / pivots[i];
      }
      for (int i = size - 2; i >= 0; i--) {
        values[i] += links[i + 1] * values[i + 1] / pivots[i];
      }
    }
    return series.withValues(i -> values[i]);
  }
}
