package org.admm.core.internal.schedule;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.ShortestPath;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.modes.lagrangian.LagrangianRelaxation;
import org.admm.core.internal.solve.Result;
import org.admm.linalg.internal.Vectors;

/**
 * Writes the plan of a {@link LagrangianRelaxation} as a result, with its states and multipliers.
 */
final class LagrangianPlan {
  private static final int SIZE_SAMPLES = 64;

  private final FlatProblem problem;
  private final SwitchedInput input;
  private final LagrangianRelaxation plan;
  private final double[] mapped;

  LagrangianPlan(FlatProblem problem, SwitchedInput input, LagrangianRelaxation plan) {
    this.problem = problem;
    this.input = input;
    this.plan = plan;
    mapped = new double[problem.stages()];
  }

  /** Writes it, and returns its violation: infinite if it breaks a bound that was left out. */
  double write(Result result) {
    System.arraycopy(plan.input, 0, result.u, 0, problem.stages());
    double violation = rollOut(result);
    writePrices(result);
    result.describe(LagrangianSearch.NAME, problem.stages(), plan.cost(), violation);
    return writeOutputs(result) && keepsRates(result.u) ? violation : Double.POSITIVE_INFINITY;
  }

  /**
   * Writes the states, and returns how far the states had to be moved into their bounds, relative
   * to their size.
   */
  private double rollOut(Result result) {
    int stages = problem.stages();
    double[] v = mapped;
    for (int k = 0, end; k < stages; k = end) {
      end = ShortestPath.endOfRun(plan.schedule, k, stages);
      ModeData choice = input.choices[plan.schedule[k]];
      Vectors.evaluateParabolas(choice.b2, choice.b1, choice.b0, result.u, v, k, end);
    }
    double[] a = problem.stated(Field.A);
    double[] b = problem.stated(Field.B);
    double[] c = problem.stated(Field.C);
    double[] lower = problem.stated(Field.STATE_LOWER);
    double[] upper = problem.stated(Field.STATE_UPPER);
    double[] states = result.x;
    boolean varies = problem.stride(Field.A) + problem.stride(Field.B) > 0;
    double decay = a[0];
    double gain = b[0];
    double x = problem.initialState()[0];
    double violation = 0;
    for (int k = 0; k < stages; k++) {
      x =
          varies
              ? a[Math.min(k, a.length - 1)] * x + (b[Math.min(k, b.length - 1)] * v[k] + c[k])
              : decay * x + (gain * v[k] + c[k]);
      states[k] = x;
      if (x < lower[k] || x > upper[k]) {
        states[k] = Vectors.clip(x, lower[k], upper[k]);
        violation = Math.max(violation, Math.abs(x - states[k]));
      }
    }

    return violation == 0 ? 0 : violation / sizeOfState(states, stages);
  }

  /** Returns whether the outputs are within their bounds, hard or soft. */
  private boolean writeOutputs(Result result) {
    int p = problem.outputs();
    if (p == 0) {
      return true;
    }
    double[] c = problem.stated(ExtraField.OUTPUT_C);
    double[] d = problem.stated(ExtraField.OUTPUT_D);
    double[] onLast = problem.stated(ExtraField.OUTPUT_E);
    double[] constant = problem.stated(ExtraField.OUTPUT_CONSTANT);
    double[] lower = problem.stated(ExtraField.OUTPUT_LOWER);
    double[] upper = problem.stated(ExtraField.OUTPUT_UPPER);
    int strideC = problem.stride(ExtraField.OUTPUT_C);
    int strideD = problem.stride(ExtraField.OUTPUT_D);
    int strideE = problem.stride(ExtraField.OUTPUT_E);
    double[] y = new double[problem.stages() * p];
    boolean within = true;
    for (int k = 0, e = 0; e < y.length; k++) {
      double last = k == 0 ? problem.initialState()[0] : result.x[k - 1];
      for (int i = 0; i < p; i++, e++) {
        y[e] =
            c[k * strideC + i] * result.x[k]
                + d[k * strideD + i] * result.u[k]
                + onLast[k * strideE + i] * last
                + constant[e];
        within &= y[e] >= lower[e] && y[e] <= upper[e];
      }
    }
    result.setOutputs(y, new double[y.length]);
    return within;
  }

  private boolean keepsRates(double[] u) {
    if (!problem.has(ExtraField.RATE_LOWER) && !problem.has(ExtraField.RATE_UPPER)) {
      return true;
    }
    double[] lower = problem.stated(ExtraField.RATE_LOWER);
    double[] upper = problem.stated(ExtraField.RATE_UPPER);
    double[] previous = problem.previousInput();
    for (int k = previous == null ? 1 : 0, stages = problem.stages(); k < stages; k++) {
      double rate = u[k] - (k > 0 || previous == null ? u[k - 1] : previous[0]);
      if (rate < lower[k] || rate > upper[k]) {
        return false;
      }
    }
    return true;
  }

  /** Returns how far the state moves, or its magnitude if that is less. */
  private double sizeOfState(double[] states, int stages) {
    double least = problem.initialState()[0];
    double most = least;
    for (int k = 0; k < stages; k += 1 + stages / SIZE_SAMPLES) {
      least = Math.min(least, states[k]);
      most = Math.max(most, states[k]);
    }
    return Math.min(most - least, Math.max(most, -least));
  }

  /**
   * Gives a plan of this schedule the costates that prove the lower bound. The multiplier of a
   * bound is then the entry's price less the slope of its cost.
   */
  void writePrices(Result result) {
    plan.writeCostates(result.costate);
    int stages = problem.stages();
    byte[] schedule = plan.schedule;
    double[] a = problem.stated(Field.A);
    double[] b = problem.stated(Field.B);
    double[] slope = problem.stated(Field.STATE_COST_LINEAR);
    double[] u = result.u;
    double[] costate = result.costate;
    double[] ofInputs = result.inputMultiplier;
    double[] ofStates = result.stateMultiplier;
    for (int k = 0, stride = problem.stride(Field.B); k < stages; k++) {
      ofInputs[k] = b[k * stride] * costate[k];
    }
    boolean hasOutputs = problem.outputs() > 0;
    for (int from = 0, end; from < stages; from = end) {
      end = ShortestPath.endOfRun(schedule, from, stages);
      ModeData choice = input.choices[schedule[from]];
      for (int k = from; k < end; k++) {
        ofInputs[k] =
            ofInputs[k] * (2 * choice.b2[k] * u[k] + choice.b1[k])
                - (2 * choice.g2[k] * u[k] + choice.g1[k]);
      }
      for (int k = from; hasOutputs && k < end; k++) {
        ofInputs[k] -= plan.slopeOfOutputs(k, u[k]);
      }
      for (int k = from; !choice.isLevel && k < end; k++) {
        ofInputs[k] = u[k] > choice.lower[k] && u[k] < choice.upper[k] ? 0 : ofInputs[k];
      }
    }
    for (int k = 0, stride = problem.stride(Field.A); k < stages - 1; k++) {
      ofStates[k] = a[(k + 1) * stride] * costate[k + 1] - costate[k] - slope[k];
    }
    ofStates[stages - 1] = -costate[stages - 1] - slope[stages - 1];
  }
}
