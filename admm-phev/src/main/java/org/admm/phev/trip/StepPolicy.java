package org.admm.phev.trip;

/** Decides one step of a closed loop, within a corridor that the caller has just fitted. */
abstract class StepPolicy {
  /** The last decision, and the price of battery energy behind it. */
  boolean runs;

  double power;
  double price;

  /** Plans stages {@code from} up to {@code to}. It is called for each stage in turn. */
  abstract void decide(int from, int to, double charge, int engineState);
}
