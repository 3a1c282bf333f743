package org.admm.linalg.internal.panel;

/**
 * The two products from which all work on {@link Panels} is built. Every implementation adds the
 * same terms in the same order, and rounds as {@link MultiplyAdd} does. Within one JVM all
 * therefore give the same bits, and no solve can tell when one takes over from another.
 */
public interface Kernels {
  /** A start for a sum that has none. */
  @SuppressWarnings("MutablePublicArray") // It is only read.
  double[] ZEROS = new double[Panels.TILE * Panels.WIDTH];

  /**
   * Writes four rows of {@code out = start + leftᵀ·right}, over {@code count} rows of the factors.
   *
   * @param wide whether eight columns are wanted, or four
   */
  void tile(
      int count,
      double[] left,
      int leftAt,
      double[] right,
      int rightAt,
      double[] start,
      int startAt,
      double[] out,
      int outAt,
      boolean wide);

  /** The same for one row, whose left factor is a plain vector. */
  void line(
      int count,
      double[] vector,
      int vectorAt,
      double[] right,
      int rightAt,
      double[] start,
      int startAt,
      double[] out,
      int outAt,
      boolean wide);

  /** Returns about how many times as fast as {@link ScalarKernels} these are. */
  int speed();
}
