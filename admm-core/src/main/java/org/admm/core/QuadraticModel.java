package org.admm.core;

import org.admm.api.Field;
import org.admm.api.FlatProblem;

/**
 * The problem's second-order model at a point w, which holds all inputs and then all states, in the
 * form that the Riccati recursion takes.
 */
final class QuadraticModel {
  /** A proximal term this weak slows nothing, and makes an input with no cost well defined. */
  private static final double REGULARISATION = 1e-10;

  /** A curvature this many times the natural one holds an input still. */
  private static final double RIGID = 1e60;

  final double[] w;
  final double[] curvature;
  final double[] gradient;
  final double[] step;

  /** ∂b/∂u. */
  final double[] slope;

  /** Dx − Bb(u) − e. */
  final double[] defect;

  private final Workspace work;
  private final FlatProblem problem;
  private final double[] inputCurvature;
  private final double[] x;
  private final double[] inputPrice;

  QuadraticModel(Workspace work, int extraVariables) {
    this.work = work;
    problem = work.problem;
    int inputEntries = work.iterate.u.length;
    int stateEntries = work.iterate.x.length;
    w = new double[inputEntries + stateEntries + extraVariables];
    curvature = new double[w.length];
    gradient = new double[w.length];
    step = new double[w.length];
    slope = new double[inputEntries];
    inputCurvature = new double[inputEntries];
    inputPrice = new double[inputEntries];
    defect = new double[stateEntries];
    x = new double[stateEntries];
  }

  /** Takes the workspace's iterate as the point. */
  void load() {
    int inputEntries = work.dynamics.inputEntries();
    System.arraycopy(work.iterate.u, 0, w, 0, inputEntries);
    System.arraycopy(work.iterate.x, 0, w, inputEntries, work.dynamics.stateEntries());
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    double[] second = problem.array(Field.INPUT_COST_QUADRATIC);
    int inputs = problem.inputs();
    for (int j = 0; j < inputs; j++) {
      double natural = naturalInputCurvature(j);
      for (int k = 0, e = j; k < problem.stages(); k++, e += inputs) {
        inputCurvature[e] =
            lower[e] == upper[e]
                ? RIGID * natural
                : second[e] > 0 ? 2 * second[e] : REGULARISATION * natural;
      }
    }
  }

  double naturalInputCurvature(int j) {
    double ratio = work.scaling.mappedSize[j] / work.scaling.inputSize[j];
    return work.scaling.inputStiffness[j] * ratio * ratio;
  }

  /** Writes the point, clipped to its hard bounds, to the workspace's iterate. */
  void store() {
    Iterate iterate = work.iterate;
    int inputEntries = work.dynamics.inputEntries();
    System.arraycopy(w, 0, iterate.u, 0, inputEntries);
    System.arraycopy(w, inputEntries, iterate.x, 0, work.dynamics.stateEntries());
    work.clipInputs(iterate);
    work.clipStates();
  }

  /** Writes the derivatives of the cost and the map at the point. */
  void differentiate() {
    int inputEntries = work.dynamics.inputEntries();
    int stateEntries = work.dynamics.stateEntries();
    double[] second = problem.array(Field.INPUT_COST_QUADRATIC);
    double[] first = problem.array(Field.INPUT_COST_LINEAR);
    for (int e = 0; e < inputEntries; e++) {
      gradient[e] = 2 * second[e] * w[e] + first[e];
    }
    double[] mapSecond = problem.array(Field.INPUT_MAP_QUADRATIC);
    double[] mapFirst = problem.array(Field.INPUT_MAP_LINEAR);
    for (int e = 0; e < inputEntries; e++) {
      slope[e] = 2 * mapSecond[e] * w[e] + mapFirst[e];
    }
    System.arraycopy(inputCurvature, 0, curvature, 0, inputEntries);
    if (work.dynamics.isCurved()) {
      // The Lagrangian's curvature. Where it is negative a little of its size keeps the step a
      // descent.
      work.dynamics.inputPrices(work.iterate.costate, inputPrice);
      double share = 0.01;
      for (int e = 0; e < inputEntries; e++) {
        double bend = curvature[e] - 2 * inputPrice[e] * mapSecond[e];
        curvature[e] = bend > 0 ? bend : REGULARISATION * curvature[e] - share * bend;
      }
    }
    second = problem.array(Field.STATE_COST_QUADRATIC);
    first = problem.array(Field.STATE_COST_LINEAR);
    for (int e = 0; e < stateEntries; e++) {
      curvature[inputEntries + e] = 2 * second[e];
      gradient[inputEntries + e] = 2 * second[e] * w[inputEntries + e] + first[e];
    }
  }

  void measureDefect() {
    System.arraycopy(w, work.dynamics.inputEntries(), x, 0, work.dynamics.stateEntries());
    work.dynamics.map(w, inputPrice);
    work.dynamics.residual(inputPrice, x, defect);
  }
}
