package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.api.Settings;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;

/**
 * The iteration of East and Cannon. Their v update is the projection of (b(u) + y, x − z) onto the
 * dynamics, so one solve with S gives both v and Φx₀ + Ψv without forming Ψ.
 */
final class PublishedIteration implements Iteration {
  private final Dynamics dynamics;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Settings settings;

  // The centres hold v and Φx₀ + Ψv.
  private final Split inputs;
  private final Split states;
  private final double[] y;
  private final double[] z;
  private final double[] previousV;
  private final CouplingStep coupling;

  PublishedIteration(Model model, Iterate iterate, GuardedParts parts, Settings settings) {
    dynamics = model.dynamics();
    this.iterate = iterate;
    this.parts = parts;
    this.settings = settings;
    inputs = new Split(iterate.u.length);
    states = new Split(iterate.x.length);
    y = new double[iterate.u.length];
    z = new double[iterate.x.length];
    previousV = new double[iterate.u.length];
    coupling = new CouplingStep(model, iterate, parts, inputs, states);
  }

  @Override
  public void start(boolean warm) {
    Settings.Penalties penalties = settings.penalties().orElseThrow();
    Arrays.fill(inputs.penalty, penalties.input());
    Arrays.fill(states.penalty, penalties.state());
    inputs.invertPenalties(y.length);
    states.invertPenalties(z.length);
    refactor();
    inputs.centreOn(iterate.v, y.length);
    // At a solution y = −Bᵀλ/ρ₁ and z = −Dᵀλ/ρ₂; a cold start has λ = 0.
    dynamics.inputPrices(iterate.costate, inputs.price);
    dynamics.statePrices(iterate.costate, states.price);
    for (int i = 0; i < y.length; i++) {
      y[i] = -inputs.price[i] * inputs.weight[i];
    }
    for (int i = 0; i < z.length; i++) {
      z[i] = states.price[i] * states.weight[i];
    }
  }

  @Override
  public void step() {
    int inputEntries = dynamics.inputEntries();
    int stateEntries = dynamics.stateEntries();
    for (int i = 0; i < inputEntries; i++) {
      inputs.target[i] = inputs.centre[i] - y[i];
    }
    parts.minimiseInputs(inputs, iterate.u, iterate.v);
    System.arraycopy(inputs.centre, 0, previousV, 0, inputEntries);
    updateV(inputEntries, stateEntries);
    for (int i = 0; i < stateEntries; i++) {
      states.target[i] = states.centre[i] + z[i];
    }
    parts.minimiseStates(states, iterate.x);
    for (int i = 0; i < inputEntries; i++) {
      y[i] += iterate.v[i] - inputs.centre[i];
    }
    for (int i = 0; i < stateEntries; i++) {
      z[i] += states.centre[i] - iterate.x[i];
    }
  }

  /**
   * Solves for the change in the projection's multiplier, so an approximate S keeps the optimum.
   */
  private void updateV(int inputEntries, int stateEntries) {
    for (int i = 0; i < inputEntries; i++) {
      inputs.centre[i] = iterate.v[i] + y[i] + inputs.weight[i] * inputs.price[i];
    }
    for (int i = 0; i < stateEntries; i++) {
      states.centre[i] = iterate.x[i] - z[i] + states.weight[i] * states.price[i];
    }
    coupling.project();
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
  public double primal() {
    return coupling.primalResidual();
  }

  @Override
  public double dual() {
    return coupling.dualResidual(previousV);
  }
}
