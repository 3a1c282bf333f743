package org.admm.core.linear;

import java.util.Arrays;

/** The inputs that are on their way to the plant: a chain of states for each, the newest first. */
final class InputDelays {
  /** The plant's states, and one for each period of each delay. */
  final int allStates;

  /** The stages that pass before any input arrives. */
  final int shortest;

  private final int[] periods;
  private final int[] newest;

  InputDelays(int states, int[] periods) {
    this.periods = periods;
    newest = new int[periods.length];
    int next = states;
    for (int j = 0; j < periods.length; j++) {
      newest[j] = next;
      next += periods[j];
    }
    allStates = next;
    shortest = Arrays.stream(periods).min().orElseThrow();
  }

  /** Returns the state with the chains after it, full of an input that has always been applied. */
  double[] start(double[] state, double[] input) {
    double[] start = Arrays.copyOf(state, allStates);
    fill(new double[][] {input}, start);
    return start;
  }

  /**
   * Fills the chains from the inputs of past periods, newest first. The oldest stands for the rest.
   */
  void fill(double[][] past, double[] start) {
    for (int j = 0; j < periods.length; j++) {
      for (int age = 0; age < periods[j]; age++) {
        start[newest[j] + age] = past[Math.min(age, past.length - 1)][j];
      }
    }
  }

  /** Moves the chains on by one period, and enters a new input. */
  void push(double[] input, double[] start) {
    for (int j = 0; j < periods.length; j++) {
      if (periods[j] > 1) {
        System.arraycopy(start, newest[j], start, newest[j] + 1, periods[j] - 1);
      }
    }
    replaceNewest(input, start);
  }

  void replaceNewest(double[] input, double[] start) {
    for (int j = 0; j < periods.length; j++) {
      if (periods[j] > 0) {
        start[newest[j]] = input[j];
      }
    }
  }

  /** Writes the chains' rows of A and B, for the stage that begins at this row. */
  void writeChains(int firstRow, double[] a, double[] b) {
    for (int j = 0; j < periods.length; j++) {
      if (periods[j] > 0) {
        b[(firstRow + newest[j]) * periods.length + j] = 1;
      }
      for (int older = newest[j] + 1; older < newest[j] + periods[j]; older++) {
        a[(firstRow + older) * allStates + older - 1] = 1;
      }
    }
  }

  /** Writes an input's gain in a row: on the end of its chain, or on the input if it has none. */
  void writeGain(int row, int j, double gain, double[] onStates, double[] onInputs) {
    if (periods[j] == 0) {
      onInputs[row * periods.length + j] = gain;
    } else {
      onStates[row * allStates + newest[j] + periods[j] - 1] = gain;
    }
  }
}
