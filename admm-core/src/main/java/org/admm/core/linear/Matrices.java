package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrix;

/** Takes in a user's matrices. */
final class Matrices {
  /** The cause of a fault in what belongs to outputs or disturbances that a plant does not have. */
  static final String NONE_IN_THE_PLANT =
      "the plant has none; give it some by Plant.withOutputs or Plant.withDisturbances";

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
    requireEntries(field, length, values.length);
    requireFinite(field, "entry ", values);
    return values;
  }

  /** Returns rows one after another, or throws if one has the wrong length. */
  static double[] flat(String field, double[][] rows, int width) {
    for (double[] row : rows) {
      requireEntries(field, width, row.length);
    }
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  static void requireEntries(String field, int expected, int found) {
    if (expected == 0 && found > 0) {
      throw new InvalidProblemException(field, NONE_IN_THE_PLANT);
    }
    requireCount(field, "entries", expected, found);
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

  static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the rows of a flat matrix. */
  static double[][] rowsOf(double[] flat, int rows, int width) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> Arrays.copyOfRange(flat, i * width, (i + 1) * width));
    return matrix;
  }
}
