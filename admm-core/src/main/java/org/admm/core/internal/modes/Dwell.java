package org.admm.core.internal.modes;

/** The mode of an input between two stages, and what remains of its minimum dwell time. */
public final class Dwell {
  public int mode;
  public int remaining;

  public void copyFrom(Dwell other) {
    mode = other.mode;
    remaining = other.remaining;
  }

  /** Passes these stages of a schedule. */
  public void passAll(SwitchedInput input, byte[] schedule, int from, int to) {
    int entered = to - 1;
    while (entered > from && schedule[entered - 1] == schedule[to - 1]) {
      entered--;
    }
    boolean stayed = entered == from && schedule[from] == mode;
    mode = schedule[to - 1];
    remaining =
        Math.max(
            0, (stayed ? remaining : input.choices[mode].minimumStages(entered)) - (to - entered));
  }

  /** Passes stage k in this mode. */
  public void pass(SwitchedInput input, int k, int next) {
    remaining =
        next != mode ? input.choices[next].minimumStages(k) - 1 : Math.max(0, remaining - 1);
    mode = next;
  }
}
