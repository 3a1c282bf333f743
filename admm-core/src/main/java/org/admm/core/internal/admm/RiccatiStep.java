package org.admm.core.internal.admm;

import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.MappedSystem;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.Split;
import org.jspecify.annotations.Nullable;

/**
 * The coupling step through a Riccati recursion. It steps from the last centre, which obeys the
 * dynamics already, so a pass needs two sweeps and no residual.
 */
final class RiccatiStep implements CouplingStep {
  private final Model model;
  private final Iterate iterate;
  private final Split split;
  private final EntryPrices prices;
  private final MappedSystem system;
  private final double[] gradient;
  private final double[] step;
  private final double[] defect;
  private final double[] states;
  private final double[] inputs;
  private double @Nullable [] slopes;
  private boolean onDynamics;

  RiccatiStep(
      Model model, Iterate iterate, Split split, EntryPrices prices, LinearQuadratic recursion) {
    this.model = model;
    this.iterate = iterate;
    this.split = split;
    this.prices = prices;
    system = new MappedSystem(model, recursion);
    gradient = new double[model.capacity()];
    step = new double[gradient.length];
    defect = new double[iterate.x.length];
    states = new double[iterate.x.length];
    inputs = new double[model.outputs.rows.count > 0 ? iterate.u.length : 0];
  }

  @Override
  public void prepare() {
    system.prepare();
  }

  @Override
  public void factor() {
    slopes = prices.slopes(iterate.u);
    system.factor(split.penalty, slopes);
    // Measuring the centre afresh now and then keeps rounding errors from adding up.
    onDynamics = false;
  }

  @Override
  public void project(double[] slope) {
    int count = model.entries();
    double[] centre = split.centre;
    double[] penalty = split.penalty;
    for (int e = 0; e < count; e++) {
      gradient[e] = slope[e] + penalty[e] * (centre[e] - split.answer[e]);
    }
    if (!onDynamics) {
      measureCentre();
    }
    system.solve(gradient, onDynamics ? null : defect, step);
    for (int e = 0; e < count; e++) {
      centre[e] += step[e];
    }

    onDynamics = slopes == null || !model.dynamics.isCurved();
  }

  @Override
  public void writePrices() {
    system.prices(gradient, step, iterate.costate, iterate.outputPrice);
  }

  private void measureCentre() {
    System.arraycopy(split.centre, model.firstState(), states, 0, model.states.count);
    model.dynamics.residual(split.centre, states, defect);
    int first = model.firstOutput();
    if (model.outputs.costs.count > 0) {
      EntryPrices.unmap(iterate, slopes, split.centre, inputs, model.inputs.count);
      model.outputs.evaluate(inputs, states, step, first);
    }
    for (int e = first; e < model.entries(); e++) {
      gradient[e] += split.penalty[e] * (step[e] - split.centre[e]);
      split.centre[e] = step[e];
    }
  }
}
