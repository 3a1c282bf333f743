package org.admm.core.internal.sqp;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.FlatProblem;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Restates the second-order terms of the Lagrangian as a sum of squares, one for each input and
 * stage, that equals them wherever the linearised dynamics hold. It is a Riccati recursion, and
 * succeeds if the terms are convex on those dynamics, however indefinite a stage's own are. So the
 * convex step is Newton's step, and converges as fast.
 *
 * <p>A stage's variables are x_k, the <i>carried</i> inputs u_{k−1} that have rates, and u_k.
 */
final class Convexification {
  /** A pivot below this share of the input's natural curvature is none. */
  private static final double LEAST_PIVOT = 1e-9;

  /** A bound further away than this share of its variable's size is not active. */
  private static final double NEAR = 1e-3;

  /**
   * For each input, the square {@code weight·(row·step + offset)²}. Its own entry of the row is 1.
   */
  final double[] rows;

  final double[] weights;
  final double[] offsets;

  /** What the squares lack of the terms. */
  double constant;

  private final FlatProblem problem;
  private final Goals goals;
  private final Scales scales;
  private final Linearisation plant;
  private final int[] carried;
  private final int n;
  private final int m;

  /** The sizes of (x, u), and of a stage's variables. */
  private final int w;

  private final int v;

  /** For each stage, the cost from there on by (x_{k+1}, u_k): its Hessian and its gradient. */
  private final double[] ahead;

  private final double[] aheadSlope;
  private final double[] product;
  private final double[] pull;

  /** The same by a stage's variables: the lower triangle, and the gradient. */
  private final double[] stage;

  private final double[] stageSlope;
  private boolean withPlant;
  private double hold;
  private double damping;

  /** The slope of the last entry's hold, which is centred on its bound. */
  private double holdSlope;

  Convexification(
      FlatProblem problem, Goals goals, Scales scales, Linearisation plant, int[] carried) {
    this.problem = problem;
    this.goals = goals;
    this.scales = scales;
    this.plant = plant;
    this.carried = carried;
    n = problem.states();
    m = problem.inputs();
    w = n + m;
    v = w + carried.length;
    rows = new double[problem.stages() * m * v];
    weights = new double[problem.stages() * m];
    offsets = new double[weights.length];
    ahead = new double[problem.stages() * w * w];
    aheadSlope = new double[problem.stages() * w];
    product = new double[w * w];
    pull = new double[w];
    stage = new double[v * v];
    stageSlope = new double[v];
  }

  /**
   * Finds the squares at a plan, or returns false if the terms are not convex.
   *
   * @param withPlant whether the plant's curvature counts
   * @param hold the curvature that is added where a bound is active, in natural units. It leaves
   *     the step as it is, unless that leaves the bound
   * @param damping the same for every input, which shortens the step
   */
  boolean factor(Plan plan, boolean withPlant, double hold, double damping) {
    this.withPlant = withPlant;
    this.hold = hold;
    this.damping = damping;
    constant = 0;
    Arrays.fill(stage, 0);
    Arrays.fill(stageSlope, 0);
    for (int k = problem.stages() - 1; k >= 0; k--) {
      gatherAhead(plan, k);
      pullBack(plan, k);
      if (!eliminateInputs(k)) {
        return false;
      }
    }
    return Double.isFinite(constant);
  }

  /**
   * Returns a first-order measure of the gain that the damping and the holds have kept from a step:
   * their force on each variable times its size.
   */
  double heldBack(Plan from, Plan to) {
    double sum = 0;
    for (int e = 0; e < goals.inputs.count; e++) {
      double size = scales.inputs[e % m];
      double room = goals.inputs.upper[e] - goals.inputs.lower[e];
      double reach = Math.max(size, Math.min(Math.abs(to.u[e]), room));
      sum += damping * scales.firmness(size) * Math.abs(to.u[e] - from.u[e]) * reach;
      sum += holdForce(goals.inputs, e, from.u, to.u[e], from.inputMultiplier[e], size);
      if (carried.length > 0) {
        double rate =
            from.rate[e] + to.u[e] - from.u[e] - (e < m ? 0 : to.u[e - m] - from.u[e - m]);
        double multiplier = from.ratePrice[e] - goals.rates.slope(e, from.rate[e]);
        sum += holdForce(goals.rates, e, from.rate, rate, multiplier, size);
      }
    }
    for (int e = 0; hold > 0 && e < goals.states.count; e++) {
      sum +=
          holdForce(
              goals.states, e, from.x, to.x[e], from.stateMultiplier[e], scales.states[e % n]);
    }
    for (int e = 0; hold > 0 && e < goals.outputs.count; e++) {
      double multiplier = from.outputPrice[e] - goals.outputs.slope(e, from.y[e]);
      double size = scales.outputs[e % problem.outputs()];
      sum += holdForce(goals.outputs, e, from.y, to.y[e], multiplier, size);
    }
    return sum;
  }

