package org.admm.core.internal.finisher;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Boxes;
import org.admm.core.internal.model.Derivatives;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.linalg.Riccati;
import org.admm.linalg.internal.Vectors;

/**
 * The problem's second-order model at a point w, which holds all inputs and then all states, and
 * its Newton step. That step is a coupling solve with weights 1/curvature, done as a Riccati
 * recursion because that also takes states with no curvature at all.
 */
public final class QuadraticModel {
  /** A proximal term this weak slows nothing, and makes an input with no cost well defined. */
  private static final double REGULARISATION = 1e-11;

  /** Negative curvature is replaced by this share of its size, which keeps the step a descent. */
  private static final double MIRRORED = 0.1;

  /** A curvature this many times the natural one holds an input still. */
  private static final double RIGID = 1e60;

  /** Squares of larger steps would overflow. */
  private static final double RUNAWAY = 1e120;

  // Over all inputs, then all states, then any extra variables.
  public double[] w = {};
  public double[] curvature = {};
  public double[] gradient = {};
  public double[] step = {};

  public final double[] costateStep;
  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Boxes boxes;
  private final Iterate iterate;
  private final Riccati riccati;
  private final double[] leastCurvature;
  private final double[] defect;
  private final Iterate point;
  private final Derivatives inputMap;
  private final Derivatives inputCost;
  private final Derivatives stateCost;

  public QuadraticModel(Model model, Iterate iterate) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    boxes = model.boxes();
    this.iterate = iterate;
    leastCurvature = new double[iterate.u.length];
    defect = new double[iterate.x.length];
    costateStep = new double[defect.length];
    riccati = Riccati.of(defect.length / problem.states(), problem.states(), problem.inputs());
    point = new Iterate(problem);
    inputMap = new Derivatives(problem, scaling, Derivatives.Of.INPUT_MAP);
    inputCost = new Derivatives(problem, scaling, Derivatives.Of.INPUT_COST);
    stateCost = new Derivatives(problem, scaling, Derivatives.Of.STATE_COST);
    reserve(0);
  }

  public void reserve(int extraVariables) {
    int variables = leastCurvature.length + defect.length + extraVariables;
    if (variables > w.length) {
      w = new double[variables];
      curvature = new double[variables];
      gradient = new double[variables];
      step = new double[variables];
    }
  }

  /** Takes the iterate as the point. */
  public void load() {
    riccati.setDynamics(
        problem.stages(),
        problem.array(Field.A),
        problem.stride(Field.A),
        problem.array(Field.B),
        problem.stride(Field.B));
    int inputEntries = dynamics.inputEntries();
    System.arraycopy(iterate.u, 0, w, 0, inputEntries);
    System.arraycopy(iterate.x, 0, w, inputEntries, dynamics.stateEntries());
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

  public double naturalInputCurvature(int j) {
    double ratio = scaling.mappedSize[j] / scaling.inputSize[j];
    return scaling.inputStiffness[j] * ratio * ratio;
  }

  /** Writes the point, clipped to its hard bounds, to the iterate. */
  private void store() {
    int inputEntries = dynamics.inputEntries();
    System.arraycopy(w, 0, iterate.u, 0, inputEntries);
    System.arraycopy(w, inputEntries, iterate.x, 0, dynamics.stateEntries());
    boxes.clipInputs(iterate.u);
    dynamics.map(iterate.u, iterate.v);
    boxes.clipStates(iterate.x);
  }

  /**
   * Writes the derivatives of the Lagrangian at the point. With the costates in the gradient, a
   * step solves for their change, and its rounding errors shrink with it.
   */
  public void differentiate() {

    System.arraycopy(w, 0, point.u, 0, dynamics.inputEntries());
    System.arraycopy(w, dynamics.inputEntries(), point.x, 0, dynamics.stateEntries());
    if (!problem.hasQuadraticInputs()) {
      // A lambda is defined within its box only.
      boxes.clipInputs(point.u);
    }
    dynamics.map(point.u, point.v);
    dynamics.residual(point.v, point.x, defect);
    differentiateInputs(point.u);
    differentiateStates(point.x);
  }

  private void differentiateInputs(double[] u) {
    int count = dynamics.inputEntries();
    double[] price = point.v;
    dynamics.inputPrices(iterate.costate, price);
    inputMap.measure(u);
    inputCost.measure(u);
    double[] mapSlope = inputMap.slope;
    double[] costSlope = inputCost.slope;
    for (int e = 0; e < count; e++) {
      gradient[e] = costSlope[e] - price[e] * mapSlope[e];
    }
    double[] mapBend = inputMap.halfCurvature();
    double[] costBend = inputCost.halfCurvature();
    for (int e = 0; e < count; e++) {
      double bend = 2 * (costBend[e] - price[e] * mapBend[e]);
      curvature[e] = leastCurvature[e] + (bend < 0 ? -MIRRORED * bend : bend);
    }
  }

  private void differentiateStates(double[] x) {
    int first = dynamics.inputEntries();
    double[] price = point.costate;
    dynamics.statePrices(iterate.costate, price);
    stateCost.measure(x);
    double[] costSlope = stateCost.slope;
    double[] costBend = stateCost.halfCurvature();
    for (int e = 0; e < dynamics.stateEntries(); e++) {
      curvature[first + e] = 2 * Math.abs(costBend[e]);
      gradient[first + e] = costSlope[e] - price[e];
    }
  }

  public void factor() {
    riccati.factor(curvature, inputMap.slope, defect);
  }

  public void solve() {
    riccati.solve(gradient, step);
  }

  /** Moves the point and the costates along the last step. Returns false if it has run away. */
  public boolean advance(double primal, double dual, int variables) {
    int stateEntries = dynamics.stateEntries();
    riccati.costates(step, costateStep);
    if (!(primal > 0
        && dual > 0
        && Vectors.within(step, RUNAWAY, variables)
        && Vectors.within(costateStep, RUNAWAY, stateEntries))) {
      return false;
    }
    Vectors.addScaled(w, primal, step, variables);
    Vectors.addScaled(iterate.costate, dual, costateStep, stateEntries);
    store();
    return true;
  }
}
