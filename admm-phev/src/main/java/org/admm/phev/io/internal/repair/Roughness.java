package org.admm.phev.io.internal.repair;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How a moving vehicle's acceleration changes from second to second, which tells noise apart. */
final class Roughness {
  /** In m/s. */
  private static final double MOVING = 1;

  /** Faster samples are averaged, as the grid of seconds will do. */
  private static final double SHORTEST_INTERVAL = 0.9;

  private static final int FEWEST_SAMPLES = 20;

  /** In m/s³. The median jerk of regulatory cycles is 0.05 to 0.2. */
  private static final double CALM_MEDIAN = 0.1;

  private static final double CALM_PEAK = 0.6;

  /** In m/s². Regulatory cycles gain and lose speed at less than this, on average. */
  private static final double ORDINARY_ACCELERATION = 0.7;

  private final double[] jerks;

  /** How many times harder than on a road the vehicle is driven, and at least 1. */
  private final double vigour;

  Roughness(Series samples) {
    double longest = Gaps.longestInterval(samples);
    Series speeds = perSecond(samples);
    DoubleStream.Builder found = DoubleStream.builder();
    double accelerations = 0;
    for (int i = 1; i + 1 < speeds.size(); i++) {
      double before = speeds.interval(i);
      double after = speeds.interval(i + 1);
      if (Math.abs(speeds.value(i)) > MOVING && Math.max(before, after) <= longest) {
        double acceleration = (speeds.value(i) - speeds.value(i - 1)) / before;
        double change = (speeds.value(i + 1) - speeds.value(i)) / after - acceleration;
        accelerations += Math.abs(acceleration);
        // An acceleration wanders with the root of time, so this suits any rate.
        found.add(change / Math.sqrt((before + after) / 2));
      }
    }
    jerks = found.build().toArray();
    vigour = Math.max(1, accelerations / Math.max(1, jerks.length) / ORDINARY_ACCELERATION);
  }

  /**
   * Returns the mean jerk that the next sample takes back: noise does that, and a driver seldom. A
   * racing driver does it at each change of gear, so it is measured against the vigour. Noise adds
   * to that too, but to the zigzag far more.
   */
  double zigzag() {
    double sum = 0;
    for (int i = 1; i < jerks.length; i++) {
      sum += jerks[i] * jerks[i - 1] < 0 ? Math.min(Math.abs(jerks[i]), Math.abs(jerks[i - 1])) : 0;
    }
    return jerks.length < FEWEST_SAMPLES ? 0 : sum / jerks.length / vigour;
  }

  double medianJerk() {
    return jerks.length < FEWEST_SAMPLES ? 0 : sizes()[jerks.length / 2];
  }

  /** Returns whether the speeds are as smooth as a driven cycle, also in their roughest part. */
  boolean isCalm() {
    double[] sizes = sizes();
    return sizes.length == 0
        || (sizes[sizes.length / 2] <= vigour * CALM_MEDIAN
            && sizes[(int) (0.98 * sizes.length)] <= vigour * CALM_PEAK);
  }

  private double[] sizes() {
    return Arrays.stream(jerks).map(Math::abs).sorted().toArray();
  }

  private static Series perSecond(Series samples) {
    Series means = samples.empty();
    for (int from = 0, to = 0; from < samples.size(); from = to) {
      double offsets = 0;
      double values = 0;
      for (;
          to < samples.size() && samples.time(to) - samples.time(from) < SHORTEST_INTERVAL;
          to++) {
        offsets += samples.time(to) - samples.time(from);
        values += samples.value(to);
      }
      means.add(
          samples.time(from) + offsets / (to - from), values / (to - from), samples.row(from));
    }
    return means;
  }
}
