package org.admm.core.internal.solve;

import org.admm.api.InvalidProblemException;
import org.admm.api.Status;
import org.admm.core.internal.model.Model;

/** Solves one problem, with modes or without, again and again as its data change. */
public interface Optimizer {
  /** Solves for a solver. The caller may keep the result. */
  Result solve(boolean warm);

  /** Allocates now what the steps of a controller would allocate on first use. */
  default void reserve() {}

  /** Solves for a controller, from the last plan. The result is overwritten by the next call. */
  Result step();

  /** Returns whether the last step ended without a plan that meets the constraints. */
  boolean hasFailed();

  /** Returns whether the work of a step carries over to the next one if the budget ends it. */
  default boolean isAnytime() {
    return false;
  }

  /** Returns whether the last step was ended by the budget, so that the next will resume it. */
  default boolean isUnfinished() {
    return false;
  }

  /**
   * After a step with soft constraints, which are now hard again: returns the status under the hard
   * ones. The step's result becomes the hard problem's if that has an answer.
   *
   * @param known the status that is already known of the hard problem
   */
  default Status harden(Status known) {
    return known;
  }

  /** If the minimum times of the present modes allow no schedule, ends them and returns true. */
  default boolean waiveMinimumTimes() {
    return false;
  }

  /** Returns a model that the last step has scaled, with the problem's states and outputs. */
  Model scaledModel();

  /** Says that the first stage of the last step's plan has been applied. */
  void moveOn();

  /** Says that the problem's modes of this input have been replaced. */
  default void noteModes(int input) {}

  /** Says which mode an input has really been in, and for how many stages. */
  default void previousMode(int input, int mode, int stages) {
    throw new InvalidProblemException("modes", "input " + input + " has none");
  }
}
