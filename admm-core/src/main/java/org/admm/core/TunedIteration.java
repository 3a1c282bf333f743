package org.admm.core;

/**
 * Relaxed ADMM with a penalty per entry: both subproblems, then one projection onto the dynamics.
 */
final class TunedIteration implements Iteration {
  private static final double RELAXATION = 1.6;

  final PenaltyPolicy policy;
  private final Workspace work;
  private final Iterate iterate;
  private final Split inputs;
  private final Split states;
  private final double[] residual;
  private final double[] step;
  private boolean hasPenalties;
  private int iteration;
  private int lastAdapted;

  TunedIteration(Workspace work) {
    this.work = work;
    iterate = work.iterate;
    policy = new PenaltyPolicy(work);
    inputs = new Split(iterate.u.length);
    states = new Split(iterate.x.length);
    residual = new double[iterate.x.length];
    step = new double[iterate.x.length];
  }

  @Override
  public void start(boolean warm) {
    policy.start(inputs, states, warm && hasPenalties);
    hasPenalties = true;
    iteration = 0;
    lastAdapted = 0;
    inputs.centreOn(iterate.v, work.dynamics.inputEntries());
    states.centreOn(iterate.x, work.dynamics.stateEntries());
    work.dynamics.inputPrices(iterate.costate, inputs.price);
    work.dynamics.statePrices(iterate.costate, states.price);
    refactor();
  }

  @Override
  public void step() {
    int inputEntries = work.dynamics.inputEntries();
    int stateEntries = work.dynamics.stateEntries();
    if (policy.isDue(iteration, lastAdapted)) {
      policy.adapt(inputs, states);
      refactor();
      lastAdapted = iteration;
    }
    inputs.aim(inputEntries);
    states.aim(stateEntries);
    work.parts.minimiseInputs(inputs, iterate.u, iterate.v);
    work.parts.minimiseStates(states, iterate.x);
    inputs.relax(iterate.v, RELAXATION, inputEntries);
    states.relax(iterate.x, RELAXATION, stateEntries);
    work.projectOntoDynamics(inputs, states, residual, step);
    iteration++;
  }

  /** Factors S for the present penalties; also after a finisher has used the coupling solver. */
  void refactor() {
    work.parts.factor(inputs.weight, states.weight);
  }

  @Override
  public double[] costateChange() {
    return step;
  }

  @Override
  public void shift() {
    Vectors.shift(inputs.penalty, work.problem.inputs());
    Vectors.shift(states.penalty, work.problem.states());
  }

  @Override
  public double primal() {
    return work.distanceFromCentres(inputs, states);
  }

  /** The centre before the step is recovered from the target, so that a pass need not save it. */
  @Override
  public double dual() {
    double[] before = work.trial.v;
    for (int e = 0; e < work.dynamics.inputEntries(); e++) {
      before[e] = inputs.target[e] - inputs.weight[e] * (inputs.price[e] - inputs.priceChange[e]);
    }
    return work.movementOfCentre(inputs, before);
  }

  /**
   * Returns how much cost the last step's change of prices can still move: zero at a fixed point.
   */
  double unrest() {
    return unrest(inputs, iterate.v, work.scaling.mappedSize)
        + unrest(states, iterate.x, work.scaling.stateSize);
  }

  private double unrest(Split split, double[] answer, double[] size) {
    double sum = 0;
    for (int e = 0; e < work.problem.stages() * size.length; e++) {
      double slope = split.penalty[e] * (split.target[e] - answer[e]);
      sum += Math.abs(slope - split.price[e]) * size[e % size.length];
    }
    return sum;
  }
}
