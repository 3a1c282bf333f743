package org.admm.api.spi;

import org.admm.api.FlatProblem;

/**
 * What the input and state subproblems share. Each owns a cost and a feasible set for every stage.
 * The set lies within the problem's boxes and may be smaller, and the cost may differ from the
 * problem's. Below, w is the mapped input b(u), or the state.
 */
public interface Subproblem {
  /** Called before each solve, since the data or the horizon may have changed. */
  void prepare(FlatProblem problem);

  /** Returns the cost, summed over the horizon, of inputs u or states x that lie in the set. */
  double cost(double[] values);

  /**
   * Returns whether the sensitivities written by {@code minimise} are the derivatives of w by its
   * own price, and no entry's answer depends on another's. The Newton finisher needs that.
   */
  default boolean hasSensitivities() {
    return false;
  }

  /**
   * Writes, for each stage, the derivatives of the last answer's w by {@code penalty·target}: a
   * symmetric matrix, row by row. This gives the Newton finisher to a part that ties the entries of
   * a stage together.
   *
   * @return false if this part cannot tell
   */
  default boolean blockSensitivities(double[] blocks) {
    return false;
  }

  /**
   * Returns whether all entries of a stage must get one penalty, as a projection on a ball needs.
   */
  default boolean needsUniformPenalty() {
    return false;
  }

  /**
   * Returns whether the cost and set are exactly those that the problem states. The solver may then
   * work from the problem's data. It checks the answer against this part, and solves again through
   * the part if they disagree.
   */
  default boolean matchesProblem() {
    return false;
  }

  /**
   * Returns whether {@link #matchesProblem} is true of every problem that this part accepts. The
   * solver then trusts that without checking, and a search for modes does not probe the part for
   * narrower ranges. It may be asked before {@link #prepare}. A wrapper that changes any answer
   * must not pass it on.
   */
  default boolean alwaysMatchesProblem() {
    return false;
  }

  /**
   * Returns an upper bound on the greatest {@code direction·w} over the set and the horizon.
   * Without it, the solver finds this from the boxes and from a pull towards a distant target.
   */
  default double support(double[] direction) {
    return Double.POSITIVE_INFINITY;
  }
}
