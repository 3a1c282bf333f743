package org.admm.phev.io.internal.cycle;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Gap;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.column.ColumnChoice;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.column.SpeedUnits;
import org.admm.phev.io.internal.column.TimeAxis;
import org.admm.phev.io.internal.column.VehicleNames;
import org.admm.phev.io.internal.repair.Gaps;
import org.admm.phev.io.internal.repair.Road;
import org.admm.phev.io.internal.repair.Series;
import org.admm.phev.io.internal.repair.Smoothing;
import org.admm.phev.io.internal.repair.Spikes;
import org.admm.phev.io.internal.repair.TimeOrder;
import org.admm.phev.io.internal.repair.Track;
import org.admm.phev.io.internal.schedule.Schedule;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;

/** Makes a cycle of a table: chooses its columns, converts its units and repairs its samples. */
final class TableReader {
  /** How far the recorded speeds of a GPX track may be from its positions, in distance. */
  private static final double GPX_DISAGREEMENT = 0.1;

  /** Near enough to tell one unit of speed from the next. */
  private static final double CLOSE_FIT = 0.03;

  private final RouteColumns route;
  private final Table table;
  private final Choices options;
  private final Notes notes;
  private final ColumnChoice choice;
  private final Smoothing smoothing;

  TableReader(Table whole, Choices options, Notes notes) {
    this.route = new RouteColumns(whole, notes);
    this.table = route.rest();
    this.options = options;
    this.notes = notes;
    this.choice = new ColumnChoice(table, options, notes);
    this.smoothing = new Smoothing(options.smooth(), notes);
  }

  Reading read(boolean gpx) {
    return Schedule.in(table, options, notes).map(this::follow).orElseGet(() -> readSamples(gpx));
  }

  private Reading follow(Schedule schedule) {
    checkLength(schedule.speeds());
    Series speeds = smoothing.asGiven(schedule.speeds());
    var road = new Road(table, schedule.rowSeconds(), /* stepwise= */ true, speeds, notes);
    return reading(
        route.applyTo(
            drive(road, ' '), schedule.rowSeconds(), speeds.time(0), /* rowsBegin= */ true),
        List.of());
  }

  private Reading readSamples(boolean gpx) {
    VehicleNames.checkOnlyOne(table);
    List<Numbers> candidates = choice.speeds();
    Optional<Numbers> recorded = candidates.stream().findFirst();
    char decimalMark = recorded.map(Numbers::decimalMark).orElse(' ');
    TimeAxis time = choice.time(recorded.map(Numbers::column).orElse(null), decimalMark);
    time.report(notes);
    if (gpx && options.speedColumn() == null) {
      recorded = recorded.filter(speeds -> fitsTrack(speeds, time));
    } else if (recorded.isPresent() && options.speedColumn() == null) {
      recorded = Optional.of(soundest(candidates, time));
    }
    Track track =
        gpx || recorded.isEmpty() ? track(time, recorded.isEmpty() ? notes : new Notes()) : null;
    Series speeds;
    if (recorded.isPresent()) {
      speeds = TimeOrder.ofSpeeds(speeds(recorded.get(), time), notes);
    } else {
      notes.fact("speed", "from the positions");
      speeds = Objects.requireNonNull(track).speeds(smoothing);
    }
    checkLength(speeds);
    double hold = recorded.isPresent() ? smoothing.hold(speeds) : 0;
    new Spikes(speeds, smoothing.leeway(speeds, hold), notes).repair();
    Gaps gaps = new Gaps(speeds, time.logged(), track == null ? null : track.odometer(), notes);
    Series driven =
        recorded.isPresent() ? smoothing.ofLog(gaps.filled(), speeds, hold) : gaps.filled();
    var road = new Road(table, timesOfTheRoad(time), /* stepwise= */ false, driven, notes);
    DriveCycle cycle = gaps.park(drive(road, decimalMark));
    return reading(
        route.applyTo(cycle, time.seconds(), driven.time(0), /* rowsBegin= */ false), gaps.list());
  }

  private Numbers soundest(List<Numbers> candidates, TimeAxis time) {
    Numbers chosen =
        new RivalSpeeds(table, time, options.speedUnit())
            .choose(candidates, choice.positions(), notes);
    return chosen.equals(candidates.get(0)) ? choice.likeliest(candidates) : chosen;
  }

