package org.admm.phev.io.internal.schedule;

import java.util.stream.IntStream;
import org.admm.phev.io.internal.table.Table;

/** Drives along marks on a road, each with a speed in m/s and the seconds of a stop there. */
final class Driver {
  /** In m/s², both ways: an unhurried driver's, and about a lorry's most. */
  static final int ACCELERATION = 1;

  /** In m/s². Speeds that need more were not driven, so they are targets. */
  private static final double BRISKEST = 4;

  /** In m/s². Brakes are stronger than engines. */
  private static final double HARDEST_BRAKING = 8;

  private final double[] metres;
  private final double[] speeds;
  private final double[] stops;
  private final int last;

  Driver(double[] metres, double[] speeds, double[] stops) {
    this.metres = metres;
    this.speeds = speeds;
    this.stops = stops;
    last = metres.length - 1;
  }

  /** Returns whether the speeds can be those of a drive, which stops only where they are zero. */
  boolean canPassEachAtItsSpeed() {
    long abrupt =
        IntStream.range(0, last)
            .filter(
                mark -> {
                  double gain = speeds[mark + 1] * speeds[mark + 1] - speeds[mark] * speeds[mark];
                  // Distances are rounded, often to a metre.
                  double room = 2 * (length(mark) + 1);
                  return gain > BRISKEST * room || -gain > HARDEST_BRAKING * room;
                })
            .count();
    return abrupt == 0
        && IntStream.rangeClosed(0, last).noneMatch(mark -> stops[mark] > 0 && speeds[mark] > 0)
        && IntStream.range(0, last)
            .noneMatch(mark -> speeds[mark] + speeds[mark + 1] == 0 && length(mark) > 1);
  }

  /** Passes each mark at its speed, with a constant acceleration in between. */
  Schedule passingEach(Table table) {
    var schedule = new Schedule(table, speeds[0]);
    for (int mark = 0; mark <= last; mark++) {
      schedule.begin(mark);
      schedule.ramp(stops[mark], schedule.speed());
      if (mark < last && speeds[mark] + speeds[mark + 1] > 0) {
        schedule.ramp(2 * length(mark) / (speeds[mark] + speeds[mark + 1]), speeds[mark + 1]);
      }
    }
    return schedule;
  }

  /** Takes each speed as the limit up to the next mark, and brakes ahead of a lower one. */
  Schedule followingTargets(Table table) {
    double[] limits = limits();
    double[] passing = new double[last + 1];
    for (int mark = 0; mark <= last; mark++) {
      passing[mark] = stops[mark] > 0 ? 0 : speeds[mark];
      if (mark > 0) {
        double reachable = Math.min(limits[mark - 1], after(passing[mark - 1], length(mark - 1)));
        passing[mark] = Math.min(passing[mark], reachable);
      }
    }
    for (int mark = last - 1; mark >= 0; mark--) {
      passing[mark] = Math.min(passing[mark], after(passing[mark + 1], length(mark)));
    }
    var schedule = new Schedule(table, passing[0]);
    for (int mark = 0; mark <= last; mark++) {
      schedule.begin(mark);
      schedule.ramp(stops[mark], schedule.speed());
      if (mark < last && length(mark) > 0) {
        double from = passing[mark];
        double to = passing[mark + 1];
        double ends = (from * from + to * to) / 2;
        double peak = Math.min(limits[mark], Math.sqrt(ends + ACCELERATION * length(mark)));
        schedule.ramp(Math.max(0, peak - from) / ACCELERATION, peak);
        schedule.ramp(Math.max(0, length(mark) - (peak * peak - ends) / ACCELERATION) / peak, peak);
        schedule.ramp(Math.max(0, peak - to) / ACCELERATION, to);
      }
    }
    return schedule;
  }

  /** After a mark with a speed of zero, the vehicle makes for the next speed, or else the last. */
  private double[] limits() {
    double[] limits = speeds.clone();
    for (int mark = last - 1; mark >= 0; mark--) {
      limits[mark] = limits[mark] > 0 ? limits[mark] : limits[mark + 1];
    }
    for (int mark = 1; mark <= last; mark++) {
      limits[mark] = limits[mark] > 0 ? limits[mark] : limits[mark - 1];
    }
    return limits;
  }

  private double length(int mark) {
    return metres[mark + 1] - metres[mark];
  }

  private static double after(double speed, double length) {
    return Math.sqrt(speed * speed + 2 * ACCELERATION * length);
  }
}
