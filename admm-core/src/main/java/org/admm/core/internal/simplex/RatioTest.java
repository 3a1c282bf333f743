package org.admm.core.internal.simplex;

import java.util.Arrays;

/**
 * The bound-flipping ratio test, with Harris's tolerance. As the dual step grows, reduced costs
 * change sign in turn. Such a variable moves to its other bound while the leaving variable is still
 * outside its own, and the one that brings it in enters the basis.
 */
final class RatioTest {
  /** After {@link #choose}, the variables to flip come first. */
  int[] variable = new int[64];

  int flips;

  private double[] slope = new double[64];
  private double[] slack = new double[64];
  private double[] range = new double[64];
  private int count;

  void clear() {
    count = 0;
    flips = 0;
  }

  /**
   * Adds a variable that can move the leaving one towards its bound.
   *
   * @param itsSlope the magnitude of its entry in the pivot row
   * @param itsSlack its reduced cost, positive where that suits its present bound
   */
  void add(int candidate, double itsSlope, double itsSlack, double itsRange) {
    if (count == variable.length) {
      variable = Arrays.copyOf(variable, 2 * count);
      slope = Arrays.copyOf(slope, 2 * count);
      slack = Arrays.copyOf(slack, 2 * count);
      range = Arrays.copyOf(range, 2 * count);
    }
    variable[count] = candidate;
    slope[count] = itsSlope;
    slack[count] = Math.max(itsSlack, 0);
    range[count++] = itsRange;
  }

  /** Returns the entering variable, or −1 if all together cannot remove the infeasibility. */
  int choose(double infeasibility, double dualTolerance) {
    double left = infeasibility;
    while (flips < count) {
      double step = Double.POSITIVE_INFINITY;
      for (int i = flips; i < count; i++) {
        if (slack[i] + dualTolerance < step * slope[i]) {
          step = (slack[i] + dualTolerance) / slope[i];
        }
      }
      int end = flips;
      int best = flips;
      for (int i = flips; i < count; i++) {
        if (slack[i] <= step * slope[i] * (1 + 1e-12)) {
          swap(i, end);
          left -= slope[end] * range[end];
          best = slope[end] > slope[best] ? end : best;
          end++;
        }
      }
      if (!(left > DualSimplex.FEASIBLE) || end == flips) {
        return variable[best];
      }
      flips = end;
    }
    return -1;
  }

  private void swap(int i, int j) {
    int other = variable[i];
    variable[i] = variable[j];
    variable[j] = other;
    swap(slope, i, j);
    swap(slack, i, j);
    swap(range, i, j);
  }

  private static void swap(double[] values, int i, int j) {
    double other = values[i];
    values[i] = values[j];
    values[j] = other;
  }
}
