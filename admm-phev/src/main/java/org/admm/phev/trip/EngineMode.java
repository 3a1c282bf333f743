package org.admm.phev.trip;

/** Whether the engine may stop during a trip. */
public enum EngineMode {
  /** The engine stops and starts, at a cost in fuel for each start. */
  SWITCHED,
  /**
   * The engine runs, and burns its idling fuel, whenever the vehicle is not parked. With gears, it
   * runs whenever one of them lets it.
   */
  ALWAYS_ON
}
