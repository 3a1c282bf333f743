package org.admm.examples.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.admm.examples.cycle.cell.CycleFault;
import org.admm.examples.cycle.cell.Notes;
import org.admm.examples.cycle.cell.Unit;
import org.admm.examples.cycle.column.ColumnChoice;
import org.admm.examples.cycle.column.Numbers;
import org.admm.examples.cycle.column.TimeAxis;
import org.admm.examples.cycle.repair.Gaps;
import org.admm.examples.cycle.repair.Road;
import org.admm.examples.cycle.repair.Series;
import org.admm.examples.cycle.repair.Spikes;
import org.admm.examples.cycle.repair.TimeOrder;
import org.admm.examples.cycle.repair.Track;
import org.admm.examples.cycle.table.Column;
import org.admm.examples.cycle.table.Table;
import org.admm.phev.cycle.DriveCycle;

/** Makes a cycle of a table: chooses its columns, converts its units and repairs its samples. */
final class TableReader {
  /** How far the recorded speeds of a GPX track may be from its positions, in distance. */
  private static final double GPX_DISAGREEMENT = 0.1;

  private final Table table;
  private final CycleOptions options;
  private final Notes notes;
  private final ColumnChoice choice;

  TableReader(Table table, CycleOptions options, Notes notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
    this.choice = new ColumnChoice(table, options.choices(), notes);
  }

  Reading read(boolean gpx) {
    Optional<Numbers> recorded = choice.speed();
    char decimalMark = recorded.map(Numbers::decimalMark).orElse(' ');
    TimeAxis time = choice.time(recorded.map(Numbers::column).orElse(null), decimalMark);
    time.report(notes);
    if (gpx
        && recorded.isPresent()
        && options.speedColumn == null
        && !fitsTrack(recorded.get(), time)) {
      notes.warn(
          "the recorded speeds do not fit the positions and are ignored; --speed-column speed reads them");
      recorded = Optional.empty();
    }
    Track track =
        gpx || recorded.isEmpty() ? track(time, recorded.isEmpty() ? notes : new Notes()) : null;
    Series speeds;
    if (recorded.isPresent()) {
      speeds = TimeOrder.ofSpeeds(speeds(recorded.get(), time), notes);
    } else {
      notes.fact("speed", "from the positions");
      speeds = Objects.requireNonNull(track).speeds();
    }
    checkLength(speeds);
    Spikes.repair(speeds, notes);
    Gaps gaps = new Gaps(speeds, time.logged(), track == null ? null : track.odometer(), notes);
    Road road = new Road(table, time, gaps.filled(), notes);
    notes.fact("grade", "none, a level road");
    DriveCycle cycle =
        choice
            .road()
            .map(column -> road.following(column, options.gradeUnit, decimalMark))
            .orElseGet(road::level);
    return new Reading(gaps.park(cycle), notes.facts(), gaps.list(), notes.warnings());
  }

  private Track track(TimeAxis time, Notes heard) {
    List<Numbers> position = choice.positions();
    if (position.size() < 2) {
      throw new CycleFault("has points without a latitude and a longitude");
    }
    return new Track(table, time, position.get(0), position.get(1), heard);
  }

  /** GPX says m/s, but some apps write km/h, or write a speed on only some of the points. */
  private boolean fitsTrack(Numbers recorded, TimeAxis time) {
    Track track = track(time, new Notes());
    Unit unit = Objects.requireNonNullElse(options.speedUnit, Unit.METRES_PER_SECOND);
    Series speeds = TimeOrder.quietly(Series.of(table, time.seconds(), recorded.inSi(unit)));
    if (speeds.size() < (1 - GPX_DISAGREEMENT) * table.rows()) {
      return false;
    }
    double metres = new Gaps(speeds, true, track.odometer(), new Notes()).filled().integral();
    return Math.abs(metres - track.metres()) <= GPX_DISAGREEMENT * track.metres();
  }

  private Series speeds(Numbers numbers, TimeAxis time) {
    if (Arrays.stream(numbers.checked()).allMatch(Double::isNaN)) {
      throw new CycleFault(numbers.column() + " holds no numbers");
    }
    Unit unit = speedUnit(numbers);
    notes.fact("speed", numbers.column() + ", in " + unit);
    double[] speeds = numbers.inSi(unit);
    Series series = Series.of(table, time.seconds(), speeds);
    // Loggers that poll one sensor per row leave most cells empty.
    boolean sparse =
        numbers.column().sparse() || (table.rows() > 30 && 2 * series.size() <= table.rows());
    for (int row = 0; row < speeds.length; row++) {
      if (Double.isNaN(speeds[row]) ? !sparse : Double.isNaN(time.seconds()[row])) {
        notes.warn("skipped a row that lacks its time or its speed", table.place(row));
      }
    }
    return series;
  }

  private Unit speedUnit(Numbers numbers) {
    Column column = numbers.column();
    Unit stated = numbers.statedUnit(Unit.Kind.SPEED);
    Unit given = options.speedUnit;
    if (column.heading().isScaled()) {
      throw new CycleFault(
          column + " has a scale factor; convert it to one of " + Unit.symbols(Unit.Kind.SPEED));
    }
    if (given != null && stated != null && given != stated) {
      notes.warn(
          column + " states " + stated + " but is read in " + given + ", as --speed-unit says");
    }
    if (given != null) {
      return given;
    }
    return stated != null ? stated : unitAboveTheTable(column);
  }

  /** A line such as "Speed in km/h" states the unit, but "Top speed 120 km/h" states a figure. */
  private Unit unitAboveTheTable(Column column) {
    List<Unit> units =
        table.preamble().stream()
            .map(Unit::words)
            .filter(line -> !line.matches(".*(\\d ?(km|kph|m)|(h|s)[\\])]?[ :=,]+\\d[\\d., ]*$).*"))
            .map(line -> Unit.lastIn(line, Unit.Kind.SPEED))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (units.size() != 1) {
      throw new CycleFault(
          column + " does not state the unit of its speeds; give --speed-unit m/s, km/h or mph");
    }
    notes.warn(
        column
            + " is read in "
            + units.get(0)
            + ", as the text above the table says; --speed-unit changes that");
    return units.get(0);
  }

  private static void checkLength(Series speeds) {
    if (speeds.size() < 2) {
      throw new CycleFault("has fewer than two rows with a time and a speed of their own");
    }
    for (int i = 1; i < speeds.size(); i++) {
      if (!(speeds.time(i) - speeds.time(0) <= DriveCycle.MAX_SECONDS)) {
        throw new CycleFault(
            speeds.place(i)
                + ": the time is beyond the limit of "
                + DriveCycle.MAX_SECONDS
                + " s from the start; shorten the log, or check --time-unit");
      }
    }
    if (speeds.time(speeds.size() - 1) - speeds.time(0) < 1 - 1e-6) {
      throw new CycleFault("lasts less than a second; check --time-column and --time-unit");
    }
  }
}
