package org.admm.core.simulation;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.core.Controller;
import org.admm.core.linear.LinearController;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/** A controller of either kind, as the simulator drives it. */
interface Loop {
  /** The data of a step. The goals of a nonlinear problem are its {@code problem}. */
  record Data(ControlProblem problem, @Nullable NonlinearProblem nonlinear) {
    TruePlant model() {
      return nonlinear == null
          ? new TruePlant.Linear(problem, false)
          : new TruePlant.Nonlinear(nonlinear, false);
    }
  }

  /** Returns how many of the problem's first states are the plant's own, and not of delays. */
  int states();

  /** The same for the outputs. */
  int outputs();

  /** Returns the first stages, which no input reaches and which so have no bounds. */
  int blindStages();

  /** Returns whether a true plant with so many states can be taken to have the model's first. */
  default boolean sharesStatesWith(int trueStates, ControlProblem problem) {
    return true;
  }

  boolean hasStageLeft();

  /** Does what the next step can do ahead. */
  void prepare();

  /** Returns what the controller has been told of the next step. */
  Data data();

  /** Takes all the problem's states. */
  double[] step(double[] state);

  double[] stepFromOutputs(double[] readings);

  int[] measuredOutputs();

  double[] estimate();

  Solution plan();

  record General(Controller controller, int states, int outputs, int blindStages) implements Loop {
    static General of(Controller controller) {
      ControlProblem problem = new General(controller, 0, 0, 0).data().problem;
      return new General(controller, problem.states(), problem.outputs(), 0);
    }

    @Override
    public boolean hasStageLeft() {
      return controller.stagesLeft() > 0;
    }

    @Override
    public void prepare() {
      controller.prepare();
    }

    @Override
    public Data data() {
      NonlinearProblem nonlinear = controller.isNonlinear() ? controller.nonlinearProblem() : null;
      return new Data(nonlinear == null ? controller.problem() : nonlinear.goals(), nonlinear);
    }

    @Override
    public double[] step(double[] state) {
      return controller.step(state);
    }

    @Override
    public double[] stepFromOutputs(double[] readings) {
      return controller.stepFromOutputs(readings);
    }

    @Override
    public int[] measuredOutputs() {
      return controller.measuredOutputs();
    }

    @Override
    public double[] estimate() {
      return controller.estimate();
    }

    @Override
    public Solution plan() {
      return controller.plan();
    }
  }

  record Linear(LinearController controller) implements Loop {
    @Override
    public int states() {
      return controller.plant().states();
    }

    @Override
    public int outputs() {
      return controller.plant().outputs();
    }

    @Override
    public int blindStages() {
      return Arrays.stream(controller.inputDelays()).min().orElse(0);
    }

    /** Other transfer functions give other states, and those mean nothing to a model of outputs. */
    @Override
    public boolean sharesStatesWith(int trueStates, ControlProblem problem) {
      return trueStates == states()
          || trueStates == problem.states()
          || !Arrays.stream(problem.values(Field.STATE_COST_QUADRATIC))
              .allMatch(weight -> weight == 0)
          || problem.value(ExtraField.STATE_COST_MATRIX, 0, 0) != 0;
    }

    @Override
    public boolean hasStageLeft() {
      return true;
    }

    @Override
    public void prepare() {
      controller.prepare();
    }

    @Override
    public Data data() {
      return new Data(controller.problem(), null);
    }

    @Override
    public double[] step(double[] state) {
      return controller.step(Arrays.copyOf(state, states()));
    }

    @Override
    public double[] stepFromOutputs(double[] readings) {
      return controller.stepFromOutputs(readings);
    }

    @Override
    public int[] measuredOutputs() {
      return controller.measuredOutputs();
    }

    @Override
    public double[] estimate() {
      return controller.estimate();
    }

    @Override
    public Solution plan() {
      return controller.plan();
    }
  }
}
