package org.admm.core.internal.progress;

import java.time.Duration;
import org.admm.api.Status;
import org.jspecify.annotations.Nullable;

/** The clock and the cancel flag of a solve, shared with the auxiliary solves that it starts. */
public final class Budget {
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

  private volatile boolean cancelled;
  private long limit = Long.MAX_VALUE;
  private long started;
  private boolean suspended;

  public void limitTo(Duration duration) {
    limit = duration.compareTo(LONGEST) < 0 ? duration.toNanos() : Long.MAX_VALUE;
  }

  public Duration limit() {
    return Duration.ofNanos(limit);
  }

  public void start() {
    started = System.nanoTime();
  }

  /** Ends the solve, and with it any request to cancel it. */
  public void stop() {
    cancelled = false;
  }

  /** Sets whether the time limit is ignored for now. */
  public void suspend(boolean suspended) {
    this.suspended = suspended;
  }

  public void cancel() {
    cancelled = true;
  }

  public boolean allowsAnyTime() {
    return limit > 0;
  }

  public double seconds() {
    return (System.nanoTime() - started) * 1e-9;
  }

  /** Returns why the solve must end now, or null if it may go on. */
  public @Nullable Status interruption() {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      return Status.CANCELLED;
    }
    return limit != Long.MAX_VALUE && !suspended && System.nanoTime() - started >= limit
        ? Status.TIME_LIMIT
        : null;
  }
}
