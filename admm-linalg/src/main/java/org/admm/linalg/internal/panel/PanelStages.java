package org.admm.linalg.internal.panel;

import java.util.Arrays;

/** One matrix for all stages or one for each, in {@link Panels}, with where its zeros are. */
public final class PanelStages {
  private static final int WIDTH = Panels.WIDTH;
  private static final int TILE = Panels.TILE;

  public final int rows;
  public final int columns;
  public double[] values;

  /** Whether each entry of a matrix differs from zero at any stage. */
  final boolean[] used;

  /** For each four columns, the rows beyond which they are zero. */
  private final int[] firstRow;

  private final int[] endRow;
  private int stride;
  private int stages;

  public PanelStages(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    used = new boolean[Panels.length(rows, columns)];
    values = new double[used.length];
    firstRow = new int[Panels.roundUp(columns, WIDTH) / TILE];
    endRow = new int[firstRow.length];
  }

  /** Begins a new content, of which {@link #put} must write all. */
  public void clear(boolean varies, int stages, int capacity) {
    this.stages = varies ? stages : 1;
    stride = varies ? used.length : 0;
    if (values.length < capacity * stride) {
      values = new double[capacity * stride];
    }
    Arrays.fill(used, false);
    Arrays.fill(firstRow, rows);
    Arrays.fill(endRow, 0);
  }

  /** Writes one entry at every stage, from {@code source[from + stage·sourceStride]}. */
  public void put(int row, int column, double[] source, int from, int sourceStride) {
    int at = Panels.column(rows, column) + row * WIDTH;
    boolean any = false;
    for (int k = 0; k < stages; k++) {
      double value = source[from + k * sourceStride];
      values[at + k * stride] = value;
      any |= value != 0;
    }
    if (any) {
      used[at] = true;
      firstRow[column / TILE] = Math.min(firstRow[column / TILE], row);
      endRow[column / TILE] = Math.max(endRow[column / TILE], row + 1);
    }
  }

  /** Returns where a column starts at a stage. */
  int at(int stage, int column) {
    return stage * stride + Panels.column(rows, column);
  }

  /** Returns the first row that matters to four columns from this one, or to eight. */
  int firstRow(int column, boolean wide) {
    int quad = column >> 2;
    int first = wide ? Math.min(firstRow[quad], firstRow[quad + 1]) : firstRow[quad];
    return first < rows ? first : 0;
  }

  int endRow(int column, boolean wide) {
    int quad = column >> 2;
    return wide ? Math.max(endRow[quad], endRow[quad + 1]) : endRow[quad];
  }

  /** Returns how many entries a product goes through. */
  public int work() {
    int work = 0;
    for (int c = 0; c < columns; c += WIDTH) {
      boolean wide = c + TILE < columns;
      work += (endRow(c, wide) - firstRow(c, wide)) * (wide ? WIDTH : TILE);
    }
    return work;
  }

  /** Writes {@code Mᵀ·vector}, padded to a whole tile. */
  public void combineRows(
      Kernels kernels, int stage, double[] vector, int from, double[] out, int to) {
    for (int c = 0; c < columns; c += WIDTH) {
      boolean wide = c + TILE < columns;
      int first = firstRow(c, wide);
      kernels.line(
          endRow(c, wide) - first,
          vector,
          from + first,
          values,
          at(stage, c) + first * WIDTH,
          Kernels.ZEROS,
          0,
          out,
          to + c,
          wide);
    }
  }
}
