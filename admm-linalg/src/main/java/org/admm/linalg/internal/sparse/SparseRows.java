package org.admm.linalg.internal.sparse;

import java.util.Arrays;

/** A sparse matrix that is built row by row. It allocates only when it outgrows itself. */
public final class SparseRows {
  /** Row r owns the terms from {@code start[r]} to {@code start[r + 1]}. */
  public final int[] start;

  public int[] column = {};
  public double[] value = {};
  private int rows;
  private int terms;

  public SparseRows(int mostRows) {
    start = new int[mostRows + 1];
  }

  public void clear() {
    rows = 0;
    terms = 0;
  }

  public boolean isEmpty() {
    return terms == 0;
  }

  /** Makes room for this many terms. */
  public void reserve(int count) {
    if (count > column.length) {
      column = Arrays.copyOf(column, count);
      value = Arrays.copyOf(value, count);
    }
  }

  /** Adds a term to the open row, unless it is zero. */
  public void add(int at, double coefficient) {
    if (coefficient != 0) {
      if (terms == column.length) {
        reserve(2 * terms + 16);
      }
      column[terms] = at;
      value[terms++] = coefficient;
    }
  }

  /** Adds {@code count} terms in neighbouring columns. */
  public void add(int at, double[] coefficients, int from, int count) {
    for (int i = 0; i < count; i++) {
      add(at + i, coefficients[from + i]);
    }
  }

  public void endRow() {
    start[++rows] = terms;
  }

  /** Returns one row times the vector that begins at {@code x[xStart]}. */
  public double dot(int row, double[] x, int xStart) {
    double sum = 0;
    for (int t = start[row], end = start[row + 1]; t < end; t++) {
      sum += value[t] * x[xStart + column[t]];
    }
    return sum;
  }

  /** Adds M·x to y. */
  public void addProduct(double[] x, int xStart, double[] y, int yStart) {
    for (int r = 0; r < rows && terms > 0; r++) {
      y[yStart + r] += dot(r, x, xStart);
    }
  }

  /** Adds {@code sign·Mᵀ·x} to y. */
  public void addTransposedProduct(double sign, double[] x, int xStart, double[] y, int yStart) {
    for (int r = 0; r < rows && terms > 0; r++) {
      double factor = sign * x[xStart + r];
      for (int t = start[r], end = start[r + 1]; t < end; t++) {
        y[yStart + column[t]] += factor * value[t];
      }
    }
  }
}
