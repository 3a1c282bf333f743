package org.admm.core.internal.strategy;

import org.admm.api.FlatProblem;
import org.admm.api.Modes;

/** What a solver needs, for a problem with modes or without. */
public interface Solving {
  FlatProblem problem();

  /** Returns a result that the caller may keep. */
  Result solve(boolean warm);

  default void update(int input, Modes modes) {
    problem().setModes(input, modes);
  }
}
