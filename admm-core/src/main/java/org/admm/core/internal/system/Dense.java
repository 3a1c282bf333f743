package org.admm.core.internal.system;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Dense algebra for designs that are made once, and so may allocate. */
public final class Dense {
  /** Gives the entries of a matrix. */
  public interface Entries {
    double at(int row, int column);
  }

  /** The 2⁴⁰th root of a power's norm is within 1e-9 of the radius, even for a Jordan block. */
  private static final int SQUARINGS = 40;

  private Dense() {}

  public static RealMatrix matrix(int rows, int columns, Entries entries) {
    double[][] data = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        data[i][j] = entries.at(i, j);
      }
    }
    return new Array2DRowRealMatrix(data, false);
  }

  /** Returns the entries row by row. */
  public static double[] flat(RealMatrix matrix) {
    return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns matrix⁻¹·right. */
  public static RealMatrix solve(RealMatrix matrix, RealMatrix right) {
    return solver(matrix).solve(right);
  }

  /** The library's default threshold for a pivot is absolute, so it would depend on the units. */
  static DecompositionSolver solver(RealMatrix matrix) {
    return new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
  }

  public static boolean isFinite(RealMatrix matrix) {
    return Arrays.stream(flat(matrix)).allMatch(Double::isFinite);
  }

  /**
   * Returns the largest modulus of an eigenvalue, by Gelfand's formula. Unlike the QR algorithm,
   * that cannot fail to converge on the repeated poles of delays and integrators.
   */
  public static double spectralRadius(RealMatrix matrix) {
    RealMatrix power = matrix;
    double logarithm = 0;
    for (int i = 0; i < SQUARINGS; i++) {
      double norm = power.getNorm();
      if (norm < Double.MIN_NORMAL) {
        return 0;
      }
      logarithm += Math.scalb(Math.log(norm), -i);
      power = power.scalarMultiply(1 / norm);
      power = power.multiply(power);
    }
    return Math.exp(logarithm);
  }
}
