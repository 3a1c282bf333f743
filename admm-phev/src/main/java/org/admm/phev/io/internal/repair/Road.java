package org.admm.phev.io.internal.repair;

import static org.admm.phev.io.internal.repair.GradeUnits.STEEPEST;

import java.util.Arrays;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Dialect;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Puts a series of speeds on the road that a column of grades or elevations describes. */
public final class Road {
  /** A slope is taken over this many metres each way, which evens out the noise of GPS heights. */
  private static final double HALF_SPAN = 40;

  private final Table table;
  private final double[] rowSeconds;
  private final boolean stepwise;
  private final Series speeds;
  private final Notes notes;

  /**
   * Starts on a road.
   *
   * @param rowSeconds the time of each row, or NaN for a row that says nothing about the road
   * @param stepwise whether a grade holds until the next row
   */
  public Road(Table table, double[] rowSeconds, boolean stepwise, Series speeds, Notes notes) {
    this.table = table;
    this.rowSeconds = rowSeconds;
    this.stepwise = stepwise;
    this.speeds = speeds;
    this.notes = notes;
  }

  public DriveCycle level() {
    return DriveCycle.fromSamples(speeds.times(), speeds.values(), new double[speeds.size()]);
  }

  /** Follows a column. {@link Numbers#large} explains the mark. */
  public DriveCycle following(Column column, @Nullable Unit given, char decimalMark) {
    boolean heights =
        given != null
            ? given.kind() == Unit.Kind.HEIGHT
            : column.role() == Heading.Role.ELEVATION
                || (column.role() != Heading.Role.GRADE
                    && column.heading().unit(Unit.Kind.HEIGHT) != null);
    Numbers numbers =
        heights ? Numbers.large(table, column, decimalMark) : new Numbers(table, column);
    Unit unit = unit(numbers, given, heights);
    Series series = TimeOrder.quietly(Series.of(table, rowSeconds, numbers.inSi(unit)));
    if (series.size() == 0) {
      throw new Refusal(column + " holds no numbers; --grade-column none drives a level road");
    }
    notes.fact("grade", (heights ? "from the elevation in " : "") + column + ", in " + unit);
    if (heights) {
      return overHeights(series);
    }
    boolean guessed = given == null && numbers.statedUnit(Unit.Kind.GRADE) == null;
    return overGrades(
        guessed && unit == Unit.FRACTION ? withoutSpikes(series) : series, numbers, unit);
  }

  private Unit unit(Numbers numbers, @Nullable Unit given, boolean heights) {
    Unit stated = numbers.statedUnit(heights ? Unit.Kind.HEIGHT : Unit.Kind.GRADE);
    Column column = numbers.column();
    if (given != null && stated != null && given != stated) {
      notes.warn(
          column + " states " + stated + " but is read in " + given + ", as --grade-unit says");
    }
    if (given != null) {
      return given;
    }
    if (stated != null) {
      return stated;
    }
    Dialect dialect = Dialect.of(table);
    Unit usual = heights ? Unit.METRES : dialect.gradeUnit(column);
    if (usual == null) {
      return GradeUnits.guess(numbers, notes);
    }
    if (heights || dialect == Dialect.LIKE_VECTO) {
      notes.warn(
          column + " states no unit and is read in " + usual + "; --grade-unit changes that");
    }
    return usual;
  }

  /** Deals with the outliers that did not make percent of a column of fractions. */
  private Series withoutSpikes(Series grades) {
    Series kept = grades.empty();
    for (int i = 0; i < grades.size(); i++) {
      double size = Math.abs(grades.value(i));
      if (size > STEEPEST) {
        notes.warn(
            (size > 1 ? "dropped" : "kept") + " a grade that is steeper than any road",
            grades.placeAndTime(i));
      }
      if (size <= 1) {
        kept.add(grades.time(i), grades.value(i), grades.row(i));
      }
    }
    return kept;
  }

  private DriveCycle overGrades(Series grades, Numbers numbers, Unit unit) {
    for (int i = 0; i < grades.size(); i++) {
      if (!(Math.abs(grades.value(i)) <= 1)) {
        throw numbers.fault(
            grades.row(i), "in " + unit + " is steeper than 45 degrees; check --grade-unit");
      }
    }
    double[] times = speeds.times();
    return DriveCycle.fromSamples(
        times,
        speeds.values(),
        Arrays.stream(times).map(stepwise ? grades::heldAt : grades::at).toArray());
  }

  private DriveCycle overHeights(Series heights) {
    DriveCycle level = level();
    double[] gridSpeeds = new double[level.durationSeconds() + 1];
    Series odometer = speeds.empty();
    double metres = 0;
    for (int second = 0; second < gridSpeeds.length; second++) {
      metres += second == 0 ? 0 : level.meanSpeed(second - 1);
      gridSpeeds[second] = level.speed(second);
      odometer.add(speeds.time(0) + second, metres, 0);
    }
    Series profile = profile(heights, odometer);
    double[] grades = new double[gridSpeeds.length];
    for (int second = 0; second < grades.length; second++) {
      double from = Math.max(odometer.value(second) - HALF_SPAN, profile.time(0));
      double to = Math.min(odometer.value(second) + HALF_SPAN, profile.time(profile.size() - 1));
      double sine = to > from ? (profile.at(to) - profile.at(from)) / (to - from) : 0;
      grades[second] = Math.tan(Math.asin(Math.max(-1, Math.min(1, sine))));
      if (Math.abs(grades[second]) > STEEPEST) {
        grades[second] = Math.copySign(STEEPEST, sine);
        if (gridSpeeds[second] > 0) {
          notes.warn("limited a jump in elevation to a grade of 35%", "at " + second + " s");
        }
      }
    }
    return DriveCycle.of(gridSpeeds, grades);
  }

  /** Returns height against distance, without the drift of an altimeter while at rest. */
  private static Series profile(Series heights, Series odometer) {
    Series profile = heights.empty();
    double drift = 0;
    for (int i = 0; i < heights.size(); i++) {
      double metres = odometer.at(heights.time(i));
      if (i == 0 || metres > profile.time(profile.size() - 1)) {
        profile.add(metres, heights.value(i) - drift, heights.row(i));
      } else {
        drift += heights.value(i) - heights.value(i - 1);
      }
    }
    return profile;
  }
}
