package org.admm.core;

import java.time.Duration;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.strategy.Assembly;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.internal.strategy.Result;

/**
 * Closes the loop: plans again at every step from the measured state, starting from the last plan.
 *
 * <p>Updates count stages from the next step, so stage 0 is now. A receding controller keeps its
 * data in place from step to step. A shrinking one drops the first stage after each step.
 *
 * <p>A controller belongs to one thread, and many can run side by side. With quadratic data and the
 * built-in parts, a step allocates nothing.
 */
public final class Controller {
  /** Leaving a bound by its state's size costs this many times the whole horizon's cost. */
  private static final double RECOVERY_PENALTY = 1e3;

  /** Steering back needs a good plan soon, not a certified one. */
  private static final int RECOVERY_ITERATIONS = 500;

  private final Budget budget = new Budget();
  private final Assembly assembly;
  private final FlatProblem problem;
  private final boolean shrinking;
  private final Result plan;
  private final double[] input;
  private final double[] savedPenalties;
  private boolean planned;
  private boolean finished;

  Controller(Recipe recipe, ControlProblem stated, boolean shrinking) {
    this.shrinking = shrinking;
    assembly = new Assembly(recipe, stated, budget);
    problem = assembly.problem;
    plan = new Result(problem);
    input = new double[problem.inputs()];
    savedPenalties = new double[problem.stages() * problem.states()];
    recipe.settings().timeLimit().ifPresent(budget::limitTo);
    assembly.reserve();
  }

  /**
   * Plans from the measured state and returns the input to apply, always within its bounds. The
   * array is the controller's own and changes at the next step.
   *
   * @throws IllegalStateException if a shrinking horizon has no stage left
   */
  public double[] step(double... measuredState) {
    if (finished) {
      throw new IllegalStateException("the shrinking horizon has no stage left");
    }
    budget.start();
    problem.setInitialState(measuredState);
    problem.checkBounds();
    Status status = assembly.solve(true);
    assembly.report(status, plan);
    if (status == Status.INFEASIBLE) {
      steerBack();
    }
    for (int j = 0; j < input.length; j++) {
      input[j] = plan.input(0, j);
    }
    planned = true;
    advance();
    plan.took(budget.seconds());
    return input;
  }

  /**
   * Returns how the last step ended. Under {@link Status#TIME_LIMIT} its input is the best found
   * and not optimal. Under {@link Status#INFEASIBLE} it leaves the state bounds as little as it
   * can.
   */
  public Status status() {
    return plan().status();
  }

  /** Returns the last step's whole plan. It is a view that changes at the next step. */
  public Solution plan() {
    if (!planned) {
      throw new IllegalStateException("no step has been taken");
    }
    return plan;
  }

  /** Returns the stages that the next step plans over. */
  public int stagesLeft() {
    return finished ? 0 : problem.stages();
  }

  /** Sets the time allowed for each step. It is checked once per iteration. */
  public void deadline(Duration perStep) {
    budget.limitTo(perStep);
  }

  /** Replaces a field, from a flat array of one stage, for all, or at least the stages left. */
  public void update(Field field, double[] values) {
    problem.set(field, values);
  }

  /** Replaces a field at one stage. */
  public void update(Field field, int stage, double... values) {
    problem.set(field, stage, values);
  }

  /**
   * Makes each state's cost {@code weight·(x − target)²}, with the quadratic weights it has. The
   * targets are flat: one stage, for all, or at least the stages left.
   */
  public void stateReference(double[] targets) {
    // Setting the targets as they are checks their shape and spreads them over the stages.
    problem.set(Field.STATE_COST_LINEAR, targets);
    double[] weight = problem.array(Field.STATE_COST_QUADRATIC);
    double[] linear = problem.array(Field.STATE_COST_LINEAR);
    double[] constant = problem.array(Field.STATE_COST_CONSTANT);
    for (int e = 0; e < problem.stages() * problem.states(); e++) {
      double target = linear[e];
      linear[e] = -2 * weight[e] * target;
      constant[e] = weight[e] * target * target;
    }
  }

  /** Plans again with the hard state bounds made soft, at a price that outweighs the cost. */
  private void steerBack() {
    Scaling scaling = assembly.model.scaling();
    double[] penalties = problem.array(Field.STATE_PENALTY);
    int states = problem.states();
    System.arraycopy(penalties, 0, savedPenalties, 0, penalties.length);
    double cost = RECOVERY_PENALTY * scaling.stageCost() * problem.stages();
    for (int e = 0; e < problem.stages() * states; e++) {
      if (Double.isInfinite(penalties[e])) {
        penalties[e] = cost / scaling.stateSize[e % states];
      }
    }
    try {
      int iterations = plan.iterations();
      assembly.report(assembly.solve(false, RECOVERY_ITERATIONS), plan);
      plan.markRelaxed(iterations);
    } finally {
      System.arraycopy(savedPenalties, 0, penalties, 0, penalties.length);
    }
  }

  private void advance() {
    finished = shrinking && problem.stages() == 1;
    if (shrinking && !finished) {
      problem.dropFirstStage();
    }
    assembly.shift();
  }
}
