package org.admm.core.internal.model;

import org.admm.api.Solution;
import org.admm.linalg.internal.Vectors;

/** A point with its prices. The inputs and states lie in their sets; the dynamics may not hold. */
public final class Iterate {
  public final double[] u;
  public final double[] v;
  public final double[] x;
  public final double[] costate;

  /** The slope of the cost of each live output, with the multipliers of its bounds. */
  public final double[] outputPrice;

  /** The method that produced it; empty for a cold start. */
  public String method = "";

  private final Model model;

  public Iterate(Model model) {
    this.model = model;
    u = new double[model.stageCapacity * model.problem.inputs()];
    v = new double[u.length];
    x = new double[model.stageCapacity * model.problem.states()];
    costate = new double[x.length];
    outputPrice = new double[model.stageCapacity * model.outputs.rows.count];
  }

  public void copyFrom(Iterate other) {
    System.arraycopy(other.u, 0, u, 0, model.inputs.count);
    System.arraycopy(other.v, 0, v, 0, model.inputs.count);
    System.arraycopy(other.x, 0, x, 0, model.states.count);
    takePrices(other.costate, other.outputPrice);
    method = other.method;
  }

  /** Takes the inputs, states and costates of a plan from a stage on. Its last stage fills up. */
  public void takePlan(Solution plan, int first) {
    int last = plan.stages() - 1;
    for (int e = 0, m = model.problem.inputs(); e < model.inputs.count; e++) {
      u[e] = plan.input(Math.min(first + e / m, last), e % m);
    }
    for (int e = 0, n = model.problem.states(); e < model.states.count; e++) {
      x[e] = plan.state(Math.min(first + e / n, last), e % n);
      costate[e] = plan.costate(Math.min(first + e / n, last), e % n);
    }
    model.dynamics.map(u, v);
    method = plan.method();
  }

  public void swap(Iterate other) {
    Vectors.swap(u, other.u);
    Vectors.swap(v, other.v);
    Vectors.swap(x, other.x);
    Vectors.swap(costate, other.costate);
    Vectors.swap(outputPrice, other.outputPrice);
    String mine = method;
    method = other.method;
    other.method = mine;
  }

  public void takePrices(double[] costates, double[] outputPrices) {
    System.arraycopy(costates, 0, costate, 0, model.states.count);
    System.arraycopy(outputPrices, 0, outputPrice, 0, model.outputs.costs.count);
  }

  /**
   * Follows the model to the next solve. With a shift, the last stage stays as a guess for its
   * successor.
   */
  public void carryOver(Carry carry) {
    carry.moveInputs(u);
    carry.moveInputs(v);
    carry.moveStates(x);
    carry.moveStates(costate);
    carry.moveOutputs(outputPrice);
  }
}
