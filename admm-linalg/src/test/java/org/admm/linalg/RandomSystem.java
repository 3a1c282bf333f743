package org.admm.linalg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A random S = B V Bᵀ + D W Dᵀ, with dense forms of it to check against. */
final class RandomSystem {
  private static final MathContext DIGITS = new MathContext(100);

  final int stages;
  final int rows;
  final int columns;
  final double[] a;
  final double[] b;
  final double[] v;
  final double[] w;
  final double[] right;

  /** Draws weights within this many decades either side of 1. A third of A and B is zero. */
  RandomSystem(Random random, int stages, int rows, int columns, double decades) {
    this.stages = stages;
    this.rows = rows;
    this.columns = columns;
    a = sparse(random, rows * rows * (random.nextBoolean() ? 1 : stages));
    b = sparse(random, rows * columns * (random.nextBoolean() ? 1 : stages));
    v =
        random
            .doubles((long) stages * columns, -1, 1)
            .map(e -> Math.pow(10, e * decades))
            .toArray();
    w = random.doubles(size(), -1, 1).map(e -> Math.pow(10, e * decades)).toArray();
    right = random.doubles(size(), -1, 1).toArray();
  }

  int size() {
    return stages * rows;
  }

  RealMatrix dense() {
    return gram(inputMatrix(), v).add(gram(differenceMatrix(), w));
  }

  /** Solves by Gaussian elimination with 100 digits. */
  double[] exactSolution() {
    int size = size();
    double[][] inputs = inputMatrix().getData();
    double[][] differences = differenceMatrix().getData();
    BigDecimal[][] s = new BigDecimal[size][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        s[i][j] = dot(inputs[i], v, inputs[j]).add(dot(differences[i], w, differences[j]));
      }
      s[i][size] = new BigDecimal(right[i]);
    }
    for (int p = 0; p < size; p++) {
      for (int i = 0; i < size; i++) {
        BigDecimal share = i == p ? BigDecimal.ZERO : s[i][p].divide(s[p][p], DIGITS);
        for (int j = p; j <= size; j++) {
          s[i][j] = s[i][j].subtract(share.multiply(s[p][j]), DIGITS);
        }
      }
    }
    double[] solution = new double[size];
    for (int i = 0; i < size; i++) {
      solution[i] = s[i][size].divide(s[i][i], DIGITS).doubleValue();
    }
    return solution;
  }

  private RealMatrix inputMatrix() {
    RealMatrix matrix = new Array2DRowRealMatrix(size(), stages * columns);
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < columns; j++) {
        matrix.setEntry(i, i / rows * columns + j, b[(i * columns + j) % b.length]);
      }
    }
    return matrix;
  }

  private RealMatrix differenceMatrix() {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(size());
    for (int i = rows; i < size(); i++) {
      for (int j = 0; j < rows; j++) {
        matrix.setEntry(i, (i / rows - 1) * rows + j, -a[(i * rows + j) % a.length]);
      }
    }
    return matrix;
  }

  private static RealMatrix gram(RealMatrix m, double[] weights) {
    return m.multiply(MatrixUtils.createRealDiagonalMatrix(weights)).multiply(m.transpose());
  }

  private static BigDecimal dot(double[] x, double[] weights, double[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0 && y[i] != 0) {
        BigDecimal product = new BigDecimal(x[i]).multiply(new BigDecimal(y[i]));
        sum = sum.add(product.multiply(new BigDecimal(weights[i])), DIGITS);
      }
    }
    return sum;
  }

  private static double[] sparse(Random random, int count) {
    return random.doubles(count, -1.2, 1.2).map(x -> Math.abs(x) < 0.4 ? 0 : x).toArray();
  }
}
