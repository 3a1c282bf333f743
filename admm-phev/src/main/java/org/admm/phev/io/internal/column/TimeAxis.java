package org.admm.phev.io.internal.column;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The time of each row in seconds, with NaN for a row that has none. */
public final class TimeAxis {
  private static final int NEARBY_COLUMNS = 20;

  private static final int HOUR = 3600;
  private static final int SPREADSHEET_DAY_OF_1970 = 25_569;

  /** Few logs are this coarse in seconds, and few are finer in milliseconds. */
  private static final double LEAST_STEP_IN_MILLISECONDS = 20;

  /** A long log with steps of this size could be in either. */
  private static final double DOUBTFUL_STEP = 4;

  private static final int FEWEST_ROWS_OF_A_LOG = 30;

  private final double[] seconds;
  private final String reading;
  private final boolean logged;
  private final @Nullable String warning;

  private TimeAxis(double[] seconds, String reading, boolean logged, @Nullable String warning) {
    this.seconds = seconds;
    this.reading = reading;
    this.logged = logged;
    this.warning = warning;
  }

  static TimeAxis onePerRow(int rows) {
    return new TimeAxis(
        IntStream.range(0, rows).asDoubleStream().toArray(),
        "one second per row",
        false,
        "there is no time column, so each row is read as one second");
  }

  /** Reads a column of numbers or timestamps. {@link Numbers#large} explains the mark. */
  static TimeAxis of(Table table, Column column, @Nullable Unit given, char decimalMark) {
    String first = table.firstCell(column);
    return Timestamps.hasClock(first) || Timestamps.isDate(first)
        ? ofTimestamps(table, column)
        : ofNumbers(table, Numbers.large(table, column, decimalMark), given);
  }

  /** Returns the times. The caller must not change them. */
  public double[] seconds() {
    return seconds;
  }

  /** Returns whether the times come from a clock, which a table of corner points does not. */
  public boolean logged() {
    return logged;
  }

  public void report(Notes notes) {
    notes.fact("time", reading);
    if (warning != null) {
      notes.warn(warning);
    }
  }

  /** Returns the share of rows that move on in the main direction, less a cost for each reset. */
  double steadiness() {
    int up = 0;
    int down = 0;
    for (double step : steps(seconds)) {
      up += step > 0 ? 1 : 0;
      down += step < 0 ? 1 : 0;
    }
    return (Math.max(up, 0.9 * down) - Math.min(up, down)) / Math.max(1, seconds.length - 1);
  }

  /**
   * Dates stand at the left or near their clock. Every column may be a clock, so do not try all.
   */
  private static boolean isNear(Column dates, Column clock) {
    return Math.min(dates.number(), Math.abs(dates.number() - clock.number())) <= NEARBY_COLUMNS;
  }

  private static TimeAxis ofTimestamps(Table table, Column column) {
    String first = table.firstCell(column);
    boolean lacksDate = first.matches("\\d+:.*");
    Column dated =
        table.columns().stream()
            .filter(other -> lacksDate && isNear(other, column))
            .filter(other -> Timestamps.isDate(table.firstCell(other)))
            .findFirst()
            .map(
                dates ->
                    column.withCells(
                        row ->
                            column.cell(row).isEmpty()
                                ? ""
                                : dates.cell(row) + " " + column.cell(row)))
            .orElse(column);
    double[] seconds = parse(table, dated, Timestamps.Order.DAY_FIRST);
    // The wrong order makes a month or a year of a night, which no cycle lasts.
    for (var order : List.of(Timestamps.Order.MONTH_FIRST, Timestamps.Order.YEAR_FIRST)) {
      if (travel(seconds) > DriveCycle.MAX_SECONDS) {
        double[] other = parse(table, dated, order);
        seconds = travel(other) < travel(seconds) ? other : seconds;
      }
    }
    for (int row = 0; row < seconds.length; row++) {
      if (seconds[row] == Double.POSITIVE_INFINITY) {
        throw table.fault(dated, row, "is not a time");
      }
    }
    boolean hasDates = Arrays.stream(seconds).anyMatch(time -> time > 1e8);
    boolean logged = !first.matches("[0:.,]+");
    unwrap(seconds, Timestamps.DAY, Timestamps.DAY / 2.0);
    unwrap(seconds, HOUR, 60);
    // A stopwatch, which starts at zero, knows no summer time.
    String warning = logged ? ClockChanges.remove(table, seconds, dated::cell, hasDates) : null;
    return new TimeAxis(seconds, column + ", timestamps", logged, warning);
  }

  /** Returns infinity for a cell that is neither missing nor a time. */
  private static double[] parse(Table table, Column column, Timestamps.Order order) {
    boolean hoursFirst = column.heading().text().toLowerCase(Locale.ROOT).matches(".*h:mm(?!:).*");
    Timestamps timestamps = new Timestamps(order, hoursFirst);
    double[] seconds = new double[table.rows()];
    for (int row = 0; row < seconds.length; row++) {
      String cell = column.cell(row);
      double time = timestamps.seconds(cell);
      seconds[row] = Double.isNaN(time) && !Cells.isMissing(cell) ? Double.POSITIVE_INFINITY : time;
    }
    return seconds;
  }

