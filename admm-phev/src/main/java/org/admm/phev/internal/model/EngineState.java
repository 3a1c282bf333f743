package org.admm.phev.internal.model;

/**
 * The engine between two stages, as an int: {@link #OFF}, or the number of steps that it must still
 * run, which is 0 once it is free to stop.
 */
public final class EngineState {
  public static final int OFF = -1;

  private EngineState() {}

  public static int after(int state, boolean runs, int shortestRun) {
    if (!runs) {
      return OFF;
    }
    return state == OFF ? shortestRun - 1 : Math.max(0, state - 1);
  }
}
