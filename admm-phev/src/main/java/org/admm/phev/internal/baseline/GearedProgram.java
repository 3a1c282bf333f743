package org.admm.phev.internal.baseline;

import java.util.Arrays;
import org.admm.phev.internal.mapped.GearedCourse;
import org.admm.phev.internal.mapped.GearedPowertrain;
import org.admm.phev.internal.mapped.Itinerary;
import org.admm.phev.internal.mapped.Machines;
import org.admm.phev.internal.mapped.Pack;
import org.admm.phev.internal.mapped.Split;

/**
 * Bellman's recursion over the charge, the gear and the engine's state, on the true maps and the
 * true circuit. It uses no fit and no price, so it and the planner check each other.
 *
 * <p>The current depends on the charge, so moves end between grid points, and the cost to go is
 * interpolated. Each stage's grid starts at its floor, so that no cell mixes with an infeasible
 * one. The backward pass keeps every few stages; the forward pass rebuilds the rest within its
 * reach.
 */
public final class GearedProgram {
  /** The cells that a second at full power crosses. */
  private static final int CELLS_PER_FULL_POWER = 8;

  /** The fewest cells between the lowest and the highest charge. */
  private static final int LEAST_CELLS = 2000;

  private static final double UNREACHABLE = Double.POSITIVE_INFINITY;

  /** Cells of one stage, counted from its floor. */
  private record Band(int bottom, int top) {
    int count() {
      return top - bottom + 1;
    }
  }

  /** The cost to go, with a row for each gear and state of the engine before the stage. */
  private static final class Table {
    final Band band;
    final double[][] rows;

    Table(Band band, int states) {
      this.band = band;
      // A spare cell lets the top be interpolated like any other.
      rows = new double[states][band.count() + 1];
    }
  }

  private final GearedCourse course;
  private final Machines machines;
  private final Pack pack;
  private final double cell;
  private final Band[] bands;
  private final int spacing;

  // By cell of the present stage. The resistances are times 4000, for powers in kW.
  private final double[] volts;
  private final double[] ohmsOut;
  private final double[] ohmsIn;
  private final double[] origins;
  private final double[] ends;

  public GearedProgram(GearedCourse course, double refinement) {
    this.course = course;
    machines = course.machines;
    pack = course.pack;
    double perSecond = machines.engineMax / pack.energy(1);
    double range = pack.maxSoc - pack.minSoc;
    cell = Math.min(perSecond / CELLS_PER_FULL_POWER, range / LEAST_CELLS) / refinement;
    double width = range / cell + 3;
    spacing = (int) Math.cbrt(course.count * width * cell / perSecond) + 1;
    double rebuilt = spacing * Math.min(width, 2 * spacing * (perSecond / cell + 1));
    DynamicProgram.requireMemory(
        (((double) course.count / spacing + 4) * width + rebuilt)
            * 2
            * machines.gears
            * Double.BYTES);
    volts = new double[(int) width];
    ohmsOut = new double[volts.length];
    ohmsIn = new double[volts.length];
    origins = new double[volts.length];
    ends = new double[volts.length];
    bands = bandsFrom(0, course.count, course.initialSoc);
  }

  public GearedPowertrain drive() {
    var kept = new Table[(course.count + spacing - 1) / spacing];
    var next = new Table(bands[course.count], 2 * machines.gears);
    kept[kept.length - 1] = next;
    for (int k = course.count - 1; k >= spacing; k--) {
      next = recurse(k, bands[k], next);
      if (k % spacing == 0) {
        kept[k / spacing - 1] = next;
      }
    }
    var vehicle = new GearedPowertrain(course);
    var itinerary = new Itinerary(course);
    for (int from = 0; from < course.count; from += spacing) {
      int length = Math.min(spacing, course.count - from);
      Band[] near = bandsFrom(from, length, vehicle.soc(from));
      var block = new Table[length + 1];
      block[length] = kept[from / spacing];
      for (int i = length - 1; i > 0; i--) {
        block[i] = recurse(from + i, near[i], block[i + 1]);
      }
      for (int i = 0, k = from; i < length; i++, k++) {
        driveStage(vehicle, k, block[i + 1]);
        itinerary.set(k, vehicle.gear(k), vehicle.running(k), vehicle.enginePower(k));
      }
    }
    // The tabulated powers leave a little charge over, which this gives back.
    return itinerary.drive();
  }

  /** Returns the cells within reach of a charge, over the next stages. */
  private Band[] bandsFrom(int from, int length, double soc) {
    var reached = new Band[length + 1];
    double lowest = soc;
    double highest = soc;
    for (int i = 0, k = from; ; i++, k++) {
      double floor = course.floor[k];
      int top = (int) Math.ceil((Math.max(floor, Math.min(highest, pack.maxSoc)) - floor) / cell);
      reached[i] = new Band(Math.min(top, (int) (Math.max(0, lowest - floor) / cell)), top);
      if (i == length) {
        return reached;
      }
      lowest = pack.after(floor + reached[i].bottom * cell, mostTerminals(k));
      highest = pack.after(floor + top * cell, course.leastTerminals(k));
    }
  }

