package org.admm.core;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.api.ProblemField;
import org.admm.api.Solution;
import org.admm.api.SolverPartException;
import org.admm.api.Status;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.FreeStartOptimizer;
import org.admm.core.internal.solve.Optimizer;
import org.admm.core.internal.solve.Result;
import org.admm.core.internal.sqp.PlantData;
import org.jspecify.annotations.Nullable;

/**
 * Solves one problem, as often as wanted, and keeps its working memory between solves. It belongs
 * to one thread, except for {@link #cancel}. The solutions it returns never change.
 */
public final class Solver {
  private final Budget budget;
  private final FlatProblem problem;
  private final Optimizer optimizer;
  private final @Nullable PlantData plant;

  Solver(Configuration configuration, ControlProblem stated, @Nullable PlantData plant) {
    this.plant = plant;
    budget = new Budget(configuration.settings());
    problem = Configuration.load(stated);
    optimizer =
        FreeStartOptimizer.around(
            plant == null ? Configuration::optimizerFor : plant,
            configuration,
            problem,
            budget,
            new SoftSets());
  }

  /**
   * Solves from a cold start. The result depends on the problem alone, not on earlier solves.
   *
   * @throws SolverPartException if a part throws or returns NaN
   * @throws InvalidProblemException if a part cannot take the problem
   */
  public Solution solve() {
    return solve(false);
  }

  /** Solves from the last solution, which is quicker after a small change. */
  public Solution resolve() {
    return solve(true);
  }

  /** Replaces x_0 for later solves. */
  public void initialState(double... state) {
    problem.setInitialState(state);
  }

  /** Replaces a field for later solves, from a flat array of one stage, for all, or every stage. */
  public void update(Field field, double[] values) {
    problem.set(field, values);
  }

  /** Replaces a field at one stage for later solves. */
  public void update(Field field, int stage, double... values) {
    problem.set(field, stage, values);
  }

  /** Replaces a field of either kind, as the method for a {@link Field} does. */
  public void update(ProblemField field, double[] values) {
    problem.set(field, values);
  }

  /** Replaces a field of either kind at one stage. */
  public void update(ProblemField field, int stage, double... values) {
    problem.set(field, stage, values);
  }

  /** Replaces the modes of an input by as many others, for later solves. */
  public void update(int input, Modes modes) {
    problem.setModes(input, modes);
    optimizer.noteModes(input);
  }

  /** Replaces a parameter of a nonlinear plant for later solves: one value, or one per stage. */
  public void parameter(String name, double... values) {
    PlantData.require(plant).setParameter(problem, name, values);
  }

  /** Replaces u_{−1} for later solves. */
  public void previousInput(double... input) {
    problem.setPreviousInput(input);
  }

  /**
   * Takes another problem for later solves, and keeps the working memory. Returns false, and
   * changes nothing, unless that has the same dimensions, functions and sets, and neither has
   * modes, a free x_0 or a nonlinear plant.
   */
  public boolean load(ControlProblem problem) {
    return plant == null && this.problem.load(problem);
  }

  /**
   * Makes the running solve, or else the next, end as {@link Status#CANCELLED} after its present
   * iteration. Any thread may call it. Interrupting the solving thread does the same.
   */
  public void cancel() {
    budget.cancel();
  }

  private Solution solve(boolean warm) {
    budget.start();
    try {
      problem.checkBounds();
      Result result = optimizer.solve(warm);
      result.took(budget.seconds());
      return result;
    } finally {
      budget.stop();
    }
  }
}
