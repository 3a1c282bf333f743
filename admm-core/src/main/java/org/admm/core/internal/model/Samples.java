package org.admm.core.internal.model;

/** Repeatable samples: the few stages that stand for a whole horizon, and random signs. */
public final class Samples {
  private static final int MOST = 16;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private Samples() {}

  /** Returns 1 or −1, with no pattern over the indices. */
  public static double sign(int index) {
    long mixed = (index + 1) * 0x9E3779B97F4A7C15L;
    return (((mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L) >> 63) | 1;
  }

  static int count(int stages) {
    return Math.min(stages, MOST);
  }

  /** Spreads samples so that they miss no period in the data. The first is the last stage. */
  static int stage(int sample, int stages) {
    double spread = sample * GOLDEN_RATIO;
    return stages - 1 - (stages <= MOST ? sample : (int) ((spread - (int) spread) * stages));
  }
}
