package org.admm.core;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.Riccati;

/**
 * The problem's second-order model at a point w, which holds all inputs and then all states, and
 * its Newton step. That step is a coupling solve with weights 1/curvature, done as a Riccati
 * recursion because that also takes states with no curvature at all.
 */
final class QuadraticModel {
  /** A proximal term this weak slows nothing, and makes an input with no cost well defined. */
  private static final double REGULARISATION = 1e-11;

  /** Negative curvature is replaced by this share of its size, which keeps the step a descent. */
  private static final double MIRRORED = 0.1;

  /** A curvature this many times the natural one holds an input still. */
  private static final double RIGID = 1e60;

  /** Squares of larger steps would overflow. */
  private static final double RUNAWAY = 1e120;

  // Over all inputs, then all states, then any extra variables.
  double[] w = {};
  double[] curvature = {};
  double[] gradient = {};
  double[] step = {};

  final double[] costateStep;
  private final Workspace work;
  private final FlatProblem problem;
  private final Riccati riccati;
  private final double[] leastCurvature;
  private final double[] defect;

  QuadraticModel(Workspace work) {
    this.work = work;
    problem = work.problem;
    leastCurvature = new double[work.iterate.u.length];
    defect = new double[work.iterate.x.length];
    costateStep = new double[defect.length];
    riccati = Riccati.of(defect.length / problem.states(), problem.states(), problem.inputs());
    reserve(0);
  }

  void reserve(int extraVariables) {
    int variables = leastCurvature.length + defect.length + extraVariables;
    if (variables > w.length) {
      w = new double[variables];
      curvature = new double[variables];
      gradient = new double[variables];
      step = new double[variables];
    }
  }

  /** Takes the workspace's iterate as the point. */
  void load() {
    riccati.setDynamics(
        problem.stages(),
        problem.array(Field.A),
        problem.stride(Field.A),
        problem.array(Field.B),
        problem.stride(Field.B));
    int inputEntries = work.dynamics.inputEntries();
    System.arraycopy(work.iterate.u, 0, w, 0, inputEntries);
    System.arraycopy(work.iterate.x, 0, w, inputEntries, work.dynamics.stateEntries());
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    int inputs = problem.inputs();
    for (int j = 0; j < inputs; j++) {
      double natural = naturalInputCurvature(j);
      for (int k = 0, e = j; k < problem.stages(); k++, e += inputs) {
        leastCurvature[e] = (lower[e] == upper[e] ? RIGID : REGULARISATION) * natural;
      }
    }
  }

  double naturalInputCurvature(int j) {
    double ratio = work.scaling.mappedSize[j] / work.scaling.inputSize[j];
    return work.scaling.inputStiffness[j] * ratio * ratio;
  }

  /** Writes the point, clipped to its hard bounds, to the workspace's iterate. */
  private void store() {
    Iterate iterate = work.iterate;
    int inputEntries = work.dynamics.inputEntries();
    System.arraycopy(w, 0, iterate.u, 0, inputEntries);
    System.arraycopy(w, inputEntries, iterate.x, 0, work.dynamics.stateEntries());
    work.clipInputs();
    work.clipStates();
  }

  /**
   * Writes the derivatives of the Lagrangian at the point. With the costates in the gradient, a
   * step solves for their change, and its rounding errors shrink with it.
   */
  void differentiate() {
    Iterate point = work.trial;
    System.arraycopy(w, 0, point.u, 0, work.dynamics.inputEntries());
    System.arraycopy(w, work.dynamics.inputEntries(), point.x, 0, work.dynamics.stateEntries());
    if (!problem.hasQuadraticInputs()) {
      // A lambda is defined within its box only.
      work.clipToBox(point.u);
    }
    work.dynamics.map(point.u, point.v);
    work.dynamics.residual(point.v, point.x, defect);
    differentiateInputs(point.u);
    differentiateStates(point.x);
  }

  private void differentiateInputs(double[] u) {
    int count = work.dynamics.inputEntries();
    double[] price = work.prices.ofInputs;
    work.dynamics.inputPrices(work.iterate.costate, price);
    work.inputMap.measure(u);
    work.inputCost.measure(u);
    double[] mapSlope = work.inputMap.slope;
    double[] costSlope = work.inputCost.slope;
    for (int e = 0; e < count; e++) {
      gradient[e] = costSlope[e] - price[e] * mapSlope[e];
    }
    double[] mapBend = work.inputMap.halfCurvature();
    double[] costBend = work.inputCost.halfCurvature();
    for (int e = 0; e < count; e++) {
      double bend = 2 * (costBend[e] - price[e] * mapBend[e]);
      curvature[e] = leastCurvature[e] + (bend < 0 ? -MIRRORED * bend : bend);
    }
  }

  private void differentiateStates(double[] x) {
    int first = work.dynamics.inputEntries();
    double[] price = work.prices.ofStates;
    work.dynamics.statePrices(work.iterate.costate, price);
    work.stateCost.measure(x);
    double[] costSlope = work.stateCost.slope;
    double[] costBend = work.stateCost.halfCurvature();
    for (int e = 0; e < work.dynamics.stateEntries(); e++) {
      curvature[first + e] = 2 * Math.abs(costBend[e]);
      gradient[first + e] = costSlope[e] - price[e];
    }
  }

  void factor() {
    riccati.factor(curvature, work.inputMap.slope, defect);
  }

  void solve() {
    riccati.solve(gradient, step);
  }

  /** Moves the point and the costates along the last step. Returns false if it has run away. */
  boolean advance(double primal, double dual, int variables) {
    int stateEntries = work.dynamics.stateEntries();
    riccati.costates(step, costateStep);
    if (!(primal > 0
        && dual > 0
        && Vectors.within(step, RUNAWAY, variables)
        && Vectors.within(costateStep, RUNAWAY, stateEntries))) {
      return false;
    }
    Vectors.addScaled(w, primal, step, variables);
    Vectors.addScaled(work.iterate.costate, dual, costateStep, stateEntries);
    store();
    return true;
  }
}
