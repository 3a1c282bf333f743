package org.admm.core;

import org.admm.api.Field;
import org.admm.api.FlatProblem;

/** A_k or B_k over the horizon, applied through the entries that are not zero at every stage. */
final class StageMatrix {
  private final FlatProblem problem;
  private final Field field;
  private final int rows;
  private final int columns;
  private final int[] rowOf;
  private final int[] columnOf;
  private double[] values = {};
  private int stride;
  private int count;

  StageMatrix(FlatProblem problem, Field field) {
    this.problem = problem;
    this.field = field;
    rows = problem.states();
    columns = field == Field.A ? rows : problem.inputs();
    rowOf = new int[rows * columns];
    columnOf = new int[rows * columns];
  }

  void prepare() {
    values = problem.array(field);
    stride = problem.stride(field);
    int stored = stride == 0 ? 1 : problem.stages();
    count = 0;
    // Column by column, so that neighbouring products add to different sums.
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        int k = 0;
        while (k < stored && at(k, row, column) == 0) {
          k++;
        }
        if (k < stored) {
          rowOf[count] = row;
          columnOf[count++] = column;
        }
      }
    }
  }

  boolean varies() {
    return stride != 0;
  }

  double at(int stage, int row, int column) {
    return values[stage * stride + row * columns + column];
  }

  /** Adds {@code M_stage · in[from…]} to {@code out[to…]}. */
  void addProduct(int stage, double[] in, int from, double[] out, int to) {
    for (int e = 0; e < count; e++) {
      out[to + rowOf[e]] += at(stage, rowOf[e], columnOf[e]) * in[from + columnOf[e]];
    }
  }

  /** Adds {@code M_stageᵀ · in[from…]} to {@code out[to…]}. */
  void addTransposedProduct(int stage, double[] in, int from, double[] out, int to) {
    for (int e = 0; e < count; e++) {
      out[to + columnOf[e]] += at(stage, rowOf[e], columnOf[e]) * in[from + rowOf[e]];
    }
  }

  /** For every stage k from {@code lag} on: {@code out_k −= M_k · in_{k−lag}}. */
  void subtractProducts(int lag, double[] in, double[] out) {
    int stages = problem.stages();
    for (int e = 0; e < count; e++) {
      int entry = rowOf[e] * columns + columnOf[e] + lag * stride;
      int from = columnOf[e];
      int to = lag * rows + rowOf[e];
      for (int k = lag; k < stages; k++, entry += stride, from += columns, to += rows) {
        out[to] -= values[entry] * in[from];
      }
    }
  }

  /** For every stage k from {@code lag} on: {@code out_{k−lag} += M_kᵀ · in_k}. */
  void addTransposedProducts(int lag, double[] in, double[] out) {
    int stages = problem.stages();
    for (int e = 0; e < count; e++) {
      int entry = rowOf[e] * columns + columnOf[e] + lag * stride;
      int from = lag * rows + rowOf[e];
      int to = columnOf[e];
      for (int k = lag; k < stages; k++, entry += stride, from += rows, to += columns) {
        out[to] += values[entry] * in[from];
      }
    }
  }
}
