package org.admm.core.internal.sqp;

/**
 * The filter of Fletcher and Leyffer: pairs of infeasibility and cost, of which a new point must
 * beat each in one or the other. It lets through full steps that the merit function would cut.
 */
final class Filter {
  private static final int CAPACITY = 50;
  private static final double MARGIN = 0.5;

  private final double[] errors = new double[CAPACITY];
  private final double[] costs = new double[CAPACITY];
  private int count;

  void clear() {
    count = 0;
  }

  /** Adds a point, which a later one must beat by this much if it is no more feasible. */
  void add(double error, double cost, double fall) {
    if (count < CAPACITY) {
      errors[count] = error;
      costs[count++] = cost - fall;
    }
  }

  /** A full filter accepts nothing, which leaves the merit function to ensure convergence. */
  boolean accepts(double error, double cost) {
    for (int i = 0; i < count; i++) {
      if (!(error < MARGIN * errors[i] || cost < costs[i])) {
        return false;
      }
    }
    return count < CAPACITY;
  }
}
