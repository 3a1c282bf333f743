package org.admm.linalg.internal.panel;

import java.util.concurrent.locks.LockSupport;

/**
 * Runs kernels through every branch, beside the scalar ones, until the JIT has made them faster.
 */
final class KernelRace {
  /** A JVM with no optimising compiler never gets there. */
  private static final long PATIENCE_NANOS = 30_000_000_000L;

  /** By then the kernels are in the compiler's queue, and the race only looks in now and then. */
  private static final long EAGER_NANOS = 1_000_000_000L;

  private static final long PAUSE_NANOS = 10_000_000L;

  private static final int MOST_ROWS = 20;

  /** So that no pause of the scalar kernels decides the race. */
  private static final int WINS_IN_A_ROW = 20;

  private final Kernels scalar = new ScalarKernels();
  private final double[] factors = new double[Panels.WIDTH * MOST_ROWS];
  private final double[] out = new double[Kernels.ZEROS.length];

  boolean isWonBy(Kernels challenger) {
    long start = System.nanoTime();
    int wins = 0;
    while (wins < WINS_IN_A_ROW && System.nanoTime() - start < PATIENCE_NANOS) {
      boolean tilesWin = tiles(challenger) < tiles(scalar);
      // Short lines gain little, but uncompiled ones lose by far more than this.
      boolean linesKeepUp = lines(challenger) < 2 * lines(scalar);
      wins = tilesWin && linesKeepUp ? wins + 1 : 0;
      if (wins == 0 && System.nanoTime() - start > EAGER_NANOS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    return wins == WINS_IN_A_ROW;
  }

  private long tiles(Kernels kernels) {
    long start = System.nanoTime();
    for (int i = 0; i < 2 * MOST_ROWS; i++) {
      kernels.tile(i / 2, factors, 0, factors, 0, Kernels.ZEROS, 0, out, 0, i % 2 == 0);
    }
    return System.nanoTime() - start;
  }

  private long lines(Kernels kernels) {
    long start = System.nanoTime();
    for (int i = 0; i < 2 * MOST_ROWS; i++) {
      kernels.line(i / 2, factors, 0, factors, 0, Kernels.ZEROS, 0, out, 0, i % 2 == 0);
    }
    return System.nanoTime() - start;
  }
}
