package org.admm.core.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.system.Dense;
import org.admm.core.internal.system.LinearStage;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The structure and the usual sizes of a linear plant, from which a filter's defaults follow
 * whatever the units. Each size is an effect on the readings within about one horizon.
 */
final class PlantScales {
  /** A state that delays a known constant, in place of an input's index. */
  private static final int CONSTANT = -2;

  private static final int NONE = -1;

  /** A longer horizon says no more about how fast an estimate is wanted. */
  private static final int LONGEST_WINDOW = 100;

  final LinearStage stage;
  final int[] measured;
  final RealMatrix a;

  /** Of the readings by the states. */
  final RealMatrix c;

  final double[] inputSizes;

  /** For each state, the input whose past value it only holds. */
  private final int[] delayed;

  private final int window;

  /** The growth of an unstable plant in a period, which is taken out of every effect. */
  private final double growth;

  /** The largest move of each reading after a unit step of each input. */
  private final double[][] peaks;

  PlantScales(FlatProblem problem, int[] measured) {
    this.measured = measured;
    stage = new LinearStage(problem);
    int n = stage.states;
    a = Dense.matrix(n, n, (i, l) -> stage.a[i * n + l]);
    c = Dense.matrix(measured.length, n, (r, l) -> stage.reading(measured[r], l));
    inputSizes = IntStream.range(0, stage.inputs).mapToDouble(j -> sizeOf(problem, j)).toArray();
    delayed = new int[n];
    Arrays.fill(delayed, NONE);
    for (int sweep = 0; sweep < n; sweep++) {
      Arrays.setAll(delayed, this::sourceOf);
    }
    window = Math.max(n + 2, Math.min(problem.stages(), LONGEST_WINDOW));
    growth = Math.max(1, Dense.spectralRadius(a));
    peaks = stepResponsePeaks();
  }

  /** Returns whether a state only holds a known value for a period, and so has no noise. */
  boolean isDelay(int state) {
    return delayed[state] != NONE;
  }

  boolean isMeasured(int output) {
    return Arrays.stream(measured).anyMatch(each -> each == output);
  }

  /** Returns whether a state only holds a past value of this input. */
  boolean delays(int state, int input) {
    return delayed[state] == input;
  }

  /** Returns the largest move of each reading after steps of the inputs by their sizes. */
  double[] outputSizes() {
    double[] sizes = new double[measured.length];
    for (int j = 0; j < inputSizes.length; j++) {
      for (int r = 0; r < sizes.length; r++) {
        sizes[r] = Math.hypot(sizes[r], peaks[r][j] * inputSizes[j]);
      }
    }
    return Arrays.stream(sizes).map(size -> size > 0 ? size : 1).toArray();
  }

  /** Returns by how many of these units a unit step of an input moves a reading at most. */
  double inputEffect(int input, double[] units) {
    return IntStream.range(0, units.length)
        .mapToDouble(r -> peaks[r][input] / units[r])
        .reduce(0, Math::max);
  }

  private double[][] stepResponsePeaks() {
    int m = stage.inputs;
    RealMatrix b = Dense.matrix(stage.states, m, (i, j) -> stage.b[i * m + j]);
    RealMatrix steadied = a.scalarMultiply(1 / growth);
    RealMatrix x = b;
    double[][] largest = new double[measured.length][m];
    for (int k = 0; k < window; k++) {
      RealMatrix y = c.multiply(x);
      for (int r = 0; r < measured.length; r++) {
        for (int j = 0; j < m; j++) {
          double response = y.getEntry(r, j) + stage.d[measured[r] * m + j];
          largest[r][j] = Math.max(largest[r][j], Math.abs(response));
        }
      }
      x = steadied.multiply(x).add(b);
    }
    return largest;
  }

  /**
   * Returns how large an error in each state of a system must be to move its readings by these
   * units. It is infinite for a state that they never show.
   */
  double[] stateSizes(RealMatrix transition, RealMatrix sensitivity, double[] units) {
    int size = transition.getRowDimension();
    RealMatrix steadied = transition.scalarMultiply(1 / growth);
    RealMatrix seen =
        Dense.matrix(units.length, size, (r, l) -> sensitivity.getEntry(r, l) / units[r]);
    double[] effects = new double[size];
    for (int k = 0; k < window; k++) {
      for (int l = 0; l < size; l++) {
        effects[l] = Math.max(effects[l], seen.getColumnVector(l).getNorm());
      }
      seen = seen.multiply(steadied);
    }
    return Arrays.stream(effects).map(effect -> 1 / effect).toArray();
  }

  /** Returns sizes that can scale a matrix: 1 in place of an infinite one. */
  static double[] finite(double[] sizes) {
    return Arrays.stream(sizes).map(size -> Double.isFinite(size) ? size : 1).toArray();
  }

  /** A delay's row of [A B] is zero, or a single 1 on an input or on another delay. */
  private int sourceOf(int state) {
    int n = stage.states;
    int source = CONSTANT;
    int terms = 0;
    for (int l = 0; l < n + stage.inputs; l++) {
      double gain = l < n ? stage.a[state * n + l] : stage.b[state * stage.inputs + l - n];
      if (gain != 0) {
        source = gain != 1 || terms++ > 0 ? NONE : l < n ? delayed[l] : l - n;
        if (source == NONE) {
          return NONE;
        }
      }
    }
    return source;
  }

  /** Half an input's range, or else the value that costs 1. */
  private static double sizeOf(FlatProblem problem, int j) {
    double range = problem.stated(Field.INPUT_UPPER)[j] - problem.stated(Field.INPUT_LOWER)[j];
    double weight =
        problem.stated(Field.INPUT_COST_QUADRATIC)[j]
            + problem.stated(ExtraField.INPUT_COST_MATRIX)[j * problem.inputs() + j]
            + problem.stated(ExtraField.RATE_COST_QUADRATIC)[j];
    return Double.isFinite(range) && range > 0 ? range / 2 : weight > 0 ? 1 / Math.sqrt(weight) : 1;
  }
}
