package org.admm.api;

import java.util.Arrays;

/**
 * Checks a dense weight M, and finds the R with {@code M = RᵀR}, by Cholesky's method with pivots.
 */
final class SquareRoot {
  /** Relative to the diagonal, a pivot below this is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A weight that was computed or printed elsewhere is forgiven this much. */
  private static final double FORGIVEN = 1e-7;

  private final ProblemField field;
  private final int size;
  private final double[] rest;
  private final double[] diagonal;
  private final double[] root;

  SquareRoot(ProblemField field, int size) {
    this.field = field;
    this.size = size;
    rest = new double[size * size];
    diagonal = new double[size];
    root = new double[size * size];
  }

  /** Throws unless each of these matrices is symmetric and positive semidefinite. */
  void check(double[] matrices, int count, int firstStage) {
    for (int from = 0; from < count; from += root.length) {
      of(matrices, from, firstStage + from / root.length);
    }
  }

  /** Returns R, in an array that the next call overwrites. Rows beyond the rank are zero. */
  double[] of(double[] matrices, int from, int stage) {
    Arrays.fill(root, 0);
    for (int i = 0; i < size; i++) {
      diagonal[i] = Math.abs(matrices[from + i * size + i]);
      for (int j = 0; j < size; j++) {
        rest[i * size + j] = (matrices[from + i * size + j] - matrices[from + j * size + i]) / 2;
      }
    }
    requireNegligible(stage, "it must be symmetric");
    for (int e = 0; e < rest.length; e++) {
      rest[e] = matrices[from + e] - rest[e];
    }
    for (int j = nextPivot(); j >= 0; j = nextPivot()) {
      eliminate(j);
    }
    requireNegligible(stage, "it must be positive semidefinite");
    return root;
  }

  private void eliminate(int pivot) {
    int row = pivot * size;
    double scale = 1 / Math.sqrt(rest[row + pivot]);
    for (int j = 0; j < size; j++) {
      root[row + j] = scale * rest[row + j];
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rest[i * size + j] =
            i == pivot || j == pivot ? 0 : rest[i * size + j] - root[row + i] * root[row + j];
      }
    }
  }

  /** Picks the entry with the greatest share of its weight left, which is stable in any units. */
  private int nextPivot() {
    int best = -1;
    double bestShare = NEGLIGIBLE;
    for (int j = 0; j < size; j++) {
      double share = rest[j * size + j] / diagonal[j];
      if (share > bestShare) {
        best = j;
        bestShare = share;
      }
    }
    return best;
  }

  private void requireNegligible(int stage, String cause) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double error = rest[i * size + j];
        if (error != 0
            && Math.abs(error) > FORGIVEN * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j])) {
          throw new InvalidProblemException(
              field.path(), stage, cause + "; see row " + i + ", column " + j);
        }
      }
    }
  }
}
