package org.admm.core.internal.part;

import org.admm.linalg.internal.Vectors;

/** The solver has handed a part numbers that have overflowed, so the part is not to blame. */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Bounds end at 1e19, so a value or a price beyond this has run away. */
  private static final double LARGEST = 1e40;

  private Breakdown() {
    super("the solver's arithmetic has overflowed");
  }

  /** For when a part has failed: throws this instead if what it was given was not usable. */
  static void check(double[] given, int count) {
    check(given, LARGEST, count);
  }

  static void check(double[] given, double largest, int count) {
    if (!Vectors.within(given, largest, count)) {
      throw new Breakdown();
    }
  }
}
