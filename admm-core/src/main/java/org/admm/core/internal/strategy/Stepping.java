package org.admm.core.internal.strategy;

import org.admm.api.InvalidProblemException;

/** What a controller needs, for a problem with modes or without. */
public interface Stepping {
  /** Plans, and writes the input to apply. Returns the plan, which changes at the next step. */
  Result take(double[] input);

  /** Plans from the problem's initial state, so that the first step can start warm. */
  void prepare();

  /** Says which mode an input has really been in, and for how many stages. */
  default void previousMode(int input, int mode, int stages) {
    throw new InvalidProblemException("modes", "input " + input + " has none");
  }
}
