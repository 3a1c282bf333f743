package org.admm.core.internal.progress;

import java.time.Duration;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.jspecify.annotations.Nullable;

/**
 * The time and the iterations that a solve or a controller's step may spend, and the iterations
 * that it has spent. A solve within another gets a {@link #share}.
 */
public final class Budget {
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);
  private static final int DEFAULT_ITERATIONS = Settings.tuned().maxIterations();

  public final Passes passes = new Passes();

  private final @Nullable Budget whole;
  private final int maxIterations;
  private volatile boolean cancelled;
  private long timeLimit = Long.MAX_VALUE;
  private long started;
  private long iterationLimit;
  private long limitWhileSuspended;
  private boolean suspended;
  private double heldBack;

  /** The limit that a stopping rule has declared reached, if any. */
  private @Nullable Status declared;

  public Budget(Settings settings) {
    this(null, settings.maxIterations());
    settings.timeLimit().ifPresent(this::limitTo);
  }

  private Budget(@Nullable Budget whole, int maxIterations) {
    this.whole = whole;
    this.maxIterations = maxIterations;
    iterationLimit = maxIterations;
  }

  /** Returns a budget with the same clock and cancel flag, and iterations of its own. */
  public Budget share(int iterations) {
    return new Budget(this, iterations);
  }

  public void limitTo(Duration duration) {
    timeLimit = duration.compareTo(LONGEST) < 0 ? duration.toNanos() : Long.MAX_VALUE;
  }

  public Duration timeLimit() {
    return Duration.ofNanos(timeLimit);
  }

  public void start() {
    started = System.nanoTime();
    passes.clear();
    iterationLimit = maxIterations;
    suspended = false;
    declared = null;
    heldBack = 0;
  }

  /** Ends the solve, and with it any request to cancel it. */
  public void stop() {
    cancelled = false;
  }

  /** Allows this many more iterations, whatever has been spent. */
  public void leave(int iterations) {
    iterationLimit = (long) passes.total() + iterations;
  }

  /**
   * For work that must be done: lifts the time limit, and allows at least the default number of
   * further iterations.
   */
  public void insist() {
    limitWhileSuspended = (long) passes.total() + DEFAULT_ITERATIONS;
    suspended = true;
  }

  /** Sets whether the limits stay lifted as {@link #insist} did. */
  public void suspend(boolean suspended) {
    this.suspended = suspended;
  }

  public void cancel() {
    cancelled = true;
  }

  /** Keeps this share of the time and the iterations back for what may follow, until told 0. */
  public void holdBack(double share) {
    heldBack = share;
  }

  public boolean hasTimeLimit() {
    return whole == null ? timeLimit != Long.MAX_VALUE : whole.hasTimeLimit();
  }

  public double secondsLeft() {
    if (whole != null) {
      return whole.secondsLeft();
    }
    return hasTimeLimit() && !suspended
        ? (1 - heldBack) * timeLimit * 1e-9 - seconds()
        : Double.POSITIVE_INFINITY;
  }

  public boolean allowsAnyTime() {
    return whole == null ? timeLimit > 0 : whole.allowsAnyTime();
  }

  /** Returns whether the time limit leaves so many more seconds. */
  public boolean hasTimeFor(double more) {
    return whole == null ? seconds() + more < timeLimit * 1e-9 : whole.hasTimeFor(more);
  }

  public double seconds() {
    return whole == null ? (System.nanoTime() - started) * 1e-9 : whole.seconds();
  }

  public int iterationsLeft() {
    long limit =
        suspended
            ? Math.max(iterationLimit, limitWhileSuspended)
            : iterationLimit - (long) (heldBack * iterationLimit);
    return (int) Math.max(0, limit - passes.total());
  }

  /** Returns why no further iteration may start, or null if one may. */
  public @Nullable Status exhaustion() {
    return iterationsLeft() == 0 ? Status.ITERATION_LIMIT : interruption();
  }

  /** The same for work that is not counted in iterations. */
  public @Nullable Status interruption() {
    if (declared != null && !suspended) {
      return declared;
    }
    if (whole != null) {
      return whole.interruption();
    }
    if (cancelled || Thread.currentThread().isInterrupted()) {
      return Status.CANCELLED;
    }
    return secondsLeft() <= 0 ? Status.TIME_LIMIT : null;
  }

  void declare(Status limit) {
    declared = limit;
  }
}
