package org.admm.core.internal.finisher.interior;

/** The entries whose two bounds are equal. They need no barrier: a stiff spring holds each. */
final class Equalities {
  private int[] variable = {};
  private double[] value = {};
  private double[] give = {};
  private int count;

  void reserve(int capacity) {
    if (capacity > variable.length) {
      variable = new int[capacity];
      value = new double[capacity];
      give = new double[capacity];
    }
  }

  void clear() {
    count = 0;
  }

  void add(int index, double at, double compliance) {
    variable[count] = index;
    value[count] = at;
    give[count++] = compliance;
  }

  /**
   * The multiplier takes up the entry's whole gradient, so the spring leaves the solution where it
   * is.
   */
  void linearise(double[] w, double looseness, double[] curvature, double[] gradient) {
    for (int e = 0; e < count; e++) {
      int i = variable[e];
      curvature[i] += 1 / (looseness * give[e]);
      gradient[i] = curvature[i] * (w[i] - value[e]);
    }
  }
}
