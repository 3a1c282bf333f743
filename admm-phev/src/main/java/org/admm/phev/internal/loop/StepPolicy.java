package org.admm.phev.internal.loop;

/** Decides one step of a closed loop, within a corridor that the caller has just fitted. */
public abstract class StepPolicy {
  /** The last decision, and the price of battery energy behind it. */
  public boolean runs;

  public double power;
  public double price;

  /** Plans stages {@code from} up to {@code to}. It is called for each stage in turn. */
  public abstract void decide(int from, int to, double charge, int engineState);
}
