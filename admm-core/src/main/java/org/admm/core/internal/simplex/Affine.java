package org.admm.core.internal.simplex;

import java.util.Arrays;

/** A constant plus multiples of some columns of a {@link LinearProgram}. */
public final class Affine {
  /** What is left of two terms that cancel to within this share is rounding error. */
  private static final double CANCELLED = 1e-13;

  public double constant;
  public int[] column = new int[4];
  public double[] coefficient = new double[4];
  public int size;

  public Affine() {}

  public Affine(double constant) {
    this.constant = constant;
  }

  public Affine add(int at, double factor) {
    if (factor != 0) {
      if (size == column.length) {
        column = Arrays.copyOf(column, 2 * size);
        coefficient = Arrays.copyOf(coefficient, 2 * size);
      }
      column[size] = at;
      coefficient[size++] = factor;
    }
    return this;
  }

  public Affine add(Affine other, double factor) {
    if (factor != 0) {
      constant += factor * other.constant;
      for (int e = 0; e < other.size; e++) {
        add(other.column[e], factor * other.coefficient[e]);
      }
    }
    return this;
  }

  public double at(double[] point) {
    double sum = constant;
    for (int e = 0; e < size; e++) {
      sum += coefficient[e] * point[column[e]];
    }
    return sum;
  }

  /** Sorts the terms, and joins those of one column. They come nearly in order. */
  public Affine merge() {
    for (int e = 1; e < size; e++) {
      int at = column[e];
      double factor = coefficient[e];
      int to = e;
      for (; to > 0 && column[to - 1] > at; to--) {
        column[to] = column[to - 1];
        coefficient[to] = coefficient[to - 1];
      }
      column[to] = at;
      coefficient[to] = factor;
    }
    int kept = 0;
    for (int e = 0; e < size; ) {
      int at = column[e];
      double sum = 0;
      double magnitude = 0;
      for (; e < size && column[e] == at; e++) {
        sum += coefficient[e];
        magnitude += Math.abs(coefficient[e]);
      }
      if (Math.abs(sum) > CANCELLED * magnitude) {
        column[kept] = at;
        coefficient[kept++] = sum;
      }
    }
    size = kept;
    return this;
  }
}
