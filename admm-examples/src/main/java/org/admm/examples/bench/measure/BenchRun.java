package org.admm.examples.bench.measure;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * What every suite is given.
 *
 * @param tolerance the accuracy that every answer must reach
 * @param cap about the longest that one measurement should take
 * @param progress told what is being measured now
 */
public record BenchRun(double tolerance, Duration cap, Consumer<String> progress) {
  private static final int NEW_CODE_CAPS = 5;

  /** Warms up code that has not run yet, which may take the JIT several caps. */
  public void warmUpNewCode(Runnable task) {
    Timing.warmUp(task, NEW_CODE_CAPS * capSeconds());
  }

  public double capSeconds() {
    return cap.toNanos() * 1e-9;
  }

  /** Returns the median seconds of a task, once the JIT has finished with it. */
  public double warmSeconds(Runnable task) {
    Timing.warmUp(task, capSeconds());
    return seconds(task);
  }

  /** Returns the median seconds of a task that is already warm. */
  public double seconds(Runnable task) {
    return Timing.median(() -> Timing.once(task), capSeconds());
  }
}
