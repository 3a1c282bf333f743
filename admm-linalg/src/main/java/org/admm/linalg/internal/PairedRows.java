package org.admm.linalg.internal;

/**
 * A small sparse matrix packed two rows at a time, each pair with the columns in which either row
 * has an entry. A product then loads each operand once for two sums that do not wait for each
 * other.
 */
final class PairedRows {
  /** The columns of a tile. */
  static final int TILE = 4;

  /** Pair p owns the slots from {@code start[p]} to {@code start[p + 1]}. */
  private final int[] start;

  /** The column of each slot. */
  private final int[] column;

  /** The two rows' entries of each slot, side by side. */
  private final double[] values;

  private final int pairs;

  /** Where each value comes from in the dense array, or −1 for padding. */
  private final int[] source;

  /** Holds up to {@code rows} rows, rounded up to a pair. */
  PairedRows(int rows, int columns) {
    pairs = (rows + 1) / 2;
    start = new int[pairs + 1];
    column = new int[pairs * columns];
    values = new double[2 * column.length];
    source = new int[values.length];
  }

  /**
   * Takes the pattern of a dense matrix whose entry (r, c) is at {@code r·rowStep + c·columnStep}.
   */
  void setPattern(boolean[] used, int offset, int rows, int columns, int rowStep, int columnStep) {
    int slot = 0;
    for (int pair = 0; pair < pairs; pair++) {
      for (int c = 0; c < columns; c++) {
        int first = offset + 2 * pair * rowStep + c * columnStep;
        int second = 2 * pair + 1 < rows ? first + rowStep : -1;
        if (used[first] || (second >= 0 && used[second])) {
          source[2 * slot] = first;
          source[2 * slot + 1] = second;
          column[slot++] = c;
        }
      }
      start[pair + 1] = slot;
    }
  }

  void load(double[] dense) {
    for (int e = 0; e < 2 * start[pairs]; e++) {
      values[e] = source[e] < 0 ? 0 : dense[source[e]];
    }
  }

  /**
   * Multiplies rows {@code row} and {@code row + 1} by four columns of a dense matrix, which start
   * at {@code from} and whose rows are {@code pitch} apart. Entry (r, c) of the product goes to
   * {@code out[to + r·rowStep + c·columnStep]}.
   */
  void multiplyTile(
      int row,
      double[] matrix,
      int from,
      int pitch,
      double[] out,
      int to,
      int rowStep,
      int columnStep) {
    double a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (int slot = start[row / 2], end = start[row / 2 + 1]; slot < end; slot++) {
      int at = from + column[slot] * pitch;
      double first = values[2 * slot], second = values[2 * slot + 1];
      // The ends first, so that two range checks cover all four.
      double p0 = matrix[at], p3 = matrix[at + 3], p1 = matrix[at + 1], p2 = matrix[at + 2];
      a0 += first * p0;
      a1 += first * p1;
      a2 += first * p2;
      a3 += first * p3;
      b0 += second * p0;
      b1 += second * p1;
      b2 += second * p2;
      b3 += second * p3;
    }
    out[to] = a0;
    out[to + rowStep] = b0;
    out[to + columnStep] = a1;
    out[to + columnStep + rowStep] = b1;
    out[to + 2 * columnStep] = a2;
    out[to + 2 * columnStep + rowStep] = b2;
    out[to + 3 * columnStep] = a3;
    out[to + 3 * columnStep + rowStep] = b3;
  }

  /** Writes the product with a vector to {@code out[to…]}, padded to whole pairs. */
  void multiply(double[] vector, double[] out, int to) {
    int slot = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double first = 0;
      double second = 0;
      for (int end = start[pair + 1]; slot < end; slot++) {
        double operand = vector[column[slot]];
        first += values[2 * slot] * operand;
        second += values[2 * slot + 1] * operand;
      }
      out[to + 2 * pair] = first;
      out[to + 2 * pair + 1] = second;
    }
  }
}
