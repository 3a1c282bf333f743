package org.admm.core.subproblem;

/** Adds up an array faster than one addition after another, which the JIT may not reorder. */
final class Sums {
  private Sums() {}

  static double of(double[] terms, int count) {
    double sum = 0;
    int whole = count - count % 4;
    for (int i = 0; i < whole; i += 4) {
      sum += (terms[i] + terms[i + 1]) + (terms[i + 2] + terms[i + 3]);
    }
    for (int i = whole; i < count; i++) {
      sum += terms[i];
    }
    return sum;
  }
}
