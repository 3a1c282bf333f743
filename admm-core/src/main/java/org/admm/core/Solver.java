package org.admm.core;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;
import org.admm.api.SolverPartException;
import org.admm.api.Status;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.strategy.Assembly;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.internal.strategy.Result;

/**
 * Solves one problem, as often as wanted, and keeps its working memory between solves. It belongs
 * to one thread, except for {@link #cancel}. The solutions it returns never change.
 */
public final class Solver {
  private final Budget budget = new Budget();
  private final Assembly assembly;

  Solver(Recipe recipe, ControlProblem problem) {
    assembly = new Assembly(recipe, problem, budget);
    recipe.settings().timeLimit().ifPresent(budget::limitTo);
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
    assembly.problem.setInitialState(state);
  }

  /** Replaces a field for later solves, from a flat array of one stage, for all, or every stage. */
  public void update(Field field, double[] values) {
    assembly.problem.set(field, values);
  }

  /** Replaces a field at one stage for later solves. */
  public void update(Field field, int stage, double... values) {
    assembly.problem.set(field, stage, values);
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
      assembly.problem.checkBounds();
      Status status = assembly.solve(warm);
      Result result = new Result(assembly.problem);
      assembly.report(status, result);
      if (status == Status.INFEASIBLE) {
        assembly.locateInfeasibility(result);
      }
      result.took(budget.seconds());
      return result;
    } finally {
      budget.stop();
    }
  }
}
