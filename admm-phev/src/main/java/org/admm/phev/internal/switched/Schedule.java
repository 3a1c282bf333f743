package org.admm.phev.internal.switched;

/** When the engine runs on a stretch, and what that comes to at one price of battery energy. */
public final class Schedule {
  final boolean[] running;
  double price;
  double fuel;

  /** The charge that the engine adds; see {@link Stages}. */
  double yield;

  /** How fast the yield rises with the price while the engine runs at the same stages. */
  double response;

  Schedule(int stages) {
    running = new boolean[stages];
  }

  /**
   * Returns the least fuel with which any schedule can yield this much, if this one is cheapest.
   */
  double lowerBound(double needed) {
    return fuel + price * (needed - yield);
  }
}
