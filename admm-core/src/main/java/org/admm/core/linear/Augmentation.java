package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;

/**
 * Adds input delays and the LQR tail to a general problem, as {@link LinearMpc} has them and as a
 * problem file states them. Immutable.
 */
public final class Augmentation {
  private static final Augmentation NONE = new Augmentation(new int[0], false);

  private final int[] delays;
  private final boolean hasTail;

  private Augmentation(int[] delays, boolean hasTail) {
    this.delays = delays;
    this.hasTail = hasTail;
  }

  /** Returns the one that leaves a problem as it is. */
  public static Augmentation none() {
    return NONE;
  }

  /**
   * Makes each input take so many periods to reach the states. The previous input, or else zero, is
   * under way at the start. An output's D acts at once. What no input can reach yet has no bounds.
   */
  public Augmentation withInputDelays(int... periods) {
    return new Augmentation(periods.clone(), hasTail);
  }

  /**
   * Replaces the last stage's state cost by the cost of all later stages under LQR, for that
   * stage's plant and costs, as {@link LinearMpc.Builder#lqrTerminalWeight} does.
   */
  public Augmentation withLqrTerminalWeight() {
    return new Augmentation(delays, true);
  }

  /** Returns the stages that pass before any input arrives. */
  public int shortestDelay() {
    return Arrays.stream(delays).min().orElse(0);
  }

  /**
   * Returns the problem to solve. The inputs under way are further states, and with rate weights
   * the tail adds an output for each input.
   *
   * @throws InvalidProblemException if the problem has a function that is given as code, or the
   *     tail does not suit it
   */
  public ControlProblem apply(ControlProblem stated) {
    if (delays.length == 0 && !hasTail) {
      return stated;
    }
    if (!stated.isQuadratic()) {
      throw new InvalidProblemException(
          hasTail ? "lqrTerminalWeight" : "inputDelays", "it needs quadratic costs and maps");
    }
    ControlProblem delayed = delays.length == 0 ? stated : new Widening(stated).delayed(delays);
    return hasTail ? new Widening(delayed).withTail(stated.states()) : delayed;
  }

  /** Returns a view of an augmented problem's solution with the stated states and outputs alone. */
  public Solution restrict(Solution solution, ControlProblem stated) {
    return delays.length == 0 && !hasTail
        ? solution
        : new LoweredSolution(solution, stated.states(), stated.outputs());
  }
}
