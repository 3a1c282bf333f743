package org.admm.core;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;

/**
 * Decides whether the iterate keeps the promise of {@code SOLVED}, whichever method produced it.
 *
 * <p>For any costates, the minimum of {@code g + f + λᵀ(Dx − Bv − e)} over the sets is a lower
 * bound on the optimum, convex or not. A feasible point that meets the bound is a global optimum.
 */
final class Certificate {
  /** Half the tolerance, so that a judge with rounding errors of its own agrees. */
  private static final double MARGIN = 0.5;

  private static final double ROUNDING = 0x1p-48;

  /** An optimum this far below the size of the cost is zero, and has no relative accuracy. */
  private static final double ZERO_OPTIMUM = 1e-8;

  /** Bounds further away than this many sizes are left out of the lower bound. */
  private static final double FAR = 1e3;

  /** The share of the allowance left to the residual test, which rests on an assumed distance. */
  private static final double RESIDUAL_SHARE = 0.01;

  final Feasibility feasibility;
  private final Workspace work;
  private final FlatProblem problem;
  private final Iterate iterate;
  private boolean measured;
  private boolean costed;
  private boolean bounded;
  private double objective;
  private double lowerBound;
  private double freeBound;
  private boolean byResiduals;

  Certificate(Workspace work) {
    this.work = work;
    problem = work.problem;
    iterate = work.iterate;
    feasibility = new Feasibility(problem, work.dynamics, work.scaling.influence);
  }

  /** Starts a solve. */
  void reset() {
    lowerBound = Double.NEGATIVE_INFINITY;
    freeBound = Double.NaN;
    forget();
  }

  /** Notes that the iterate has changed. */
  void forget() {
    measured = false;
    costed = false;
    bounded = false;
    byResiduals = false;
  }

  Feasibility measured() {
    if (!measured) {
      feasibility.measure(iterate);
      measured = true;
    }
    return feasibility;
  }

  double objective() {
    if (!costed) {
      objective = work.parts.cost(iterate.u, iterate.x);
      costed = true;
    }
    return objective;
  }

  /** Returns the best bound so far, with that of the present costates. */
  double lowerBound() {
    if (!bounded) {
      Prices prices = work.prices;
      prices.repairForCost(iterate.costate, iterate.x, measured().stateSize, FAR);
      double rounding = prices.roundingError(feasibility.termSize);
      // Repairs grow without limit along an unstable plant.
      if (rounding < Math.abs(objective()) + work.scaling.stageCost() * problem.stages()) {
        raiseBound(minimumAt(prices) - work.dynamics.pricedDrift(prices.costate) - rounding);
      }
      bounded = true;
    }
    return lowerBound;
  }

  /** Returns the bound to report: none if the iterate was certified without one. */
  double reportedBound() {
    return byResiduals ? Double.NEGATIVE_INFINITY : lowerBound();
  }

  /** Returns the least cost if the dynamics were not there: the bound at zero costates. */
  double freeBound() {
    if (Double.isNaN(freeBound)) {
      work.prices.clear();
      freeBound = minimumAt(work.prices);
      raiseBound(freeBound);
    }
    return freeBound;
  }

  boolean isFeasible(double tolerance) {
    return measured().holds(MARGIN * tolerance);
  }

  boolean isOptimal(double tolerance) {
    if (!isFeasible(tolerance) || !Double.isFinite(objective())) {
      return false;
    }
    double allowance = MARGIN * tolerance * Math.abs(objective);
    double gain = gainFromViolation();
    if (gain <= allowance && objective - lowerBound() <= allowance) {
      return true;
    }
    allowance += ROUNDING * termsOfCost();
    double zero = ZERO_OPTIMUM * tolerance * work.scaling.cautiousCost();
    if (Math.abs(objective) <= zero) {
      allowance += zero;
    }
    if (Math.abs(objective - freeBound()) <= allowance) {
      // No constraint of the dynamics costs anything, so nothing has a price.
      Arrays.fill(iterate.costate, 0);
      return true;
    }
    if (gain > allowance) {
      return false;
    }
    double gap = objective - lowerBound();
    if (gap <= allowance) {
      return true;
    }
    byResiduals = gap > allowance / RESIDUAL_SHARE && residualsVanish(RESIDUAL_SHARE * allowance);
    return byResiduals;
  }

