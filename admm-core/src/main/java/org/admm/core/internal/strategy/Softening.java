package org.admm.core.internal.strategy;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.OutputRows;
import org.admm.linalg.internal.Vectors;

/**
 * Lets the constraints on the states and outputs of some {@link Solves} give way, at a price that
 * outweighs the cost. Their problem then always has a solution.
 */
public final class Softening {
  /** Steering back needs a good plan soon, not a certified one. */
  static final int ITERATIONS = 300;

  /** Leaving a bound by its variable's size costs this many times the whole horizon's cost. */
  private static final double PENALTY = 30;

  private final Solves solves;
  private final FlatProblem problem;
  private final double[] hardPenalties;
  private final double[] softPenalties;
  private double[] rowPenalties = {};
  private double[] outputPenalties = {};

  Softening(Solves solves) {
    this.solves = solves;
    problem = solves.problem;
    hardPenalties = new double[problem.stages() * problem.states()];
    softPenalties = new double[hardPenalties.length];
    fit(solves.model());
    // Gives an absent field its own array now, and not in the step that first sets it.
    problem.array(Field.STATE_PENALTY);
  }

  /**
   * Returns the price per unit at which a row of a model that has been solved may leave its bounds.
   */
  public static double penalty(Model model, int row) {
    double cost = PENALTY * model.scaling.stageCost() * model.problem.stages();
    return Vectors.clip(cost / model.scaling.size[row], Double.MIN_NORMAL, Double.MAX_VALUE);
  }

  /** Solves once from a cold start, with the first so many of the outputs among what is soft. */
  public static void solve(Solves solves, int outputs, Result result) {
    solves.assembleIfOutgrown();
    solves.assembly().start(Start.COLD, false);
    var softening = new Softening(solves);
    softening.apply(outputs);
    try {
      solves.report(solves.solve(Start.COLD, ITERATIONS), result);
    } finally {
      softening.undo();
    }
  }

  void apply(int outputs) {
    Model model = solves.model();
    fit(model);
    int m = problem.inputs();
    int n = problem.states();
    for (int r = 0; r < rowPenalties.length; r++) {
      rowPenalties[r] = penalty(model, r);
    }
    System.arraycopy(rowPenalties, m + n, outputPenalties, 0, outputPenalties.length);
    OutputRows rows = model.outputs.rows;
    Arrays.fill(
        outputPenalties, rows.firstOutput + outputs, rows.firstRate, Double.POSITIVE_INFINITY);
    System.arraycopy(
        problem.stated(Field.STATE_PENALTY), 0, hardPenalties, 0, problem.stages() * n);
    for (int e = 0; e < problem.stages() * n; e++) {
      softPenalties[e] =
          Double.isInfinite(hardPenalties[e]) ? rowPenalties[m + e % n] : hardPenalties[e];
    }
    problem.set(Field.STATE_PENALTY, softPenalties);
    model.outputs.relax(outputPenalties);
    solves.assembly().parts.limitPrices(rowPenalties);
  }

  void undo() {
    problem.set(Field.STATE_PENALTY, hardPenalties);
    solves.model().outputs.relax(null);
    solves.assembly().parts.limitPrices(null);
  }

  private void fit(Model model) {
    if (rowPenalties.length != model.rows()) {
      rowPenalties = new double[model.rows()];
      outputPenalties = new double[model.outputs.rows.count];
    }
  }
}
