package org.admm.core;

/**
 * The test of optimality where no useful lower bound exists. A weak proximal term keeps the
 * Lagrangian's minimum finite. It charges the whole allowance for moving every variable by its
 * size, so a closed gap shows that no point within several sizes is better by more than a few
 * allowances.
 */
final class ResidualCheck {
  private final Workspace work;
  private final Feasibility sizes;

  ResidualCheck(Workspace work, Feasibility sizes) {
    this.work = work;
    this.sizes = sizes;
  }

  boolean passes(double objective, double allowance) {
    int inputEntries = work.dynamics.inputEntries();
    int stateEntries = work.dynamics.stateEntries();
    double perEntry = allowance / (inputEntries + stateEntries);
    if (!(perEntry > 0)) {
      return false;
    }
    Iterate iterate = work.iterate;
    Iterate trial = work.trial;
    Split inputs = work.trialInputs();
    Split states = work.trialStates();
    trial.copyFrom(iterate);
    work.dynamics.inputPrices(iterate.costate, inputs.price);
    work.dynamics.statePrices(iterate.costate, states.price);
    tether(
        inputs,
        iterate.v,
        sizes.mappedSize,
        work.scaling.mappedSize,
        perEntry,
        work.parts.inputs.needsUniformPenalty());
    tether(
        states,
        iterate.x,
        sizes.stateSize,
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
    int count = work.problem.stages() * width;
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
