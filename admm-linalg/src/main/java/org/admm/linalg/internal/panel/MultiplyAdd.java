package org.admm.linalg.internal.panel;

/**
 * The one way in which all {@link Kernels} of a JVM add a product to a sum: fused, with one
 * rounding, where the processor can do that and the user has not asked otherwise.
 */
final class MultiplyAdd {
  /** With {@code -Dadmm.fma=false}, the kernels give the same bits on every processor. */
  private static final String SETTING = "admm.fma";

  // So many fused operations take about 10 µs in the interpreter, and over 5 ms if emulated.
  private static final int OPERATIONS = 200;
  private static final long LIMIT_NANOS = 500_000;

  /** A pause of the thread can spoil a try, but nothing can make an emulation quick. */
  private static final int TRIES = 20;

  /** A constant, so that the JIT compiles only one kind. */
  static final boolean IS_FUSED =
      !"false".equalsIgnoreCase(System.getProperty(SETTING)) && isInHardware();

  private MultiplyAdd() {}

  /** Returns {@code a·b + sum}. */
  static double of(double a, double b, double sum) {
    return IS_FUSED ? Math.fma(a, b, sum) : a * b + sum;
  }

  /**
   * Without the instruction, the JDK computes {@link Math#fma} in exact decimals, which for these
   * numbers have a thousand digits. Asking the JVM instead would load its management classes, which
   * takes longer than most solves.
   */
  private static boolean isInHardware() {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      long start = System.nanoTime();
      double sum = 1e300;
      for (int done = 0; done < OPERATIONS && System.nanoTime() - start < LIMIT_NANOS; done++) {
        sum = Math.fma(1e-300, 1e-300, sum);
      }
      if (sum > 0 && System.nanoTime() - start < LIMIT_NANOS) {
        return true;
      }
    }
    return false;
  }
}
