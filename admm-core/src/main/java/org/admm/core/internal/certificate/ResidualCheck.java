package org.admm.core.internal.certificate;

import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;

/**
 * The test of optimality where no useful lower bound exists. A weak proximal term keeps the
 * Lagrangian's minimum finite. It charges the whole allowance for moving every variable by its
 * size, so a closed gap shows that no point within several sizes is better by more than a few
 * allowances.
 *
 * <p>Along an unstable plant a better point may have states far beyond their sizes, so their term
 * weakens as the plant amplifies.
 */
final class ResidualCheck {
  private static final double MOST_AMPLIFICATION = 1e40;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Feasibility sizes;
  private final Iterate trial;
  private final Split inputs;
  private final Split states;

  ResidualCheck(Model model, Iterate iterate, GuardedParts parts, Feasibility sizes) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.iterate = iterate;
    this.parts = parts;
    this.sizes = sizes;
    trial = new Iterate(problem);
    inputs = new Split(trial.u.length);
    states = new Split(trial.x.length);
  }

  /**
   * Runs the test.
   *
   * @param statesWereFree whether the step to this iterate had no proximal term on the states, and
   *     so would have followed any amplification that pays
   */
  boolean passes(double objective, double allowance, boolean statesWereFree) {
    int inputEntries = dynamics.inputEntries();
    int stateEntries = dynamics.stateEntries();
    double perEntry = allowance / (inputEntries + stateEntries);
    if (!(perEntry > 0)) {
      return false;
    }

    dynamics.inputPrices(iterate.costate, inputs.price);
    dynamics.statePrices(iterate.costate, states.price);
    tether(
        inputs, sizes.mappedSize, scaling.mappedSize, perEntry, parts.inputs.needsUniformPenalty());
    tether(
        states, sizes.stateSize, scaling.stateSize, perEntry, parts.states.needsUniformPenalty());
    if (!statesWereFree && !loosenAlongPlant()) {
      return false;
    }
    aimFrom(inputs, iterate.v, inputEntries);
    aimFrom(states, iterate.x, stateEntries);
    trial.copyFrom(iterate);
    parts.minimiseInputs(inputs, trial.u, trial.v);
    parts.minimiseStates(states, trial.x);
    double gap = objective - parts.cost(trial.u, trial.x);
    return gap
            + gainOfMove(inputs, trial.v, inputEntries)
            + gainOfMove(states, trial.x, stateEntries)
        <= allowance;
  }

  private void tether(Split split, double[] size, double[] natural, double cost, boolean uniform) {
    int width = size.length;
    int count = problem.stages() * width;
    double weakest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < width; i++) {
      double distance = Math.max(size[i], natural[i]);
      split.penalty[i] = Math.max(cost / (distance * distance), 1e-150);
      weakest = Math.min(weakest, split.penalty[i]);
    }
    for (int e = 0; e < count; e++) {
      split.penalty[e] = uniform ? weakest : split.penalty[e % width];
    }
  }

  /** Rolls out disturbances of each state's size. Returns false if they grow out of all measure. */
  private boolean loosenAlongPlant() {
    double[] size = scaling.stateSize;
    double[] drift = trial.x;
    int count = dynamics.stateEntries();
    for (int e = 0; e < count; e++) {
      drift[e] = size[e % size.length] * Math.cos((double) e * e);
    }
    dynamics.accumulate(drift);
    double growth = 1;
    for (int first = 0; first < count; first += size.length) {
      for (int i = 0; i < size.length; i++) {
        growth = Math.max(growth, Math.abs(drift[first + i]) / (size[i] * problem.stages()));
      }
      for (int i = 0; i < size.length; i++) {
        states.penalty[first + i] /= growth * growth;
      }
    }
    return growth <= MOST_AMPLIFICATION;
  }

  private static void aimFrom(Split split, double[] point, int count) {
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
