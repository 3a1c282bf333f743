package org.admm.core.internal.certificate;

import java.util.Arrays;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.model.Scaling;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Prices that a certificate can use. An entry with no curvature and no bound gives a finite minimum
 * only if its price equals its slope exactly. Any prices give a valid certificate, so those of the
 * outputs are changed until that holds, and then the costates, in a backward pass.
 */
final class RepairedPrices {
  private static final double ROUNDING = 0x1p-53;

  /** An output has the rounding of its bound and its constant too, and no step can remove that. */
  private static final double OUTPUT_ULPS = 4;

  /**
   * Bounds further away than this many sizes count as none: they would magnify the error in a
   * price.
   */
  private static final double FAR = 1e3;

  final double[] costate;
  final double[] ofOutputs;
  final double[] ofMapped;
  final double[] ofStates;

  /** The price of u itself; read only if an output depends on it. */
  final double[] direct;

  private final Model model;
  private final Feasibility measured;
  private final Iterate iterate;

  RepairedPrices(Model model, Iterate iterate, Feasibility measured) {
    this.model = model;
    this.iterate = iterate;
    this.measured = measured;
    costate = new double[iterate.x.length];
    ofStates = new double[costate.length];
    ofMapped = new double[iterate.u.length];
    ofOutputs = new double[iterate.outputPrice.length];
    direct = new double[ofOutputs.length > 0 ? ofMapped.length : 0];
  }

  void clear() {
    Arrays.fill(costate, 0, model.states.count, 0);
    Arrays.fill(ofStates, 0, model.states.count, 0);
    Arrays.fill(ofMapped, 0, model.inputs.count, 0);
    Arrays.fill(ofOutputs, 0);
    Arrays.fill(direct, 0);
  }

  /**
   * Takes the outputs' prices. Those of sets stay as they are.
   *
   * @param forCost false for a proof of infeasibility, in which only hard bounds count
   */
  void repairOutputs(double[] given, boolean forCost) {
    Outputs outputs = model.outputs;
    int firstRow = model.problem.inputs() + model.problem.states();
    for (int e = 0; e < outputs.costs.count; e++) {
      ofOutputs[e] =
          forCost
              ? forCost(
                  outputs.costs,
                  e,
                  given[e],
                  measured.y[e],
                  model.scaling.size[firstRow + outputs.row[e]] + Math.abs(measured.y[e]))
              : forBounds(outputs.costs, e, given[e]);
    }
    for (int b = 0; b < outputs.blockCount; b++) {
      int e = outputs.blocks[b];
      System.arraycopy(given, e, ofOutputs, e, outputs.setOf(e).set().rows());
    }
  }

  /** Takes the costates as they are. */
  void takeCostates(double[] given) {
    System.arraycopy(given, 0, costate, 0, model.states.count);
    model.dynamics.statePrices(costate, ofStates);
    model.outputs.onStates.addTransposedProduct(-1, ofOutputs, 0, ofStates, 0);
    priceInputs();
  }

  void repairCostates(double[] given, boolean forCost) {
    int n = model.problem.states();
    int last = model.problem.stages() - 1;
    Arrays.fill(ofStates, 0, model.states.count, 0);
    model.outputs.onStates.addTransposedProduct(-1, ofOutputs, 0, ofStates, 0);
    int m = model.problem.inputs();
    if (n == 1) {
      double size = Math.max(measured.stateSize[0], model.scaling.size[m]);
      repair(last, given[last], size, forCost);
      for (int k = last - 1; k >= 0; k--) {
        ofStates[k] += model.dynamics.a.at(k + 1, 0, 0) * costate[k + 1];
        repair(k, given[k], size, forCost);
      }
    } else {
      for (int k = last; k >= 0; k--) {
        if (k < last) {
          model.dynamics.a.addTransposedProduct(k + 1, costate, (k + 1) * n, ofStates, k * n);
        }
        for (int i = 0, e = k * n; i < n; i++, e++) {
          repair(e, given[e], Math.max(measured.stateSize[i], model.scaling.size[m + i]), forCost);
        }
      }
    }
    priceInputs();
  }

  private void repair(int e, double given, double size, boolean forCost) {
    double price = ofStates[e] - given;
    double repaired =
        forCost
            ? forCost(model.states, e, price, iterate.x[e], size)
            : forBounds(model.states, e, price);
    if (repaired == price) {
      costate[e] = given;
    } else {
      costate[e] = ofStates[e] - repaired;
    }
    ofStates[e] = repaired;
  }

  /** Returns λᵀr at the measured iterate. */
  double pricedResidual() {
    return Vectors.dot(costate, measured.residual, model.states.count);
  }

  /**
   * Returns its rounding error, and that of the outputs, with each price cut to {@code most}
   * natural ones.
   */
  double roundingError(double most) {
    int n = model.problem.states();
    int m = model.problem.inputs();
    Scaling scaling = model.scaling;
    double error = 0;
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int e = i; e < model.states.count; e += n) {
        sum += Math.abs(costate[e]);
      }
      error +=
          Math.min(sum, most * model.problem.stages() * scaling.stageCost() / scaling.size[m + i])
              * measured.termSize[i];
    }
    for (int e = 0; e < model.outputs.costs.count; e++) {
      double natural = scaling.stageCost() / scaling.size[m + n + model.outputs.row[e]];
      error +=
          ofOutputs[e] == 0
              ? 0
              : Math.min(Math.abs(ofOutputs[e]), most * natural)
                  * OUTPUT_ULPS
                  * (Math.abs(measured.y[e]) + measured.outputTerms[model.outputs.row[e]]);
    }
    return ROUNDING * error;
  }

  private void priceInputs() {
    model.dynamics.inputPrices(costate, ofMapped);
    if (model.outputs.touchInputs()) {
      model.outputs.inputPrices(ofOutputs, direct);
    }
  }

  private static double forCost(BoxedParabolas costs, int e, double price, double at, double size) {
    if (costs.weight[e] > 0) {
      return price;
    }
    double excess = price - costs.linear[e];
    double distance = excess > 0 ? costs.upper[e] - at : at - costs.lower[e];
    if (distance > FAR * size) {
      return costs.linear[e];
    }
    return Math.abs(excess) <= costs.farSlope(e)
        ? price
        : Math.nextAfter(
            costs.linear[e] + Math.copySign(costs.penalty[e], excess), costs.linear[e]);
  }

  private static double forBounds(BoxedParabolas costs, int e, double price) {
    return costs.isHard(e) && Double.isFinite(price > 0 ? costs.upper[e] : costs.lower[e])
        ? price
        : 0;
  }
}