  private DriveCycle drive(Road road, char decimalMark) {
    notes.fact("grade", "none, a level road");
    return choice
        .road()
        .map(column -> road.following(column, options.gradeUnit(), decimalMark))
        .orElseGet(road::level);
  }

  private Reading reading(DriveCycle cycle, List<Gap> gaps) {
    return new Reading(cycle, notes.facts(), gaps, notes.warnings(), smoothing.seconds());
  }

  /** Until it has a fix, a receiver writes zero for the position and the altitude alike. */
  private double[] timesOfTheRoad(TimeAxis time) {
    double[] seconds = time.seconds().clone();
    List<Numbers> position = choice.positions();
    Column road =
        choice.road().filter(column -> column.role() == Heading.Role.ELEVATION).orElse(null);
    if (road != null && position.size() == 2 && position.get(0).largest() > 0) {
      List<Column> columns = List.of(road, position.get(0).column(), position.get(1).column());
      for (int row = 0; row < seconds.length; row++) {
        int at = row;
        boolean noFix = columns.stream().allMatch(column -> Numeral.valueOf(column.cell(at)) == 0);
        seconds[row] = noFix ? Double.NaN : seconds[row];
      }
    }
    return seconds;
  }

  private Track track(TimeAxis time, Notes heard) {
    List<Numbers> position = choice.positions();
    if (position.size() < 2) {
      throw new Refusal("has points without a latitude and a longitude");
    }
    return new Track(table, time, position.get(0), position.get(1), heard);
  }

  /** GPX says m/s, but some apps write km/h, or write a speed on only some of the points. */
  private boolean fitsTrack(Numbers recorded, TimeAxis time) {
    Track track = track(time, new Notes());
    // Jitter adds to the distance between positions, so a noisy track is judged without it.
    var calming = new Smoothing(Smoothing.AUTOMATIC, new Notes());
    Series calm = track.speeds(calming);
    double metres = calming.seconds() > 0 ? metres(calm, track) : track.metres();
    ToDoubleFunction<Unit> misfit =
        unit -> {
          Series speeds = TimeOrder.quietly(Series.of(table, time.seconds(), recorded.inSi(unit)));
          boolean complete = speeds.size() >= (1 - GPX_DISAGREEMENT) * table.rows();
          return complete ? Math.abs(metres(speeds, track) - metres) : Double.POSITIVE_INFINITY;
        };
    Unit unit = Objects.requireNonNullElse(options.speedUnit(), Unit.METRES_PER_SECOND);
    if (misfit.applyAsDouble(unit) <= GPX_DISAGREEMENT * metres) {
      return true;
    }
    String advice =
        Stream.of(Unit.values())
            .filter(other -> other.kind() == Unit.Kind.SPEED)
            .min(Comparator.comparingDouble(misfit))
            .filter(best -> misfit.applyAsDouble(best) <= CLOSE_FIT * metres)
            .map(best -> "; they fit with --speed-unit " + best)
            .orElse("");
    notes.warn("the recorded speeds do not fit the positions and are ignored" + advice);
    return false;
  }

  private static double metres(Series speeds, Track track) {
    return new Gaps(speeds, true, track.odometer(), new Notes()).filled().integral();
  }

  private Series speeds(Numbers numbers, TimeAxis time) {
    if (Arrays.stream(numbers.checked()).allMatch(Double::isNaN)) {
      throw new Refusal(numbers.column() + " holds no numbers");
    }
    Unit unit = new SpeedUnits(table, options.speedUnit(), notes).of(numbers, null);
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

  private static void checkLength(Series speeds) {
    if (speeds.size() < 2) {
      throw new Refusal("has fewer than two rows with a time and a speed of their own");
    }
    for (int i = 1; i < speeds.size(); i++) {
      if (!(speeds.time(i) - speeds.time(0) <= DriveCycle.MAX_SECONDS)) {
        throw new Refusal(
            speeds.place(i)
                + ": the time is beyond the limit of "
                + DriveCycle.MAX_SECONDS
                + " s from the start; shorten the log, or check --time-unit");
      }
    }
    if (speeds.time(speeds.size() - 1) - speeds.time(0) < 1 - 1e-6) {
      throw new Refusal("lasts less than a second; check --time-column and --time-unit");
    }
  }
}
