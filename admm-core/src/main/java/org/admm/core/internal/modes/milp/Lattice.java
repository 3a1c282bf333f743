package org.admm.core.internal.modes.milp;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/**
 * Follows the states that only levels move. Each is an offset plus a whole number of steps, where
 * the step is the greatest common divisor of all that can be added to it.
 */
final class Lattice {
  /** The step of a value that may be anything. That of a known value is 0. */
  private static final double CONTINUOUS = Double.NaN;

  /** Two steps that have no divisor above this share of them have none worth knowing. */
  private static final double FINEST = 1e-3;

  private static final double ROUNDING = 1e-12;

  /** A plan may miss a bound by its tolerance, so a point this near to the bound is within it. */
  private static final double NEAR = 1e-5;

  private final FlatProblem problem;
  private final @Nullable SwitchedInput[] switched;
  private double[] offset;
  private double[] step;

  Lattice(FlatProblem problem, @Nullable SwitchedInput[] switched) {
    this.problem = problem;
    this.switched = switched;
    offset = problem.initialState().clone();
    step = new double[offset.length];
  }

  /** Passes a stage. Returns whether any state is still on a lattice. */
  boolean advance(int k) {
    int n = offset.length;
    int m = switched.length;
    double[] nextOffset = Arrays.copyOfRange(problem.stated(Field.C), k * n, (k + 1) * n);
    double[] nextStep = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double a = problem.stated(Field.A)[k * problem.stride(Field.A) + i * n + j];
        nextOffset[i] += a * offset[j];
        nextStep[i] = a == 0 ? nextStep[i] : divisor(nextStep[i], a * step[j]);
      }
      for (int j = 0; j < m; j++) {
        double b = problem.stated(Field.B)[k * problem.stride(Field.B) + i * m + j];
        if (b != 0) {
          addInput(k, switched[j], b, nextOffset, nextStep, i);
        }
      }
    }
    offset = nextOffset;
    step = nextStep;
    return Arrays.stream(step).anyMatch(each -> each >= 0);
  }

  /** Returns the least value of a state that is not below a bound. */
  double atLeast(int i, double bound) {
    return step[i] > 0 && Double.isFinite(bound)
        ? offset[i] + step[i] * Math.ceil((bound - slack(i, bound) - offset[i]) / step[i])
        : bound;
  }

  double atMost(int i, double bound) {
    return step[i] > 0 && Double.isFinite(bound)
        ? offset[i] + step[i] * Math.floor((bound + slack(i, bound) - offset[i]) / step[i])
        : bound;
  }

  private double slack(int i, double bound) {
    return NEAR * (step[i] + Math.abs(bound));
  }

  private static void addInput(
      int k, @Nullable SwitchedInput input, double b, double[] offsets, double[] steps, int i) {
    if (input == null) {
      steps[i] = CONTINUOUS;
      return;
    }
    double first = Double.NaN;
    for (ModeData mode : input.choices) {
      if (mode.isOffered(k)) {
        double added = b * mode.map(k, mode.lower[k]);
        first = Double.isNaN(first) ? added : first;
        steps[i] = mode.lower[k] < mode.upper[k] ? CONTINUOUS : divisor(steps[i], added - first);
      }
    }
    offsets[i] += first;
    steps[i] = Double.isNaN(first) ? CONTINUOUS : steps[i];
  }

  /** Euclid's algorithm. */
  private static double divisor(double one, double other) {
    double largest = Math.max(Math.abs(one), Math.abs(other));
    double a = largest;
    double b = Math.min(Math.abs(one), Math.abs(other));
    while (b > ROUNDING * largest) {
      double rest = Math.abs(a - b * Math.rint(a / b));
      a = b;
      b = rest;
    }
    return a >= FINEST * largest ? a : CONTINUOUS;
  }
}