  private double holdForce(
      BoxedParabolas side, int e, double[] from, double to, double multiplier, double size) {
    double curvature = own(side, false, e, from, multiplier, size);
    double force = Math.abs(curvature * (to - from[e]) + holdSlope);
    return side.lower[e] == side.upper[e] ? 0 : force * size;
  }

  /** Gives the costates of the squares' problem the part that the recursion has taken out. */
  void restoreCostates(Plan from, Plan to) {
    for (int k = 0; k < problem.stages(); k++) {
      for (int c = 0; c < w; c++) {
        pull[c] =
            c < n
                ? to.x[k * n + c] - from.x[k * n + c]
                : to.u[k * m + c - n] - from.u[k * m + c - n];
      }
      for (int i = 0; i < n; i++) {
        double sum = aheadSlope[k * w + i];
        for (int c = 0, row = (k * w + i) * w; c < w; c++) {
          sum += ahead[row + c] * pull[c];
        }
        to.costate[k * n + i] -= sum;
      }
    }
  }

  /** Adds the terms in x_{k+1} and u_k to what the later stages have left. */
  private void gatherAhead(Plan plan, int k) {
    int at = k * w * w;
    Arrays.fill(ahead, at, at + w * w, 0);
    Arrays.fill(aheadSlope, k * w, (k + 1) * w, 0);
    for (int r = 0; r < v - m; r++) {
      int row = r < n ? r : n + carried[r - n];
      aheadSlope[k * w + row] = stageSlope[r];
      for (int c = 0; c <= r; c++) {
        ahead[at + row * w + (c < n ? c : n + carried[c - n])] = stage[r * v + c];
      }
    }
    for (int i = 0, e = k * n; i < n; i++, e++) {
      ahead[at + i * w + i] +=
          own(
              goals.states,
              goals.statesAreData,
              e,
              plan.x,
              plan.stateMultiplier[e],
              scales.states[i]);
      aheadSlope[k * w + i] += holdSlope;
    }
    for (int j = 0, e = k * m; j < m; j++, e++) {
      ahead[at + (n + j) * (w + 1)] +=
          own(
                  goals.inputs,
                  goals.inputsAreData,
                  e,
                  plan.u,
                  plan.inputMultiplier[e],
                  scales.inputs[j])
              + damping * scales.firmness(scales.inputs[j]);
      aheadSlope[k * w + n + j] += holdSlope;
    }
    if (goals.statesAreData) {
      addMatrix(ExtraField.STATE_COST_MATRIX, k, n, at);
    }
    if (goals.inputsAreData) {
      addMatrix(ExtraField.INPUT_COST_MATRIX, k, m, at + n * (w + 1));
    }
    if (problem.outputs() > 0) {
      addOutputs(plan, k, at);
    }
    for (int r = 1; r < w; r++) {
      for (int c = 0; c < r; c++) {
        ahead[at + c * w + r] = ahead[at + r * w + c];
      }
    }
  }

  private void addMatrix(ExtraField field, int k, int size, int at) {
    for (int r = 0; problem.has(field) && r < size; r++) {
      for (int c = 0; c <= r; c++) {
        ahead[at + r * w + c] +=
            2 * problem.stated(field)[k * problem.stride(field) + r * size + c];
      }
    }
  }

  private void addOutputs(Plan plan, int k, int at) {
    for (int e = 0; withPlant && e < w * w; e++) {
      ahead[at + e] += plant.outputHessian[at + e];
    }
    for (int i = 0, e = k * problem.outputs(); i < problem.outputs(); i++, e++) {
      double multiplier = plan.outputPrice[e] - goals.outputs.slope(e, plan.y[e]);
      double weight = own(goals.outputs, true, e, plan.y, multiplier, scales.outputs[i]);
      for (int r = 0; weight > 0 && r < w; r++) {
        aheadSlope[k * w + r] += holdSlope * plant.outputs[e * w + r];
        for (int c = 0; c <= r; c++) {
          ahead[at + r * w + c] += weight * plant.outputs[e * w + r] * plant.outputs[e * w + c];
        }
      }
    }
  }

