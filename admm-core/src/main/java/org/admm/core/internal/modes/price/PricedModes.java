package org.admm.core.internal.modes.price;

import org.admm.core.internal.modes.Paths;
import org.admm.linalg.internal.Vectors;

/** The schedule that is cheapest at a price. */
final class PricedModes {
  final Paths paths;
  final Store store;

  PricedModes(Store store, Paths paths) {
    this.store = store;
    this.paths = paths;
  }

  /** Gives these stages one price of the level. */
  void setPrice(int from, int to, double price) {
    for (int mode = 0; mode < store.modes.length; mode++) {
      store.modes[mode].respond(price, from, to, paths.cost[mode]);
    }
  }

  /** Fills a trial with the cheapest schedule at a price. Returns false if there is none. */
  boolean find(Stretch stretch, double price, Trial trial) {
    setPrice(stretch.from, stretch.to, price);
    double net = paths.choose(stretch.from, stretch.to, stretch.start, trial.schedule);
    if (net == Double.POSITIVE_INFINITY) {
      return false;
    }
    trial.price = price;
    trial.yield = 0;
    trial.response = 0;
    for (int k = stretch.from, end; k < stretch.to; k = end) {
      end = Paths.endOfRun(trial.schedule, k, stretch.to);
      Yielding mode = store.modes[trial.schedule[k]];
      trial.yield += Vectors.sum(mode.yields, k, end);
      trial.response += mode.response(price, k, end);
    }
    trial.cost = net + price * trial.yield;
    return true;
  }
}
