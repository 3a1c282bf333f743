package org.admm.core.internal.simplex;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Minimise cᵀx within bounds on x and on Ax. Its <i>variables</i> are the columns and then the
 * activity of each row, so that every constraint but the bounds reads Ax − s = 0. The caller scales
 * the columns to a range of about 1; the rows are scaled here.
 */
public final class LinearProgram {
  // By variable.
  public double[] lower = new double[64];
  public double[] upper = new double[64];
  public double[] cost = new double[64];

  /** The part of the cost that no column changes. */
  public double constant;

  final SparseLines byRow = new SparseLines();
  private final SparseLines byColumn = new SparseLines();
  private int columns;
  private boolean transposed;

  public int columns() {
    return columns;
  }

  public int rows() {
    return byRow.lines;
  }

  public int variables() {
    return columns + rows();
  }

  public int entries() {
    return byRow.size;
  }

  /** Adds a column, and returns it. All columns come before the first row. */
  public int addColumn(double least, double most) {
    bound(columns, least, most);
    return columns++;
  }

  public void addCost(Affine term, double factor) {
    constant += factor * term.constant;
    for (int e = 0; e < term.size; e++) {
      cost[term.column[e]] += factor * term.coefficient[e];
    }
  }

  /**
   * Requires {@code least ≤ term ≤ most}, and returns the row's variable: the term less its
   * constant, divided by its largest coefficient.
   */
  public int addRow(Affine term, double least, double most) {
    term.merge();
    double largest = 0;
    for (int e = 0; e < term.size; e++) {
      largest = Math.max(largest, Math.abs(term.coefficient[e]));
    }
    double scale = largest > 0 ? largest : Math.max(Math.abs(term.constant), 1);
    bound(variables(), (least - term.constant) / scale, (most - term.constant) / scale);
    for (int e = 0; e < term.size; e++) {
      byRow.add(term.column[e], term.coefficient[e] / scale);
    }
    byRow.endLine();
    transposed = false;
    return variables() - 1;
  }

  /** Returns the least value of a term within the bounds of the columns; the greatest for −1. */
  public double extreme(Affine term, int sign) {
    double sum = term.constant;
    for (int e = 0; e < term.size; e++) {
      double coefficient = term.coefficient[e];
      sum += coefficient * (sign * coefficient > 0 ? lower : upper)[term.column[e]];
    }
    return sum;
  }

  /** Adds a multiple of a variable to a term, as the columns that it stands for. */
  public void expand(int variable, double factor, Affine term) {
    if (variable < columns) {
      term.add(variable, factor);
      return;
    }
    for (int e = byRow.start[variable - columns]; e < byRow.start[variable - columns + 1]; e++) {
      term.add(byRow.index[e], factor * byRow.value[e]);
    }
  }

  /** Marks the rows that a column is in. */
  public void markRowsOf(int column, BitSet marked) {
    SparseLines matrix = byColumn();
    for (int e = matrix.start[column]; e < matrix.start[column + 1]; e++) {
      marked.set(matrix.index[e]);
    }
  }

  /**
   * Moves some columns of a point by the coefficients of a term, if that adds at most this cost and
   * takes no variable further out of its bounds. Returns whether it has.
   */
  public boolean tryMove(double[] point, Affine move, double mostCost) {
    double added = 0;
    for (int e = 0; e < move.size; e++) {
      added += cost[move.column[e]] * move.coefficient[e];
    }
    if (added > mostCost) {
      return false;
    }
    shift(point, move, 1);
    SparseLines matrix = byColumn();
    for (int e = 0; e < move.size; e++) {
      for (int at = matrix.start[move.column[e]]; at < matrix.start[move.column[e] + 1]; at++) {
        int row = columns + matrix.index[at];
        if (Math.max(lower[row] - point[row], point[row] - upper[row]) > 2 * DualSimplex.FEASIBLE) {
          shift(point, move, -1);
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the matrix [A −I], by variable. */
  SparseLines byColumn() {
    if (!transposed) {
      byColumn.transpose(byRow, columns);
      for (int row = 0; row < rows(); row++) {
        byColumn.add(row, -1);
        byColumn.endLine();
      }
      transposed = true;
    }
    return byColumn;
  }

  /** Keeps only these rows, given in order, from one on. */
  void keepRows(int first, int[] kept) {
    int[] start = Arrays.copyOf(byRow.start, rows() + 1);
    byRow.lines = first;
    byRow.size = start[first];
    for (int row : kept) {
      bound(variables(), lower[columns + row], upper[columns + row]);
      for (int e = start[row]; e < start[row + 1]; e++) {
        byRow.add(byRow.index[e], byRow.value[e]);
      }
      byRow.endLine();
    }
    transposed = false;
  }

  void clearColumns(BitSet cleared) {
    int kept = 0;
    for (int row = 0, e = 0; row < rows(); byRow.start[++row] = kept) {
      for (; e < byRow.start[row + 1]; e++) {
        byRow.index[kept] = byRow.index[e];
        byRow.value[kept] = byRow.value[e];
        kept += cleared.get(byRow.index[e]) ? 0 : 1;
      }
    }
    byRow.size = kept;
    transposed = false;
  }

  private void shift(double[] point, Affine move, int sign) {
    SparseLines matrix = byColumn();
    for (int e = 0; e < move.size; e++) {
      double step = sign * move.coefficient[e];
      point[move.column[e]] += step;
      for (int at = matrix.start[move.column[e]]; at < matrix.start[move.column[e] + 1]; at++) {
        point[columns + matrix.index[at]] += step * matrix.value[at];
      }
    }
  }

  private void bound(int variable, double least, double most) {
    if (variable == lower.length) {
      lower = Arrays.copyOf(lower, 2 * variable);
      upper = Arrays.copyOf(upper, 2 * variable);
      cost = Arrays.copyOf(cost, 2 * variable);
    }
    lower[variable] = least;
    upper[variable] = most;
  }
}
