package org.admm.core.internal.schedule;

import org.admm.api.Solution;
import org.admm.core.internal.solve.Result;

/** The problem in which an input may be a mixture of its modes, as a {@link Tree} needs it. */
interface Relaxation {
  /** Told of each stage at which an input is not in the mode that it was rounded to. */
  interface Mixed {
    void at(int s, int k, double shareOfThatMode);
  }

  /**
   * Returns a cost that no plan within the domain can beat, which is infinite if there is no plan.
   * It may stop once that is above the cutoff, and may bar modes that no schedule can use.
   */
  double bound(Domain domain, double cutoff);

  /** The same without a proof, which is all that a heuristic needs. */
  default double estimate(Domain domain, double cutoff) {
    return bound(domain, cutoff);
  }

  /** Makes the present schedule the one that is nearest to the last solution. */
  void round(Domain domain, Mixed mixed);

  /** If nothing was mixed: returns that schedule's least cost, or NaN if only a solve can tell. */
  default double exactCost() {
    return Double.NaN;
  }

  /** If nothing was mixed: writes the inputs and the states, and returns whether it could. */
  default boolean write(Result plan) {
    return false;
  }

  /** Becomes exact at this plan, if it can. Returns whether it has changed. */
  default boolean touch(Solution plan) {
    return false;
  }

  /** Returns an action that makes the next solve start from where the last one has ended. */
  default Runnable bookmark() {
    return () -> {};
  }

  /** From now on it may leave out the schedules that cost more than a plan that is known. */
  default void keepBelow(double cost) {}

  /** Returns whether it takes so long that even a schedule that was rounded is worth a solve. */
  default boolean isSlow() {
    return false;
  }

  /** Returns a count of the arithmetic done so far. A unit takes a nanosecond or two. */
  long work();
}