  private static double travel(double[] seconds) {
    return Arrays.stream(seconds).anyMatch(Double::isInfinite)
        ? Double.POSITIVE_INFINITY
        : Arrays.stream(steps(seconds)).map(Math::abs).sum();
  }

  private static TimeAxis ofNumbers(Table table, Numbers numbers, @Nullable Unit given) {
    Column column = numbers.column();
    double[] raw = numbers.checked();
    double[] steps =
        Arrays.stream(steps(raw)).map(Math::abs).filter(step -> step > 0).sorted().toArray();
    double step = steps.length == 0 ? 1 : steps[steps.length / 2];
    Unit stated = numbers.statedUnit(Unit.Kind.TIME);
    if (given == null && stated == null && isPackedClock(raw, step)) {
      double[] seconds = Arrays.stream(raw).map(Timestamps::unpacked).toArray();
      unwrap(seconds, Timestamps.DAY, HOUR);
      return new TimeAxis(seconds, column + ", clock times as hhmmss", true, null);
    }
    if (given == null && column.heading().isScaled()) {
      throw new Refusal(
          column + " has a scale factor; convert it to one of " + Unit.symbols(Unit.Kind.TIME));
    }
    Unit unit =
        given != null
            ? given
            : stated != null ? stated : usualUnit(numbers.largest(), step, steps.length);
    double[] seconds = numbers.inSi(unit);
    boolean sinceAnEpoch = unit.toSi(numbers.largest()) > 1e8;
    if (unit == Unit.DAYS || sinceAnEpoch) {
      // Such large numbers carry rounding that would shift the grid of seconds.
      Arrays.setAll(seconds, row -> Math.rint(seconds[row] * 1000) / 1000);
    }
    unwrap(seconds, Timestamps.DAY, 60);
    String warning = null;
    if (unit == Unit.DAYS && sinceAnEpoch) {
      Arrays.setAll(
          seconds, row -> seconds[row] - (double) SPREADSHEET_DAY_OF_1970 * Timestamps.DAY);
      warning = ClockChanges.remove(table, seconds, row -> "", /* dated= */ true);
    }
    boolean coarse = step >= DOUBTFUL_STEP && steps.length >= 10 * FEWEST_ROWS_OF_A_LOG;
    if (given == null && stated == null && (unit != Unit.SECONDS || coarse) && !sinceAnEpoch) {
      warning = column + " states no unit and is read in " + unit + "; --time-unit changes that";
    } else if (given != null && stated != null && given != stated) {
      warning = column + " states " + stated + " but is read in " + given + ", as --time-unit says";
    }
    return new TimeAxis(seconds, column + ", in " + unit, sinceAnEpoch, warning);
  }

  /** Tells the unit from the size of Unix times, of a spreadsheet's dates, or of the steps. */
  private static Unit usualUnit(double largest, double step, int count) {
    if (largest > 1e11) {
      return largest > 1e17
          ? Unit.NANOSECONDS
          : largest > 1e14 ? Unit.MICROSECONDS : Unit.MILLISECONDS;
    }
    if (step < 5e-4 && largest < 1e5) {
      return Unit.DAYS;
    }
    boolean fine = step >= LEAST_STEP_IN_MILLISECONDS && count >= FEWEST_ROWS_OF_A_LOG;
    return (fine || step >= 1000) && largest < 1e9 ? Unit.MILLISECONDS : Unit.SECONDS;
  }

  /** GPS receivers write 12:59:59 as 125959, which then jumps by 41 or more at every minute. */
  private static boolean isPackedClock(double[] raw, double step) {
    return step <= 2
        && Arrays.stream(raw).noneMatch(t -> t % 100 >= 60 || t % 10_000 >= 6000 || t >= 240_000)
        && Arrays.stream(raw).noneMatch(t -> t < 100 && raw[0] < 100)
        && Arrays.stream(steps(raw)).anyMatch(jump -> Math.abs(jump % 4000 - 40 - step) < step);
  }

  /** Carries on a clock that starts again after a period, with a pause of at most this long. */
  private static void unwrap(double[] seconds, double period, double longestPause) {
    double before = Double.NaN;
    double offset = 0;
    for (int row = 0; row < seconds.length; row++) {
      double time = seconds[row];
      if (before < period && time + period - before < longestPause) {
        offset += period;
      }
      before = Double.isNaN(time) ? before : time;
      seconds[row] += offset;
    }
  }

  static double[] steps(double[] times) {
    double[] known = Arrays.stream(times).filter(time -> !Double.isNaN(time)).toArray();
    double[] steps = new double[Math.max(0, known.length - 1)];
    Arrays.setAll(steps, i -> known[i + 1] - known[i]);
    return steps;
  }
}
