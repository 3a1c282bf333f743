package org.admm.core.internal.plant;

import java.util.Arrays;
import org.admm.linalg.internal.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/**
 * Radau IIA with two stages: third order, and stable for any stiffness. The nodes solve {@code z_i
 * = x + h·Σ a_ij·f(z_j)}, by Newton's method, and the second is the next state.
 */
final class Radau extends RungeKutta {
  private static final double[][] A = {{5.0 / 12, -1.0 / 12}, {0.75, 0.25}};
  private static final int MOST_ITERATIONS = 60;
  private static final int MOST_HALVINGS = 20;

  /** Newton's error after a step this small, relative to a node, is that of rounding. */
  private static final double CONVERGED = 1e-9;

  /** A residual below this share of its terms is rounding. */
  private static final double ROUNDING = 1e-14;

  private final DMatrixRMaj matrix;
  private final LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
  private final double[][] rates;
  private final double[] vector;
  private final double[] move;

  Radau(StageMap f, double period, int steps) {
    super(f, period, steps, 2);
    matrix = new DMatrixRMaj(2 * n, 2 * n);
    rates = new double[2][n];
    vector = new double[2 * n];
    move = new double[2 * n];
  }

  @Override
  void advance(int first, boolean differentiates) {
    if (!findNodes(first)) {
      Arrays.fill(value, Double.NaN);
      return;
    }
    System.arraycopy(nodes[first + 1], 0, value, 0, n);
    if (!differentiates) {
      return;
    }
    visit(first, true);
    visit(first + 1, true);
    factor(first, false);
    for (int c = 0; c < columns; c++) {
      for (int i = 0; i < n; i++) {
        double early = c < n ? 0 : h * slopes[first][i * columns + c];
        double late = c < n ? 0 : h * slopes[first + 1][i * columns + c];
        vector[i] = tangent[i][c] + A[0][0] * early + A[0][1] * late;
        vector[n + i] = tangent[i][c] + A[1][0] * early + A[1][1] * late;
      }
      lu._solveVectorInternal(vector);
      for (int i = 0; i < n; i++) {
        tangents[first][i][c] = vector[i];
        tangents[first + 1][i][c] = vector[n + i];
        tangent[i][c] = vector[n + i];
      }
    }
  }

  @Override
  void retreat(int first, double[] adjoint) {
    factor(first, true);
    Arrays.fill(vector, 0, n, 0);
    System.arraycopy(adjoint, 0, vector, n, n);
    lu._solveVectorInternal(vector);
    for (int i = 0; i < n; i++) {
      adjoint[i] = vector[i] + vector[n + i];
      for (int j = 0; j < 2; j++) {
        adjoints[first + j][i] = h * (A[0][j] * vector[i] + A[1][j] * vector[n + i]);
      }
    }
  }

  /** A Newton step that leaves the domain of f is halved. */
  private boolean findNodes(int first) {
    System.arraycopy(value, 0, nodes[first], 0, n);
    System.arraycopy(value, 0, nodes[first + 1], 0, n);
    for (int iteration = 0, halvings = 0; iteration < MOST_ITERATIONS; iteration++) {
      measureResidual(first);
      if (Vectors.firstNotFinite(vector, 2 * n) >= 0) {
        if (iteration == 0 || halvings++ == MOST_HALVINGS) {
          return false;
        }
        for (int e = 0; e < 2 * n; e++) {
          move[e] /= 2;
          nodes[first + e / n][e % n] -= move[e];
        }
        continue;
      }
      factor(first, false);
      lu._solveVectorInternal(vector);
      boolean small = true;
      for (int i = 0; i < n; i++) {
        move[i] = vector[i];
        move[n + i] = vector[n + i];
        nodes[first][i] += move[i];
        nodes[first + 1][i] += move[n + i];
        double size = Math.abs(nodes[first][i]) + Math.abs(nodes[first + 1][i]);
        small &= Math.abs(move[i]) + Math.abs(move[n + i]) <= CONVERGED * size + noise(first, i);
      }
      if (small) {
        return true;
      }
    }
    return false;
  }

  /** The rounding that the other states pass on to one that stays near zero. */
  private double noise(int first, int i) {
    double terms = 0;
    for (int c = 0; c < columns; c++) {
      terms += Math.abs(slopes[first + 1][i * columns + c] * f.point[c]);
    }
    return ROUNDING * h * terms;
  }

  /** Writes the residual to the vector. */
  private void measureResidual(int first) {
    for (int j = 0; j < 2; j++) {
      visit(first + j, true);
      System.arraycopy(f.value, 0, rates[j], 0, n);
    }
    for (int j = 0; j < 2; j++) {
      for (int i = 0; i < n; i++) {
        vector[j * n + i] =
            value[i] - nodes[first + j][i] + h * (A[j][0] * rates[0][i] + A[j][1] * rates[1][i]);
      }
    }
  }

  /** Factors the derivative of the nodes' equations by the nodes, or its transpose. */
  private void factor(int first, boolean transposed) {
    int down = transposed ? 1 : 2 * n;
    int across = transposed ? 2 * n : 1;
    for (int i = 0; i < n; i++) {
      for (int l = 0; l < n; l++) {
        for (int j = 0; j < 2; j++) {
          double slope = h * slopes[first + j][i * columns + l];
          int at = i * down + (j * n + l) * across;
          matrix.data[at] = (j == 0 && i == l ? 1 : 0) - A[0][j] * slope;
          matrix.data[at + n * down] = (j == 1 && i == l ? 1 : 0) - A[1][j] * slope;
        }
      }
    }
    lu.decompose(matrix);
  }
}
