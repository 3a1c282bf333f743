package org.admm.phev.internal.baseline;

import java.util.Arrays;
import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.Stages;

/**
 * Bellman's recursion over the charge and the engine's state. It shares only the model with the
 * planner, so each checks the other.
 *
 * <p>The backward pass keeps the cost to go at every few stages. The forward pass rebuilds it in
 * between, on just the cells within reach. The inner loops are over floats at one index, which the
 * JIT compiler turns into vector instructions.
 */
public final class DynamicProgram {
  private static final float UNREACHABLE = Float.POSITIVE_INFINITY;

  /** The cost to go for a range of cells, with a row per {@link EngineState} from off upwards. */
  private static final class Table {
    final float[][] rows;
    int bottom;
    int top;

    Table(int states, int width) {
      rows = new float[states][width];
    }

    float[] row(int engineState) {
      return rows[engineState - EngineState.OFF];
    }

    float at(int engineState, int cell) {
      return cell < bottom ? UNREACHABLE : row(engineState)[Math.min(cell, top) - bottom];
    }

    /** Copies a row from a cell onwards, as {@link #at} reads it. */
    void read(int engineState, int from, float[] into, int count) {
      float[] row = row(engineState);
      int below = Math.max(0, Math.min(count, bottom - from));
      int within = Math.max(below, Math.min(count, top + 1 - from));
      Arrays.fill(into, 0, below, UNREACHABLE);
      if (within > below) {
        System.arraycopy(row, from + below - bottom, into, below, within - below);
      }
      Arrays.fill(into, within, count, row[top - bottom]);
    }
  }

  private final ChargeGrid grid;
  private final Stages stages;
  private final PowerModel model;
  private final int states;
  private final int spacing;
  private final int reach;
  private final float[] shifted;
  private final float[] stopped;
  private final float[] moveFuel;

  public DynamicProgram(ChargeGrid grid) {
    this.grid = grid;
    stages = grid.course.stages;
    model = grid.course.model;
    states = 1 + model.shortestRun;
    // This spacing about balances the memory of the kept tables and the rebuilt ones.
    spacing = (int) Math.cbrt((double) stages.count * grid.width / (2 * grid.longestMove + 2)) + 1;
    reach = (int) Math.min(grid.width, (long) spacing * grid.longestMove + 1);
    double cells = ((double) stages.count / spacing + 4) * grid.width + (spacing + 1.0) * reach;
    requireMemory(cells * states * Float.BYTES);
    shifted = new float[grid.width];
    stopped = new float[grid.width];
    moveFuel = new float[grid.longestMove + 1];
  }

  static void requireMemory(double bytes) {
    if (bytes > Runtime.getRuntime().maxMemory() / 3.0) {
      throw new IllegalArgumentException(
          "dynamic programming would need "
              + Math.round(bytes / 1e6)
              + " MB, over a third of the heap; shorten the trip or the minimum running time");
    }
  }

  public Powertrain drive() {
    Table[] kept = backwardPass();
    Table[] block = new Table[spacing + 1];
    for (int i = 1; i < spacing; i++) {
      block[i] = new Table(states, reach);
    }
    var vehicle = new Powertrain(grid.course);
    int cell = 0;
    for (int from = 0; from < stages.count; from += spacing) {
      int length = Math.min(spacing, stages.count - from);
      block[length] = kept[from / spacing];
      rebuild(block, from, length, cell);
      for (int i = 0; i < length; i++) {
        cell = driveStage(vehicle, from + i, cell, block[i + 1]);
      }
    }
    return vehicle;
  }

  /** Returns the cost to go at the end of each block of stages. */
  private Table[] backwardPass() {
    Table[] kept = new Table[(stages.count + spacing - 1) / spacing];
    Table[] spare = {new Table(states, grid.width), new Table(states, grid.width)};
    Table next = new Table(states, 1);
    next.bottom = grid.bottom[stages.count];
    next.top = next.bottom;
    kept[kept.length - 1] = next;
    for (int k = stages.count - 1; k >= spacing; k--) {
      Table table = spare[k % 2];
      if (k % spacing == 0) {
        table = new Table(states, grid.top[k] - grid.bottom[k] + 1);
        kept[k / spacing - 1] = table;
      }
      table.bottom = grid.bottom[k];
      table.top = grid.top[k];
      recurse(k, next, table);
      next = table;
    }
    return kept;
  }

