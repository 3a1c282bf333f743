package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;

/** The inputs that are on their way to the plant: a chain of states for each, the newest first. */
final class InputDelays {
  /** The plant's states, and one for each period of each delay. */
  final int allStates;

  /** The stages that pass before any input arrives. */
  final int shortest;

  final int[] periods;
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

  /** Returns a copy of the delays, or throws unless each is from 0 to less than a limit. */
  static int[] checked(int[] periods, int inputs, int limit, String nameOfLimit) {
    Matrices.requireCount("inputDelays", "entries", inputs, periods.length);
    for (int j = 0; j < periods.length; j++) {
      if (periods[j] < 0 || periods[j] >= limit) {
        throw new InvalidProblemException(
            "inputDelays",
            "entry " + j + " is " + periods[j] + "; it must be from 0 to less than " + nameOfLimit);
      }
    }
    return periods.clone();
  }

  /** Returns the plant with these delays ahead of it. */
  Plant ahead(Plant plant) {
    int n = plant.states();
    int m = periods.length;
    int p = plant.outputs();
    double[] a = new double[allStates * allStates];
    double[] b = new double[allStates * m];
    double[] c = new double[p * allStates];
    double[] d = new double[p * m];
    double[][] g = new double[allStates][plant.disturbances()];
    for (int i = 0; i < n; i++) {
      writeRow(i, plant.a.getRow(i), plant.b.getRow(i), a, b);
      g[i] = plant.g[i];
    }
    for (int i = 0; i < p; i++) {
      writeRow(i, plant.c[i], plant.d[i], c, d);
    }
    writeChains(0, a, b);
    return new Plant(
        Matrices.rowsOf(a, allStates, allStates),
        Matrices.rowsOf(b, allStates, m),
        g,
        Matrices.rowsOf(c, p, allStates),
        Matrices.rowsOf(d, p, m));
  }

  /** Writes a row of [A B] or [C D], from its gains on the plant's states and on the inputs. */
  void writeRow(
      int row, double[] ofStates, double[] ofInputs, double[] onStates, double[] onInputs) {
    System.arraycopy(ofStates, 0, onStates, row * allStates, ofStates.length);
    for (int j = 0; j < periods.length; j++) {
      writeGain(row, j, ofInputs[j], onStates, onInputs);
    }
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
