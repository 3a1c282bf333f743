package org.admm.examples.bench.referee;

import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.examples.cli.JsonOutput.Cells;
import org.jspecify.annotations.Nullable;

/** The cost and the constraints of a problem at one plan, straight from their definitions. */
final class Evaluation {
  /** An entry that stays near zero is measured against this share of the largest entry. */
  private static final double LEAST_SIZE = 1e-3;

  private final ControlProblem problem;
  private final Cells inputs;
  private final Cells states;
  private final double[] start;
  private final double @Nullable [] previous;

  Evaluation(ControlProblem problem, Cells inputs, Cells states) {
    this.problem = problem;
    this.inputs = inputs;
    this.states = states;
    start = problem.initialState();
    previous = problem.previousInput().orElse(null);
  }

  double cost() {
    double sum = 0;
    for (int k = 0; k < problem.stages(); k++) {
      sum += inputCost(k) + stateCost(k) + outputCost(k);
    }
    return sum;
  }

  double violation() {
    double[] inputSize = sizes(inputs, new double[problem.inputs()]);
    double[] stateSize = sizes(states, start);
    double worst = 0;
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0; j < problem.inputs(); j++) {
        double outside = breach(Field.INPUT_LOWER, Field.INPUT_UPPER, k, j, inputs.at(k, j));
        double tooFast =
            hasRate(k) ? breach(ExtraField.RATE_LOWER, ExtraField.RATE_UPPER, k, j, rate(k, j)) : 0;
        worst = Math.max(worst, Math.max(outside, tooFast) / inputSize[j]);
      }
      for (int i = 0; i < problem.states(); i++) {
        boolean hard = !Softness.ofState(problem, k, i).isSoft();
        double step = Math.abs(next(k, i) - states.at(k, i));
        worst = Math.max(worst, Math.max(step, hard ? stateBreach(k, i) : 0) / stateSize[i]);
      }
      for (int i = 0; i < problem.outputs(); i++) {
        if (!Softness.ofOutput(problem, k, i).isSoft()) {
          worst = Math.max(worst, outputBreach(k, i) / outputSize(k, i, inputSize, stateSize));
        }
      }
    }
    return worst;
  }

  private double inputCost(int k) {
    double sum = 0;
    for (int j = 0; j < problem.inputs(); j++) {
      double miss = miss(inputs, ExtraField.INPUT_COST_TARGET, k, j);
      sum +=
          problem.value(Field.INPUT_COST_QUADRATIC, k, j) * miss * miss
              + problem.value(Field.INPUT_COST_LINEAR, k, j) * inputs.at(k, j)
              + problem.value(Field.INPUT_COST_CONSTANT, k, j);
      for (int l = 0; l < problem.inputs(); l++) {
        sum +=
            problem.value(ExtraField.INPUT_COST_MATRIX, k, j * problem.inputs() + l)
                * miss
                * miss(inputs, ExtraField.INPUT_COST_TARGET, k, l);
      }
      if (hasRate(k)) {
        sum += problem.value(ExtraField.RATE_COST_QUADRATIC, k, j) * rate(k, j) * rate(k, j);
      }
    }
    return sum;
  }

  private double stateCost(int k) {
    double sum = 0;
    for (int i = 0; i < problem.states(); i++) {
      double miss = miss(states, ExtraField.STATE_COST_TARGET, k, i);
      sum +=
          problem.value(Field.STATE_COST_QUADRATIC, k, i) * miss * miss
              + problem.value(Field.STATE_COST_LINEAR, k, i) * states.at(k, i)
              + problem.value(Field.STATE_COST_CONSTANT, k, i)
              + Softness.ofState(problem, k, i).cost(stateBreach(k, i));
      for (int l = 0; l < problem.states(); l++) {
        sum +=
            problem.value(ExtraField.STATE_COST_MATRIX, k, i * problem.states() + l)
                * miss
                * miss(states, ExtraField.STATE_COST_TARGET, k, l);
      }
    }
    return sum;
  }

  private double outputCost(int k) {
    double sum = 0;
    for (int i = 0; i < problem.outputs(); i++) {
      double y = output(k, i);
      double miss = y - problem.value(ExtraField.OUTPUT_COST_TARGET, k, i);
      sum +=
          problem.value(ExtraField.OUTPUT_COST_QUADRATIC, k, i) * miss * miss
              + problem.value(ExtraField.OUTPUT_COST_LINEAR, k, i) * y
              + problem.value(ExtraField.OUTPUT_COST_CONSTANT, k, i)
              + Softness.ofOutput(problem, k, i).cost(outputBreach(k, i));
    }
    return sum;
  }

  private double next(int k, int i) {
    double next = problem.value(Field.C, k, i);
    for (int l = 0; l < start.length; l++) {
      next += problem.value(Field.A, k, i * start.length + l) * stateBefore(k, l);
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

  private double output(int k, int i) {
    double y = problem.value(ExtraField.OUTPUT_CONSTANT, k, i);
    for (int l = 0; l < start.length; l++) {
      y +=
          problem.value(ExtraField.OUTPUT_C, k, i * start.length + l) * states.at(k, l)
              + problem.value(ExtraField.OUTPUT_E, k, i * start.length + l) * stateBefore(k, l);
    }
    for (int j = 0; j < problem.inputs(); j++) {
      y += problem.value(ExtraField.OUTPUT_D, k, i * problem.inputs() + j) * inputs.at(k, j);
    }
    return y;
  }

  /** A balance is zero throughout, so an output is as large as its terms are together. */
  private double outputSize(int k, int i, double[] inputSize, double[] stateSize) {
    double size = Double.MIN_NORMAL;
    for (int l = 0; l < start.length; l++) {
      size +=
          (Math.abs(problem.value(ExtraField.OUTPUT_C, k, i * start.length + l))
                  + Math.abs(problem.value(ExtraField.OUTPUT_E, k, i * start.length + l)))
              * stateSize[l];
    }
    for (int j = 0; j < problem.inputs(); j++) {
      size +=
          Math.abs(problem.value(ExtraField.OUTPUT_D, k, i * problem.inputs() + j)) * inputSize[j];
    }
    return size;
  }

  private boolean hasRate(int k) {
    return k > 0 || previous != null;
  }

  private double rate(int k, int j) {
    return inputs.at(k, j) - (k == 0 && previous != null ? previous[j] : inputs.at(k - 1, j));
  }

  private double stateBefore(int k, int i) {
    return k == 0 ? start[i] : states.at(k - 1, i);
  }

  private double miss(Cells values, ExtraField target, int k, int i) {
    return values.at(k, i) - problem.value(target, k, i);
  }

  private double stateBreach(int k, int i) {
    return breach(Field.STATE_LOWER, Field.STATE_UPPER, k, i, states.at(k, i));
  }

  private double outputBreach(int k, int i) {
    return breach(ExtraField.OUTPUT_LOWER, ExtraField.OUTPUT_UPPER, k, i, output(k, i));
  }

  private double breach(ProblemField lower, ProblemField upper, int k, int i, double value) {
    return Math.max(
        0, Math.max(problem.value(lower, k, i) - value, value - problem.value(upper, k, i)));
  }

  private double[] sizes(Cells values, double[] first) {
    double[] sizes = new double[first.length];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(first[i]);
      for (int k = 0; k < problem.stages(); k++) {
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
