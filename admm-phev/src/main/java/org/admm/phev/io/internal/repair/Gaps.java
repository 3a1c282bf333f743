package org.admm.phev.io.internal.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Gap;
import org.admm.phev.io.internal.cell.Notes;
import org.jspecify.annotations.Nullable;

/** Finds where a log has no samples, and decides what the vehicle did there. */
public final class Gaps {
  /** In m/s. A GPS receiver at rest reports up to about this. */
  private static final double AT_REST = 0.5;

  /** In m/s. A vehicle this fast on both sides of a gap was in a tunnel rather than stopped. */
  private static final double OPEN_ROAD = 30 / 3.6;

  private static final double SHORT_SECONDS = 30;
  private static final double LONG_SECONDS = 300;

  /** In m/s², for a stop and a start that the log missed. */
  private static final double ACCELERATION = 1.5;

  private final Series speeds;
  private final Series filled;
  private final List<Gap> gaps = new ArrayList<>();
  private final double longestInterval;
  private final boolean mayBeCorners;

  /**
   * Fills the gaps of a series.
   *
   * @param logged whether the times show that a logger wrote them
   * @param odometer the metres driven, if positions tell them
   */
  public Gaps(Series speeds, boolean logged, @Nullable Series odometer, Notes notes) {
    this.speeds = speeds;
    filled = speeds.empty();
    boolean hasBeat = logged || hasBeat(speeds);
    longestInterval = hasBeat ? longestInterval(speeds) : Double.POSITIVE_INFINITY;
    mayBeCorners = !hasBeat || (!logged && !repeatsItself(speeds));
    for (int i = 0; i < speeds.size(); i++) {
      if (i > 0) {
        fillBefore(i, odometer, notes);
      }
      filled.add(speeds.time(i), speeds.value(i), speeds.row(i));
    }
  }

  /** Returns the longest interval of a log that is not a gap. */
  static double longestInterval(Series log) {
    return 2.5 * Math.max(1, log.usualInterval(0.75));
  }

  /** Returns the speeds, with samples added inside the gaps. */
  public Series filled() {
    return filled;
  }

  public List<Gap> list() {
    return gaps;
  }

  /** Switches the vehicle off wherever it rests inside a gap. */
  public DriveCycle park(DriveCycle cycle) {
    boolean[] parked = new boolean[cycle.durationSeconds()];
    for (Gap gap : gaps) {
      long end = Math.min(parked.length, Math.round(gap.start() + gap.seconds()));
      for (int step = (int) Math.round(gap.start()); step < end; step++) {
        parked[step] = cycle.meanSpeed(step) == 0;
      }
    }
    return cycle.withParking(parked);
  }

  private void fillBefore(int i, @Nullable Series odometer, Notes notes) {
    double seconds = speeds.interval(i);
    double before = speeds.value(i - 1);
    double after = speeds.value(i);
    boolean atRest = Math.max(before, after) <= AT_REST;
    boolean held =
        mayBeCorners && before == after && seconds <= (atRest ? LONG_SECONDS : SHORT_SECONDS);
    boolean longRest = atRest && seconds > LONG_SECONDS;
    if (held || (seconds <= longestInterval && !longRest)) {
      return;
    }
    double metres =
        odometer == null ? 0 : odometer.at(speeds.time(i)) - odometer.at(speeds.time(i - 1));
    Gap.Kind kind;
    if (metres > 2 * AT_REST * seconds + (before * before + after * after) / (2 * ACCELERATION)) {
      kind = Gap.Kind.BRIDGED;
      double ramp = Math.min(seconds / 3, SHORT_SECONDS / 2);
      double cruise = (metres - ramp * (before + after) / 2) / (seconds - ramp);
      hold(i, Math.max(0, cruise), ramp, ramp);
    } else if (atRest || !keptMoving(seconds, before, after, odometer != null)) {
      kind = atRest ? Gap.Kind.PARKED : Gap.Kind.STOPPED;
      hold(i, 0, Math.max(1, before / ACCELERATION), Math.max(1, after / ACCELERATION));
    } else {
      kind = Gap.Kind.BRIDGED;
    }
    gaps.add(new Gap(speeds.time(i - 1) - speeds.time(0), seconds, kind, speeds.place(i)));
    String place = Math.round(seconds) + " s after " + speeds.placeAndTime(i - 1);
    if (kind == Gap.Kind.BRIDGED) {
      notes.warn("bridged a gap while moving", place);
    } else if (kind == Gap.Kind.STOPPED) {
      notes.warn("read a long gap while moving as a stop with parking", place);
    }
  }

  private boolean keptMoving(double seconds, double before, double after, boolean knownToStay) {
    if (seconds <= 2 + (before + after) / ACCELERATION) {
      return true;
    }
    boolean unlikelyToStop = mayBeCorners || Math.min(before, after) > OPEN_ROAD;
    return !knownToStay
        && seconds <= Math.max(unlikelyToStop ? LONG_SECONDS : SHORT_SECONDS, 2 * longestInterval);
  }

  private void hold(int i, double speed, double rampIn, double rampOut) {
    filled.add(speeds.time(i - 1) + rampIn, speed, speeds.row(i));
    filled.add(speeds.time(i) - rampOut, speed, speeds.row(i));
  }

  /** Corner points come at no steady rate, and the long intervals between them are no gaps. */
  static boolean hasBeat(Series speeds) {
    double median = speeds.usualInterval(0.5);
    long onTheBeat =
        IntStream.range(1, speeds.size())
            .filter(i -> Math.abs(speeds.interval(i) - median) <= 0.1 * median)
            .count();
    return median <= 2 || (speeds.size() > 30 && onTheBeat > 0.7 * speeds.size());
  }

  /** A logger writes one speed three times in a row, where corner points would drop the middle. */
  private static boolean repeatsItself(Series speeds) {
    return IntStream.range(2, speeds.size())
        .anyMatch(
            i -> speeds.value(i) == speeds.value(i - 1) && speeds.value(i) == speeds.value(i - 2));
  }
}
