package org.admm.core.internal.modes.milp;

import java.util.Arrays;
import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/**
 * The interval of each input and state that the hard constraints imply, by bound propagation. A
 * meter whose stated limit is far beyond what its balance allows gets the tighter hull for it.
 */
final class Ranges {
  private static final int PASSES = 3;

  /** A mode that misses its input's interval by less than this share of it is kept. */
  private static final double NEAR = 1e-6;

  // By stage: the inputs, the mapped inputs and the states. The initial state is before stage 0.
  final double[] lower;
  final double[] upper;

  /** Whether some state can take no value within its bounds. */
  boolean isEmpty;

  private final FlatProblem problem;
  private final @Nullable SwitchedInput[] switched;
  private final int m;
  private final int n;

  // The row that is being propagated.
  private final int[] entry;
  private final double[] coefficient;
  private int size;

  Ranges(FlatProblem problem, List<SwitchedInput> inputs) {
    this.problem = problem;
    m = problem.inputs();
    n = problem.states();
    switched = new SwitchedInput[m];
    inputs.forEach(input -> switched[input.index] = input);
    lower = new double[input(problem.stages(), 0)];
    upper = new double[lower.length];
    entry = new int[m + 2 * n + 2];
    coefficient = new double[entry.length];
    takeStatedBounds();
    roundToLattices();
    for (int pass = 0, stages = problem.stages(); pass < PASSES; pass++) {
      for (int k = 0; k < stages; k++) {
        propagate(pass % 2 == 0 ? k : stages - 1 - k);
      }
    }
  }

  int input(int k, int j) {
    return n + k * (2 * m + n) + j;
  }

  /** The index of x_{k+1}, for k from −1. */
  int state(int k, int i) {
    return input(k + 1, i - n);
  }

  boolean admits(SwitchedInput input, ModeData mode, int k) {
    int e = input(k, input.index);
    double near = NEAR * Math.max(finite(lower[e]), finite(upper[e]));
    return mode.isOffered(k)
        && mode.lower[k] <= upper[e] + near
        && mode.upper[k] >= lower[e] - near;
  }

  double least(SwitchedInput input, ModeData mode, int k) {
    return Math.min(mode.upper[k], Math.max(mode.lower[k], lower[input(k, input.index)]));
  }

  double most(SwitchedInput input, ModeData mode, int k) {
    return Math.max(mode.lower[k], Math.min(mode.upper[k], upper[input(k, input.index)]));
  }

  /** Returns a typical width of an entry's interval, given its index at stage 0. */
  double width(int first) {
    double[] widths = new double[problem.stages()];
    int count = 0;
    double magnitude = 0;
    for (int k = 0, e = first; k < widths.length; k++, e += 2 * m + n) {
      widths[count] = upper[e] - lower[e];
      magnitude = Math.max(magnitude, Math.max(finite(lower[e]), finite(upper[e])));
      count += Double.isFinite(widths[count]) && widths[count] > NEAR * magnitude ? 1 : 0;
    }
    // The reach of an unstable state grows without end, though no good plan goes there.
    double early = 1e3 * widths[0];
    Arrays.sort(widths, 0, count);
    return count > 0 ? Math.min(widths[count / 2], early) : magnitude > 0 ? magnitude : 1;
  }

  private void takeStatedBounds() {
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    System.arraycopy(problem.initialState(), 0, lower, 0, n);
    System.arraycopy(problem.initialState(), 0, upper, 0, n);
    for (int k = 0; k < problem.stages(); k++) {
      System.arraycopy(problem.stated(Field.INPUT_LOWER), k * m, lower, input(k, 0), m);
      System.arraycopy(problem.stated(Field.INPUT_UPPER), k * m, upper, input(k, 0), m);
      for (int i = 0, e = k * n; i < n; i++, e++) {
        if (LinearModel.isHardState(problem, e)) {
          lower[state(k, i)] = problem.stated(Field.STATE_LOWER)[e];
          upper[state(k, i)] = problem.stated(Field.STATE_UPPER)[e];
        }
      }
      for (int j = 0; j < m; j++) {
        map(k, j);
      }
    }
  }

  /**
   * A state that only counts whole steps, such as the hours of an appliance, skips what is between.
   */
  private void roundToLattices() {
    var lattice = new Lattice(problem, switched);
    for (int k = 0; k < problem.stages() && lattice.advance(k); k++) {
      for (int i = 0, e = state(k, 0); i < n; i++, e++) {
        double least = lattice.atLeast(i, lower[e]);
        double most = lattice.atMost(i, upper[e]);
        isEmpty |= least > most;
        restrict(e, least, most);
      }
    }
  }

