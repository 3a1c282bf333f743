package org.admm.linalg.internal.panel;

import java.util.Arrays;

/**
 * FᵀPF by the entries of F that are not zero. Each row is an array of its own, so that the JIT
 * vectorises a sum of rows with no flag. It gives the same bits as the {@link Kernels}.
 */
final class RowCongruence {
  private static final int WIDTH = Panels.WIDTH;

  /** The rows that one loop adds. */
  private static final int FUSED = 4;

  // The cost of a loop, of each entry of it, and of copying an entry, in scalar multiplications.
  private static final double PER_LOOP = 40;
  private static final double PER_ENTRY = 1.3;
  private static final double PER_COPY = 3;

  private final PanelStages f;
  private final int n;

  /** For each column of F, its rows that are not zero, padded to whole loops. */
  private final int[][] nonzero;

  private final int[] counts;
  private final double[][] costToGo;
  private final double[][] weighted;
  private final double[] sum;

  RowCongruence(PanelStages f) {
    this.f = f;
    n = f.rows;
    nonzero = new int[f.columns][Panels.roundUp(n, FUSED)];
    counts = new int[f.columns];
    sum = new double[Panels.roundUp(f.columns, WIDTH)];
    costToGo = new double[n][sum.length];
    weighted = new double[n][sum.length];
  }

  /** Takes the pattern of F, and returns the cost of a stage. */
  double takePattern() {
    double cost = PER_COPY * 2 * n * f.columns;
    for (int c = 0; c < f.columns; c++) {
      counts[c] = 0;
      for (int l = 0; l < n; l++) {
        if (f.used[f.at(0, c) + l * WIDTH]) {
          nonzero[c][counts[c]++] = l;
        }
      }
      cost += Panels.roundUp(counts[c], FUSED) * (2 * PER_LOOP + PER_ENTRY * (n + c)) / FUSED;
    }
    return cost;
  }

  void form(int stage, double[] p, int pAt, double[] out) {
    int costRows = Panels.roundUp(n, Panels.TILE);
    for (int l = 0; l < n; l++) {
      for (int c = 0; c < n; c += WIDTH) {
        System.arraycopy(p, pAt + c * costRows + l * WIDTH, costToGo[l], c, WIDTH);
      }
    }
    for (int c = 0; c < f.columns; c++) {
      combine(stage, c, costToGo, n);
      for (int l = 0; l < n; l++) {
        weighted[l][c] = sum[l];
      }
    }
    int stageRows = Panels.roundUp(f.columns, Panels.TILE);
    for (int r = 0; r < f.columns; r++) {
      combine(stage, r, weighted, r + 1);
      for (int c = 0; c <= r; c += WIDTH) {
        System.arraycopy(sum, c, out, c * stageRows + r * WIDTH, WIDTH);
      }
    }
  }

  /** Sums the rows, weighted by one column of F. */
  private void combine(int stage, int column, double[][] rows, int length) {
    Arrays.fill(sum, 0);
    int[] used = nonzero[column];
    int at = f.at(stage, column);
    double[] values = f.values;
    for (int t = 0, count = counts[column]; t < count; t += FUSED) {
      addRows(
          sum,
          length,
          rows[used[t]],
          values[at + used[t] * WIDTH],
          rows[used[t + 1]],
          t + 1 < count ? values[at + used[t + 1] * WIDTH] : 0,
          rows[used[t + 2]],
          t + 2 < count ? values[at + used[t + 2] * WIDTH] : 0,
          rows[used[t + 3]],
          t + 3 < count ? values[at + used[t + 3] * WIDTH] : 0);
    }
  }

  private static void addRows(
      double[] sum,
      int length,
      double[] a,
      double byA,
      double[] b,
      double byB,
      double[] c,
      double byC,
      double[] d,
      double byD) {
    for (int e = 0; e < length; e++) {
      double half = MultiplyAdd.of(byB, b[e], MultiplyAdd.of(byA, a[e], sum[e]));
      sum[e] = MultiplyAdd.of(byD, d[e], MultiplyAdd.of(byC, c[e], half));
    }
  }
}
