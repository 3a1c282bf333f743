package org.admm.linalg;

import java.util.Arrays;

/**
 * The S of {@link BlockTridiagonal} as a scalar band matrix, scaled to a unit diagonal, with bounds
 * on its eigenvalues and its LDLᵀ factors.
 */
final class ScaledBand {
  /** Halvings of the range of exponents, which place the least eigenvalue to within 15%. */
  private static final int BISECTIONS = 8;

  private static final double EPSILON = Math.ulp(1.0);

  /** Entry (i + d, i) is at [d][i]. */
  private final double[][] matrix;

  /** The pivots at [0], and L as the matrix is stored. */
  final double[][] factors;

  /** The inverse square root of the diagonal of S. */
  final double[] scale;

  private final int rows;
  private int size;

  ScaledBand(int rows, int capacity) {
    this.rows = rows;
    matrix = new double[2 * rows][capacity];
    factors = new double[2 * rows][capacity];
    scale = new double[capacity];
  }

  boolean holds(int rows, int size) {
    return this.rows == rows && size <= scale.length;
  }

  void assemble(int stages, int columns, double[] a, double[] b, double[] v, double[] w) {
    size = stages * rows;
    for (double[] diagonal : matrix) {
      Arrays.fill(diagonal, 0, size, 0);
    }
    for (int k = 0; k < stages; k++) {
      addGram(k, b, columns, v, k * columns);
      if (k > 0) {
        addGram(k, a, rows, w, (k - 1) * rows);
        addLinks(k, a, w);
      }
    }
    for (int i = 0; i < size; i++) {
      matrix[0][i] += w[i];
      scale[i] = 1 / Math.sqrt(matrix[0][i]);
    }
    for (int d = 0; d < matrix.length; d++) {
      for (int i = 0; i + d < size; i++) {
        matrix[d][i] = matrix[d][i] * scale[i] * scale[i + d];
      }
    }
  }

  /** Returns Gershgorin's upper bound on the eigenvalues. */
  double greatestEigenvalue() {
    double greatest = 1;
    for (int i = 0; i < size; i++) {
      double sum = 1;
      for (int d = 1; d < matrix.length; d++) {
        sum += Math.abs(matrix[d][i]) + (d <= i ? Math.abs(matrix[d][i - d]) : 0);
      }
      greatest = Math.max(greatest, sum);
    }
    return greatest;
  }

  /** Returns a shift that leaves the matrix positive definite. Overwrites the factors. */
  double leastEigenvalue() {
    double below = EPSILON;
    double above = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double shift = Math.sqrt(below * above);
      if (factorShifted(shift)) {
        below = shift;
      } else {
        above = shift;
      }
    }
    return below;
  }

  /** Factors the matrix, with its diagonal raised just enough if rounding left it indefinite. */
  void factor() {
    double raise = 0;
    while (!factorShifted(-raise) && raise < 1) {
      raise = Math.max(EPSILON, 16 * raise);
    }
  }

  private boolean factorShifted(double shift) {
    for (int d = 0; d < matrix.length; d++) {
      System.arraycopy(matrix[d], 0, factors[d], 0, size);
    }
    for (int i = 0; i < size; i++) {
      double pivot = factors[0][i] - shift;
      if (!(pivot > 0)) {
        return false;
      }
      factors[0][i] = pivot;
      int reach = Math.min(matrix.length, size - i);
      for (int d = 1; d < reach; d++) {
        double multiplier = factors[d][i] / pivot;
        for (int e = d; e < reach; e++) {
          factors[e - d][i + d] -= multiplier * factors[e][i];
        }
        factors[d][i] = multiplier;
      }
    }
    return true;
  }

  private void addGram(int stage, double[] m, int columns, double[] weights, int firstWeight) {
    int start = start(stage, m, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        for (int c = 0; c < columns; c++) {
          matrix[i - j][stage * rows + j] +=
              m[start + i * columns + c] * weights[firstWeight + c] * m[start + j * columns + c];
        }
      }
    }
  }

  private void addLinks(int stage, double[] a, double[] w) {
    int start = start(stage, a, rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        int column = (stage - 1) * rows + j;
        matrix[rows + i - j][column] = -a[start + i * rows + j] * w[column];
      }
    }
  }

  private int start(int stage, double[] m, int columns) {
    return m.length == rows * columns ? 0 : stage * rows * columns;
  }
}
