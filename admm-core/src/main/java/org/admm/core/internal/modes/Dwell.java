package org.admm.core.internal.modes;

/** The mode that an input is in between two stages, and the stages for which it must still stay. */
public final class Dwell {
  public int mode;
  public int owed;

  public void copyFrom(Dwell other) {
    mode = other.mode;
    owed = other.owed;
  }

  /** Passes these stages of a schedule. */
  public void passAll(SwitchedInput input, byte[] schedule, int from, int to) {
    int entered = to - 1;
    while (entered > from && schedule[entered - 1] == schedule[to - 1]) {
      entered--;
    }
    boolean stayed = entered == from && schedule[from] == mode;
    mode = schedule[to - 1];
    owed =
        Math.max(0, (stayed ? owed : input.choices[mode].minimumStages(entered)) - (to - entered));
  }

  /** Passes stage k in this mode. */
  public void pass(SwitchedInput input, int k, int next) {
    owed = next != mode ? input.choices[next].minimumStages(k) - 1 : Math.max(0, owed - 1);
    mode = next;
  }
}
