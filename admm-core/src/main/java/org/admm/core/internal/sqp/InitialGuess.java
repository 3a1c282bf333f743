package org.admm.core.internal.sqp;

import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The plans that a cold solve starts from: the usual one, and others in case that leads nowhere.
 */
final class InitialGuess {
  static final int ATTEMPTS = 4;

  /** How far the later attempts move the inputs, as a share of their size. */
  private static final double SCATTER = 0.25;

  private final FlatProblem problem;
  private final Goals goals;
  private final Scales scales;
  private final Linearisation plant;
  private final int plantInputs;
  private final double @Nullable [][] inputs;
  private final double @Nullable [][] states;

  InitialGuess(
      FlatProblem problem, Goals goals, Scales scales, Linearisation plant, PlantData data) {
    this.problem = problem;
    this.goals = goals;
    this.scales = scales;
    this.plant = plant;
    plantInputs = data.plant.inputs().size();
    inputs = data.stated.inputGuess().orElse(null);
    states = data.stated.stateGuess().orElse(null);
  }

  /**
   * The first attempt is the user's guess, or else rests in x_0. The others move the inputs along
   * waves, which breaks a symmetry or a standstill, and let the plant follow.
   */
  void write(Plan plan, int attempt) {
    int n = problem.states();
    int m = problem.inputs();
    plan.clearPrices();
    System.arraycopy(problem.initialState(), 0, plan.start, 0, n);
    for (int k = 0; k < problem.stages(); k++) {
      for (int j = 0, e = k * m; j < m; j++, e++) {
        double wave = Math.cos(attempt * Math.PI * (j + 1) * k / problem.stages() + attempt);
        plan.u[e] = j >= plantInputs ? 0 : inputs == null ? usual(e) : row(inputs, k)[j];
        plan.u[e] += attempt == 0 ? 0 : SCATTER * scales.inputs[j] * wave;
      }
    }
    keepToLimits(plan);
    boolean follows = attempt > 0 || (inputs != null && states == null);
    for (int k = 0; k < problem.stages(); k++) {
      if (!follows) {
        System.arraycopy(states == null ? plan.start : row(states, k), 0, plan.x, k * n, n);
        continue;
      }
      plant.advance(plan, k);
      for (int e = k * n; e < (k + 1) * n; e++) {
        plan.x[e] = Vectors.clip(plan.x[e], goals.states.lower[e], goals.states.upper[e]);
      }
    }
  }

  /** Moves the inputs within their rates and then their bounds. Returns whether both hold. */
  boolean keepToLimits(Plan plan) {
    int m = problem.inputs();
    double[] previous = problem.previousInput();
    boolean holds = true;
    for (int e = 0; e < goals.inputs.count; e++) {
      double least = Double.NEGATIVE_INFINITY;
      double most = Double.POSITIVE_INFINITY;
      if (goals.rates.bounded) {
        double before = e >= m ? plan.u[e - m] : previous == null ? 0 : previous[e];
        least = before + goals.rates.lower[e];
        most = before + goals.rates.upper[e];
      }
      double reached = Vectors.clip(plan.u[e], least, most);
      plan.u[e] = Vectors.clip(reached, goals.inputs.lower[e], goals.inputs.upper[e]);
      holds &= plan.u[e] >= least && plan.u[e] <= most;
    }
    return holds;
  }

  /** The input's target if that is inside its box, or else the middle of the box. */
  private double usual(int e) {
    double lower = goals.inputs.lower[e];
    double upper = goals.inputs.upper[e];
    double target = goals.inputs.target[e];
    boolean aims = goals.inputs.weight[e] > 0 && target != 0 && target > lower && target < upper;
    return aims || !Double.isFinite(lower + upper) ? target : (lower + upper) / 2;
  }

  private double[] row(double[][] rows, int k) {
    return rows[Math.min(problem.firstStage() + k, rows.length - 1)];
  }
}
