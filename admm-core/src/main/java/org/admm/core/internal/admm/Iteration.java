package org.admm.core.internal.admm;

import org.admm.core.internal.model.Carry;
import org.admm.core.internal.progress.Monitor;

/** One form of the ADMM iteration. */
interface Iteration extends Monitor.Residuals {

  /** Takes in the model's present data. */
  void prepare();

  /** Allocates all that a later solve could need. */
  default void reserve() {
    prepare();
  }

  /** Begins at the iterate. A warm start keeps the penalties that the last solve learnt. */
  void start(boolean warm);

  /**
   * Takes one pass over the horizon, and leaves its answer in the iterate, except for the prices.
   */
  void step();

  /** Replaces the iterate by a point that is likelier to be certified, if there is one. */
  default void present() {}

  /** Gives the iterate the prices of the last pass. */
  void writePrices();

  /** Factors for the present penalties again, after a finisher has run. */
  void refactor();

  /** Returns whether the constraints have held the same entries for some passes. */
  default boolean hasSettled() {
    return false;
  }

  /** Returns how much cost the last pass's disagreement can still move: zero at a fixed point. */
  default double unrest() {
    return Double.POSITIVE_INFINITY;
  }

  /** Notes the answer before a pass, for {@link #rebalance} after it. */
  default void markAnswer() {}

  /** Scales all penalties so that the primal and dual residuals come closer. */
  default void rebalance() {}

  /** Raises the least penalties, which ends the cycling of a nonconvex problem. */
  default void stiffen() {}

  /** Learns from the last pass of a solve that the next will go on from. */
  default void finish() {}

  /** Follows the model to the next solve. */
  default void carryOver(Carry carry) {}
}
