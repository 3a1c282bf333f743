package org.admm.core.internal.modes.lagrangian;

/** One evaluation of the dual function: a price, the cheapest schedule at it, and its totals. */
final class DualPoint {
  final byte[] schedule;
  double price;
  double cost;
  double inflow;

  /** How fast the inflow rises with the price while the schedule stays. */
  double response;

  DualPoint(int stages) {
    schedule = new byte[stages];
  }
}
