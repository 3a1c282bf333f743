package org.admm.core;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.admm.api.StageFunction;

/**
 * Bellman's recursion on a fine grid, for x ← a·x + b(u) + c_k within bounds. Its plan is driven on
 * the true dynamics, so its cost is that of a feasible plan.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OneStateProgram(
    double a,
    double[] c,
    double lower,
    double upper,
    double[] inputs,
    DoubleUnaryOperator map,
    StageFunction cost) {
  private static final int CELLS = 1500;

  /** Returns the cost of its plan; infinite if it finds none. */
  double costFrom(double start) {
    double[][] costToGo = new double[c.length + 1][CELLS + 1];
    double[] mapped = Arrays.stream(inputs).map(map).toArray();
    for (int k = c.length - 1; k > 0; k--) {
      int stage = k;
      Arrays.setAll(
          costToGo[k],
          cell ->
              best(stage, lower + (upper - lower) * cell / CELLS, mapped, costToGo[stage + 1])[0]);
    }
    double x = start;
    double total = 0;
    for (int k = 0; k < c.length; k++) {
      double[] best = best(k, x, mapped, costToGo[k + 1]);
      total +=
          best[0] < Double.POSITIVE_INFINITY
              ? cost.at(k, 0, inputs[(int) best[1]])
              : Double.POSITIVE_INFINITY;
      x = a * x + mapped[(int) best[1]] + c[k];
    }
    return total;
  }

  /** Returns the least cost to go and the index of its input. */
  private double[] best(int k, double x, double[] mapped, double[] next) {
    double[] best = {Double.POSITIVE_INFINITY, 0};
    for (int i = 0; i < inputs.length; i++) {
      double position = (a * x + mapped[i] + c[k] - lower) / (upper - lower) * CELLS;
      if (position >= 0 && position < CELLS) {
        int cell = (int) position;
        double value =
            cost.at(k, 0, inputs[i])
                + next[cell]
                + (position - cell) * (next[cell + 1] - next[cell]);
        if (value < best[0]) {
          best[0] = value;
          best[1] = i;
        }
      }
    }
    return best;
  }
}
