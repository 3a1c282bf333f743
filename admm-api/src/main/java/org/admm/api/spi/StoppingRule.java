package org.admm.api.spi;

import org.admm.api.Progress;

/**
 * Decides when a solve ends. It is asked at the starting point, where {@link Progress#iteration} is
 * 0, and after every iteration. The budgets in the settings apply whatever it says.
 */
@FunctionalInterface
public interface StoppingRule {
  /** A rule's answer. */
  enum Verdict {
    /** Iterate on. */
    CONTINUE,
    /** Accept the iterate. Under the tuned settings it is called solved only if it is certified. */
    CONVERGED,
    /** Give up for lack of iterations. */
    ITERATION_LIMIT,
    /** Give up for lack of time. */
    TIME_LIMIT
  }

  /** Judges the present iterate. */
  Verdict check(Progress progress);

  /** Returns a rule that stops when either does, with this rule's verdict first. */
  default StoppingRule or(StoppingRule other) {
    return progress -> {
      Verdict first = check(progress);
      Verdict second = other.check(progress);
      return first == Verdict.CONTINUE ? second : first;
    };
  }

  /** Returns a rule that stops when both do, with this rule's verdict. */
  default StoppingRule and(StoppingRule other) {
    return progress -> {
      Verdict first = check(progress);
      return other.check(progress) == Verdict.CONTINUE ? Verdict.CONTINUE : first;
    };
  }
}
