package org.admm.phev.io.internal.repair;

import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;

/** Makes the times of a series increase, or refuses when no small repair can. */
public final class TimeOrder {
  /** The most rows in a run that are dropped for being out of order. */
  private static final int MOST_STRAY_ROWS = 10;

  /** Speeds further apart than this, in m/s, are not one vehicle at one time. */
  private static final double WIDEST_SPREAD = 8;

  private TimeOrder() {}

  public static Series ofSpeeds(Series speeds, Notes notes) {
    Series forwards = forwards(speeds, notes);
    checkOneVehicle(forwards);
    return merged(forwards, notes);
  }

  /** Orders a series that shares its times with the speeds, whose warnings cover it. */
  public static Series quietly(Series series) {
    Notes unheard = new Notes();
    return merged(forwards(series, unheard), unheard);
  }

  /** Returns the series with times that never go back. */
  static Series forwards(Series given, Notes notes) {
    Series series = given;
    if (runsBackwards(given)) {
      notes.warn("the rows run from newest to oldest and are read from the last");
      series = given.empty();
      for (int i = given.size() - 1; i >= 0; i--) {
        series.add(given.time(i), given.value(i), given.row(i));
      }
    }
    Series kept = series.empty();
    double latest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < series.size(); i++) {
      double time = series.time(i);
      boolean early =
          i > 0
              && i + 2 < series.size()
              && series.time(i + 1) > latest
              && time > series.time(i + 2);
      if (time < latest && !recovers(series, i, latest)) {
        throw new Refusal(
            series.place(i)
                + ": the time goes back by "
                + Math.round(1000 * (latest - time)) / 1000.0
                + " s; keep one trip in a file, in order of time. If another column is the time, name it with --time-column");
      }
      if (time < latest || early) {
        notes.warn("dropped a row whose time is out of order", series.place(i));
      } else {
        kept.add(time, series.value(i), series.row(i));
        latest = time;
      }
    }
    return kept;
  }

  private static boolean runsBackwards(Series series) {
    int up = 0;
    int down = 0;
    for (int i = 1; i < series.size(); i++) {
      up += series.interval(i) > 0 ? 1 : 0;
      down += series.interval(i) < 0 ? 1 : 0;
    }
    return down > 1 && down > 10 * up;
  }

  /** Returns whether the time soon carries on from where it was, and is no clock started anew. */
  private static boolean recovers(Series series, int from, double latest) {
    int end = Math.min(series.size(), from + 1 + Math.min(MOST_STRAY_ROWS, series.size() / 10));
    for (int i = from; i < Math.max(end, Math.min(series.size(), from + 2)); i++) {
      if (series.time(i) > latest) {
        return true;
      }
    }
    return false;
  }

  private static void checkOneVehicle(Series speeds) {
    int times = 0;
    int clashes = 0;
    int firstClash = 0;
    for (int from = 0, to; from < speeds.size(); from = to, times++) {
      to = endOfRun(speeds, from);
      for (int i = from + 1; i < to; i++) {
        if (Math.abs(speeds.value(i) - speeds.value(from)) > WIDEST_SPREAD) {
          firstClash = clashes++ == 0 ? i : firstClash;
          break;
        }
      }
    }
    // A corner table draws a step as two speeds at one time, but not at most of its times.
    if (clashes > 1 && 10 * clashes > times && speeds.size() > 1.9 * times) {
      throw new Refusal(
          speeds.place(firstClash)
              + ": many times have speeds far apart; the file holds several vehicles, or its"
              + " times lack their seconds. Keep one vehicle. If another column is the time, name it with --time-column");
    }
  }

  /** Averages the values at one time, except for the two that draw a step between corner points. */
  private static Series merged(Series series, Notes notes) {
    Series merged = series.empty();
    for (int from = 0, to; from < series.size(); from = to) {
      to = endOfRun(series, from);
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += series.value(i);
      }
      double time = series.time(from);
      boolean step =
          to - from == 2
              && series.value(from) != series.value(to - 1)
              && to < series.size()
              && series.interval(to) > 2;
      if (step) {
        notes.warn(
            "read two speeds at a repeated time as a step of one second",
            series.placeAndTime(from + 1));
        merged.add(time, series.value(from), series.row(from));
        merged.add(time + 1, series.value(from + 1), series.row(from + 1));
        continue;
      }
      if (to - from > 1) {
        notes.warn("averaged the speeds at a repeated time", series.placeAndTime(from + 1));
      }
      merged.add(time, sum / (to - from), series.row(from));
    }
    return merged;
  }

  private static int endOfRun(Series series, int from) {
    int to = from + 1;
    while (to < series.size() && series.time(to) == series.time(from)) {
      to++;
    }
    return to;
  }
}
