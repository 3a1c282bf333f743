package org.admm.linalg.internal.panel;

/**
 * The layout of a matrix for the {@link Kernels}: panels of eight columns, one after the other,
 * each stored row by row. Rows are then a constant distance apart, so the JIT checks the bounds of
 * a loop once, and not at every load. That doubles the speed of a product.
 */
public final class Panels {
  public static final int WIDTH = 8;

  /** The rows of a tile, and the columns of a narrow one. */
  public static final int TILE = 4;

  private Panels() {}

  public static int roundUp(int count, int multiple) {
    return (count + multiple - 1) / multiple * multiple;
  }

  public static int length(int rows, int columns) {
    return rows * roundUp(columns, WIDTH);
  }

  /** Returns where a column starts, in a matrix of this many rows. */
  public static int column(int rows, int column) {
    return (column & -WIDTH) * rows + (column & (WIDTH - 1));
  }

  /** Writes the transpose of one square tile over another. */
  public static void mirrorTile(double[] matrix, int from, int to) {
    for (int r = 0; r < TILE; r++) {
      int row = from + r * WIDTH;
      double first = matrix[row], last = matrix[row + 3];
      matrix[to + r] = first;
      matrix[to + r + 3 * WIDTH] = last;
      matrix[to + r + WIDTH] = matrix[row + 1];
      matrix[to + r + 2 * WIDTH] = matrix[row + 2];
    }
  }

  /** Copies a square tile's lower triangle to its upper one. */
  public static void mirrorDiagonalTile(double[] matrix, int at) {
    matrix[at + 1] = matrix[at + WIDTH];
    matrix[at + 2 * WIDTH + 3] = matrix[at + 3 * WIDTH + 2];
    matrix[at + 2] = matrix[at + 2 * WIDTH];
    matrix[at + 3] = matrix[at + 3 * WIDTH];
    matrix[at + WIDTH + 2] = matrix[at + 2 * WIDTH + 1];
    matrix[at + WIDTH + 3] = matrix[at + 3 * WIDTH + 1];
  }

  /** Returns a row times a vector that is zero from {@code count} to the end of its tile. */
  public static double dot(double[] matrix, int row, int rows, double[] vector, int count) {
    double sum = 0;
    for (int c = 0; c < count; c += TILE) {
      int at = row + column(rows, c);
      sum +=
          (matrix[at] * vector[c] + matrix[at + 3] * vector[c + 3])
              + (matrix[at + 1] * vector[c + 1] + matrix[at + 2] * vector[c + 2]);
    }
    return sum;
  }
}
