package org.admm.core.internal.admm;

import org.admm.core.internal.model.Derivatives;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;

/** The step that ties the stages together: a projection of both centres onto the dynamics. */
final class CouplingStep {
  /** The last change of the costates. */
  final double[] costateChange;

  private final Dynamics dynamics;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Split inputs;
  private final Split states;
  private final double[] residual;
  private final Derivatives map;

  CouplingStep(Model model, Iterate iterate, GuardedParts parts, Split inputs, Split states) {
    dynamics = model.dynamics();
    this.iterate = iterate;
    this.parts = parts;
    this.inputs = inputs;
    this.states = states;
    residual = new double[iterate.x.length];
    costateChange = new double[iterate.x.length];
    map = new Derivatives(model.problem(), model.scaling(), Derivatives.Of.INPUT_MAP);
  }

  /** Moves the centres onto the dynamics, and the costates and prices with them. */
  void project() {
    dynamics.residual(inputs.centre, states.centre, residual);
    parts.solve(residual, costateChange);
    Vectors.addScaled(iterate.costate, 1, costateChange, dynamics.stateEntries());
    dynamics.inputPrices(costateChange, inputs.priceChange);
    dynamics.statePrices(costateChange, states.priceChange);
    inputs.project(dynamics.inputEntries());
    states.project(dynamics.stateEntries());
  }

  /** Returns the paper's primal residual: the distance of the iterate from its projection. */
  double primalResidual() {
    return Math.sqrt(
        inputs.squaredDistance(iterate.v, dynamics.inputEntries())
            + states.squaredDistance(iterate.x, dynamics.stateEntries()));
  }

  /**
   * Returns the paper's dual residual ‖ρ₁ ∂b(u)ᵀ Δv‖₂, given the inputs' centre before the step.
   */
  double dualResidual(double[] before) {
    map.measure(iterate.u);
    double sum = 0;
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      double term = inputs.penalty[e] * map.slope[e] * (inputs.centre[e] - before[e]);
      sum += term * term;
    }
    return Math.sqrt(sum);
  }
}
