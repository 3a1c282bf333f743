package org.admm.phev.internal.baseline;

import java.util.Arrays;
import org.admm.phev.internal.course.Course;
import org.admm.phev.internal.course.Dwell;
import org.admm.phev.internal.course.Itinerary;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.course.Transitions;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/**
 * Bellman's recursion over the charge, the gear and the engine's state. It uses no fit and no
 * price, so it and the planner check each other.
 *
 * <p>Moves end between grid points, so the cost to go is interpolated. Each stage's grid starts at
 * its floor, so that no cell mixes with an infeasible one. The backward pass keeps every few
 * stages; the forward pass rebuilds the rest within its reach.
 */
public final class DynamicProgram {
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

  /** The cost to go, with a row for each state of the {@link Dwell} before the stage. */
  private static final class Table {
    final Band band;
    final double[][] rows;

    Table(Band band, int states) {
      this.band = band;
      // A spare cell lets the top be interpolated like any other.
      rows = new double[states][band.count() + 1];
    }
  }

  private final Course course;
  private final Pack pack;
  private final Transitions transitions;
  private final boolean uniform;
  private final double cell;
  private final Band[] bands;
  private final int spacing;

  // By cell of the present stage. The resistances are times 4000, for powers in kW.
  private final double[] volts;
  private final double[] ohmsOut;
  private final double[] ohmsIn;
  private final double[] origins;
  private final double[] ends;
  private final double[] below;
  private final double[] above;

  /** By the state that a stage ends in: the least cost of it and of the later stages. */
  private final double[][] entering;

  public DynamicProgram(Course course, double refinement) {
    this.course = course;
    pack = course.pack;
    uniform = pack.isUniform();
    double perSecond = course.powertrain.engineMax / pack.energy(1);
    double range = pack.maxSoc - pack.minSoc;
    cell = Math.min(perSecond / CELLS_PER_FULL_POWER, range / LEAST_CELLS) / refinement;
    double width = range / cell + 3;
    spacing = (int) Math.cbrt(course.count * width * cell / perSecond) + 1;
    double rebuilt = spacing * Math.min(width, 2 * spacing * (perSecond / cell + 1));
    double cells = ((double) course.count / spacing + 5) * width + rebuilt;
    requireMemory(cells * course.dwell.count() * Double.BYTES);
    transitions = new Transitions(course.powertrain, course.dwell);
    volts = new double[(int) width];
    ohmsOut = new double[volts.length];
    ohmsIn = new double[volts.length];
    origins = new double[volts.length];
    ends = new double[volts.length];
    below = new double[volts.length];
    above = new double[volts.length];
    entering = new double[transitions.states][volts.length];
    bands = bandsFrom(0, course.count, course.initialSoc);
  }

  private static void requireMemory(double bytes) {
    if (bytes > Runtime.getRuntime().maxMemory() / 3.0) {
      throw new IllegalArgumentException(
          "dynamic programming would need "
              + Math.round(bytes / 1e6)
              + " MB, over a third of the heap; shorten the trip or the minimum running time");
    }
  }

