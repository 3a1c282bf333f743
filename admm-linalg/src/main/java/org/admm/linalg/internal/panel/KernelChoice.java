package org.admm.linalg.internal.panel;

import org.jspecify.annotations.Nullable;

/**
 * Chooses the {@link Kernels} of this JVM. The Vector API is many times slower than plain Java, and
 * allocates, until the JIT has compiled it. So solves start on the scalar kernels, and once they
 * have done enough work, a thread runs the vector ones until they win.
 */
public final class KernelChoice {
  /** In multiplications: about what loading the Vector API takes. */
  private static final long WORK_BEFORE_TRIAL = 100_000_000;

  private static final long LONGEST_WAIT_MILLIS = 3000;

  private static volatile Kernels current = new ScalarKernels();

  /** Threads may lose each other's counts, which only delays the trial. */
  private static long workLeft = WORK_BEFORE_TRIAL;

  private static @Nullable Thread trial;

  private KernelChoice() {}

  /** Makes the choice now, if any solve has needed kernels, and waits for it. */
  public static void settle() {
    Thread running = workLeft == WORK_BEFORE_TRIAL ? null : startTrial();
    try {
      if (running != null) {
        running.join(LONGEST_WAIT_MILLIS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the kernels for a job of about this many multiplications. */
  public static Kernels forWork(long work) {
    if (workLeft > 0) {
      workLeft -= work;
      if (workLeft <= 0) {
        startTrial();
      }
    }
    return current;
  }

  /** Ends the choice with these. */
  static void use(Kernels kernels) {
    workLeft = 0;
    current = kernels;
  }

  private static synchronized @Nullable Thread startTrial() {
    workLeft = 0;
    if (trial == null && MultiplyAdd.IS_FUSED && VectorModule.isOffered()) {
      trial = new Thread(KernelChoice::tryVectors, "admm-kernels");
      trial.setDaemon(true);
      trial.start();
    }
    return trial;
  }

  private static void tryVectors() {
    Kernels vectors = VectorModule.kernels();
    if (vectors != null && new KernelRace().isWonBy(vectors)) {
      use(vectors);
    }
  }
}
