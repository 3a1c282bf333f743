package org.admm.core.internal.modes.price;

/** A schedule of a stretch, and what it comes to at one price. */
final class Trial {
  final byte[] schedule;
  double price;
  double cost;
  double yield;

  /** How fast the yield rises with the price while the schedule stays. */
  double response;

  Trial(int stages) {
    schedule = new byte[stages];
  }
}
