package org.admm.core.internal.modes.lagrangian;

/** A schedule of a segment, and what it comes to at one price. */
final class DualPoint {
  final byte[] schedule;
  double price;
  double cost;
  double inflow;

  /** How fast the yield rises with the price while the schedule stays. */
  double response;

  DualPoint(int stages) {
    schedule = new byte[stages];
  }
}
