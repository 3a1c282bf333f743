package org.admm.linalg;

import java.util.Arrays;
import org.admm.linalg.internal.sparse.SparseStages;

/**
 * {@link BlockTridiagonal} for blocks of several rows.
 *
 * <p>Pivot block k is {@code W_k + P_k}, with {@code P_k = B_k V_k B_kᵀ + A_k M A_kᵀ} and {@code M
 * = (W_{k−1}⁻¹ + P_{k−1}⁻¹)⁻¹}. This is the covariance recursion of a Kalman filter that measures
 * every state with variance W. Taking the measurements one at a time gives both M and the LDLᵀ of
 * the block, and never subtracts W from itself, which would lose P where W is large.
 */
final class BlockElimination {
  private final int rows;
  private final int columns;

  /** The relative size of the rounding errors in P. Its diagonal is raised by as much. */
  private final double roundOff;

  private final SparseStages a;
  private final SparseStages b;

  /** P, then M. Only the lower triangle is kept up to date. */
  private final double[][] covariance;

  private final double[][] product;
  private final double[] noise;
  private final double[] vector;
  private int stages;

  /** For each stage, the columns of L below the diagonal, one after another. */
  private double[] lower = {};

  private double[] inversePivot = {};
  private double[] weights = {};

  BlockElimination(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    roundOff = rows * Math.ulp(1.0);
    a = new SparseStages(rows, rows);
    b = new SparseStages(rows, columns);
    covariance = new double[rows][rows];
    product = new double[rows][rows];
    noise = new double[rows];
    vector = new double[rows];
  }

  boolean hasShape(int rows, int columns) {
    return this.rows == rows && this.columns == columns;
  }

  void setMatrices(int stages, double[] a, double[] b) {
    this.stages = stages;
    this.a.set(stages, a);
    this.b.set(stages, b);
    if (weights.length < stages * rows) {
      weights = new double[stages * rows];
      inversePivot = new double[stages * rows];
      lower = new double[stages * triangle()];
    }
  }

  void factor(double[] v, double[] w) {
    System.arraycopy(w, 0, weights, 0, stages * rows);
    clear(covariance);
    for (int k = 0; k < stages; k++) {
      if (k > 0) {
        propagate(k);
      }
      b.addLowerGram(k, v, covariance);
      eliminate(k);
    }
  }

  void solve(double[] right, double[] solution) {
    System.arraycopy(right, 0, solution, 0, stages * rows);
    for (int k = 0; k < stages - 1; k++) {
      int start = k * rows;
      System.arraycopy(solution, start, vector, 0, rows);
      divideByPivot(k);
      for (int i = 0; i < rows; i++) {
        vector[i] *= weights[start + i];
      }
      a.addProduct(k + 1, vector, 0, solution, start + rows);
    }
    for (int k = stages - 1; k >= 0; k--) {
      int start = k * rows;
      Arrays.fill(vector, 0);
      if (k < stages - 1) {
        a.addTransposedProduct(k + 1, solution, start + rows, vector, 0);
      }
      for (int i = 0; i < rows; i++) {
        vector[i] = solution[start + i] + weights[start + i] * vector[i];
      }
      divideByPivot(k);
      System.arraycopy(vector, 0, solution, start, rows);
    }
  }

  /** Replaces M by A M Aᵀ. */
  private void propagate(int stage) {
    for (int i = 1; i < rows; i++) {
      for (int j = 0; j < i; j++) {
        covariance[j][i] = covariance[i][j];
      }
    }
    clear(product);
    a.addProduct(stage, covariance, product);
    clear(covariance);
    a.addLowerProductWithTranspose(stage, product, covariance);
  }

  /** Factors W + P and replaces P by M. */
  private void eliminate(int stage) {
    double[][] p = covariance;
    for (int i = 0; i < rows; i++) {
      noise[i] = roundOff * Math.abs(p[i][i]);
      p[i][i] += 2 * noise[i];
    }
    int next = stage * triangle();
    for (int j = 0; j < rows; j++) {
      takeColumn(j);
      double weight = weights[stage * rows + j];
      double inverse = 1 / (weight + vector[j]);
      inversePivot[stage * rows + j] = inverse;
      for (int i = 0; i < rows; i++) {
        double multiplier = vector[i] * inverse;
        if (i > j) {
          lower[next++] = multiplier;
        }
        if (multiplier != 0 && i != j) {
          double[] target = p[i];
          for (int l = 0; l <= i; l++) {
            target[l] -= multiplier * vector[l];
          }
        }
      }
      putColumn(j, weight * inverse);
    }
  }

  /** Copies a column of P to the vector, or the least pivot if only rounding errors are left. */
  private void takeColumn(int j) {
    if (covariance[j][j] <= noise[j]) {
      Arrays.fill(vector, 0);
      vector[j] = noise[j];
      return;
    }
    for (int i = 0; i < rows; i++) {
      vector[i] = i < j ? covariance[j][i] : covariance[i][j];
    }
  }

  private void putColumn(int j, double scale) {
    for (int i = 0; i < j; i++) {
      covariance[j][i] = scale * vector[i];
    }
    for (int i = j; i < rows; i++) {
      covariance[i][j] = scale * vector[i];
    }
  }

  /** Multiplies the vector by the inverse of a pivot block. */
  private void divideByPivot(int stage) {
    double[] x = vector;
    double[] lower = this.lower;
    int next = stage * triangle();
    for (int j = 0; j < x.length; j++) {
      double known = x[j];
      for (int i = j + 1; i < x.length; i++) {
        x[i] -= lower[next++] * known;
      }
    }
    for (int j = x.length - 1; j >= 0; j--) {
      double sum = x[j] * inversePivot[stage * rows + j];
      for (int i = x.length - 1; i > j; i--) {
        sum -= lower[--next] * x[i];
      }
      x[j] = sum;
    }
  }

  private int triangle() {
    return rows * (rows - 1) / 2;
  }

  private static void clear(double[][] matrix) {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }
}