  /** Returns the second derivative of an entry's cost, if that is restated, with its hold. */
  private double own(
      BoxedParabolas side, boolean isData, int e, double[] values, double multiplier, double size) {
    double curvature = isData ? 2 * side.weight[e] : 0;
    holdSlope = 0;
    if (hold == 0 || !side.bounded) {
      return curvature;
    }
    double offset = values[e] - (multiplier > 0 ? side.upper[e] : side.lower[e]);
    double distance = Math.abs(offset);
    double firmness = scales.firmness(size);
    boolean active =
        distance < NEAR * size
            && (side.lower[e] == side.upper[e] || Math.abs(multiplier) > firmness * distance);
    if (!active) {
      return curvature;
    }
    holdSlope = hold * firmness * offset;
    constant += holdSlope * offset / 2;
    return curvature + hold * firmness;
  }

  /**
   * Puts in the dynamics for x_{k+1}, and adds the terms in x_k and u_k, and those of the rates.
   */
  private void pullBack(Plan plan, int k) {
    double[] f = plant.dynamics;
    int at = k * w * w;
    int first = k * n * w;
    for (int r = 0; r < w; r++) {
      double moved = 0;
      for (int c = 0; c < w; c++) {
        product[r * w + c] = c < n ? 0 : ahead[at + r * w + c];
      }
      for (int l = 0; l < n; l++) {
        double entry = ahead[at + r * w + l];
        if (entry != 0) {
          moved += entry * plan.defect[k * n + l];
          for (int c = 0; c < w; c++) {
            product[r * w + c] += entry * f[first + l * w + c];
          }
        }
      }
      pull[r] = aheadSlope[k * w + r] + moved;
      constant += r < n ? (pull[r] - moved / 2) * plan.defect[k * n + r] : 0;
    }
    Arrays.fill(stage, 0);
    Arrays.fill(stageSlope, 0);
    int skipped = carried.length;
    for (int r = 0; r < w; r++) {
      int row = r < n ? r : r + skipped;
      double slope = r < n ? 0 : pull[r];
      for (int l = 0; l < n; l++) {
        slope += f[first + l * w + r] * pull[l];
      }
      stageSlope[row] = slope;
      for (int c = 0; c <= r; c++) {
        double sum = r < n ? 0 : product[r * w + c];
        for (int l = 0; l < n; l++) {
          sum += f[first + l * w + r] * product[l * w + c];
        }
        stage[row * v + (c < n ? c : c + skipped)] =
            withPlant ? sum + plant.dynamicsHessian[at + r * w + c] : sum;
      }
    }
    for (int c = 0; c < skipped; c++) {
      int e = k * m + carried[c];
      double multiplier = plan.ratePrice[e] - goals.rates.slope(e, plan.rate[e]);
      double weight = own(goals.rates, true, e, plan.rate, multiplier, scales.inputs[carried[c]]);
      int input = v - m + carried[c];
      stage[(n + c) * (v + 1)] += weight;
      stage[input * (v + 1)] += weight;
      stage[input * v + n + c] -= weight;
      stageSlope[input] += holdSlope;
      stageSlope[n + c] -= holdSlope;
    }
  }

  /** Completes the square of each input, from the last to the first. */
  private boolean eliminateInputs(int k) {
    for (int j = m - 1; j >= 0; j--) {
      int e = k * m + j;
      int own = v - m + j;
      double pivot = stage[own * (v + 1)];
      double least = LEAST_PIVOT * scales.firmness(scales.inputs[j]);
      if (!(pivot > -least && pivot < Double.MAX_VALUE)) {
        return false;
      }
      pivot = Math.max(pivot, least);
      double inverse = 1 / pivot;
      weights[e] = pivot / 2;
      offsets[e] = stageSlope[own] * inverse;
      constant -= weights[e] * offsets[e] * offsets[e];
      rows[e * v + own] = 1;
      for (int r = 0; r < own; r++) {
        double gain = stage[own * v + r] * inverse;
        rows[e * v + r] = gain;
        stageSlope[r] -= gain * stageSlope[own];
        for (int c = 0; c <= r; c++) {
          stage[r * v + c] -= gain * stage[own * v + c];
        }
      }
    }
    return true;
  }
}
