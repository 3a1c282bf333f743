package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrix;

/** Takes in a user's matrices. */
final class Matrices {
  private Matrices() {}

  static double[][] rowsOf(DMatrix matrix) {
    double[][] rows = new double[matrix.getNumRows()][matrix.getNumCols()];
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      Arrays.setAll(rows[i], j -> matrix.get(row, j));
    }
    return rows;
  }

  /** Returns a copy, or throws if the shape is wrong or an entry is not finite. */
  static RealMatrix checked(String field, double[][] matrix, int rows, int columns) {
    if (rows == 0 || columns == 0) {
      throw new InvalidProblemException(field, "at least one row and one column are required");
    }
    requireCount(field, "rows", rows, matrix.length);
    for (int i = 0; i < rows; i++) {
      requireCount(field, "columns", columns, matrix[i].length);
      requireFinite(field, "row " + i + ", column ", matrix[i]);
    }
    return MatrixUtils.createRealMatrix(matrix);
  }

  /** Returns the same array, or throws if its length is wrong or an entry is not finite. */
  static double[] checked(String field, double[] values, int length) {
    requireCount(field, "entries", length, values.length);
    requireFinite(field, "entry ", values);
    return values;
  }

  /** Returns rows one after another, or throws if one has the wrong length. */
  static double[] flat(String field, double[][] rows, int width) {
    for (double[] row : rows) {
      requireCount(field, "entries", width, row.length);
    }
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  static void requireCount(String field, String what, int expected, int found) {
    if (found != expected) {
      throw new InvalidProblemException(
          field, "expected " + expected + " " + what + " but found " + found);
    }
  }

  static void requireFinite(String field, String place, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InvalidProblemException(
            field, place + i + " is " + values[i] + "; it must be a finite number");
      }
    }
  }

  static boolean isFinite(RealMatrix matrix) {
    return Arrays.stream(matrix.getData())
        .flatMapToDouble(Arrays::stream)
        .allMatch(Double::isFinite);
  }
}
