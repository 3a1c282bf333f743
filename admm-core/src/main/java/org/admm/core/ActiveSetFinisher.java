package org.admm.core;

import org.admm.api.Field;
import org.admm.api.FlatProblem;

/**
 * Newton steps from a warm start, for problems that their fields state in full. Each step holds the
 * entries that their prices press against a bound, and frees the rest. With the right set, one step
 * is exact for a linear map. Nothing makes it converge from afar, so it gets few steps.
 */
final class ActiveSetFinisher {
  private static final int MOST_STEPS = 6;

  // A held entry gets this many times its natural curvature. States are held more loosely, because
  // those of a long contact and the inputs between them often cannot all be held at once.
  private static final double INPUT_HOLD = 1e9;
  private static final double STATE_HOLD = 1e4;

  /** An entry on its bound with no more pressure than this share of its size stays free. */
  private static final double TIE = 1e-9;

  private final Workspace work;
  private final FlatProblem problem;
  private final QuadraticModel model;
  private final Monitor monitor;
  private final Certificate certificate;

  ActiveSetFinisher(
      Workspace work, QuadraticModel model, Monitor monitor, Certificate certificate) {
    this.work = work;
    this.model = model;
    this.monitor = monitor;
    this.certificate = certificate;
    problem = work.problem;
  }

  void run() {
    model.load();
    int variables = work.dynamics.inputEntries() + work.dynamics.stateEntries();
    for (int steps = 0; steps < MOST_STEPS && monitor.isRunning(); steps++) {
      model.differentiate();
      holdInputs();
      holdStates();
      model.factor();
      model.solve();
      if (!model.advance(1, 1, variables)) {
        return;
      }
      certificate.forgetAfterFreeStep();
      monitor.count(0, null);
    }
  }

  private void holdInputs() {
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    int inputs = problem.inputs();
    for (int j = 0; j < inputs; j++) {
      double natural = model.naturalInputCurvature(j);
      double tie = TIE * work.scaling.inputSize[j];
      for (int e = j; e < work.dynamics.inputEntries(); e += inputs) {
        hold(
            e,
            lower[e],
            upper[e],
            Double.POSITIVE_INFINITY,
            1 / natural,
            INPUT_HOLD * natural,
            tie);
      }
    }
  }

  private void holdStates() {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int states = problem.states();
    int first = work.dynamics.inputEntries();
    for (int i = 0; i < states; i++) {
      double natural = work.scaling.stateStiffness[i] + work.scaling.stateCurvature[i];
      double tie = TIE * work.scaling.stateSize[i];
      for (int e = i; e < work.dynamics.stateEntries(); e += states) {
        hold(first + e, lower[e], upper[e], penalty[e], 1 / natural, STATE_HOLD * natural, tie);
      }
    }
  }

  /**
   * The bound's multiplier takes up a held entry's gradient; past a soft bound, the penalty adds to
   * it.
   */
  private void hold(
      int e,
      double lower,
      double upper,
      double penalty,
      double compliance,
      double stiffness,
      double tie) {
    double pushed = model.w[e] - compliance * model.gradient[e];
    if (pushed < lower - tie || pushed > upper + tie || lower == upper) {
      double bound = pushed < lower ? lower : upper;
      if (Math.abs(pushed - bound) > compliance * penalty) {
        model.gradient[e] += Math.copySign(penalty, pushed - bound);
      } else {
        model.curvature[e] += stiffness;
        model.gradient[e] = stiffness * (model.w[e] - bound);
      }
    }
  }
}
