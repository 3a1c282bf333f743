package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.api.Status;

/**
 * Judges a solution of a quadratic problem from the problem's definition alone: by feasibility, and
 * by weak duality, which holds for any costates and so trusts nothing that the solver says.
 */
record Judge(ControlProblem problem) {
  /** Stands in for an infinite bound, in multiples of the variable's size. */
  private static final double REACH = 1;

  void assertSolved(Solution solution, double tolerance) {
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertFeasible(solution, tolerance);
    double cost = cost(flat(solution.inputs()), flat(solution.states()));
    double allowance = tolerance * Math.abs(cost) + 1e-13 * sizeOfTerms(solution) + 1e-20;
    assertThat(solution.objective()).as("objective").isCloseTo(cost, within(allowance));
    assertThat(cost)
        .as("cost beside the dual bound")
        .isCloseTo(dualBound(solution), within(allowance));
  }

  void assertFeasible(Solution solution, double tolerance) {
    double[] u = flat(solution.inputs());
    double[] x = flat(solution.states());
    int n = problem.states();
    int m = problem.inputs();
    double largest = Arrays.stream(x).map(Math::abs).max().orElseThrow();
    double[] size = Family.each(n, i -> Math.max(size(solution, i), 1e-3 * largest));
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0; j < m; j++) {
        assertThat(u[k * m + j])
            .isBetween(at(Field.INPUT_LOWER, k, j), at(Field.INPUT_UPPER, k, j));
      }
      for (int i = 0; i < n; i++) {
        assertThat(x[k * n + i]).isCloseTo(step(k, i, u, x), within(tolerance * size[i] + 1e-14));
        if (Double.isInfinite(at(Field.STATE_PENALTY, k, i))) {
          assertThat(x[k * n + i])
              .isBetween(at(Field.STATE_LOWER, k, i), at(Field.STATE_UPPER, k, i));
        }
      }
    }
  }

  double[] rollout(double[] u) {
    int n = problem.states();
    double[] x = new double[problem.stages() * n];
    for (int e = 0; e < x.length; e++) {
      x[e] = step(e / n, e % n, u, x);
    }
    return x;
  }

  double cost(double[] u, double[] x) {
    double cost = 0;
    for (int e = 0; e < u.length; e++) {
      cost += inputCost(e / problem.inputs(), e % problem.inputs(), u[e]);
    }
    for (int e = 0; e < x.length; e++) {
      cost += stateCost(e / problem.states(), e % problem.states(), x[e]);
    }
    return cost;
  }

  /** The cost plus the priced residuals, less all that each variable alone could still gain. */
  private double dualBound(Solution solution) {
    double[] u = flat(solution.inputs());
    double[] x = flat(solution.states());
    int n = problem.states();
    int m = problem.inputs();
    double bound = cost(u, x);
    double inputReach = REACH * Arrays.stream(u).map(Math::abs).max().orElseThrow();
    double[] stateReach = Family.each(n, i -> REACH * size(solution, i));
    for (int k = 0; k < problem.stages(); k++) {
      for (int i = 0; i < n; i++) {
        bound += solution.costate(k, i) * (x[k * n + i] - step(k, i, u, x));
        double price = -solution.costate(k, i);
        for (int row = 0; row < n && k + 1 < problem.stages(); row++) {
          price += at(Field.A, k + 1, row * n + i) * solution.costate(k + 1, row);
        }
        bound -= stateGain(k, i, x[k * n + i], price, stateReach[i]);
      }
      for (int j = 0; j < m; j++) {
        double price = 0;
        for (int row = 0; row < n; row++) {
          price += at(Field.B, k, row * m + j) * solution.costate(k, row);
        }
        bound -= inputGain(k, j, u[k * m + j], price, inputReach);
      }
    }
    return bound;
  }

  private double inputGain(int k, int j, double u, double price, double reach) {
    double second =
        at(Field.INPUT_COST_QUADRATIC, k, j) - price * at(Field.INPUT_MAP_QUADRATIC, k, j);
    double first = at(Field.INPUT_COST_LINEAR, k, j) - price * at(Field.INPUT_MAP_LINEAR, k, j);
    double lower = Math.max(at(Field.INPUT_LOWER, k, j), u - 1e3 * reach);
    double upper = Math.min(at(Field.INPUT_UPPER, k, j), u + 1e3 * reach);
    double gain = 0;
    for (double t : new double[] {lower, upper, second > 0 ? -first / (2 * second) : u}) {
      double other = Math.min(Math.max(t, lower), upper);
      gain = Math.max(gain, (u - other) * (second * (u + other) + first));
    }
    return gain;
  }

  private double stateGain(int k, int i, double x, double price, double reach) {
    double second = at(Field.STATE_COST_QUADRATIC, k, i);
    double first = at(Field.STATE_COST_LINEAR, k, i) - price;
    double penalty = at(Field.STATE_PENALTY, k, i);
    double lower = at(Field.STATE_LOWER, k, i);
    double upper = at(Field.STATE_UPPER, k, i);
    double gain = 0;
    for (double t :
        new double[] {
          lower,
          upper,
          x - reach,
          x + reach,
          -first / (2 * second),
          (penalty - first) / (2 * second),
          (-penalty - first) / (2 * second)
        }) {
      if (Double.isFinite(t)) {
        double other = Double.isFinite(penalty) ? t : Math.min(Math.max(t, lower), upper);
        gain =
            Math.max(
                gain,
                (x - other) * (second * (x + other) + first)
                    + excess(k, i, x)
                    - excess(k, i, other));
      }
    }
    return gain;
  }

  private double step(int k, int i, double[] u, double[] x) {
    int n = problem.states();
    int m = problem.inputs();
    double next = at(Field.C, k, i);
    for (int l = 0; l < n; l++) {
      next += at(Field.A, k, i * n + l) * (k == 0 ? problem.initialState()[l] : x[(k - 1) * n + l]);
    }
    for (int j = 0; j < m; j++) {
      double t = u[k * m + j];
      next +=
          at(Field.B, k, i * m + j)
              * ((at(Field.INPUT_MAP_QUADRATIC, k, j) * t + at(Field.INPUT_MAP_LINEAR, k, j)) * t
                  + at(Field.INPUT_MAP_CONSTANT, k, j));
    }
    return next;
  }

  private double inputCost(int k, int j, double u) {
    return (at(Field.INPUT_COST_QUADRATIC, k, j) * u + at(Field.INPUT_COST_LINEAR, k, j)) * u
        + at(Field.INPUT_COST_CONSTANT, k, j);
  }

  private double stateCost(int k, int i, double x) {
    return (at(Field.STATE_COST_QUADRATIC, k, i) * x + at(Field.STATE_COST_LINEAR, k, i)) * x
        + at(Field.STATE_COST_CONSTANT, k, i)
        + excess(k, i, x);
  }

  private double excess(int k, int i, double x) {
    double beyond = Math.max(at(Field.STATE_LOWER, k, i) - x, x - at(Field.STATE_UPPER, k, i));
    double penalty = at(Field.STATE_PENALTY, k, i);
    return beyond > 0 && Double.isFinite(penalty) ? penalty * beyond : 0;
  }

  private double sizeOfTerms(Solution solution) {
    double sum = 0;
    for (int i = 0; i < problem.states(); i++) {
      double size = size(solution, i);
      for (int k = 0; k < problem.stages(); k++) {
        sum +=
            (at(Field.STATE_COST_QUADRATIC, k, i) * size
                    + Math.abs(at(Field.STATE_COST_LINEAR, k, i)))
                * size;
      }
    }
    return sum;
  }

  private double size(Solution solution, int i) {
    double size = Math.abs(problem.initialState()[i]);
    for (int k = 0; k < problem.stages(); k++) {
      size = Math.max(size, Math.abs(solution.state(k, i)));
    }
    return size;
  }

  private double at(Field field, int stage, int entry) {
    return problem.value(field, stage, entry);
  }

  static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
