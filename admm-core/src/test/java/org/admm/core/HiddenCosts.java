package org.admm.core;

import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;

/**
 * A user's parts that take their cost from a problem of their own, so that the solver's problem
 * does not state it. They give no lower bound.
 */
final class HiddenCosts {
  private HiddenCosts() {}

  static final class Inputs implements InputSubproblem {
    private final InputSubproblem usual = new StandardInputs();
    private final FlatProblem own;
    private final boolean sensitive;

    Inputs(ControlProblem own, boolean sensitive) {
      this.own = new FlatProblem(own);
      this.sensitive = sensitive;
    }

    @Override
    public void prepare(FlatProblem problem) {
      follow(problem, own, Field.INPUT_LOWER, Field.INPUT_UPPER);
      usual.prepare(own);
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      usual.minimise(target, penalty, u, v, sensitivity);
    }

    @Override
    public double cost(double[] u) {
      return usual.cost(u);
    }

    @Override
    public boolean hasSensitivities() {
      return sensitive;
    }
  }

  static final class States implements StateSubproblem {
    private final StateSubproblem usual = new StandardStates();
    private final FlatProblem own;
    private final boolean sensitive;

    States(ControlProblem own, boolean sensitive) {
      this.own = new FlatProblem(own);
      this.sensitive = sensitive;
    }

    @Override
    public void prepare(FlatProblem problem) {
      follow(
          problem,
          own,
          Field.STATE_LOWER,
          Field.STATE_UPPER,
          Field.STATE_PENALTY,
          ExtraField.STATE_QUADRATIC_PENALTY);
      usual.prepare(own);
    }

    @Override
    public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
      usual.minimise(target, penalty, x, sensitivity);
    }

    @Override
    public double cost(double[] x) {
      return usual.cost(x);
    }

    @Override
    public boolean hasSensitivities() {
      return sensitive;
    }
  }

  /** Takes the horizon and the bounds from the problem that the part is shown. */
  private static void follow(FlatProblem shown, FlatProblem own, ProblemField... fields) {
    while (own.stages() > shown.stages()) {
      own.dropFirstStage();
    }
    for (ProblemField field : fields) {
      own.set(field, shown.stated(field));
    }
  }
}
