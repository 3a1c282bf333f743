package org.admm.core.internal.schedule;

import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.progress.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Says how long the searches go on. The default effort ends by itself. A solve that was given a
 * time limit, or more iterations than the default, goes on until they are spent. Either way a
 * search must stop early enough for the plan of its last schedule to be found.
 */
final class Effort {
  private static final int DEFAULT_ITERATIONS = Settings.tuned().maxIterations();

  /**
   * The solve of a schedule is allowed this many times what the last one took, up to a quarter of
   * the budget.
   */
  private static final double MARGIN = 1.5;

  private final Budget budget;
  private final boolean hasFewIterations;
  private final boolean hasManyIterations;
  private boolean mayExceedDefault;
  private boolean isBeyondDefault;
  private double secondsOfSolve;
  private double mostSeconds;
  private int leastIterations;
  private @Nullable Status stoppedFor;

  Effort(Budget budget, Settings settings) {
    this.budget = budget;
    hasFewIterations = settings.maxIterations() < DEFAULT_ITERATIONS;
    hasManyIterations = settings.maxIterations() > DEFAULT_ITERATIONS;
  }

  /** Starts a solve. A step's budget, or that of a solve within another, can only shorten it. */
  void begin(boolean mayUseAllItsBudget) {
    mayExceedDefault = mayUseAllItsBudget && (hasManyIterations || budget.hasTimeLimit());
    isBeyondDefault = false;
    stoppedFor = null;
    mostSeconds = budget.secondsLeft() / 4;
    leastIterations = Math.min(budget.iterationsLeft() / 4, DEFAULT_ITERATIONS / 10);
  }

  /**
   * Is asked where the default effort would end: whether to go on. If so, the end of the budget is
   * from now on no reason for another status.
   */
  boolean exceedsDefault() {
    isBeyondDefault |= mayExceedDefault && limit() == null;
    return isBeyondDefault;
  }

  void noteSolve(double seconds) {
    secondsOfSolve = seconds;
  }

  /** Returns whether a search must stop, as what is left is needed to solve its schedule. */
  boolean isSpent(boolean hasSchedule) {
    if (budget.exhaustion() != null) {
      return true;
    }
    if (hasSchedule && stoppedFor == null) {
      if (budget.secondsLeft() < Math.min(mostSeconds, MARGIN * secondsOfSolve)) {
        stoppedFor = Status.TIME_LIMIT;
      } else if (budget.iterationsLeft() < leastIterations) {
        stoppedFor = hasFewIterations ? Status.ITERATION_LIMIT : Status.LOCAL;
      }
    }
    return stoppedFor != null;
  }

  /** Returns what has ended the default effort before its time, or null if nothing has. */
  @Nullable Status limit() {
    Status spent = budget.exhaustion();
    if (isBeyondDefault && spent != Status.CANCELLED) {
      return null;
    }
    return spent != null ? spent : stoppedFor == Status.LOCAL ? null : stoppedFor;
  }
}
