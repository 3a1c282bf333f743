package org.admm.linalg.internal.sparse;

import org.admm.linalg.internal.panel.DenseStages;
import org.jspecify.annotations.Nullable;

/** One matrix per stage, with a list of the entries that are not zero at every stage. */
public final class SparseStages {
  private final int rows;
  private final int columns;
  private final int[] row;
  private final int[] column;
  private final boolean[] used;
  private final TermGroups byRows;
  private final TermGroups byColumns;
  private final @Nullable DenseStages ifDense;

  /** Null while the matrix is sparse. */
  private @Nullable DenseStages dense;

  private int count;
  private double[] values = {};
  private int stride;
  private int stages;

  public SparseStages(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    row = new int[rows * columns];
    column = new int[rows * columns];
    used = new boolean[rows * columns];
    byRows = new TermGroups(rows, columns, columns, 1);
    byColumns = new TermGroups(columns, rows, 1, columns);
    ifDense = DenseStages.mayPay(rows, columns) ? new DenseStages(rows, columns) : null;
  }

  /** Takes one matrix for all stages, or one for each. The array is kept, not copied. */
  public void set(int stages, double[] values) {
    this.stages = stages;
    this.values = values;
    stride = values.length == row.length ? 0 : row.length;
    count = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        used[i * columns + j] = isUsed(i * columns + j);
        if (used[i * columns + j]) {
          row[count] = i;
          column[count++] = j;
        }
      }
    }
    byRows.takePattern(used);
    byColumns.takePattern(used);
    dense = ifDense != null && ifDense.set(stages, values, stride, byRows.work()) ? ifDense : null;
  }

  public boolean varies() {
    return stride != 0;
  }

  public double at(int stage, int row, int column) {
    return values[stage * stride + row * columns + column];
  }

  /** Adds {@code M_stage·x} to y. */
  public void addProduct(int stage, double[] x, int xStart, double[] y, int yStart) {
    if (dense != null) {
      dense.addProducts(false, stage, stage + 1, 1, x, xStart, y, yStart);
      return;
    }
    for (int e = 0; e < count; e++) {
      y[yStart + row[e]] += value(stage, e) * x[xStart + column[e]];
    }
  }

  /** For every stage k from {@code lag} on: {@code y_k −= M_k·x_{k−lag}}. */
  public void subtractProducts(int lag, double[] x, double[] y) {
    if (dense != null) {
      dense.addProducts(false, lag, stages, -1, x, 0, y, lag * rows);
      return;
    }
    byRows.addProducts(values, lag * stride, stride, stages - lag, -1, x, 0, y, lag * rows);
  }

  /** For every stage k from {@code lag} on: {@code y_{k−lag} += M_kᵀ·x_k}. */
  public void addTransposedProducts(int lag, double[] x, double[] y) {
    if (dense != null) {
      dense.addProducts(true, lag, stages, 1, x, lag * rows, y, 0);
      return;
    }
    byColumns.addProducts(values, lag * stride, stride, stages - lag, 1, x, lag * rows, y, 0);
  }

  /** Adds {@code M_stageᵀ·x} to y. */
  public void addTransposedProduct(int stage, double[] x, int xStart, double[] y, int yStart) {
    if (dense != null) {
      dense.addProducts(true, stage, stage + 1, 1, x, xStart, y, yStart);
      return;
    }
    // The entries of a column are adjacent, so its sum stays in a register.
    for (int e = 0; e < count; ) {
      int j = column[e];
      double sum = 0;
      do {
        sum += value(stage, e) * x[xStart + row[e]];
      } while (++e < count && column[e] == j);
      y[yStart + j] += sum;
    }
  }

  /** Adds {@code M_stage·x} to y, for matrices x and y that are stored as arrays of rows. */
  public void addProduct(int stage, double[][] x, double[][] y) {
    for (int e = 0; e < count; e++) {
      double value = value(stage, e);
      double[] from = x[column[e]];
      double[] to = y[row[e]];
      for (int j = 0; j < to.length; j++) {
        to[j] += value * from[j];
      }
    }
  }

  /** Adds the lower triangle of {@code M_stage·xᵀ} to y. */
  public void addLowerProductWithTranspose(int stage, double[][] x, double[][] y) {
    for (int e = 0; e < count; e++) {
      double value = value(stage, e);
      int inner = column[e];
      double[] to = y[row[e]];
      for (int j = row[e]; j >= 0; j--) {
        to[j] += value * x[j][inner];
      }
    }
  }

  /** Adds the lower triangle of {@code M_stage·diag(weights of the stage)·M_stageᵀ} to y. */
  public void addLowerGram(int stage, double[] weights, double[][] y) {
    for (int e = 0; e < count; e++) {
      int inner = column[e];
      double weighted = value(stage, e) * weights[stage * columns + inner];
      double[] to = y[row[e]];
      for (int f = e; f >= 0 && column[f] == inner; f--) {
        to[row[f]] += weighted * value(stage, f);
      }
    }
  }

  private boolean isUsed(int place) {
    for (int at = place; at < (stride == 0 ? 1 : stages) * row.length; at += row.length) {
      if (values[at] != 0) {
        return true;
      }
    }
    return false;
  }

  private double value(int stage, int entry) {
    return values[stage * stride + row[entry] * columns + column[entry]];
  }
}
