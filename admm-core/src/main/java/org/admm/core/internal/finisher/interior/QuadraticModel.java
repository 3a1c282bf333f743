package org.admm.core.internal.finisher.interior;

import org.admm.core.internal.model.Derivatives;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The problem's second-order model at a point w over all entries, and its Newton step. Here an
 * input stands for u itself.
 */
final class QuadraticModel {
  /** A proximal term this weak slows nothing, and makes an input with no cost well defined. */
  private static final double REGULARISATION = 1e-11;

  /** Negative curvature is replaced by this share of its size, which keeps the step a descent. */
  private static final double MIRRORED = 0.1;

  /** Squares of larger steps would overflow. */
  private static final double RUNAWAY = 1e120;

  // Over all entries, then any extra variables.
  double[] w = {};
  double[] curvature = {};
  double[] gradient = {};
  double[] step = {};

  final double[] costateStep;
  final double[] outputPriceStep;

  private final Model model;
  private final Iterate iterate;
  private final LinearQuadratic recursion;
  private final EntryPrices prices;
  private final Derivatives inputMap;
  private final Derivatives inputCost;
  private final Derivatives stateCost;
  private final double[] u;
  private final double[] v;
  private final double[] x;
  private final double[] defect;
  private boolean hasSolved;

  QuadraticModel(Model model, Iterate iterate, LinearQuadratic recursion) {
    this.model = model;
    this.iterate = iterate;
    this.recursion = recursion;
    prices = new EntryPrices(model);
    inputMap = new Derivatives(model, Derivatives.Of.INPUT_MAP);
    inputCost = new Derivatives(model, Derivatives.Of.INPUT_COST);
    stateCost = new Derivatives(model, Derivatives.Of.STATE_COST);
    u = new double[iterate.u.length];
    v = new double[u.length];
    x = new double[iterate.x.length];
    defect = new double[x.length];
    costateStep = new double[x.length];
    outputPriceStep = new double[iterate.outputPrice.length];
    reserve(0);
  }

  void reserve(int extraVariables) {
    int variables = model.capacity() + extraVariables;
    if (variables > w.length) {
      w = new double[variables];
      curvature = new double[variables];
      gradient = new double[variables];
      step = new double[variables];
    }
  }

  /** Takes the iterate's inputs and states as the point. */
  void load() {
    recursion.prepare();
    System.arraycopy(iterate.u, 0, w, 0, model.inputs.count);
    System.arraycopy(iterate.x, 0, w, model.firstState(), model.states.count);
  }

  /** Gives the point the outputs of its inputs and states. Every step keeps them so. */
  void deriveOutputs() {
    System.arraycopy(w, model.firstState(), x, 0, model.states.count);
    model.outputs.evaluate(w, x, w, model.firstOutput());
  }

  /**
   * Writes the derivatives of the Lagrangian at the point. With the prices in the gradient, a step
   * solves for their change, and its rounding errors shrink with it.
   */
  void differentiate() {
    System.arraycopy(w, 0, u, 0, model.inputs.count);
    System.arraycopy(w, model.firstState(), x, 0, model.states.count);
    // A lambda is defined within its box only.
    for (int e = 0; !model.problem.hasQuadraticInputs() && e < model.inputs.count; e++) {
      u[e] = Vectors.clip(u[e], model.inputs.lower[e], model.inputs.upper[e]);
    }
    model.dynamics.map(u, v);
    model.dynamics.residual(v, x, defect);
    differentiateInputs();
    differentiateStates();
    BoxedParabolas outputs = model.outputs.costs;
    for (int e = 0, at = model.firstOutput(); e < outputs.count; e++, at++) {
      curvature[at] = 2 * outputs.weight[e];
      gradient[at] = outputs.slope(e, w[at]) - iterate.outputPrice[e];
    }
  }

  private void differentiateInputs() {
    int count = model.inputs.count;
    inputMap.measure(u);
    inputCost.measure(u);
    prices.ofInputs(iterate.costate, iterate.outputPrice, inputMap.slope, gradient);
    double[] costSlope = inputCost.slope;
    double[] costBend = inputCost.halfCurvature();
    for (int e = 0; e < count; e++) {
      gradient[e] = costSlope[e] - gradient[e];
    }
    for (int e = 0; e < count; e++) {
      curvature[e] = 2 * Math.abs(costBend[e]);
    }
    if (model.dynamics.isCurved()) {
      double[] mapBend = inputMap.halfCurvature();
      model.dynamics.inputPrices(iterate.costate, v);
      for (int e = 0; e < count; e++) {
        double bend = 2 * (costBend[e] - v[e] * mapBend[e]);
        curvature[e] = bend < 0 ? -MIRRORED * bend : bend;
      }
    }
    for (int j = 0, m = model.problem.inputs(); j < m; j++) {
      double least = REGULARISATION * model.scaling.inputFirmness(j);
      for (int e = j; e < count; e += m) {
        curvature[e] += least;
      }
    }
  }

  private void differentiateStates() {
    double[] price = prices.ofStates(iterate.costate, iterate.outputPrice);
    stateCost.measure(x);
    double[] costSlope = stateCost.slope;
    double[] costBend = stateCost.halfCurvature();
    for (int e = 0, at = model.firstState(); e < model.states.count; e++, at++) {
      curvature[at] = 2 * Math.abs(costBend[e]);
      gradient[at] = costSlope[e] - price[e];
    }
  }

  void factor() {
    recursion.factor(curvature, inputMap.slope);
    hasSolved = false;
  }

  /** Solves for the present gradient, which may have changed since the last solve. */
  void solve() {
    if (hasSolved) {
      recursion.solveAgain(gradient, step);
    } else {
      recursion.solve(gradient, defect, step);
    }
    hasSolved = true;
  }

  /** Moves the point and the prices along the last step. Returns false if it has run away. */
  boolean advance(double primal, double dual, int variables) {
    int states = model.states.count;
    recursion.prices(gradient, step, costateStep, outputPriceStep);
    if (!(primal > 0
        && dual > 0
        && Vectors.within(step, RUNAWAY, variables)
        && Vectors.within(costateStep, RUNAWAY, states))) {
      return false;
    }
    Vectors.addScaled(w, primal, step, variables);
    Vectors.addScaled(iterate.costate, dual, costateStep, states);
    Vectors.addScaled(iterate.outputPrice, dual, outputPriceStep, model.outputs.costs.count);
    System.arraycopy(w, 0, iterate.u, 0, model.inputs.count);
    System.arraycopy(w, model.firstState(), iterate.x, 0, states);
    model.clipInputs(iterate);
    model.clipStates(iterate.x, 0, states);
    return true;
  }
}
