package org.admm.core.internal.simplex;

import java.util.Arrays;

/** The rows or the columns of a sparse matrix, packed one after another. */
final class SparseLines {
  int[] start = new int[16];
  int[] index = new int[16];
  double[] value = new double[16];
  int lines;
  int size;

  void clear() {
    lines = 0;
    size = 0;
  }

  /** Adds an entry to the line that is being written. */
  void add(int at, double amount) {
    reserve(lines, size + 1);
    index[size] = at;
    value[size++] = amount;
  }

  void endLine() {
    reserve(lines + 1, size);
    start[++lines] = size;
  }

  int length(int line) {
    return start[line + 1] - start[line];
  }

  /** Adds a multiple of a line to a vector. */
  void addTo(SparseVector vector, int line, double factor) {
    for (int e = start[line], end = start[line + 1]; e < end; e++) {
      vector.add(index[e], factor * value[e]);
    }
  }

  double dot(int line, double[] vector) {
    double sum = 0;
    for (int e = start[line], end = start[line + 1]; e < end; e++) {
      sum += value[e] * vector[index[e]];
    }
    return sum;
  }

  /** Becomes the transpose of a matrix whose indices are below this count. */
  void transpose(SparseLines other, int count) {
    reserve(count + 1, other.size);
    lines = count;
    size = other.size;
    Arrays.fill(start, 0, count + 2, 0);
    for (int e = 0; e < size; e++) {
      start[other.index[e] + 2]++;
    }
    for (int line = 0; line < count; line++) {
      start[line + 2] += start[line + 1];
    }
    for (int line = 0, e = 0; line < other.lines; line++) {
      for (int end = other.start[line + 1]; e < end; e++) {
        int at = start[other.index[e] + 1]++;
        index[at] = line;
        value[at] = other.value[e];
      }
    }
  }

  private void reserve(int count, int entries) {
    if (count >= start.length) {
      start = Arrays.copyOf(start, 2 * count);
    }
    if (entries > index.length) {
      index = Arrays.copyOf(index, 2 * entries);
      value = Arrays.copyOf(value, 2 * entries);
    }
  }
}
