package org.admm.core.internal.solve;

import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.core.internal.model.Model;

/** Solves one problem, with modes or without, again and again as its data change. */
public interface Optimizer {
  /** Solves for a solver. The caller may keep the result. */
  Result solve(boolean warm);

  /** Allocates now what the steps of a controller would allocate on first use. */
  default void reserve() {}

  /** Does ahead of a step what needs no measurement. */
  default void prepare() {}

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
   * After a step with soft constraints, which are now hard again: tries the hard problem from that
   * plan. The step's result becomes its answer if it has one, and otherwise takes its status.
   *
   * @param isInfeasible whether that has just been proved, so that no iteration is worth spending
   */
  default void harden(boolean isInfeasible) {}

  /** If the rules of the modes allow no schedule, lets them give way and returns true. */
  default boolean waiveRulesOfModes() {
    return false;
  }

  /** Returns a model that the last step has scaled, with the problem's states and outputs. */
  Model scaledModel();

  /** Says that the first stage of the last step's plan has been applied. */
  void moveOn();

  /** Says that a period has passed with no step, so that the last plan is no guide to the next. */
  void skip();

  /** Narrows the bounds of the first input of the last step's plan to the ranges of its modes. */
  default void narrowToModes(double[] lower, double[] upper) {}

  /** Says that the problem's modes of this input have been replaced. */
  default void noteModes(int input) {}

  /** Says which mode an input has really been in, and for how many stages. */
  default void previousMode(int input, int mode, int stages) {
    throw noModes(input);
  }

  /** Begins a new period for the entries and total stages of an input's modes. */
  default void restartCounts(int input) {
    throw noModes(input);
  }

  /**
   * Returns an input's modes as they stand for the next step, with what is left of their counts.
   */
  default Modes modesNow(int input) {
    throw noModes(input);
  }

  /** Returns what an input's modes carry from step to step: the mode, its times and the counts. */
  default int[] history(int input) {
    throw noModes(input);
  }

  /** Takes the {@link #history} of another controller's input, which has as many modes. */
  default void takeHistory(int input, int[] history) {
    throw noModes(input);
  }

  /** Makes the next step start from the inputs, states, costates and modes of a plan. */
  void takePlan(Result plan);

  private static InvalidProblemException noModes(int input) {
    return new InvalidProblemException("modes", "input " + input + " has none");
  }
}