  private void propagate(int k) {
    int p = problem.outputs();
    for (int i = 0, e = k * p; i < p; i++, e++) {
      if (LinearModel.isHardOutput(problem, e)) {
        terms(ExtraField.OUTPUT_C, k, i, state(k, 0), n);
        terms(ExtraField.OUTPUT_D, k, i, input(k, 0), m);
        terms(ExtraField.OUTPUT_E, k, i, state(k - 1, 0), n);
        double constant = problem.stated(ExtraField.OUTPUT_CONSTANT)[e];
        narrow(
            problem.stated(ExtraField.OUTPUT_LOWER)[e] - constant,
            problem.stated(ExtraField.OUTPUT_UPPER)[e] - constant);
      }
    }
    for (int j = 0; j < m; j++) {
      map(k, j);
    }
    for (int i = 0; i < n; i++) {
      terms(Field.A, k, i, state(k - 1, 0), n);
      terms(Field.B, k, i, input(k, m), m);
      entry[size] = state(k, i);
      coefficient[size++] = -1;
      double constant = problem.stated(Field.C)[k * n + i];
      narrow(-constant, -constant);
    }
  }

  private void terms(ProblemField matrix, int k, int row, int first, int count) {
    double[] values = problem.stated(matrix);
    for (int j = 0, e = k * problem.stride(matrix) + row * count; j < count; j++, e++) {
      entry[size] = first + j;
      coefficient[size] = values[e];
      size += values[e] == 0 ? 0 : 1;
    }
  }

  /** Narrows each entry of the row to what the others leave it. */
  private void narrow(double least, double most) {
    narrowOneSide(most, 1);
    narrowOneSide(-least, -1);
    size = 0;
  }

  private void narrowOneSide(double limit, int sign) {
    double sum = 0;
    int unbounded = 0;
    for (int t = 0; t < size; t++) {
      double least = leastTerm(t, sign);
      unbounded += Double.isFinite(least) ? 0 : 1;
      sum += Double.isFinite(least) ? least : 0;
    }
    for (int t = 0; t < size && unbounded < 2 && Double.isFinite(limit); t++) {
      double least = leastTerm(t, sign);
      if (unbounded == 0 || !Double.isFinite(least)) {
        double end = (limit - (unbounded == 0 ? sum - least : sum)) / (sign * coefficient[t]);
        boolean isUpper = sign * coefficient[t] > 0;
        restrict(
            entry[t],
            isUpper ? Double.NEGATIVE_INFINITY : end,
            isUpper ? end : Double.POSITIVE_INFINITY);
      }
    }
  }

  private double leastTerm(int t, int sign) {
    return sign * coefficient[t] * (sign * coefficient[t] > 0 ? lower : upper)[entry[t]];
  }

  /** An interval never becomes empty here. The rows stay, so the linear program finds that out. */
  private void restrict(int e, double least, double most) {
    lower[e] = least > lower[e] ? Math.min(least, upper[e]) : lower[e];
    upper[e] = most < upper[e] ? Math.max(most, lower[e]) : upper[e];
  }

  /** Narrows an input to its modes, and its mapped input to what they give. */
  private void map(int k, int j) {
    SwitchedInput input = switched[j];
    double[] hull = {Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};
    if (input == null) {
      double slope = problem.stated(Field.INPUT_MAP_LINEAR)[k * m + j];
      double constant = problem.stated(Field.INPUT_MAP_CONSTANT)[k * m + j];
      include(hull, 0, slope, constant, lower[input(k, j)], upper[input(k, j)]);
    } else {
      for (ModeData mode : input.choices) {
        if (admits(input, mode, k)) {
          include(
              hull,
              mode.b2[k],
              mode.b1[k],
              mode.b0[k],
              least(input, mode, k),
              most(input, mode, k));
        }
      }
    }
    if (hull[0] <= hull[1]) {
      restrict(input(k, j), hull[0], hull[1]);
      restrict(input(k, m + j), hull[2], hull[3]);
    }
  }

  private static void include(
      double[] hull, double b2, double b1, double b0, double from, double to) {
    hull[0] = Math.min(hull[0], from);
    hull[1] = Math.max(hull[1], to);
    double turn = b2 == 0 ? from : Math.max(from, Math.min(to, -b1 / (2 * b2)));
    for (double u : new double[] {from, turn, to}) {
      double slope = b2 == 0 ? b1 : b2 * u + b1;
      double v = slope == 0 ? b0 : slope * u + b0;
      hull[2] = Math.min(hull[2], v);
      hull[3] = Math.max(hull[3], v);
    }
  }

  private static double finite(double end) {
    return Double.isFinite(end) ? Math.abs(end) : 0;
  }
}
