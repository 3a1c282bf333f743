package org.admm.core.internal.estimation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Modes;
import org.admm.core.estimation.Estimator;
import org.admm.core.internal.system.LinearStage;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Offset-free output feedback for a linear plant. The estimated disturbances and the target go to a
 * view of the problem for the length of a step, so the user's own data stay as they are.
 */
public final class LinearObserver extends Observer {
  private final FlatProblem view;
  private final FilterDesign design;
  private final DisturbanceModel disturbances;
  private final IntFunction<Modes> modesNow;
  private final boolean startsAtRest;
  private final @Nullable TargetFields target;

  // The plant and the modes of the last period.
  private final LinearStage stage;
  private final @Nullable Modes[] modes;

  private final double[] offsets;
  private final double[] constants;

  private LinearObserver(
      FlatProblem problem,
      FlatProblem view,
      IntFunction<Modes> modesNow,
      Estimator settings,
      FilterDesign design,
      double[] state) {
    super(problem, design.plant.measured, design.filter(state));
    this.view = view;
    this.design = design;
    this.modesNow = modesNow;
    disturbances = design.disturbances;
    startsAtRest = settings.startsAtRest();
    stage = new LinearStage(problem);
    modes = new Modes[problem.inputs()];
    offsets = new double[problem.stages() * problem.states()];
    constants = new double[problem.stages() * problem.outputs()];
    boolean tracks = settings.hasTarget() && problem.isQuadratic() && problem.modes().isEmpty();
    target = tracks ? new TargetFields(view, design) : null;
  }

  /**
   * Returns the observer of a controller's problem, which starts from this state.
   *
   * @param view the view of the problem that the controller solves
   * @param modesNow an input's modes, whose initial one is that of the last period
   */
  public static Observer of(
      FlatProblem problem,
      FlatProblem view,
      IntFunction<Modes> modesNow,
      Estimator settings,
      double[] state) {
    return new LinearObserver(
        problem, view, modesNow, settings, new FilterDesign(problem, settings), state);
  }

  @Override
  void recordStage() {
    withdraw();
    stage.take(problem, 0);
    for (int j = 0; j < modes.length; j++) {
      if (!problem.modes().isEmpty() && problem.modes().containsKey(j)) {
        Modes now = modesNow.apply(j);
        modes[j] = now;
        stage.setMode(j, now.choices().get(now.initial()));
      }
    }
    for (int l = 0; l < filter.size; l++) {
      for (int i = 0; i < filter.size; i++) {
        filter.transition[i * filter.size + l] = design.transition(stage, i, l);
      }
      for (int r = 0; r < measured.length; r++) {
        filter.sensitivity[r * filter.size + l] = design.sensitivity(stage, r, l);
      }
    }
  }

  @Override
  public void previousMode(int index, int mode) {
    Modes ofInput = modes[index];
    if (ofInput != null) {
      stage.setMode(index, ofInput.choices().get(mode));
      predictAgain();
    }
  }

  @Override
  void predict() {
    stage.next(before, input, filter.estimate);
    for (int i = 0; i < stage.states; i++) {
      filter.estimate[i] += onState(i);
    }
  }

  @Override
  void expect(double[] readings) {
    for (int r = 0; r < measured.length; r++) {
      readings[r] =
          stage.output(measured[r], filter.estimate, filter.estimate, input)
              + onOutput(measured[r]);
    }
  }

  @Override
  void move(double[] change) {
    Vectors.addScaled(filter.estimate, 1, change, filter.size);
  }

  @Override
  void begin(double[] readings) {
    if (startsAtRest && Arrays.stream(readings).allMatch(Double::isFinite)) {
      double[] zero = new double[stage.states];
      double[] known = new double[stage.states + measured.length];
      stage.next(zero, input, known);
      for (int r = 0; r < measured.length; r++) {
        known[stage.states + r] = readings[r] - stage.output(measured[r], zero, zero, input);
      }
      System.arraycopy(design.rest(stage).operate(known), 0, filter.estimate, 0, filter.size);
    }
  }

  @Override
  void inform() {
    withdraw();
    int n = stage.states;
    int p = stage.outputs;
    double[] statedOffsets = problem.stated(Field.C);
    double[] statedConstants = problem.stated(ExtraField.OUTPUT_CONSTANT);
    for (int i = 0; i < n; i++) {
      double shift = onState(i);
      for (int e = i; e < problem.stages() * n; e += n) {
        offsets[e] = statedOffsets[e] + shift;
      }
    }
    for (int i = 0; i < p; i++) {
      double shift = onOutput(i);
      for (int e = i; e < problem.stages() * p; e += p) {
        constants[e] = statedConstants[e] + shift;
      }
    }
    view.set(Field.C, offsets);
    view.set(ExtraField.OUTPUT_CONSTANT, constants);
    if (target != null) {
      target.write();
    }
  }

  private void withdraw() {
    view.unset(Field.C);
    view.unset(ExtraField.OUTPUT_CONSTANT);
    view.unset(ExtraField.INPUT_COST_TARGET);
    view.unset(ExtraField.STATE_COST_TARGET);
    view.unset(ExtraField.OUTPUT_COST_TARGET);
  }

  private double onState(int state) {
    double sum = 0;
    for (int j = 0; j < disturbances.count(); j++) {
      sum += disturbances.onState(state, j) * filter.estimate[stage.states + j];
    }
    return sum;
  }

  private double onOutput(int output) {
    double sum = 0;
    for (int j = 0; j < disturbances.count(); j++) {
      sum += disturbances.onOutput(output, j) * filter.estimate[stage.states + j];
    }
    return sum;
  }
}