  private void rebuild(Table[] block, int from, int length, int cell) {
    int bottom = cell;
    int top = cell;
    for (int i = 1; i < length; i++) {
      int k = from + i;
      top = Math.max(grid.bottom[k], Math.min(grid.top[k], top + grid.mostMove(k - 1)));
      bottom = Math.min(top, Math.max(grid.bottom[k], bottom));
      bottom = Math.max(bottom, top - reach + 1);
      block[i].bottom = bottom;
      block[i].top = top;
    }
    for (int i = length - 1; i > 0; i--) {
      recurse(from + i, block[i + 1], block[i]);
    }
  }

  private void recurse(int k, Table next, Table table) {
    int count = table.top - table.bottom + 1;
    if (stages.kind[k] == Stages.PARKED) {
      for (float[] row : table.rows) {
        next.read(EngineState.OFF, table.bottom, row, count);
      }
      return;
    }
    // Costs count from the least one, so that floats keep their digits on a long trip.
    float offset = next.at(0, next.top);
    for (int move = grid.leastMove(k); move <= grid.mostMove(k); move++) {
      moveFuel[move] = (float) (model.fuel(grid.power(k, move)) - offset);
    }
    float[] off = table.row(EngineState.OFF);
    float[] free = table.row(0);
    run(k, next, 0, table.bottom, free, count);
    for (int owed = 1; owed < model.shortestRun; owed++) {
      run(k, next, owed - 1, table.bottom, table.row(owed), count);
    }
    if (model.shortestRun > 1) {
      run(k, next, model.shortestRun - 1, table.bottom, off, count);
    }
    add(model.shortestRun > 1 ? off : free, (float) model.startFuel, off, count);
    if (stages.kind[k] == Stages.FREE) {
      next.read(EngineState.OFF, table.bottom, stopped, count);
      keepLeast(stopped, -offset, off, count);
      keepLeast(stopped, -offset, free, count);
    }
  }

  /** Finds the least cost of running at stage k and being in the given state afterwards. */
  private void run(int k, Table next, int engineState, int bottom, float[] best, int count) {
    Arrays.fill(best, 0, count, UNREACHABLE);
    for (int move = grid.leastMove(k); move <= grid.mostMove(k); move++) {
      next.read(engineState, bottom + move, shifted, count);
      keepLeast(shifted, moveFuel[move], best, count);
    }
  }

  private static void keepLeast(float[] costs, float extra, float[] best, int count) {
    for (int i = 0; i < count; i++) {
      best[i] = Math.min(best[i], costs[i] + extra);
    }
  }

  private static void add(float[] costs, float extra, float[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] = costs[i] + extra;
    }
  }

  /** Drives the best move, and returns the cell that it ends in. */
  private int driveStage(Powertrain vehicle, int k, int cell, Table next) {
    int state = vehicle.engineState;
    int stateIfRunning = EngineState.after(state, true, model.shortestRun);
    int bestMove = grid.mostMove(k);
    double runCost = UNREACHABLE;
    for (int move = grid.leastMove(k); move <= grid.mostMove(k); move++) {
      double cost = model.fuel(grid.power(k, move)) + next.at(stateIfRunning, cell + move);
      if (cost < runCost) {
        runCost = cost;
        bestMove = move;
      }
    }
    runCost += state == EngineState.OFF ? model.startFuel : 0;
    double stopCost = next.at(EngineState.OFF, cell);
    boolean mayStop = stages.kind[k] == Stages.FREE && state <= 0;
    boolean run = !(mayStop && stopCost <= runCost && stopCost < UNREACHABLE);
    vehicle.step(run, run ? grid.power(k, bestMove) : 0);
    int end = Math.min(grid.top[k + 1], cell + (run ? bestMove : 0));
    return Math.max(grid.bottom[k + 1], end);
  }
}
