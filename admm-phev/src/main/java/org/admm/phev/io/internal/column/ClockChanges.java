package org.admm.phev.io.internal.column;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Takes the jumps out of a local clock that changes to or from summer time, or to another zone.
 *
 * <p>Names such as CST and IST stand for several zones, and most logs have none. So a jump is
 * judged by whether the clocks of any zone changed at that date and hour.
 */
final class ClockChanges {
  private static final int HOUR = 3600;
  private static final int HALF_HOUR = HOUR / 2;

  /** The longest pause, in seconds, that is still told apart from a change within it. */
  private static final int SHORT_PAUSE = 300;

  /** Clocks change in the small hours. */
  private static final int LATEST_CHANGE = 4 * HOUR;

  /** A change of the clock, in the seconds that it showed just before. */
  private record Change(long at, long shift) {}

  private final Map<Long, List<Change>> changesByDay = new HashMap<>();

  private ClockChanges() {}

  /** Corrects the times in place, and returns a warning if it changed any. */
  static @Nullable String remove(
      Table table, double[] seconds, IntFunction<String> cells, boolean dated) {
    var changes = new ClockChanges();
    boolean newestFirst = Arrays.stream(TimeAxis.steps(seconds)).map(Math::signum).sum() < 0;
    List<String> places = new ArrayList<>();
    double shifted = 0;
    double before = Double.NaN;
    for (int i = 0, last = 0; i < seconds.length; i++) {
      int row = newestFirst ? seconds.length - 1 - i : i;
      double shown = seconds[row];
      if (shown - before > HALF_HOUR - SHORT_PAUSE || shown - before < -SHORT_PAUSE) {
        double shift = changes.shift(before, shown, cells.apply(last), cells.apply(row), dated);
        if (shift != 0) {
          places.add(table.place(row));
          shifted += shift;
        }
      }
      if (!Double.isNaN(shown)) {
        seconds[row] -= shifted;
        before = shown;
        last = row;
      }
    }
    return places.isEmpty()
        ? null
        : "took a jump of the clock for a change of summer time or zone: "
            + places.get(0)
            + (places.size() > 1 ? "; and " + (places.size() - 1) + " more" : "");
  }

  private double shift(double from, double to, String fromCell, String toCell, boolean dated) {
    String zone = Timestamps.zoneName(fromCell);
    boolean renamed = !zone.equals(Timestamps.zoneName(toCell));
    // A place, such as Europe/Paris, keeps its name when its clocks change.
    if (Timestamps.hasOffset(toCell) || !(renamed || zone.isEmpty() || zone.contains("/"))) {
      return 0;
    }
    double known = dated ? knownShift(from, to, renamed) : 0;
    if (known != 0) {
      return known;
    }
    double shift = HALF_HOUR * Math.floor((to - from) / HALF_HOUR);
    double pause = to - from - shift;
    double nextHour = HOUR * Math.floor(from / HOUR + 1);
    boolean onASmallHour = nextHour <= from + pause && nextHour % Timestamps.DAY <= LATEST_CHANGE;
    boolean likely =
        renamed ? Math.abs(shift) <= 2 * HOUR : !dated && Math.abs(shift) == HOUR && onASmallHour;
    return likely && pause <= SHORT_PAUSE ? shift : 0;
  }

  /** Returns the shift that most zones made between two readings, or 0 if none explains them. */
  private double knownShift(double from, double to, boolean renamed) {
    if (!renamed && to - from > HOUR + SHORT_PAUSE) {
      return 0;
    }
    Map<Long, Integer> votes = new HashMap<>();
    for (Change change :
        changesByDay.computeIfAbsent((long) from / Timestamps.DAY, ClockChanges::nextAfter)) {
      if (from < change.at()
          && to >= change.at() + change.shift()
          && (renamed || to < from || to - from - change.shift() <= SHORT_PAUSE)) {
        votes.merge(change.shift(), 1, Integer::sum);
      }
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(vote -> (double) vote.getKey())
        .orElse(0.0);
  }

  /** Returns the first change of each zone from the eve of a day on. */
  private static List<Change> nextAfter(long day) {
    List<Change> changes = new ArrayList<>();
    for (String zone : ZoneId.getAvailableZoneIds()) {
      ZoneRules rules = ZoneId.of(zone).getRules();
      ZoneOffsetTransition next =
          rules.nextTransition(Instant.ofEpochSecond((day - 1) * Timestamps.DAY));
      if (next != null) {
        changes.add(
            new Change(
                next.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC),
                next.getDuration().toSeconds()));
      }
    }
    return changes;
  }
}
