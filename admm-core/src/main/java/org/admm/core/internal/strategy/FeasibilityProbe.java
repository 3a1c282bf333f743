package org.admm.core.internal.strategy;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Infeasibility;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.progress.Budget;

/** Answers questions about feasibility by solving the start of a problem without its costs. */
final class FeasibilityProbe {
  private static final Settings SETTINGS =
      Settings.tuned().withTolerance(1e-9).withMaxIterations(2000);

  private final Recipe recipe;
  private final FlatProblem problem;
  private final Budget budget;

  FeasibilityProbe(Recipe recipe, FlatProblem problem, Budget budget) {
    this.recipe = recipe;
    this.problem = problem;
    this.budget = budget;
  }

  /**
   * Returns {@code SOLVED} if the problem is feasible, {@code INFEASIBLE}, or why it is unknown.
   */
  Status whole() {
    return solve(problem.stages() * problem.states());
  }

  /** For an infeasible problem: bisects for the first bound that those before it rule out. */
  Infeasibility firstConflict() {
    int possible = 0;
    int impossible = problem.stages() * problem.states();
    while (impossible - possible > 1 && budget.interruption() == null) {
      int middle = (possible + impossible) >>> 1;
      if (solve(middle) == Status.INFEASIBLE) {
        impossible = middle;
      } else {
        possible = middle;
      }
    }
    return new Infeasibility(
        (impossible - 1) / problem.states(), (impossible - 1) % problem.states());
  }

  /** Keeps the hard bounds of the first {@code kept} state entries only. */
  private Status solve(int kept) {
    int stages = (kept - 1) / problem.states() + 1;
    ControlProblem.Builder builder =
        ControlProblem.horizon(stages)
            .initialState(problem.initialState())
            .inputs(problem.inputs());
    for (Field field :
        new Field[] {
          Field.A,
          Field.B,
          Field.C,
          Field.INPUT_MAP_QUADRATIC,
          Field.INPUT_MAP_LINEAR,
          Field.INPUT_MAP_CONSTANT,
          Field.INPUT_LOWER,
          Field.INPUT_UPPER
        }) {
      builder.set(field, copy(field, stages));
    }
    double[] penalty = problem.array(Field.STATE_PENALTY);
    for (Field field : new Field[] {Field.STATE_LOWER, Field.STATE_UPPER}) {
      double[] bounds = copy(field, stages);
      Arrays.setAll(
          bounds, e -> e < kept && Double.isInfinite(penalty[e]) ? bounds[e] : field.absent());
      builder.set(field, bounds);
    }
    if (!problem.hasQuadraticInputs()) {
      builder.inputMap(problem::inputMap);
    }
    Status status = new Assembly(recipe.forProbe(SETTINGS), builder.build(), budget).solve(false);
    return status == Status.LOCAL ? Status.SOLVED : status;
  }

  private double[] copy(Field field, int stages) {
    int width = field.width(problem.states(), problem.inputs());
    return Arrays.copyOf(problem.array(field), Math.max(width, stages * problem.stride(field)));
  }
}
