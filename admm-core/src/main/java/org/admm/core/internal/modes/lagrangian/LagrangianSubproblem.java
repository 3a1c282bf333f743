package org.admm.core.internal.modes.lagrangian;

import org.admm.core.internal.modes.ShortestPath;
import org.admm.linalg.internal.Vectors;

/**
 * Minimises cost − price·inflow over all schedules of a segment, which evaluates the dual function.
 */
final class LagrangianSubproblem {
  final ShortestPath paths;
  final Storage storage;

  LagrangianSubproblem(Storage storage, ShortestPath paths) {
    this.storage = storage;
    this.paths = paths;
  }

  /** Gives these stages one price of the level. */
  void setPrice(int from, int to, double price) {
    for (int mode = 0; mode < storage.modes.length; mode++) {
      storage.modes[mode].respond(price, from, to, paths.cost[mode]);
    }
  }

  /** Fills a trial with the cheapest schedule at a price. Returns false if there is none. */
  boolean find(Segment segment, double price, DualPoint trial) {
    setPrice(segment.from, segment.to, price);
    double net = paths.choose(segment.from, segment.to, segment.start, trial.schedule);
    if (net == Double.POSITIVE_INFINITY) {
      return false;
    }
    trial.price = price;
    trial.inflow = 0;
    trial.response = 0;
    for (int k = segment.from, end; k < segment.to; k = end) {
      end = ShortestPath.endOfRun(trial.schedule, k, segment.to);
      StorageMode mode = storage.modes[trial.schedule[k]];
      trial.inflow += Vectors.sum(mode.inflows, k, end);
      trial.response += mode.response(price, k, end);
    }
    trial.cost = net + price * trial.inflow;
    return true;
  }
}
