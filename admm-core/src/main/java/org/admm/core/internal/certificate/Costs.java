package org.admm.core.internal.certificate;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** The cost of the measured iterate, side by side, each found once. */
final class Costs {
  private static final double ROUNDING = 0x1p-51;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Feasibility measured;
  private double inputs;
  private double states;
  private double outputs;

  Costs(Model model, Iterate iterate, GuardedParts parts, Feasibility measured) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.measured = measured;
  }

  void forget() {
    inputs = Double.NaN;
  }

  double total() {
    return ofInputs() + states + outputs;
  }

  double ofInputs() {
    if (Double.isNaN(inputs)) {
      states = parts.states.isStated() ? model.states.sum(iterate.x) : parts.states.cost(iterate.x);
      outputs = parts.outputs.cost(measured.y);
      inputs = parts.inputs.isStated() ? model.inputs.sum(iterate.u) : parts.inputs.cost(iterate.u);
    }
    return inputs;
  }

  double ofStates() {
    ofInputs();
    return states;
  }

  /**
   * Returns the rounding error of a stated cost whose terms cancel, as they do near a reference.
   */
  double rounding() {
    double terms = terms(model.outputs.costs, measured.y);
    terms += parts.inputs.isStated() ? terms(model.inputs, iterate.u) : 0;
    terms += parts.states.isStated() ? terms(model.states, iterate.x) : 0;
    return ROUNDING * terms;
  }

  /** Returns the cost of moving every variable by its own rounding error. */
  double resolution() {
    int m = model.problem.inputs();
    double sum = 0;
    for (int i = 0; i < measured.termSize.length; i++) {
      double error = 8 * ROUNDING * measured.termSize[i];
      sum += model.scaling.firmness(m + i) * error * error;
    }
    return sum * model.problem.stages();
  }

  /** Returns what is paid for soft bounds that are missed by at most this share of their terms. */
  double penaltiesWithin(double share) {
    int n = model.problem.states();
    double sum = 0;
    for (int e = 0; model.states.soft && e < model.states.count; e++) {
      sum += penaltyWithin(model.states, e, iterate.x[e], share * measured.termSize[e % n]);
    }
    for (int e = 0; model.outputs.costs.soft && e < model.outputs.costs.count; e++) {
      sum +=
          penaltyWithin(
              model.outputs.costs,
              e,
              measured.y[e],
              share * (Math.abs(measured.y[e]) + measured.outputTerms[model.outputs.row[e]]));
    }
    return sum;
  }

  /** Returns the rounding error that a lambda or a custom part may hide in its cost. */
  double opaqueRounding() {
    int m = model.problem.inputs();
    Scaling scaling = model.scaling;
    double sum = 0;
    for (int j = 0; j < m && !parts.inputs.isStated(); j++) {
      double scale = Math.max(scaling.opaqueScale[j], Math.abs(iterate.u[j]));
      sum +=
          scaling.inputFirmness(j)
              * scale
              * Math.min(scale, Math.max(Math.abs(iterate.u[j]), scaling.inputSize[j]));
    }
    for (int i = 0; i < measured.termSize.length && !parts.states.isStated(); i++) {
      double scale = Math.max(scaling.opaqueScale[m + i], Math.abs(iterate.x[i]));
      sum += scaling.curvature[m + i] * scale * scale;
    }
    return 4 * ROUNDING * sum * model.problem.stages();
  }

  private static double penaltyWithin(BoxedParabolas box, int e, double value, double distance) {
    return box.isHard(e) ? 0 : Math.min(box.softCost(e, value), box.costOfExcess(e, distance));
  }

  private static double terms(BoxedParabolas costs, double[] values) {
    double sum = 0;
    for (int e = 0; costs.costed && e < costs.count; e++) {
      sum += Math.abs(costs.linear[e] * values[e]) + Math.abs(costs.constant[e]);
    }
    return sum;
  }
}
