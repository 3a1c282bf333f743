package org.admm.linalg.internal.sparse;

/**
 * The pattern of a small sparse matrix, as groups of up to four terms of a row. A product over the
 * horizon runs along the stages for one group at a time, so its loops are long.
 */
final class TermGroups {
  private static final int MOST_TERMS = 4;

  private final int rows;
  private final int columns;
  private final int rowStep;
  private final int columnStep;

  /** Row r owns the terms from {@code start[r]} to {@code start[r + 1]}. */
  private final int[] start;

  private final int[] column;

  /** For a matrix whose entry (r, c) is at {@code r·rowStep + c·columnStep}. */
  TermGroups(int rows, int columns, int rowStep, int columnStep) {
    this.rows = rows;
    this.columns = columns;
    this.rowStep = rowStep;
    this.columnStep = columnStep;
    start = new int[rows + 1];
    column = new int[rows * columns];
  }

  void takePattern(boolean[] used) {
    for (int r = 0, terms = 0; r < rows; start[++r] = terms) {
      for (int c = 0; c < columns; c++) {
        if (used[r * rowStep + c * columnStep]) {
          column[terms++] = c;
        }
      }
    }
  }

  int work() {
    return start[rows];
  }

  /** Adds {@code sign·M_k·x_k} to y_k for this many stages, from the starts of the first. */
  void addProducts(
      double[] values,
      int first,
      int stride,
      int stages,
      double sign,
      double[] x,
      int xStart,
      double[] y,
      int yStart) {
    for (int r = 0; r < rows && stages > 0; r++) {
      int row = first + r * rowStep;
      int t = start[r];
      for (; stride == 0 && start[r + 1] - t > 2; t += MOST_TERMS) {
        boolean full = t + 3 < start[r + 1];
        int c0 = column[t], c1 = column[t + 1], c2 = column[t + 2], c3 = full ? column[t + 3] : c2;
        double a0 = sign * values[row + c0 * columnStep], a1 = sign * values[row + c1 * columnStep];
        double a2 = sign * values[row + c2 * columnStep],
            a3 = full ? sign * values[row + c3 * columnStep] : 0;
        for (int k = 0, from = xStart, to = yStart + r;
            k < stages;
            k++, from += columns, to += rows) {
          y[to] +=
              (a0 * x[from + c0] + a1 * x[from + c1]) + (a2 * x[from + c2] + a3 * x[from + c3]);
        }
      }
      if (stride == 0 && start[r + 1] - t == 2) {
        int c0 = column[t++], c1 = column[t++];
        double a0 = sign * values[row + c0 * columnStep], a1 = sign * values[row + c1 * columnStep];
        for (int k = 0, from = xStart, to = yStart + r;
            k < stages;
            k++, from += columns, to += rows) {
          y[to] += a0 * x[from + c0] + a1 * x[from + c1];
        }
      }
      for (; t < start[r + 1]; t++) {
        int entry = row + column[t] * columnStep;
        for (int k = 0, from = xStart + column[t], to = yStart + r;
            k < stages;
            k++, entry += stride, from += columns, to += rows) {
          y[to] += sign * values[entry] * x[from];
        }
      }
    }
  }
}
