package org.admm.examples.report.page;

import java.util.function.IntToDoubleFunction;

/**
 * Thins a long series to the least and the greatest value of each run of points, in the order in
 * which they occur. Unlike taking every n-th point, this keeps each spike and each touch of a
 * bound.
 */
final class Envelope {
  private final int points;
  private final int run;

  /** Plans to keep about {@code limit} of the points, or all if they are no more than that. */
  Envelope(int points, int limit) {
    this.points = points;
    run = points <= limit ? 1 : (int) Math.ceil(2.0 * points / limit);
  }

  /** Returns how many points each kept pair stands for; 1 if nothing is dropped. */
  int run() {
    return run;
  }

  /** Returns the kept values, with NaN for a run that has no finite one. */
  double[] thin(IntToDoubleFunction values) {
    int perRun = Math.min(run, 2);
    int runs = Math.max(points / run, Math.min(points, 1));
    double[] kept = new double[runs * perRun];
    for (int r = 0; r < runs; r++) {
      // The last run takes the remainder, so that none is a lone point.
      int end = r == runs - 1 ? points : (r + 1) * run;
      double least = Double.NaN;
      double greatest = Double.NaN;
      boolean leastCameLast = false;
      for (int i = r * run; i < end; i++) {
        double value = values.applyAsDouble(i);
        if (Double.isFinite(value) && !(value >= least)) {
          least = value;
          leastCameLast = true;
        }
        if (Double.isFinite(value) && !(value <= greatest)) {
          greatest = value;
          leastCameLast = false;
        }
      }
      kept[r * perRun] = leastCameLast ? greatest : least;
      kept[(r + 1) * perRun - 1] = leastCameLast ? least : greatest;
    }
    return kept;
  }
}
