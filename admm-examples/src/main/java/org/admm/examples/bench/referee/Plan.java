package org.admm.examples.bench.referee;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.examples.cli.JsonOutput.Cells;

/**
 * Any solver's answer, judged from the problem's numbers alone and with none of the solver's code.
 *
 * @param inputs u_0 … u_{N−1}
 * @param states x_1 … x_N
 */
public record Plan(Cells inputs, Cells states) {
  /** An entry that stays near zero is measured against this share of the largest entry. */
  private static final double LEAST_SIZE = 1e-3;

  /**
   * Returns the larger of the violation and the error of the cost, relative to max(1, |optimum|).
   */
  public double error(ControlProblem problem, double optimum) {
    double costError = Math.abs(cost(problem) - optimum) / Math.max(1, Math.abs(optimum));
    return Math.max(costError, violation(problem));
  }

  public double cost(ControlProblem problem) {
    double sum = 0;
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0; j < problem.inputs(); j++) {
        double u = inputs.at(k, j);
        sum +=
            problem.value(Field.INPUT_COST_QUADRATIC, k, j) * u * u
                + problem.value(Field.INPUT_COST_LINEAR, k, j) * u
                + problem.value(Field.INPUT_COST_CONSTANT, k, j);
      }
      for (int i = 0; i < problem.states(); i++) {
        double x = states.at(k, i);
        double penalty = problem.value(Field.STATE_PENALTY, k, i);
        sum +=
            problem.value(Field.STATE_COST_QUADRATIC, k, i) * x * x
                + problem.value(Field.STATE_COST_LINEAR, k, i) * x
                + problem.value(Field.STATE_COST_CONSTANT, k, i)
                + (Double.isFinite(penalty) ? penalty * stateBreach(problem, k, i) : 0);
      }
    }
    return sum;
  }

  /** Returns the largest breach of a hard bound or of one step, relative to that entry's size. */
  public double violation(ControlProblem problem) {
    double[] start = problem.initialState();
    double[] inputSize = sizes(inputs, problem.stages(), new double[problem.inputs()]);
    double[] stateSize = sizes(states, problem.stages(), start);
    double worst = 0;
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0; j < problem.inputs(); j++) {
        double lower = problem.value(Field.INPUT_LOWER, k, j);
        double upper = problem.value(Field.INPUT_UPPER, k, j);
        worst = Math.max(worst, breach(lower, inputs.at(k, j), upper) / inputSize[j]);
      }
      for (int i = 0; i < problem.states(); i++) {
        boolean hard = Double.isInfinite(problem.value(Field.STATE_PENALTY, k, i));
        double step = Math.abs(next(problem, start, k, i) - states.at(k, i));
        worst =
            Math.max(worst, Math.max(step, hard ? stateBreach(problem, k, i) : 0) / stateSize[i]);
      }
    }
    return worst;
  }

  private double next(ControlProblem problem, double[] start, int k, int i) {
    double next = problem.value(Field.C, k, i);
    for (int j = 0; j < start.length; j++) {
      next +=
          problem.value(Field.A, k, i * start.length + j)
              * (k == 0 ? start[j] : states.at(k - 1, j));
    }
    for (int j = 0; j < problem.inputs(); j++) {
      double u = inputs.at(k, j);
      double mapped =
          problem.value(Field.INPUT_MAP_QUADRATIC, k, j) * u * u
              + problem.value(Field.INPUT_MAP_LINEAR, k, j) * u
              + problem.value(Field.INPUT_MAP_CONSTANT, k, j);
      next += problem.value(Field.B, k, i * problem.inputs() + j) * mapped;
    }
    return next;
  }

  private double stateBreach(ControlProblem problem, int k, int i) {
    return breach(
        problem.value(Field.STATE_LOWER, k, i),
        states.at(k, i),
        problem.value(Field.STATE_UPPER, k, i));
  }

  private static double breach(double lower, double value, double upper) {
    return Math.max(0, Math.max(lower - value, value - upper));
  }

  private static double[] sizes(Cells values, int stages, double[] start) {
    double[] sizes = new double[start.length];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(start[i]);
      for (int k = 0; k < stages; k++) {
        sizes[i] = Math.max(sizes[i], Math.abs(values.at(k, i)));
      }
      largest = Math.max(largest, sizes[i]);
    }
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.max(sizes[i], LEAST_SIZE * largest);
    }
    return sizes;
  }
}
