package org.admm.core.internal.modes.beam;

import java.util.List;

/** Samples of what an input can do at one stage in one mode, in order. */
public final class InputSamples {
  private static final int CAPACITY = 160;
  private static final double CLEARLY = 1e-7;

  final double[] input = new double[CAPACITY];
  final double[] mapped = new double[CAPACITY];
  final double[] cost = new double[CAPACITY];
  final boolean[] joined = new boolean[CAPACITY];
  int count;

  /** Adds a sample, and says whether all between it and the last can be used too. */
  public void add(double u, double v, double itsCost, boolean joinsLast) {
    if (count == 0 || u != input[count - 1]) {
      input[count] = u;
      mapped[count] = v;
      cost[count] = itsCost;
      joined[count] = joinsLast && count > 0;
      count++;
    }
  }

  /** Adds a sample between two that are joined, if u lies clearly between any. */
  void insert(double u) {
    for (int s = 1; s < count && count < CAPACITY; s++) {
      double share = (u - input[s - 1]) / (input[s] - input[s - 1]);
      if (joined[s] && share > CLEARLY && share < 1 - CLEARLY) {
        for (double[] values : List.of(input, mapped, cost)) {
          System.arraycopy(values, s, values, s + 1, count - s);
          values[s] = values[s - 1] + share * (values[s + 1] - values[s - 1]);
        }
        System.arraycopy(joined, s, joined, s + 1, count++ - s);
        return;
      }
    }
  }
}