  private void raiseBound(double bound) {
    if (bound > lowerBound && Double.isFinite(bound)) {
      lowerBound = bound;
    }
  }

  private double minimumAt(Prices prices) {
    double states = work.parts.stateMinimum(prices.ofStates);
    return states == Double.NEGATIVE_INFINITY
        ? states
        : states + work.parts.inputMinimum(prices.ofInputs, work.trial.u, work.trial.v);
  }

  /**
   * Returns how far below the optimum the residuals let the cost fall: λᵀr, with λ trusted to 1%.
   */
  private double gainFromViolation() {
    double sum = 0;
    double magnitude = 0;
    for (int i = 0; i < work.dynamics.stateEntries(); i++) {
      double term = iterate.costate[i] * feasibility.residual[i];
      sum += term;
      magnitude += Math.abs(term);
    }
    return Math.abs(sum) + 0.01 * magnitude;
  }

  /** Returns the size of the terms that cancel in the cost, as they do near a tracked reference. */
  private double termsOfCost() {
    return terms(
            Field.INPUT_COST_LINEAR,
            Field.INPUT_COST_CONSTANT,
            iterate.u,
            work.dynamics.inputEntries())
        + terms(
            Field.STATE_COST_LINEAR,
            Field.STATE_COST_CONSTANT,
            iterate.x,
            work.dynamics.stateEntries());
  }

  private double terms(Field linear, Field constant, double[] values, int count) {
    double[] first = problem.array(linear);
    double[] fixed = problem.array(constant);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Math.abs(first[i] * values[i]) + Math.abs(fixed[i]);
    }
    return sum;
  }

  /**
   * The test where no useful bound exists. A weak proximal term keeps the Lagrangian's minimum
   * finite. It charges the whole allowance for moving every variable by its size, so a closed gap
   * shows that no point within several sizes is better by more than a few allowances.
   */
  private boolean residualsVanish(double allowance) {
    int inputEntries = work.dynamics.inputEntries();
    int stateEntries = work.dynamics.stateEntries();
    double perEntry = allowance / (inputEntries + stateEntries);
    if (!(perEntry > 0)) {
      return false;
    }
    Split inputs = work.trialInputs();
    Split states = work.trialStates();
    Iterate trial = work.trial;
    trial.copyFrom(iterate);
    work.dynamics.inputPrices(iterate.costate, inputs.price);
    work.dynamics.statePrices(iterate.costate, states.price);
    tether(
        inputs,
        iterate.v,
        feasibility.mappedSize,
        work.scaling.mappedSize,
        perEntry,
        work.parts.inputs.needsUniformPenalty());
    tether(
        states,
        iterate.x,
        feasibility.stateSize,
        work.scaling.stateSize,
        perEntry,
        work.parts.states.needsUniformPenalty());
    work.parts.minimiseInputs(inputs, trial.u, trial.v);
    work.parts.minimiseStates(states, trial.x);
    double gap = objective - work.parts.cost(trial.u, trial.x);
    return gap
            + gainOfMove(inputs, trial.v, inputEntries)
            + gainOfMove(states, trial.x, stateEntries)
        <= allowance;
  }

  private void tether(
      Split split, double[] point, double[] size, double[] natural, double cost, boolean uniform) {
    int width = size.length;
    int count = problem.stages() * width;
    double weakest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < width; i++) {
      double distance = Math.max(size[i], natural[i]);
      split.penalty[i] = Math.max(cost / (distance * distance), 1e-200);
      weakest = Math.min(weakest, split.penalty[i]);
    }
    for (int e = 0; e < count; e++) {
      split.penalty[e] = uniform ? weakest : split.penalty[e % width];
    }
    split.invertPenalties(count);
    split.centreOn(point, count);
    split.aim(count);
  }

  private static double gainOfMove(Split split, double[] answer, int count) {
    double gain = 0;
    for (int e = 0; e < count; e++) {
      double move = answer[e] - split.centre[e];
      gain += (split.price[e] - split.penalty[e] / 2 * move) * move;
    }
    return gain;
  }
}
