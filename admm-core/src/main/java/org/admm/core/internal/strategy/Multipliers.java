package org.admm.core.internal.strategy;

import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Derivatives;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/** The multipliers of the bounds: what remains of each entry's price after its own slope. */
final class Multipliers {
  final FlatProblem problem;
  private final Dynamics dynamics;
  private final Derivatives inputMap;
  private final Derivatives inputCost;
  private final Derivatives stateCost;

  Multipliers(Model model) {
    problem = model.problem();
    dynamics = model.dynamics();
    inputMap = new Derivatives(problem, model.scaling(), Derivatives.Of.INPUT_MAP);
    inputCost = new Derivatives(problem, model.scaling(), Derivatives.Of.INPUT_COST);
    stateCost = new Derivatives(problem, model.scaling(), Derivatives.Of.STATE_COST);
  }

  void derive(Iterate point, double[] ofInputs, double[] ofStates) {
    inputMap.measure(point.u);
    inputCost.measure(point.u);
    stateCost.measure(point.x);
    dynamics.inputPrices(point.costate, ofInputs);
    dynamics.statePrices(point.costate, ofStates);
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      ofInputs[e] = ofInputs[e] * inputMap.slope[e] - inputCost.slope[e];
    }
    for (int e = 0; e < dynamics.stateEntries(); e++) {
      ofStates[e] -= stateCost.slope[e];
    }
  }
}
