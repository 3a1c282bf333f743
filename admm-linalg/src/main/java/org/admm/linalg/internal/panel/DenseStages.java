package org.admm.linalg.internal.panel;

/**
 * The products of a {@link SparseStages} that has too few zeros to skip, on the {@link Kernels}.
 */
public final class DenseStages {
  /** The stages whose products are gathered before they are added, in a loop of their own. */
  private static final int BATCH = 32;

  // The cost of a call, and of an entry that it goes through, in entries of a sparse product.
  private static final double PER_CALL = 40;
  private static final double PER_ENTRY = 0.25;

  private final PanelStages plain;
  private final PanelStages transposed;
  private final double[] products;

  public DenseStages(int rows, int columns) {
    plain = new PanelStages(rows, columns);
    transposed = new PanelStages(columns, rows);
    products = new double[BATCH * Math.max(rows, columns) + Panels.WIDTH];
  }

  /** Returns whether a matrix of this size could ever gain. */
  public static boolean mayPay(int rows, int columns) {
    return rows * columns * (1 - PER_ENTRY) > PER_CALL;
  }

  /**
   * Takes the matrices, and returns whether it is quicker than going through the nonzero entries.
   */
  public boolean set(int stages, double[] values, int stride, int nonzero) {
    int capacity = stride == 0 ? 1 : values.length / stride;
    plain.clear(stride > 0, stages, capacity);
    transposed.clear(stride > 0, stages, capacity);
    for (int r = 0; r < plain.rows; r++) {
      for (int c = 0; c < plain.columns; c++) {
        plain.put(r, c, values, r * plain.columns + c, stride);
        transposed.put(c, r, values, r * plain.columns + c, stride);
      }
    }
    int calls = Panels.roundUp(Math.max(plain.rows, plain.columns), Panels.WIDTH) / Panels.WIDTH;
    return nonzero > PER_CALL * calls + PER_ENTRY * Math.max(plain.work(), transposed.work());
  }

  /**
   * Adds {@code sign·M_k·x_k}, or its transpose's product, to y_k for the stages in a range. The
   * starts are those of the first stage.
   */
  public void addProducts(
      boolean ofTranspose,
      int from,
      int to,
      double sign,
      double[] x,
      int xStart,
      double[] y,
      int yStart) {
    PanelStages matrix = ofTranspose ? plain : transposed;
    Kernels kernels = KernelChoice.forWork((long) (to - from) * matrix.rows * matrix.columns);
    for (int first = from; first < to; first += BATCH) {
      int count = Math.min(BATCH, to - first);
      for (int k = 0; k < count; k++, xStart += matrix.rows) {
        matrix.combineRows(kernels, first + k, x, xStart, products, k * matrix.columns);
      }
      int entries = count * matrix.columns;
      for (int e = 0; e < entries; e++) {
        y[yStart + e] += sign * products[e];
      }
      yStart += entries;
    }
  }
}
