package org.admm.core.internal.solve;

import java.util.Arrays;
import org.admm.core.internal.model.Derivatives;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;

/** The multipliers of the bounds: what remains of each entry's price after its own slope. */
final class Multipliers {
  private final Model model;
  private final EntryPrices prices;
  private final Derivatives inputMap;
  private final Derivatives inputCost;
  private final Derivatives stateCost;

  Multipliers(Model model) {
    this.model = model;
    prices = new EntryPrices(model);
    inputMap = new Derivatives(model, Derivatives.Of.INPUT_MAP);
    inputCost = new Derivatives(model, Derivatives.Of.INPUT_COST);
    stateCost = new Derivatives(model, Derivatives.Of.STATE_COST);
  }

  /**
   * Writes them. Those of the outputs are for the user's, by stage, where {@code y} has their
   * values.
   */
  void derive(Iterate point, double[] y, double[] ofInputs, double[] ofStates, double[] ofOutputs) {
    derive(point, ofInputs, ofStates);
    deriveOutputs(point, y, ofOutputs);
  }

  void derive(Iterate point, double[] ofInputs, double[] ofStates) {
    inputMap.measure(point.u);
    inputCost.measure(point.u);
    stateCost.measure(point.x);
    prices.ofInputs(point.costate, point.outputPrice, inputMap.slope, ofInputs);
    double[] statePrice = prices.ofStates(point.costate, point.outputPrice);
    for (int e = 0; e < model.inputs.count; e++) {
      ofInputs[e] -= inputCost.slope[e];
    }
    for (int e = 0; e < model.states.count; e++) {
      ofStates[e] = statePrice[e] - stateCost.slope[e];
    }
  }

  private void deriveOutputs(Iterate point, double[] y, double[] ofOutputs) {
    Outputs outputs = model.outputs;
    Arrays.fill(ofOutputs, 0);
    for (int e = 0; e < outputs.firstRate; e++) {
      int at =
          outputs.stage[e] * model.problem.outputs() + outputs.row[e] - outputs.rows.firstOutput;
      if (outputs.row[e] >= outputs.rows.firstOutput) {
        ofOutputs[at] = point.outputPrice[e] - outputs.costs.slope(e, y[at]);
      }
    }
  }
}
