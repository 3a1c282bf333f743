package org.admm.examples.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Clocks and counters for the benchmarks. Times are wall-clock seconds. */
public final class Timing {
  private static final int LEAST_SAMPLES = 5;
  private static final double SAMPLING_SHARE = 0.1;
  private static final double WINDOW_SHARE = 0.1;
  private static final double QUIET_COMPILER_SHARE = 0.02;
  private static final double QUIET_BACKGROUND_SHARE = 0.2;
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Timing() {}

  public static double once(Runnable task) {
    long start = System.nanoTime();
    task.run();
    return since(start);
  }

  /** Repeats a task until the JIT compiler has been idle for a while, or the cap has passed. */
  public static void warmUp(Runnable task, double capSeconds) {
    long start = System.nanoTime();
    boolean quiet = false;
    while (!quiet && since(start) < capSeconds) {
      long windowStart = System.nanoTime();
      double compiled = compilerSeconds();
      double background = backgroundSeconds();
      do {
        task.run();
      } while (since(windowStart) < WINDOW_SHARE * capSeconds);
      // The compiler's clock moves only when a method is done; one under way shows as CPU time.
      double window = since(windowStart);
      quiet =
          compilerSeconds() - compiled < QUIET_COMPILER_SHARE * window
              && backgroundSeconds() - background < QUIET_BACKGROUND_SHARE * window;
    }
  }

  /** Returns the median of a task's own timings: many of a quick task, and one of a slow one. */
  public static double median(DoubleSupplier timedTask, double capSeconds) {
    DoubleStream.Builder samples = DoubleStream.builder();
    long start = System.nanoTime();
    int count = 0;
    do {
      samples.add(timedTask.getAsDouble());
    } while (since(start) < (++count < LEAST_SAMPLES ? 1 : SAMPLING_SHARE) * capSeconds);
    return StatUtils.percentile(samples.build().toArray(), 50);
  }

  /** Returns the bytes that this thread has ever allocated. The call itself allocates none. */
  public static long allocatedBytes() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  public static double since(long nanoTime) {
    return (System.nanoTime() - nanoTime) * 1e-9;
  }

  private static double backgroundSeconds() {
    return (SYSTEM.getProcessCpuTime() - THREADS.getCurrentThreadCpuTime()) * 1e-9;
  }

  private static double compilerSeconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime() * 1e-3;
  }
}