  public Simulator drive() {
    var kept = new Table[(course.count + spacing - 1) / spacing];
    Table next = atTheEnd();
    kept[kept.length - 1] = next;
    for (int k = course.count - 1; k >= spacing; k--) {
      next = recurse(k, bands[k], next);
      if (k % spacing == 0) {
        kept[k / spacing - 1] = next;
      }
    }
    var vehicle = new Simulator(course);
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
        itinerary.set(k, vehicle.move(k).option(), vehicle.move(k).power());
      }
    }
    // The tabulated powers leave a little charge over, which this gives back.
    return itinerary.drive();
  }

  private Table atTheEnd() {
    var table = new Table(bands[course.count], transitions.states);
    for (double[] row : table.rows) {
      Arrays.setAll(
          row,
          i -> -course.powertrain.chargeValue * pack.energy(socOf(course.count, table.band, i)));
    }
    return table;
  }

  private double socOf(int k, Band band, int i) {
    return course.floor[k] + (band.bottom + i) * cell;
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
      lowest = pack.after(floor + reached[i].bottom * cell, mostTerminals(course.stages[k]));
      highest = pack.after(floor + top * cell, course.stages[k].leastTerminals);
    }
  }

  private double mostTerminals(Stage stage) {
    double most = Double.NEGATIVE_INFINITY;
    for (int option = 0; option < course.powertrain.options; option++) {
      most = stage.offers(option) ? Math.max(most, stage.in(option).terminals[0]) : most;
    }
    return most;
  }

  private Table recurse(int k, Band band, Table next) {
    int count = band.count();
    for (int i = 0; i < (uniform ? 1 : count); i++) {
      double soc = socOf(k, band, i);
      volts[i] = pack.volts(soc);
      ohmsOut[i] = 4000 * pack.ohms(soc, true);
      ohmsIn[i] = 4000 * pack.ohms(soc, false);
      origins[i] = (soc - course.floor[k + 1]) / cell;
    }
    Stage stage = course.stages[k];
    for (int state = 0; state < transitions.states; state++) {
      int option = course.dwell.state(state).option();
      if (stage.offers(option)) {
        Arrays.fill(entering[state], 0, count, UNREACHABLE);
        Split split = stage.in(option);
        for (int i = 0; i < split.power.length; i++) {
          findEnds(pack.inside(split.terminals[i]), uniform ? 1 : count);
          keepLeast(k, next, state, split.cost[i], count);
        }
      }
    }
    var table = new Table(band, transitions.states);
    double[][] switching = transitions.costs(stage);
    for (int state = 0; state < transitions.states; state++) {
      double[] row = table.rows[state];
      Arrays.fill(row, UNREACHABLE);
      for (int option = 0; option < course.powertrain.options; option++) {
        if (stage.offers(option)) {
          lower(row, entering[transitions.next[state][option]], switching[state][option], count);
        }
      }
      row[count] = row[count - 1];
    }
    return table;
  }

  /**
   * Writes where a move ends from each cell. The JIT compiler turns it into vector instructions.
   */
  private void findEnds(double power, int count) {
    double[] ohms = power > 0 ? ohmsOut : ohmsIn;
    double cells = 2 * power / (pack.capacity * cell);
    for (int i = 0; i < count; i++) {
      double root = Math.sqrt(Math.abs(volts[i] * volts[i] - ohms[i] * power));
      ends[i] = origins[i] - cells / (volts[i] + root);
    }
  }

  private void keepLeast(int k, Table next, int state, double cost, int count) {
    double[] row = next.rows[state];
    double[] best = entering[state];
    double slack = -pack.tolerance / cell;
    double full = fullCell(k + 1, next);
    int bottom = next.band.bottom;
    // A uniform battery moves all cells alike, so those that end inside the band go as a vector.
    int from = uniform ? (int) Math.min(count, Math.max(0, Math.ceil(bottom - ends[0]))) : count;
    int to = uniform ? (int) Math.min(count, Math.max(from, Math.floor(full - ends[0]))) : count;
    if (from < to) {
      double position = Math.max(0, ends[0] + from - bottom);
      System.arraycopy(row, (int) position, below, from, to - from);
      System.arraycopy(row, (int) position + 1, above, from, to - from);
      lowerBetween(best, cost, position - (int) position, from, to);
    }
    for (int i = from == 0 ? to : 0; i < count; i = i + 1 == from ? to : i + 1) {
      double end = uniform ? ends[0] + i : ends[i];
      if (end >= slack) {
        double value = cost + interpolate(row, (end < full ? end : full) - bottom);
        best[i] = value < best[i] ? value : best[i];
      }
    }
  }

  private void lowerBetween(double[] best, double cost, double share, int from, int to) {
    for (int i = from; i < to; i++) {
      best[i] = Math.min(best[i], cost + below[i] + share * (above[i] - below[i]));
    }
  }

  private static void lower(double[] best, double[] costs, double extra, int count) {
    for (int i = 0; i < count; i++) {
      best[i] = Math.min(best[i], costs[i] + extra);
    }
  }

  private double fullCell(int k, Table table) {
    return Math.min(table.band.top, (pack.maxSoc - course.floor[k]) / cell);
  }

  private static double interpolate(double[] row, double position) {
    int below = position > 0 ? (int) position : 0;
    return row[below] + (position - below) * (row[below + 1] - row[below]);
  }

  private void driveStage(Simulator vehicle, int k, Table next) {
    Stage stage = course.stages[k];
    int state = course.dwell.index(vehicle.state());
    double least = UNREACHABLE;
    int best = 0;
    double bestPower = 0;
    for (int option = 0; option < course.powertrain.options; option++) {
      double[] row = next.rows[transitions.next[state][option]];
      for (int i = 0; stage.offers(option) && i < stage.in(option).power.length; i++) {
        Split split = stage.in(option);
        double soc = pack.after(vehicle.soc(k), split.terminals[i]);
        double end = Math.min((soc - course.floor[k + 1]) / cell, fullCell(k + 1, next));
        double cost =
            transitions.costs(stage)[state][option]
                + split.cost[i]
                + interpolate(row, end - next.band.bottom);
        if (soc >= course.floor[k + 1] - pack.tolerance && cost < least) {
          least = cost;
          best = option;
          bestPower = split.power[i];
        }
      }
    }
    vehicle.step(best, bestPower);
  }
}
