package org.admm.core.internal.admm;

import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedCoupling;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The coupling step through a {@code CouplingSolver}: one solve with S for the change of the
 * costates. That is applied to a residual, so an approximate solver leaves the answer exact.
 */
final class SolverStep implements CouplingStep {
  private final Model model;
  private final Iterate iterate;
  private final Split split;
  private final EntryPrices prices;
  private final GuardedCoupling solver;
  private final @Nullable OutputsAsStates lifted;
  private final double[] inputWeights;
  private final double[] stateWeights;
  private final double[] inputs;
  private final double[] states;
  private final double[] residual;
  private final double[] costateChange;
  private final double[] outputChange;
  private final double[] priceChange;
  private double @Nullable [] slopes;

  SolverStep(
      Model model, Iterate iterate, Split split, EntryPrices prices, GuardedCoupling solver) {
    this.model = model;
    this.iterate = iterate;
    this.split = split;
    this.prices = prices;
    this.solver = solver;
    lifted = model.outputs.rows.count > 0 ? new OutputsAsStates(model, solver) : null;
    inputWeights = new double[iterate.u.length];
    stateWeights = new double[iterate.x.length];
    inputs = new double[lifted == null ? 0 : iterate.u.length];
    states = new double[iterate.x.length];
    residual = new double[iterate.x.length];
    costateChange = new double[iterate.x.length];
    outputChange = new double[iterate.outputPrice.length];
    priceChange = new double[model.capacity()];
  }

  @Override
  public void prepare() {
    if (lifted == null) {
      solver.prepare(model.problem);
    }
  }

  @Override
  public void factor() {
    if (lifted != null) {
      slopes = prices.slopes(iterate.u);
      // The slopes change from one factorisation to the next, so increments would not add up.
      prices.ofEntries(iterate.costate, iterate.outputPrice, slopes, split.price);
      lifted.factor(split.penalty, slopes);
      return;
    }
    for (int e = 0; e < model.inputs.count; e++) {
      inputWeights[e] = 1 / split.penalty[e];
    }
    for (int e = 0; e < model.states.count; e++) {
      stateWeights[e] = 1 / split.penalty[model.firstState() + e];
    }
    solver.factor(inputWeights, stateWeights);
  }

  @Override
  public void project(double[] slope) {
    int count = model.entries();
    double[] centre = split.centre;
    for (int e = 0; e < count; e++) {
      centre[e] = split.answer[e] + (split.price[e] - slope[e]) / split.penalty[e];
    }
    System.arraycopy(centre, model.firstState(), states, 0, model.states.count);
    model.dynamics.residual(centre, states, residual);
    if (lifted == null) {
      solver.solve(residual, costateChange);
    } else {
      EntryPrices.unmap(iterate, slopes, centre, inputs, model.inputs.count);
      model.outputs.evaluate(inputs, states, outputChange, 0);
      for (int e = 0; e < model.outputs.costs.count; e++) {
        outputChange[e] -= centre[model.firstOutput() + e];
      }
      lifted.solve(residual, outputChange, costateChange);
    }
    Vectors.addScaled(iterate.costate, 1, costateChange, model.states.count);
    Vectors.addScaled(iterate.outputPrice, 1, outputChange, model.outputs.costs.count);
    prices.ofEntries(costateChange, outputChange, slopes, priceChange);
    Vectors.addScaled(split.price, 1, priceChange, count);
    for (int e = 0; e < count; e++) {
      centre[e] += priceChange[e] / split.penalty[e];
    }
  }

  @Override
  public void writePrices() {}
}
