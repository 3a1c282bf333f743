package org.admm.core;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.jspecify.annotations.Nullable;

/** What the steps of one solver share. */
final class Workspace {
  final FlatProblem problem;
  final Settings settings;

  /** Kept, because asking the settings makes an Optional, and a step must not allocate. */
  final boolean hasFixedPenalties;

  final Parts parts;
  final Dynamics dynamics;
  final Scaling scaling;
  final Iterate iterate;

  // Scratch: any step may overwrite these, so none may keep them across a call to the monitor.
  final Iterate trial;
  final Prices prices;
  final Derivatives inputMap;
  final Derivatives inputCost;
  final Derivatives stateCost;
  private @Nullable Split trialInputs;
  private @Nullable Split trialStates;

  Workspace(FlatProblem problem, Settings settings, Parts parts) {
    this.problem = problem;
    this.settings = settings;
    hasFixedPenalties = settings.penalties().isPresent();
    this.parts = parts;
    dynamics = new Dynamics(problem);
    scaling = new Scaling(problem, dynamics);
    iterate = new Iterate(problem);
    trial = new Iterate(problem);
    prices = new Prices(problem, dynamics);
    inputMap = new Derivatives(problem, scaling, Derivatives.Of.INPUT_MAP);
    inputCost = new Derivatives(problem, scaling, Derivatives.Of.INPUT_COST);
    stateCost = new Derivatives(problem, scaling, Derivatives.Of.STATE_COST);
  }

  /**
   * The coupling step: moves the centres onto the dynamics, and the costates and prices with them.
   */
  void projectOntoDynamics(Split inputs, Split states, double[] residual, double[] step) {
    dynamics.residual(inputs.centre, states.centre, residual);
    parts.solve(residual, step);
    Vectors.addScaled(iterate.costate, 1, step, dynamics.stateEntries());
    dynamics.inputPrices(step, inputs.priceChange);
    dynamics.statePrices(step, states.priceChange);
    inputs.project(dynamics.inputEntries());
    states.project(dynamics.stateEntries());
  }

  /** Returns the paper's primal residual: the distance of the iterate from its projection. */
  double distanceFromCentres(Split inputs, Split states) {
    return Math.sqrt(
        inputs.squaredDistance(iterate.v, dynamics.inputEntries())
            + states.squaredDistance(iterate.x, dynamics.stateEntries()));
  }

  /**
   * Returns the paper's dual residual ‖ρ₁ ∂b(u)ᵀ Δv‖₂, given the inputs' centre before the step.
   */
  double movementOfCentre(Split inputs, double[] before) {
    inputMap.measure(iterate.u);
    double sum = 0;
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      double term = inputs.penalty[e] * inputMap.slope[e] * (inputs.centre[e] - before[e]);
      sum += term * term;
    }
    return Math.sqrt(sum);
  }

  /** Moves the iterate's inputs into their box, and maps them. */
  void clipInputs() {
    clipToBox(iterate.u);
    dynamics.map(iterate.u, iterate.v);
  }

  void clipToBox(double[] u) {
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      u[e] = Vectors.clip(u[e], lower[e], upper[e]);
    }
  }

  /** Moves the iterate's states within their hard bounds. */
  void clipStates() {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    for (int e = 0; e < dynamics.stateEntries(); e++) {
      if (iterate.x[e] < lower[e] || iterate.x[e] > upper[e]) {
        clipState(e);
      }
    }
  }

  void clipState(int e) {
    double x = iterate.x[e];
    double clipped =
        Vectors.clip(x, problem.array(Field.STATE_LOWER)[e], problem.array(Field.STATE_UPPER)[e]);
    if (clipped != x && problem.array(Field.STATE_PENALTY)[e] == Double.POSITIVE_INFINITY) {
      iterate.x[e] = clipped;
    }
  }

  Split trialInputs() {
    if (trialInputs == null) {
      trialInputs = new Split(iterate.u.length);
    }
    return trialInputs;
  }

  Split trialStates() {
    if (trialStates == null) {
      trialStates = new Split(iterate.x.length);
    }
    return trialStates;
  }
}
