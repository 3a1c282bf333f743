package org.admm.core.subproblem;

import java.util.Arrays;
import org.admm.linalg.internal.parabola.ScanPoints;

/**
 * Samples of the cost and the map across each input's box. They are taken once for a solve, so that
 * every pass can look for all basins without a call.
 */
final class BoxSamples {
  /**
   * A nonlinear map may give several minima, so the box is scanned in this many equal parts, and
   * more.
   */
  static final int CELLS = 32;

  /** Beyond this many numbers, a box is sampled afresh each time. */
  private static final int MOST_KEPT = 1 << 24;

  private static final int SAMPLE = 3;

  private final EntryObjective objective;
  private final ScanPoints scan = new ScanPoints(CELLS);
  private final double[] values = new double[scan.points.length];
  private final double[] noises = new double[values.length];
  private double[] samples = {};
  private int[] starts = {};
  private int[] counts = {};
  private int used;
  private int start;
  private int count;

  BoxSamples(EntryObjective objective) {
    this.objective = objective;
  }

  void prepare(int entries) {
    if (starts.length < entries) {
      starts = new int[entries];
      counts = new int[entries];
    }
    Arrays.fill(counts, 0);
    used = 0;
  }

  /** Evaluates the present objective across a finite box, and returns the number of samples. */
  int evaluate(int e, double lower, double upper) {
    start = starts[e];
    count = counts[e];
    if (count == 0) {
      sample(e, lower, upper);
    }
    for (int i = 0, at = start; i < count; i++, at += SAMPLE) {
      values[i] = objective.value(samples[at], samples[at + 1], samples[at + 2]);
      noises[i] = objective.noise();
    }
    return count;
  }

  /** Returns a sample's point, or the nearest end of the box. */
  double point(int i) {
    return samples[start + SAMPLE * Math.max(0, Math.min(count - 1, i))];
  }

  /** Of the samples on a level floor, only those beside a wall count. */
  boolean isBasin(int i) {
    int left = Math.max(i - 1, 0);
    int right = Math.min(i + 1, count - 1);
    return !isBelow(left, i) && !isBelow(right, i) && (isBelow(i, left) || isBelow(i, right));
  }

  private boolean isBelow(int i, int j) {
    return values[i] + noises[i] < values[j] - noises[j];
  }

  private void sample(int e, double lower, double upper) {
    start = used;
    count = scan.cover(lower, upper);
    if (samples.length < start + SAMPLE * count) {
      samples = Arrays.copyOf(samples, 2 * (start + SAMPLE * count));
    }
    for (int i = 0, at = start; i < count; i++, at += SAMPLE) {
      samples[at] = scan.points[i];
      samples[at + 1] = objective.cost.at(objective.stage, objective.entry, samples[at]);
      samples[at + 2] = objective.mapped(samples[at]);
    }
    if (used < MOST_KEPT) {
      starts[e] = start;
      counts[e] = count;
      used += SAMPLE * count;
    }
  }
}
