package org.admm.phev.io.internal.repair;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The steps between positions, given as metres towards north and east from the first. */
record Steps(Series north, Series east) {
  /** In seconds. A position that is repeated for longer was at rest, and not merely stale. */
  static final double LONGEST_HOLD = 12;

  /** In m/s. No vehicle averages this over the first second after a rest. */
  private static final double LEAP = 4;

  /** The share of the distance that comes in leaps, when positions are held. */
  private static final double HELD_SHARE = 0.35;

  /** The share of the distance that goes to and fro, when positions jitter at rest. */
  private static final double REVERSED_SHARE = 0.005;

  /** A direction is taken over at least this many metres, and at most these seconds each way. */
  private static final double SHORTEST_CHORD = 10;

  private static final double LONGEST_REACH = 10;

  /** A median bend is about 3 standard deviations of the jitter, and a chord needs about 10. */
  private static final double CHORD_IN_BENDS = 3.5;

  /** Returns the mean seconds for which a moving vehicle's position is repeated, or 0. */
  double usualHold() {
    double inLeaps = 0;
    double weightedSeconds = 0;
    for (int i = 1, moved = 0; i < north.size(); i++) {
      double step = length(i - 1, i);
      double seconds = north.time(i) - north.time(moved);
      if (i - moved > 1 && seconds <= LONGEST_HOLD && step > LEAP * north.interval(i)) {
        inLeaps += step;
        weightedSeconds += step * seconds;
      }
      moved = step > 0 ? i : moved;
    }
    return inLeaps > HELD_SHARE * metres() ? weightedSeconds / inLeaps : 0;
  }

  /** Returns whether steps are taken straight back more often than a vehicle turns round. */
  boolean goToAndFro() {
    double[] reversed =
        IntStream.range(2, north.size())
            .filter(i -> length(i - 2, i) < Math.max(length(i - 2, i - 1), length(i - 1, i)))
            .mapToDouble(i -> Math.min(length(i - 2, i - 1), length(i - 1, i)))
            .toArray();
    return reversed.length > Math.max(10, north.size() / 30)
        && Arrays.stream(reversed).sum() > REVERSED_SHARE * metres();
  }

  /**
   * Returns the steps turned as if the road ran north, so that averaging them cuts no corner. At
   * rest the direction stays as it was, and so the jitter there still cancels.
   */
  Steps straightened() {
    double[] bends = IntStream.range(2, north.size()).mapToDouble(this::bend).sorted().toArray();
    double chord =
        Math.max(SHORTEST_CHORD, bends.length == 0 ? 0 : CHORD_IN_BENDS * bends[bends.length / 2]);
    double[] directions =
        IntStream.range(0, north.size()).mapToDouble(i -> direction(i, chord)).toArray();
    double direction = Arrays.stream(directions).filter(Double::isFinite).findFirst().orElse(0);
    double[] along = new double[north.size()];
    double[] across = new double[north.size()];
    for (int i = 1; i < along.length; i++) {
      direction = Double.isNaN(directions[i]) ? direction : directions[i];
      double angle = bearing(i - 1, i) - direction;
      along[i] = along[i - 1] + length(i - 1, i) * Math.cos(angle);
      across[i] = across[i - 1] + length(i - 1, i) * Math.sin(angle);
    }
    return new Steps(north.withValues(i -> along[i]), east.withValues(i -> across[i]));
  }

  /** Returns NaN at rest. The ends of the step are left out, lest it be turned along its jitter. */
  private double direction(int step, double chord) {
    int last = north.size() - 1;
    for (int reach = 1; reach <= last; reach++) {
      int from = Math.max(0, step - 1 - reach);
      int to = Math.min(last, step + reach);
      if (length(from, to) >= chord) {
        return bearing(from, to);
      }
      if (north.time(to) - north.time(from) > 2 * LONGEST_REACH) {
        break;
      }
    }
    return Double.NaN;
  }

  private double bend(int i) {
    return Math.hypot(
        north.value(i) - 2 * north.value(i - 1) + north.value(i - 2),
        east.value(i) - 2 * east.value(i - 1) + east.value(i - 2));
  }

  private double metres() {
    return IntStream.range(1, north.size()).mapToDouble(i -> length(i - 1, i)).sum();
  }

  private double length(int from, int to) {
    return Math.hypot(north.value(to) - north.value(from), east.value(to) - east.value(from));
  }

  private double bearing(int from, int to) {
    return Math.atan2(east.value(to) - east.value(from), north.value(to) - north.value(from));
  }
}
