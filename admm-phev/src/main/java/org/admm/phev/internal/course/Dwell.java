package org.admm.phev.internal.course;

import org.admm.phev.internal.powertrain.Stage;

/**
 * The limits on switching that make a drive acceptable. A step that passes one is a <i>breach</i>,
 * which a strategy makes only where the trip cannot be driven otherwise.
 *
 * @param run the fewest steps that the engine runs once started, where it can; 1 for no limit
 * @param hold the fewest steps in a gear; 1 for no limit
 * @param largestShift the most gears that one shift may move
 */
public record Dwell(int gears, int run, int hold, int largestShift) {
  /** The cost of a breach, in kJ of fuel: more than any could save. */
  public static final double BREACH = 1e6;

  /**
   * A vehicle between two stages.
   *
   * @param option that of the stage before
   * @param runOwed the steps that the engine must still run
   * @param holdOwed the steps that the gear must still be held
   */
  public record State(int option, int runOwed, int holdOwed) {
    /** In first gear, with the engine off. */
    public static final State START = new State(0, 0, 0);
  }

  public static Dwell none(int gears) {
    return new Dwell(gears, 1, 1, gears);
  }

  public Dwell withRun(int steps) {
    return new Dwell(gears, steps, hold, largestShift);
  }

  /** Returns whether shifts are limited. The vehicle must then also stand in first gear. */
  public boolean limitsShifts() {
    return gears > 1 && (hold > 1 || largestShift < gears - 1);
  }

  public boolean limitsAnything() {
    return run > 1 || limitsShifts();
  }

  public State after(State state, int option) {
    boolean starts = !Stage.runs(state.option);
    boolean shifts = Stage.gear(option) != Stage.gear(state.option);
    return new State(
        option,
        !Stage.runs(option) ? 0 : starts ? run - 1 : Math.max(0, state.runOwed - 1),
        shifts ? hold - 1 : Math.max(0, state.holdOwed - 1));
  }

  public int breaches(State state, Stage stage, int option) {
    int shift = Math.abs(Stage.gear(option) - Stage.gear(state.option));
    boolean standsInGear = Stage.gear(option) > 0 && stage.load.speed() == 0 && limitsShifts();
    return (state.runOwed > 0 && !Stage.runs(option) && stage.canRun ? 1 : 0)
        + (shift > 0 && state.holdOwed > 0 ? 1 : 0)
        + Math.max(0, shift - largestShift)
        + (standsInGear ? 1 : 0);
  }

  /** Returns the number of states. */
  public int count() {
    return gears * hold * (run + 1);
  }

  /** Numbers the states. One that owes more than these limits ask counts as owing their most. */
  public int index(State state) {
    int engine = Stage.runs(state.option) ? 1 + Math.min(state.runOwed, run - 1) : 0;
    return (Stage.gear(state.option) * hold + Math.min(state.holdOwed, hold - 1)) * (run + 1)
        + engine;
  }

  /** Inverts {@link #index}. */
  public State state(int index) {
    int engine = index % (run + 1);
    int box = index / (run + 1);
    return new State(Stage.option(box / hold, engine > 0), Math.max(0, engine - 1), box % hold);
  }
}
