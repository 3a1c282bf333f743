package org.admm.core.internal.admm;

import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;

/**
 * Relaxed ADMM with a penalty per entry: both subproblems, then one projection onto the dynamics.
 */
final class TunedIteration implements Iteration {
  private static final double RELAXATION = 1.6;

  private final PenaltyPolicy policy;
  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Split inputs;
  private final Split states;
  private final CouplingStep coupling;
  private final double[] before;
  private boolean hasPenalties;
  private int iteration;
  private int lastAdapted;

  TunedIteration(Model model, Iterate iterate, GuardedParts parts, Settings settings) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.iterate = iterate;
    this.parts = parts;
    policy = new PenaltyPolicy(model, parts, settings);
    inputs = new Split(iterate.u.length);
    states = new Split(iterate.x.length);
    before = new double[iterate.u.length];
    coupling = new CouplingStep(model, iterate, parts, inputs, states);
  }

  @Override
  public void start(boolean warm) {
    policy.start(inputs, states, warm && hasPenalties);
    hasPenalties = true;
    iteration = 0;
    lastAdapted = 0;
    inputs.centreOn(iterate.v, dynamics.inputEntries());
    states.centreOn(iterate.x, dynamics.stateEntries());
    dynamics.inputPrices(iterate.costate, inputs.price);
    dynamics.statePrices(iterate.costate, states.price);
    refactor();
  }

  @Override
  public void step() {
    int inputEntries = dynamics.inputEntries();
    int stateEntries = dynamics.stateEntries();
    if (policy.isDue(iteration, lastAdapted)) {
      policy.adapt(inputs, states);
      refactor();
      lastAdapted = iteration;
    }
    inputs.aim(inputEntries);
    states.aim(stateEntries);
    parts.minimiseInputs(inputs, iterate.u, iterate.v);
    parts.minimiseStates(states, iterate.x);
    inputs.relax(iterate.v, RELAXATION, inputEntries);
    states.relax(iterate.x, RELAXATION, stateEntries);
    coupling.project();
    iteration++;
  }

  @Override
  public void stiffen() {
    policy.stiffen();
  }

  @Override
  public void refactor() {
    parts.factor(inputs.weight, states.weight);
  }

  @Override
  public double[] costateChange() {
    return coupling.costateChange;
  }

  @Override
  public void shift() {
    Vectors.shift(inputs.penalty, problem.inputs());
    Vectors.shift(states.penalty, problem.states());
  }

  @Override
  public double primal() {
    return coupling.primalResidual();
  }

  /** The centre before the step is recovered from the target, so that a pass need not save it. */
  @Override
  public double dual() {

    for (int e = 0; e < dynamics.inputEntries(); e++) {
      before[e] = inputs.target[e] - inputs.weight[e] * (inputs.price[e] - inputs.priceChange[e]);
    }
    return coupling.dualResidual(before);
  }

  @Override
  public double unrest() {
    return unrest(inputs, iterate.v, scaling.mappedSize)
        + unrest(states, iterate.x, scaling.stateSize);
  }

  private double unrest(Split split, double[] answer, double[] size) {
    double sum = 0;
    for (int e = 0; e < problem.stages() * size.length; e++) {
      double slope = split.penalty[e] * (split.target[e] - answer[e]);
      sum += Math.abs(slope - split.price[e]) * size[e % size.length];
    }
    return sum;
  }
}
