package org.admm.core.internal.finisher.interior;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.certificate.Reach;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.progress.Budget;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the basin of the global optimum of a nonconvex problem with one state and one input, by
 * dynamic programming on a coarse grid. A finisher then makes the point exact.
 */
final class GridSeed {
  private static final int STATE_POINTS = 96;
  private static final int INPUT_POINTS = 48;

  /** Keeps the one pass to a fraction of a second. */
  private static final int MOST_STAGES = 10_000;

  /** Missing a bound by the state's size costs this many times a stage's cost. */
  private static final double MISS_PENALTY = 1e6;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Model model;
  private final double[] costToGo;
  private final double[] inputs = new double[INPUT_POINTS];
  private final double[] costs = new double[INPUT_POINTS];
  private final double[] moves = new double[INPUT_POINTS];

  // The states that can be reached and from which the rest of the horizon can be met.
  private final double[] least;
  private final double[] most;
  private double bestInput;

  private GridSeed(Model model) {
    problem = model.problem;
    dynamics = model.dynamics;
    scaling = model.scaling;
    this.model = model;
    least = new double[problem.stages()];
    most = new double[problem.stages()];
    costToGo = new double[problem.stages() * STATE_POINTS];
  }

  /**
   * Returns a filled grid, or null if the problem is too large or its state has no finite range.
   */
  static @Nullable GridSeed tryFor(Model model, Reach reach, Budget budget) {
    FlatProblem problem = model.problem;
    if (model.outputs.costs.count > 0
        || problem.states() > 1
        || problem.inputs() > 1
        || problem.stages() > MOST_STAGES) {
      return null;
    }
    GridSeed seed = new GridSeed(model);
    return reach.findTube(seed.least, seed.most) && seed.fill(budget) ? seed : null;
  }

  /** Returns false if the budget ends first. */
  private boolean fill(Budget budget) {
    for (int k = problem.stages() - 1; k >= 0; k--) {
      if (budget.interruption() != null) {
        return false;
      }
      boolean last = k == problem.stages() - 1;
      if (!last) {
        sampleInputs(k + 1);
      }
      for (int point = 0; point < STATE_POINTS; point++) {
        double x = Math.min(most[k], least[k] + (most[k] - least[k]) * point / (STATE_POINTS - 1));
        costToGo[k * STATE_POINTS + point] = stateCost(k, x) + (last ? 0 : bestStep(k + 1, x));
      }
    }
    return true;
  }

  /** Writes the grid's best plan to the iterate. */
  void place(Iterate iterate) {
    for (int k = 0; k < problem.stages(); k++) {
      sampleInputs(k);
      bestStep(k, k == 0 ? problem.initialState()[0] : iterate.x[k - 1]);
      iterate.u[k] = Vectors.clip(bestInput, inputs[0], inputs[INPUT_POINTS - 1]);
      iterate.v[k] = problem.inputMap(k, 0, iterate.u[k]);
      dynamics.step(k, iterate.v, iterate.x);
      model.clipStates(iterate.x, k, k + 1);
    }
  }

  private void sampleInputs(int k) {
    double lower = problem.stated(Field.INPUT_LOWER)[k];
    double upper = problem.stated(Field.INPUT_UPPER)[k];
    double centre = Vectors.clip(0, lower, upper);
    lower = Double.isFinite(lower) ? lower : centre - 2 * scaling.inputSize[0];
    upper = Double.isFinite(upper) ? upper : centre + 2 * scaling.inputSize[0];
    for (int j = 0; j < INPUT_POINTS; j++) {
      inputs[j] = Math.min(upper, lower + (upper - lower) * j / (INPUT_POINTS - 1));
      costs[j] = problem.inputCost(k, 0, inputs[j]);
      moves[j] =
          dynamics.b.at(k, 0, 0) * problem.inputMap(k, 0, inputs[j]) + problem.stated(Field.C)[k];
    }
  }

  /** Tries the sampled inputs, and those between samples that land on an edge of the range. */
  private double bestStep(int k, double x) {
    double drift = dynamics.a.at(k, 0, 0) * x;
    double best = Double.POSITIVE_INFINITY;
    for (int j = 0; j < INPUT_POINTS; j++) {
      double value = costs[j] + costFrom(k, drift + moves[j]);
      if (value < best) {
        best = value;
        bestInput = inputs[j];
      }
      for (int side = 0; side < 2 && j > 0; side++) {
        double edge = side == 0 ? least[k] : most[k];
        if ((drift + moves[j - 1] < edge) != (drift + moves[j] < edge)) {
          double share = (edge - drift - moves[j - 1]) / (moves[j] - moves[j - 1]);
          value = costs[j - 1] + share * (costs[j] - costs[j - 1]) + costFrom(k, edge);
          if (value < best) {
            best = value;
            bestInput = inputs[j - 1] + share * (inputs[j] - inputs[j - 1]);
          }
        }
      }
    }
    return best;
  }

  private double costFrom(int k, double x) {
    double inside = Vectors.clip(x, least[k], most[k]);
    double position =
        most[k] > least[k] ? (inside - least[k]) / (most[k] - least[k]) * (STATE_POINTS - 1) : 0;
    int point = Math.min((int) position, STATE_POINTS - 2);
    double below = costToGo[k * STATE_POINTS + point];
    return below
        + (position - point) * (costToGo[k * STATE_POINTS + point + 1] - below)
        + MISS_PENALTY * scaling.stageCost() * Math.abs(x - inside) / scaling.size[1];
  }

  private double stateCost(int k, double x) {
    double beyond =
        Math.max(
            problem.stated(Field.STATE_LOWER)[k] - x, x - problem.stated(Field.STATE_UPPER)[k]);
    double penalty = problem.stated(Field.STATE_PENALTY)[k];
    return problem.stateCost(k, 0, x)
        + (beyond > 0 && Double.isFinite(penalty) ? penalty * beyond : 0);
  }
}
