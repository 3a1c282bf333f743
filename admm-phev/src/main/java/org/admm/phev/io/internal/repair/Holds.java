package org.admm.phev.io.internal.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Recognises a speed that is logged more often than it is measured, and so moves in stairs. */
final class Holds {
  /** In seconds. Shorter holds vanish on the grid of seconds, and longer ones are cruising. */
  private static final double SHORTEST = 1.5;

  private static final double LONGEST = 16;

  /** In m/s. Smaller stairs are the rounding of a speed to whole km/h or mph. */
  private static final double LEAST_STAIR = 0.5;

  /** The share of all change in speed that comes in stairs. In a clean cycle it is near 0.05. */
  private static final double SHARE = 0.35;

  private static final int FEWEST_STAIRS = 4;

  private record Stair(double seconds, double height) {}

  private Holds() {}

  /** Returns the seconds for which a speed is usually held, or 0 if it is not. */
  static double usualSeconds(Series speeds) {
    if (!Gaps.hasBeat(speeds)) {
      return 0;
    }
    double longestInterval = Gaps.longestInterval(speeds);
    List<Stair> stairs = new ArrayList<>();
    double change = 0;
    for (int start = 0, i = endOfRun(speeds, 0), end; i < speeds.size(); start = i, i = end) {
      end = endOfRun(speeds, i);
      if (speeds.interval(i) <= longestInterval) {
        double height = Math.abs(speeds.value(i) - speeds.value(i - 1));
        change += height;
        // A rest or a cruise says nothing about the rate of refreshing, so the next run must.
        boolean cruised = speeds.time(i) - speeds.time(start) > LONGEST || speeds.value(start) == 0;
        int from = cruised ? i : start;
        int to = cruised ? end : i;
        double seconds = speeds.time(Math.min(to, speeds.size() - 1)) - speeds.time(from);
        boolean sudden = seconds >= 1.5 * speeds.interval(i);
        if (to - from > 1
            && sudden
            && height > LEAST_STAIR
            && seconds >= SHORTEST
            && seconds <= LONGEST) {
          stairs.add(new Stair(seconds, height));
        }
      }
    }
    double inStairs = stairs.stream().mapToDouble(Stair::height).sum();
    return stairs.size() < FEWEST_STAIRS || inStairs < SHARE * change
        ? 0
        : longAmong(stairs, inStairs);
  }

  /** Uneven holds need the smoothing of their longer ones: two thirds of the change is below it. */
  private static double longAmong(List<Stair> stairs, double total) {
    stairs.sort(Comparator.comparingDouble(Stair::seconds));
    int index = 0;
    for (double below = stairs.get(0).height(); below < total * 2 / 3; ) {
      below += stairs.get(++index).height();
    }
    return stairs.get(index).seconds();
  }

  private static int endOfRun(Series speeds, int start) {
    int end = start + 1;
    while (end < speeds.size() && speeds.value(end) == speeds.value(start)) {
      end++;
    }
    return end;
  }
}