  private double mostTerminals(int k) {
    double most = Double.NEGATIVE_INFINITY;
    for (int gear = 0; gear < machines.gears; gear++) {
      if (course.offers(k, gear, true)) {
        most = Math.max(most, course.stages[k].in(gear).terminals[0]);
      } else if (course.offers(k, gear, false)) {
        most = Math.max(most, course.stages[k].in(gear).offTerminals);
      }
    }
    return most;
  }

  private Table recurse(int k, Band band, Table next) {
    int count = band.count();
    for (int i = 0; i < count; i++) {
      double soc = course.floor[k] + (band.bottom + i) * cell;
      volts[i] = pack.volts(soc);
      ohmsOut[i] = 4000 * pack.ohms(soc, true);
      ohmsIn[i] = 4000 * pack.ohms(soc, false);
      origins[i] = (soc - course.floor[k + 1]) / cell;
    }
    var table = new Table(band, next.rows.length);
    for (int state = 0; state < table.rows.length; state++) {
      double[] best = table.rows[state];
      Arrays.fill(best, UNREACHABLE);
      if (course.offers(k, state / 2, state % 2 == 1)) {
        Split split = course.stages[k].in(state / 2);
        for (int i = 0; i < (state % 2 == 1 ? split.power.length : 1); i++) {
          findEnds(state % 2 == 1 ? split.terminals[i] : split.offTerminals, count);
          keepLeast(k, next, state, state % 2 == 1 ? split.fuel[i] : 0, best, count);
        }
      }
    }
    allowSwitches(table.rows, count);
    return table;
  }

  /**
   * Writes where a move ends from each cell. The JIT compiler turns it into vector instructions.
   */
  private void findEnds(double terminals, int count) {
    double[] ohms = terminals > 0 ? ohmsOut : ohmsIn;
    double cells = 2 * terminals / (pack.capacity * cell);
    for (int i = 0; i < count; i++) {
      double root = Math.sqrt(Math.abs(volts[i] * volts[i] - ohms[i] * terminals));
      ends[i] = origins[i] - cells / (volts[i] + root);
    }
  }

  private void keepLeast(int k, Table next, int state, double fuel, double[] best, int count) {
    double[] row = next.rows[state];
    double slack = -pack.tolerance / cell;
    double full = fullCell(k + 1, next);
    int bottom = next.band.bottom;
    for (int i = 0; i < count; i++) {
      if (ends[i] >= slack) {
        double value = fuel + interpolate(row, (ends[i] < full ? ends[i] : full) - bottom);
        best[i] = value < best[i] ? value : best[i];
      }
    }
  }

  private double fullCell(int k, Table table) {
    return Math.min(table.band.top, (pack.maxSoc - course.floor[k]) / cell);
  }

  private static double interpolate(double[] row, double position) {
    int below = position > 0 ? (int) position : 0;
    return row[below] + (position - below) * (row[below + 1] - row[below]);
  }

  /** Turns the cost of each state during a stage into that from each state before it. */
  private void allowSwitches(double[][] rows, int count) {
    for (int i = 0; i < count; i++) {
      double anyOff = UNREACHABLE;
      double anyOn = UNREACHABLE;
      for (int off = 0; off < rows.length; off += 2) {
        anyOff = rows[off][i] < anyOff ? rows[off][i] : anyOff;
        anyOn = rows[off + 1][i] < anyOn ? rows[off + 1][i] : anyOn;
      }
      for (int off = 0; off < rows.length; off += 2) {
        double stopped = Math.min(rows[off][i], anyOff + machines.shiftFuel);
        double running = Math.min(rows[off + 1][i], anyOn + machines.shiftFuel);
        rows[off][i] = Math.min(stopped, running + machines.startFuel);
        rows[off + 1][i] = Math.min(stopped, running);
      }
    }
    for (double[] row : rows) {
      row[count] = row[count - 1];
    }
  }

  private void driveStage(GearedPowertrain vehicle, int k, Table next) {
    double least = UNREACHABLE;
    int best = 0;
    double bestPower = 0;
    for (int state = 0; state < next.rows.length; state++) {
      boolean runs = state % 2 == 1;
      if (!course.offers(k, state / 2, runs)) {
        continue;
      }
      Split split = course.stages[k].in(state / 2);
      double switching =
          machines.switchFuel(vehicle.presentGear(), vehicle.isRunning(), state / 2, runs);
      for (int i = 0; i < (runs ? split.power.length : 1); i++) {
        double soc = pack.after(vehicle.soc(k), runs ? split.terminals[i] : split.offTerminals);
        double end = Math.min((soc - course.floor[k + 1]) / cell, fullCell(k + 1, next));
        double cost =
            switching
                + (runs ? split.fuel[i] : 0)
                + interpolate(next.rows[state], end - next.band.bottom);
        if (soc >= course.floor[k + 1] - pack.tolerance && cost < least) {
          least = cost;
          best = state;
          bestPower = runs ? split.power[i] : 0;
        }
      }
    }
    vehicle.step(best / 2, best % 2 == 1, bestPower, course.floor[k + 1]);
  }
}
