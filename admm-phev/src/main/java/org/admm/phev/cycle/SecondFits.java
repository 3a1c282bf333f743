package org.admm.phev.cycle;

/**
 * A sampled signal as one least-squares line per second.
 *
 * <p>Picking the value at each whole second would keep a fast logger's noise, and a moving average
 * would round off every corner. The lines keep the area under the signal, and return it unchanged
 * when its corners lie on whole seconds.
 */
final class SecondFits {
  /** Times closer than this are one time, and values below it are rounding left over from zero. */
  private static final double ROUNDING = 1e-9;

  private final double[] starts;
  private final double[] ends;
  private final double[] lowest;
  private final double[] highest;

  /** Fits the signal that is linear between the samples and constant after the last. */
  SecondFits(double[] times, double[] values, int steps) {
    starts = new double[steps];
    ends = new double[steps];
    lowest = new double[steps];
    highest = new double[steps];
    int next = 1;
    double value = values[0];
    for (int step = 0; step < steps; step++) {
      double origin = times[0] + step;
      starts[step] = value;
      lowest[step] = value;
      highest[step] = value;
      double area = 0;
      double moment = 0;
      double from = 0;
      int pieces = 0;
      while (from < 1) {
        double to = 1;
        double reached = value;
        if (next < times.length) {
          double sampleAt = times[next] - origin;
          if (sampleAt > 1 + ROUNDING) {
            reached += (values[next] - value) * (1 - from) / (sampleAt - from);
          } else {
            to = sampleAt > 1 - ROUNDING ? 1 : sampleAt;
            reached = values[next++];
          }
        }
        area += (to - from) * (value + reached) / 2;
        moment += (to - from) * (value * (2 * from + to) + reached * (from + 2 * to)) / 6;
        lowest[step] = Math.min(lowest[step], reached);
        highest[step] = Math.max(highest[step], reached);
        value = reached;
        from = to;
        pieces++;
      }
      if (pieces == 1) {
        ends[step] = value;
      } else {
        starts[step] = 4 * area - 6 * moment;
        ends[step] = 6 * moment - 2 * area;
      }
    }
  }

  /** Returns the mean of each second. */
  double[] means() {
    double[] means = new double[starts.length];
    for (int step = 0; step < means.length; step++) {
      means[step] = (starts[step] + ends[step]) / 2;
    }
    return means;
  }

  /** Returns where the lines of a speed meet, within its range there. A second at rest stays so. */
  double[] atWholeSeconds() {
    int steps = starts.length;
    double[] values = new double[steps + 1];
    for (int second = 0; second <= steps; second++) {
      int before = Math.max(second - 1, 0);
      int after = Math.min(second, steps - 1);
      double left = second == 0 ? starts[0] : ends[before];
      double right = second == steps ? left : starts[after];
      double value = Math.max((left + right) / 2, Math.min(lowest[before], lowest[after]));
      value = Math.min(value, Math.max(highest[before], highest[after]));
      boolean besideRest = highest[before] == 0 || highest[after] == 0;
      values[second] = besideRest || value < ROUNDING ? 0 : value;
    }
    return values;
  }
}
