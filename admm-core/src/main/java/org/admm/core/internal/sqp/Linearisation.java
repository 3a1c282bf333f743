package org.admm.core.internal.sqp;

import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.core.nonlinear.PlantFunction;
import org.admm.linalg.internal.Vectors;

/**
 * Evaluates the plant along a plan, and keeps its derivatives there. A problem with a free x_0 has
 * a further input for each state, which adds to that state before the plant's step.
 */
final class Linearisation {
  /** A slope beyond this counts as infinite, since products of a few would overflow. */
  private static final double STEEPEST = 1e40;

  /** For each stage, [A B] and [C D], by rows. */
  final double[] dynamics;

  final double[] outputs;

  /** The lower triangle of the Lagrangian's Hessian by (x_k, u_k) that is due to the dynamics. */
  final double[] dynamicsHessian;

  /** The same by (x_{k+1}, u_k) for the outputs. */
  final double[] outputHessian;

  private final FlatProblem problem;
  private final PlantData data;
  private final PlantFunction transition;
  private final PlantFunction outputFunction;
  private final int n;
  private final int m;
  private final int p;
  private final int plantInputs;
  private final double[] point;
  private final double[] costateWeights;
  private final double[] outputWeights;
  private int undefinedStage;
  private String undefinedName = "";

  Linearisation(FlatProblem problem, PlantData data) {
    this.problem = problem;
    this.data = data;
    transition = data.plant.transition();
    outputFunction = data.plant.outputFunction();
    n = problem.states();
    m = problem.inputs();
    p = problem.outputs();
    plantInputs = data.plant.inputs().size();
    int stages = problem.stages();
    dynamics = new double[stages * n * (n + m)];
    outputs = new double[stages * p * (n + m)];
    dynamicsHessian = new double[stages * (n + m) * (n + m)];
    outputHessian = new double[p > 0 ? dynamicsHessian.length : 0];
    point = new double[n + plantInputs + data.plant.parameters().size()];
    costateWeights = new double[n];
    outputWeights = new double[p];
  }

  /**
   * Writes a plan's defects and outputs, and keeps the derivatives up to an order. Returns false if
   * the plant or its slope is not finite at some stage.
   */
  boolean evaluate(Plan plan, int order) {
    for (int k = 0; k < problem.stages(); k++) {
      if (!evaluateDynamics(plan, k, order) || (p > 0 && !evaluateOutputs(plan, k, order))) {
        undefinedStage = k;
        return false;
      }
    }
    return true;
  }

  /** Replaces x_{k+1} by what the plant gives, if that is finite. Returns whether it is. */
  boolean advance(Plan plan, int k) {
    moveTo(plan, k);
    double[] next = transition.evaluate(point);
    boolean finite = Vectors.firstNotFinite(next, n) < 0;
    System.arraycopy(finite ? next : point, 0, plan.x, k * n, n);
    return finite;
  }

  /** Returns where the last evaluation that failed did so. */
  int undefinedStage() {
    return undefinedStage;
  }

  String undefinedName() {
    return undefinedName;
  }

  private void moveTo(Plan plan, int k) {
    double[] before = k == 0 ? plan.start : plan.x;
    for (int i = 0, from = Math.max(k - 1, 0) * n; i < n; i++) {
      point[i] = before[from + i];
    }
    for (int j = 0; j < plantInputs; j++) {
      point[n + j] = plan.u[k * m + j];
    }
    for (int j = plantInputs; j < m; j++) {
      point[j - plantInputs] += plan.u[k * m + j];
    }
    data.fill(problem.firstStage() + k, point);
  }

  private boolean evaluateDynamics(Plan plan, int k, int order) {
    moveTo(plan, k);
    for (int i = 0; order > 1 && i < n; i++) {
      costateWeights[i] = -plan.costate[k * n + i];
    }
    double[] next = call(transition, order, costateWeights, k, dynamics, dynamicsHessian);
    for (int i = 0; i < n; i++) {
      plan.defect[k * n + i] = next[i] - plan.x[k * n + i];
    }
    return isFinite(transition, next, order);
  }

  private boolean evaluateOutputs(Plan plan, int k, int order) {
    System.arraycopy(plan.x, k * n, point, 0, n);
    System.arraycopy(plan.outputPrice, k * p, outputWeights, 0, p);
    double[] y = call(outputFunction, order, outputWeights, k, outputs, outputHessian);
    System.arraycopy(y, 0, plan.y, k * p, p);
    return isFinite(outputFunction, y, order);
  }

  private double[] call(
      PlantFunction f, int order, double[] weights, int k, double[] jacobians, double[] hessians) {
    if (order == 0) {
      return f.evaluate(point);
    }
    double[] value = order == 1 ? f.differentiate(point) : f.differentiate(point, weights);
    if (m > plantInputs) {
      widen(f, order, k, jacobians, hessians);
      return value;
    }
    System.arraycopy(f.jacobian(), 0, jacobians, k * f.jacobian().length, f.jacobian().length);
    if (order > 1) {
      System.arraycopy(f.hessian(), 0, hessians, k * f.hessian().length, f.hessian().length);
    }
    return value;
  }

  /** The further inputs have the states' derivatives in the dynamics, and none in the outputs. */
  private void widen(PlantFunction f, int order, int k, double[] jacobians, double[] hessians) {
    int own = n + plantInputs;
    int all = n + m;
    int columns = f == transition ? all : own;
    int rows = f == transition ? n : p;
    for (int c = 0; c < columns; c++) {
      for (int r = 0; r < rows; r++) {
        jacobians[(k * rows + r) * all + c] = f.jacobian()[r * own + c % own];
      }
      for (int r = c; order > 1 && r < columns; r++) {
        hessians[(k * all + r) * all + c] =
            f.hessian()[Math.max(r % own, c % own) * own + Math.min(r % own, c % own)];
      }
    }
  }

  private boolean isFinite(PlantFunction f, double[] value, int order) {
    int row = Vectors.firstBeyond(value, ControlProblem.NO_BOUND, value.length);
    if (row < 0 && order > 0) {
      row =
          Math.floorDiv(
              Vectors.firstBeyond(f.jacobian(), STEEPEST, f.jacobian().length), n + plantInputs);
    }
    if (row >= 0) {
      undefinedName = (f == transition ? data.plant.states() : data.plant.outputs()).get(row);
    }
    return row < 0;
  }
}
