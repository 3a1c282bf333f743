package org.admm.linalg.internal.riccati;

import java.util.Arrays;

/** Second derivatives that tie the variables of a stage together, for a {@link Recursion}. */
public final class DenseWeights {
  /** For each stage k that has one, a symmetric block on x_{k+1}. */
  public double[] ofStates;

  /** For each stage k that has them, a row per input, over x_k and then u_k. */
  public double[] ofInputs;

  public boolean[] hasStates;
  public boolean[] hasInputs;
  private final int states;
  private final int inputs;

  public DenseWeights(int capacity, int states, int inputs, boolean denseInputs) {
    this.states = states;
    this.inputs = inputs;
    ofStates = new double[capacity * states * states];
    ofInputs = new double[denseInputs ? capacity * inputs * (states + inputs) : 0];
    hasStates = new boolean[capacity];
    hasInputs = new boolean[capacity];
  }

  public void clear() {
    Arrays.fill(hasStates, false);
    Arrays.fill(hasInputs, false);
  }

  /**
   * Adds {@code weight·g·gᵀ} on x_{stage+1}, for a sparse g whose entries are {@code index −
   * shift}.
   */
  public void addSquareOfStates(
      int stage, double weight, int[] index, int shift, double[] g, int from, int to) {
    int block = stateBlock(stage) - shift * (states + 1);
    for (int s = from; s < to; s++) {
      int row = block + index[s] * states;
      double weighted = weight * g[s];
      for (int t = from; t < to; t++) {
        ofStates[row + index[t]] += weighted * g[t];
      }
    }
  }

  /** Adds {@code weight·g·gᵀ} on (x_stage, u_stage). */
  public void addSquare(int stage, double weight, double[] g) {
    for (int i = stage == 0 ? states : 0; i < g.length; i++) {
      if (g[i] != 0) {
        double weighted = weight * g[i];
        double[] into = i < states ? ofStates : ofInputs;
        int row =
            i < states
                ? stateBlock(stage - 1) + i * states
                : inputRows(stage) + (i - states) * g.length;
        for (int j = 0, end = i < states ? states : g.length; j < end; j++) {
          into[row + j] += weighted * g[j];
        }
      }
    }
  }

  /**
   * Adds to one second derivative, by two entries of (x_stage, u_stage). The caller keeps the
   * symmetry.
   */
  public void add(int stage, int first, int second, double value) {
    if (first >= states) {
      ofInputs[inputRows(stage) + (first - states) * (states + inputs) + second] += value;
    } else if (second < states && stage > 0) {
      ofStates[stateBlock(stage - 1) + first * states + second] += value;
    }
  }

  /** Adds a stage's block of states to an upper triangle of this size, packed row by row. */
  void addUpperTriangle(int stage, int size, double[] triangle, int at) {
    for (int i = 0; i < states; at += size - i++) {
      for (int j = i; j < states; j++) {
        triangle[at + j - i] += ofStates[(stage * states + i) * states + j];
      }
    }
  }

  private int stateBlock(int stage) {
    return touch(ofStates, hasStates, stage, states * states);
  }

  private int inputRows(int stage) {
    return touch(ofInputs, hasInputs, stage, inputs * (states + inputs));
  }

  private static int touch(double[] blocks, boolean[] has, int stage, int length) {
    if (!has[stage]) {
      has[stage] = true;
      Arrays.fill(blocks, stage * length, (stage + 1) * length, 0);
    }
    return stage * length;
  }
}
