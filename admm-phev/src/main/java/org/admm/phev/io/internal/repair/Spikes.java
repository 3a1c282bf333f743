package org.admm.phev.io.internal.repair;

import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;

/** Repairs speeds that no road vehicle has. */
public final class Spikes {
  /** In m/s, which is 360 km/h. */
  public static final double TOP_SPEED = 100;

  /** In m/s². A car can change speed this fast, but not there and straight back. */
  private static final double SUSPECT_ACCELERATION = 6;

  /** In m/s², beyond the grip of road tyres. */
  private static final double IMPOSSIBLE_ACCELERATION = 12;

  /** The noise and rounding of a speed sensor, in m/s. */
  private static final double NOISE = 1.5;

  private static final double LONGEST_SPIKE_SECONDS = 6;
  private static final int MOST_SAMPLES_IN_A_SPIKE = 1000;

  /** A negative speed nearer to zero than this, in m/s, is the offset of a sensor at rest. */
  private static final double ZERO_OFFSET = 0.3;

  private static final String REPAIRED = "replaced an impossible spike in speed";

  private final Series speeds;
  private final double leeway;
  private final Notes notes;

  /** Starts on speeds that are known to jump by this much more, in m/s, than a vehicle does. */
  public Spikes(Series speeds, double leeway, Notes notes) {
    this.speeds = speeds;
    this.leeway = leeway;
    this.notes = notes;
  }

  public void repair() {
    replaceTooFast();
    int last = speeds.size() - 1;
    replaceEnd(0, 1);
    replaceEnd(last, -1);
    for (int i = 1; i <= last; i++) {
      if (!jumps(i - 1, i, SUSPECT_ACCELERATION)) {
        continue;
      }
      int back = returnFromSpike(i);
      if (back > 0) {
        notes.warn(REPAIRED, speeds.placeAndTime(i));
        interpolate(i - 1, back);
      } else if (jumps(i - 1, i, IMPOSSIBLE_ACCELERATION)) {
        notes.warn(
            "kept a jump in speed that is faster than a car can make", speeds.placeAndTime(i));
      }
    }
    for (int i = 0; i <= last; i++) {
      double speed = speeds.value(i);
      if (speed < -ZERO_OFFSET) {
        notes.warn("read a negative speed as driving in reverse", speeds.placeAndTime(i));
      }
      speeds.set(i, speed < -ZERO_OFFSET ? -speed : Math.max(speed, 0));
    }
  }

  private void replaceTooFast() {
    Series possible = speeds.empty();
    int firstTooFast = -1;
    for (int i = 0; i < speeds.size(); i++) {
      if (Math.abs(speeds.value(i)) <= TOP_SPEED) {
        possible.add(speeds.time(i), speeds.value(i), speeds.row(i));
      } else if (firstTooFast < 0) {
        firstTooFast = i;
      }
    }
    int tooFast = speeds.size() - possible.size();
    if (possible.size() < 2 || tooFast > Math.max(1, speeds.size() / 20)) {
      throw new Refusal(
          "%s: %d of %d speeds are above %d km/h; check the column and its unit (--speed-column, --speed-unit)"
              .formatted(
                  speeds.place(firstTooFast), tooFast, speeds.size(), Math.round(3.6 * TOP_SPEED)));
    }
    for (int i = 0; i < speeds.size(); i++) {
      if (Math.abs(speeds.value(i)) > TOP_SPEED) {
        notes.warn(REPAIRED, speeds.placeAndTime(i));
        speeds.set(i, possible.at(speeds.time(i)));
      }
    }
  }

  /** A first or last sample has a neighbour on one side only. */
  private void replaceEnd(int end, int inwards) {
    int next = end + inwards;
    if (speeds.size() > 3
        && Math.abs(speeds.value(end)) > Math.abs(speeds.value(next))
        && jumps(end, next, IMPOSSIBLE_ACCELERATION)
        && !jumps(next, next + inwards, SUSPECT_ACCELERATION)) {
      notes.warn(REPAIRED, speeds.placeAndTime(end));
      speeds.set(end, speeds.value(next));
    }
  }

  /** Returns the sample at which the speed jumps back to where it left, or 0 if it does not. */
  private int returnFromSpike(int start) {
    double jump = speeds.value(start) - speeds.value(start - 1);
    int end = Math.min(speeds.size(), start + MOST_SAMPLES_IN_A_SPIKE);
    for (int i = start + 1;
        i < end && speeds.time(i) - speeds.time(start) <= LONGEST_SPIKE_SECONDS;
        i++) {
      boolean nearer =
          Math.abs(speeds.value(i) - speeds.value(start - 1))
              < Math.abs(speeds.value(i - 1) - speeds.value(start - 1));
      if (nearer
          && jump * (speeds.value(i) - speeds.value(i - 1)) < 0
          && jumps(i - 1, i, SUSPECT_ACCELERATION)
          && !jumps(start - 1, i, SUSPECT_ACCELERATION / 2)) {
        return i;
      }
    }
    return 0;
  }

  private boolean jumps(int from, int to, double acceleration) {
    return Math.abs(speeds.value(to) - speeds.value(from))
        > NOISE + leeway + acceleration * Math.abs(speeds.time(to) - speeds.time(from));
  }

  private void interpolate(int from, int to) {
    double slope = (speeds.value(to) - speeds.value(from)) / (speeds.time(to) - speeds.time(from));
    for (int i = from + 1; i < to; i++) {
      speeds.set(i, speeds.value(from) + slope * (speeds.time(i) - speeds.time(from)));
    }
  }
}
