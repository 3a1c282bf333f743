package org.admm.phev.io.internal.schedule;

import java.util.Arrays;
import java.util.Optional;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.repair.Series;
import org.admm.phev.io.internal.repair.Spikes;
import org.admm.phev.io.internal.table.Table;

/** The corner points of a prescribed trip, and the time at which each row of its table begins. */
public final class Schedule {
  /** In seconds. A corner just before each row lets a grade change there as a step. */
  private static final double MOMENT = 1e-3;

  private final Series speeds;
  private final double[] rowSeconds;
  private double now;
  private double speed;
  private int row;

  Schedule(Table table, double firstSpeed) {
    speeds = Series.from(table);
    rowSeconds = new double[table.rows()];
    Arrays.fill(rowSeconds, Double.NaN);
    speed = firstSpeed;
    speeds.add(0, speed, 0);
  }

  /** Returns the trip that a table prescribes, or nothing if its rows are samples in time. */
  public static Optional<Schedule> in(Table table, Choices given, Notes notes) {
    return new Segments(table, given, notes)
        .schedule()
        .or(() -> new Stretches(table, given, notes).schedule());
  }

  public Series speeds() {
    return speeds;
  }

  /** Returns the time of each row. The caller must not change them. */
  public double[] rowSeconds() {
    return rowSeconds;
  }

  void begin(int nextRow) {
    row = nextRow;
    rowSeconds[row] = now;
  }

  double speed() {
    return speed;
  }

  /** Changes the speed at a constant rate. */
  void ramp(double seconds, double to) {
    if (seconds > 2 * MOMENT) {
      speeds.add(now + seconds - MOMENT, to - (to - speed) * MOMENT / seconds, row);
    }
    if (now + seconds > now) {
      now += seconds;
      speeds.add(now, to, row);
    }
    speed = to;
  }

  /** Converts a column of speeds. A schedule is written and not measured, so nothing is mended. */
  static double[] speeds(Numbers numbers, Unit unit) {
    double[] speeds = amounts(numbers, unit);
    for (int row = 0; row < speeds.length; row++) {
      if (speeds[row] > Spikes.TOP_SPEED) {
        throw numbers.fault(row, "in " + unit + " is too fast for a road vehicle; check the unit");
      }
    }
    return speeds;
  }

  /** Converts a column that needs a number, zero or more, in every row. */
  static double[] amounts(Numbers numbers, Unit unit) {
    double[] amounts = numbers.inSi(unit);
    for (int row = 0; row < amounts.length; row++) {
      if (!(amounts[row] >= 0)) {
        throw numbers.fault(row, "must be a number of zero or more");
      }
    }
    return amounts;
  }
}
