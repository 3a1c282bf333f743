package org.admm.phev.io.internal.schedule;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Heading.Role;
import org.admm.phev.io.internal.cell.Heading.Trait;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.column.ColumnChoice;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.column.SpeedUnits;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;

/** A table of speed against distance, with stops, as VECTO's cycles are. */
final class Stretches {
  /** How near the distance is to the sum of the speeds in a log of one row per second. */
  private static final double PER_SECOND = 0.05;

  private final Table table;
  private final Choices given;
  private final Notes notes;

  Stretches(Table table, Choices given, Notes notes) {
    this.table = table;
    this.given = given;
    this.notes = notes;
  }

  Optional<Schedule> schedule() {
    Optional<Column> stops = first(Trait.STOP);
    Column distances = distances(stops.isPresent()).orElse(null);
    if (distances == null
        || !given.mayLackTime()
        || (given.speedColumn() == null && table.withRole(Role.SPEED).isEmpty())) {
      return Optional.empty();
    }
    boolean vecto = distances.heading().text().matches("(?i)<s>.*|s");
    // A log may have an odometer too, and then any sign of a clock settles it.
    boolean mayBeLog = !vecto && stops.isEmpty();
    var choice = new ColumnChoice(table, given, notes);
    boolean timed =
        table.columns().stream()
            .filter(column -> !column.equals(distances) && !column.heading().has(Trait.STOP))
            .anyMatch(
                column ->
                    column.role() == Role.TIME
                        || (!vecto && column.role() == Role.UNKNOWN && choice.canBeTime(column)));
    if (timed || (mayBeLog && given.timeColumn() != null)) {
      return Optional.empty();
    }
    List<Numbers> speeds = choice.speeds();
    return speeds.isEmpty()
        ? Optional.empty()
        : drive(distances, choice.likeliest(speeds), stops, vecto);
  }

  /** Beside stops, a bare s is the distance and not the seconds. */
  private Optional<Column> distances(boolean hasStops) {
    return first(Trait.DISTANCE)
        .or(
            () ->
                table.columns().stream()
                    .filter(column -> hasStops && column.heading().text().equalsIgnoreCase("s"))
                    .findFirst())
        .or(() -> table.withRole(Role.OTHER).stream().filter(this::countsUpLength).findFirst());
  }

  private boolean countsUpLength(Column column) {
    IntToDoubleFunction value = row -> Numeral.valueOf(column.cell(row));
    return column.heading().lengthUnit().isPresent()
        && value.applyAsDouble(0) < value.applyAsDouble(table.rows() - 1)
        && IntStream.range(1, table.rows())
            .allMatch(row -> value.applyAsDouble(row) >= value.applyAsDouble(row - 1));
  }

  private Optional<Schedule> drive(
      Column distances, Numbers numbers, Optional<Column> stops, boolean vecto) {
    Unit speedUnit =
        new SpeedUnits(table, given.speedUnit(), notes)
            .of(numbers, vecto ? Unit.KILOMETRES_PER_HOUR : null);
    Numbers marks = Numbers.large(table, distances, numbers.decimalMark());
    Unit unit =
        distances
            .heading()
            .lengthUnit()
            .or(() -> Optional.of(Unit.METRES).filter(any -> vecto))
            .orElseThrow(
                () ->
                    new Refusal(
                        distances
                            + " does not state the unit of its distances; add (m), (km) or (mi) to its heading"));
    double[] metres = Schedule.amounts(marks, unit);
    double[] speeds = Schedule.speeds(numbers, speedUnit);
    int last = metres.length - 1;
    double perSecond =
        IntStream.range(0, last).mapToDouble(row -> (speeds[row] + speeds[row + 1]) / 2).sum();
    if (!vecto
        && stops.isEmpty()
        && Math.abs(metres[last] - metres[0] - perSecond) < PER_SECOND * perSecond
        && !isEvenlySpaced(metres)) {
      return Optional.empty();
    }
    for (int row = 1; row <= last; row++) {
      if (metres[row] < metres[row - 1]) {
        throw marks.fault(
            row, "is less than the distance before it, which must count from the start");
      }
      if (metres[row] == metres[row - 1] && speeds[row] + speeds[row - 1] == 0 && stops.isEmpty()) {
        notes.warn("the table does not say how long the vehicle rests, so it drives on at once");
      }
    }
    if (speeds.length < 2 || numbers.largest() == 0) {
      throw new Refusal(numbers.column() + " has no speed at which to cover the distance");
    }
    var driver = new Driver(metres, speeds, stops.map(this::seconds).orElse(new double[last + 1]));
    boolean targets = vecto || !driver.canPassEachAtItsSpeed();
    notes.fact(
        "time",
        "from the distance in "
            + distances
            + ", in "
            + unit
            + stops.map(column -> ", with stops in " + column).orElse(""));
    notes.fact(
        "speed",
        numbers.column()
            + ", in "
            + speedUnit
            + (targets ? ", as targets reached at " + Driver.ACCELERATION + " m/s²" : ""));
    return Optional.of(targets ? driver.followingTargets(table) : driver.passingEach(table));
  }

  private static boolean isEvenlySpaced(double[] metres) {
    return IntStream.range(2, metres.length)
        .allMatch(row -> Math.abs(metres[row] - 2 * metres[row - 1] + metres[row - 2]) < 1e-6);
  }

  private double[] seconds(Column stops) {
    var numbers =
        new Numbers(
            table,
            stops.withCells(row -> Cells.isMissing(stops.cell(row)) ? "0" : stops.cell(row)));
    Unit unit = given.timeUnit() != null ? given.timeUnit() : numbers.statedUnit(Unit.Kind.TIME);
    return Schedule.amounts(numbers, unit == null ? Unit.SECONDS : unit);
  }

  private Optional<Column> first(Trait trait) {
    return table.columns().stream()
        .filter(
            column ->
                column.heading().has(trait)
                    && column.role() != Role.SPEED
                    && column.role() != Role.ELEVATION
                    && column.role() != Role.GRADE)
        .findFirst();
  }
}
