package org.admm.examples.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Shows that long work goes on. It prints whole lines, ever more rarely, so a log stays clean. */
public final class Heartbeat {
  private static final Duration FIRST_LINE = Duration.ofSeconds(4);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

  private final PrintWriter err;
  private final Supplier<String> state;
  private final Duration firstLine;

  /** Prepares to print the state, which is asked for on another thread. */
  public Heartbeat(PrintWriter err, Supplier<String> state) {
    this(err, state, FIRST_LINE);
  }

  Heartbeat(PrintWriter err, Supplier<String> state, Duration firstLine) {
    this.err = err;
    this.state = state;
    this.firstLine = firstLine;
  }

  /** Does the work on this thread. Nothing is printed once it has returned or thrown. */
  public <T> T during(Supplier<T> work) {
    var done = new CountDownLatch(1);
    var thread = new Thread(() -> beatUntil(done), "heartbeat");
    thread.setDaemon(true);
    thread.start();
    try {
      return work.get();
    } finally {
      synchronized (this) {
        done.countDown();
      }
    }
  }

  private void beatUntil(CountDownLatch done) {
    long start = System.nanoTime();
    long wait = firstLine.toNanos();
    try {
      while (!done.await(wait, TimeUnit.NANOSECONDS)) {
        long elapsed = System.nanoTime() - start;
        synchronized (this) {
          if (done.getCount() > 0) {
            err.printf("admm: %s, %s s so far%n", state.get(), Math.round(elapsed / 1e9));
            err.flush();
          }
        }
        wait = Math.min(elapsed, LONGEST_SILENCE.toNanos());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
