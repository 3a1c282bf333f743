package org.admm.phev.io.internal.schedule;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.phev.io.internal.cell.Heading.Role;
import org.admm.phev.io.internal.cell.Heading.Trait;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;

/** Finds how long each row of a table lasts. */
final class Durations {
  /** The seconds of each row, and where they came from. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Found(double[] seconds, String reading) {}

  private final Table table;
  private final Choices given;

  Durations(Table table, Choices given) {
    this.table = table;
    this.given = given;
  }

  /** Returns false for what is plainly a log: it names a time, and no duration. */
  boolean mayBeGiven() {
    return headed().findAny().isPresent() || table.withRole(Role.TIME).isEmpty();
  }

  /** Returns whether rows have durations of other than a second, and nothing counts the time up. */
  boolean areNoClock() {
    return headed()
            .anyMatch(
                column ->
                    !rises(column)
                        && IntStream.range(0, table.rows())
                            .anyMatch(row -> number(column, row) != 1))
        && headed().noneMatch(column -> rises(column) || isCountedUp(column))
        && table.withRole(Role.TIME).stream()
            .allMatch(column -> column.heading().has(Trait.DURATION));
  }

  /** Returns whether another column, under a heading that we do not know, sums these durations. */
  private boolean isCountedUp(Column durations) {
    DoubleSummaryStatistics each =
        IntStream.range(0, table.rows())
            .mapToDouble(row -> number(durations, row))
            .summaryStatistics();
    return table.withRole(Role.UNKNOWN).stream()
        .filter(this::rises)
        .mapToDouble(column -> number(column, table.rows() - 1) - number(column, 0))
        .anyMatch(span -> Math.abs(each.getSum() - span) <= 1.5 * each.getMax());
  }

  /** Returns the durations of segments with these speeds, or nothing if the table has a clock. */
  Optional<Found> beside(Column from, Column to) {
    if (!given.mayLackTime()) {
      Column named = table.named(Objects.requireNonNull(given.timeColumn()), "--time-column");
      return Optional.of(named).filter(column -> !rises(column)).map(this::of);
    }
    List<Column> times = table.withRole(Role.TIME);
    List<Column> unnamed =
        table.withRole(Role.UNKNOWN).stream()
            .filter(column -> column.number() != from.number() && column.number() != to.number())
            .filter(
                column -> IntStream.range(0, table.rows()).allMatch(row -> number(column, row) > 0))
            .toList();
    return headed()
        .filter(
            column -> IntStream.range(0, table.rows()).noneMatch(row -> column.cell(row).isEmpty()))
        .findFirst()
        .or(() -> headed().findFirst())
        .or(() -> times.stream().filter(column -> !rises(column)).findFirst())
        .map(this::of)
        .or(() -> untilEnds(times))
        .or(
            () -> {
              List<Column> lengths = unnamed.stream().filter(column -> !rises(column)).toList();
              return times.isEmpty() && lengths.size() == 1
                  ? Optional.of(of(lengths.get(0)))
                  : Optional.empty();
            });
  }

  /** A column of times that starts after zero, or is headed so, holds the ends of the segments. */
  private Optional<Found> untilEnds(List<Column> times) {
    Optional<Column> start =
        times.stream().filter(column -> column.heading().has(Trait.START)).findFirst();
    return times.stream()
        .filter(
            column ->
                column.heading().has(Trait.END)
                    || (times.size() == 1 && start.isEmpty() && number(column, 0) > 0))
        .findFirst()
        .map(
            column -> {
              double[] ends = of(column).seconds();
              double first = start.map(starts -> of(starts).seconds()[0]).orElse(0.0);
              double[] seconds = new double[ends.length];
              for (int row = 0; row < ends.length; row++) {
                seconds[row] = ends[row] - (row == 0 ? first : ends[row - 1]);
                if (seconds[row] < 0) {
                  throw new Numbers(table, column).fault(row, "is before the start of its segment");
                }
              }
              return new Found(seconds, "until " + column);
            });
  }

  private Stream<Column> headed() {
    return table.columns().stream()
        .filter(column -> column.heading().has(Trait.DURATION) && column.role() != Role.SPEED);
  }

  private Found of(Column column) {
    boolean clocks = Timestamps.hasClock(table.firstCell(column));
    Numbers numbers =
        clocks
            ? new Numbers(table, column.withCells(row -> "" + number(column, row)))
            : Numbers.large(table, column, ' ');
    Unit unit =
        clocks
            ? Unit.SECONDS
            : given.timeUnit() != null ? given.timeUnit() : numbers.statedUnit(Unit.Kind.TIME);
    unit = Objects.requireNonNullElse(unit, Unit.SECONDS);
    return new Found(Schedule.amounts(numbers, unit), "as " + column + " says, in " + unit);
  }

  /** A clock rises at nearly every row, and durations go up and down. */
  private boolean rises(Column column) {
    double[] values =
        IntStream.range(0, table.rows())
            .mapToDouble(row -> number(column, row))
            .filter(Double::isFinite)
            .toArray();
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return 10 * falls < values.length && Arrays.stream(values).distinct().count() > 1;
  }

  private static double number(Column column, int row) {
    String cell = column.cell(row);
    return cell.indexOf(':') >= 0
        ? new Timestamps(Timestamps.Order.DAY_FIRST, false).seconds(cell)
        : Numeral.valueOf(cell);
  }
}
