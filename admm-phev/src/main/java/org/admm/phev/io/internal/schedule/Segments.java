package org.admm.phev.io.internal.schedule;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Heading.Role;
import org.admm.phev.io.internal.cell.Heading.Trait;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.column.SpeedUnits;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;

/** A table whose rows each go from one speed to another in a given time. */
final class Segments {
  /** Parts the two speeds of a cell such as 0-15, as regulations print them. */
  private static final Pattern RANGE = Pattern.compile("(?<=\\d) *(->|[-–—→]|to) *(?=\\d)");

  /** The share of ramps that must end where the next row starts, for values alone to tell. */
  private static final double JOINED = 0.8;

  /** The least share of rows that are ramps. Two flags of a log may well join once. */
  private static final double RAMPS = 0.2;

  private record Ends(Column from, Column to) {}

  private final Table table;
  private final Choices given;
  private final Notes notes;

  Segments(Table table, Choices given, Notes notes) {
    this.table = table;
    this.given = given;
    this.notes = notes;
  }

  Optional<Schedule> schedule() {
    var durations = new Durations(table, given);
    Optional<Ends> named = named();
    if (named.isPresent()) {
      Optional<Durations.Found> found = durations.beside(named.get().from(), named.get().to());
      if (found.isEmpty() && given.timeColumn() == null && table.withRole(Role.TIME).isEmpty()) {
        throw new Refusal(
            "has segments with a start and an end speed, but no column headed duration");
      }
      return found.map(seconds -> drive(named.get(), seconds));
    }
    if (durations.mayBeGiven()) {
      Optional<Ends> ends = ranges().or(this::joined).or(this::targets);
      if (ends.isPresent()) {
        return durations
            .beside(ends.get().from(), ends.get().to())
            .map(found -> drive(ends.get(), found));
      }
      if (given.timeColumn() == null && durations.areNoClock() && !speedColumns().isEmpty()) {
        throw new Refusal(
            "has rows with a duration and one speed, which may be held or reached; give each a start speed and an end speed under those headings, or add a column of times");
      }
    }
    return Optional.empty();
  }

  private List<Column> speedColumns() {
    return table.withRole(Role.SPEED).stream()
        .filter(column -> !column.heading().isDerived())
        .toList();
  }

  private Optional<Column> speedWith(Trait trait) {
    return speedColumns().stream().filter(column -> column.heading().has(trait)).findFirst();
  }

  private Optional<Ends> named() {
    return speedWith(Trait.START)
        .flatMap(from -> speedWith(Trait.END).map(to -> new Ends(from, to)))
        .filter(
            ends ->
                !ends.from().equals(ends.to())
                    && speedColumns().stream()
                        .allMatch(
                            column ->
                                column.heading().has(Trait.START)
                                    || column.heading().has(Trait.END)));
  }

  private Optional<Ends> ranges() {
    return speedColumns().stream()
        .filter(
            column ->
                IntStream.range(0, table.rows())
                    .anyMatch(row -> RANGE.matcher(column.cell(row)).find()))
        .findFirst()
        .map(
            column ->
                new Ends(
                    column.withCells(row -> RANGE.split(column.cell(row), 2)[0]),
                    column.withCells(
                        row ->
                            List.of(RANGE.split(column.cell(row), 2))
                                .get(RANGE.matcher(column.cell(row)).find() ? 1 : 0))));
  }

  /** With only the speed that each segment ends at, the first starts from rest. */
  private Optional<Ends> targets() {
    return speedWith(Trait.END)
        .filter(to -> speedColumns().size() == 1)
        .map(to -> new Ends(to.withCells(row -> row == 0 ? "0" : to.cell(row - 1)), to));
  }

  /** In any language, or without headings, each row starts at the speed that the last ended at. */
  private Optional<Ends> joined() {
    List<Column> columns =
        table.columns().stream()
            .filter(column -> column.role() == Role.SPEED || column.role() == Role.UNKNOWN)
            .toList();
    return IntStream.range(1, columns.size())
        .mapToObj(i -> new Ends(columns.get(i - 1), columns.get(i)))
        .filter(this::join)
        .findFirst();
  }

  private boolean join(Ends ends) {
    int ramps = 0;
    int joined = 0;
    boolean slows = false;
    for (int row = 0; row < table.rows() && ramps - joined <= (1 - JOINED) * table.rows(); row++) {
      double from = Numeral.valueOf(ends.from().cell(row));
      double to = Numeral.valueOf(ends.to().cell(row));
      slows |= to < from;
      if (from != to && row + 1 < table.rows()) {
        ramps++;
        joined += to == Numeral.valueOf(ends.from().cell(row + 1)) ? 1 : 0;
      }
    }
    return slows && joined >= Math.max(RAMPS * table.rows(), JOINED * ramps);
  }

  private Schedule drive(Ends ends, Durations.Found durations) {
    var starts = new Numbers(table, ends.from());
    var finishes = new Numbers(table, ends.to());
    var units = new SpeedUnits(table, given.speedUnit(), notes);
    Unit unit = units.of(starts, finishes.statedUnit(Unit.Kind.SPEED));
    double[] from = Schedule.speeds(starts, unit);
    double[] to = Schedule.speeds(finishes, units.of(finishes, unit));
    notes.fact("time", "segments that last " + durations.reading());
    String columns = ends.from().number() == ends.to().number() ? "" : ends.from() + " to ";
    notes.fact("speed", "ramps from " + columns + ends.to() + ", in " + unit);
    var schedule = new Schedule(table, from[0]);
    for (int row = 0; row < from.length; row++) {
      schedule.begin(row);
      double seconds = durations.seconds()[row];
      if (schedule.speed() != from[row]) {
        notes.warn(
            "a segment starts at another speed than the one before it ends", table.place(row));
        double step = Math.min(1, seconds / 2);
        schedule.ramp(
            step,
            seconds == 0 ? schedule.speed() : from[row] + (to[row] - from[row]) * step / seconds);
        seconds -= step;
      }
      schedule.ramp(seconds, seconds == 0 ? schedule.speed() : to[row]);
    }
    return schedule;
  }
}
