package org.admm.core.internal.finisher;

/** A method that takes over the iterate from ADMM, and tries to end the solve sooner. */
public interface Finisher {
  /** How a run ended, if it did not find the answer. */
  enum Outcome {
    /** Its last point is worth no more than the one that it took over. */
    GAVE_UP,
    /** The same, but it has another start to try. */
    WILL_RETRY,
    /** It was on its way when the budget ended. */
    UNDER_WAY,
    /** It came to rest at a stationary point that is not certified. */
    AT_REST
  }

  /**
   * Returns whether the problem and its parts have what this finisher needs, and it is its turn.
   */
  boolean suits(Traits traits, Occasion occasion);

  /** Runs from the iterate, and leaves its last point there. */
  Outcome run(Traits traits, Occasion occasion);

  /** Allocates all that a later run could need. */
  default void reserve() {}
}
