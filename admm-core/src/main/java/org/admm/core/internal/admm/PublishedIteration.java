package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.api.Settings;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;

/**
 * The iteration of East and Cannon. Their v update is the projection of (b(u) + y, x − z) onto the
 * dynamics, so one solve with S gives both v and Φx₀ + Ψv without forming Ψ. Outputs go with the
 * states.
 */
final class PublishedIteration implements Iteration {
  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Settings.Penalties penalties;

  /** Its centre holds v and Φx₀ + Ψv. */
  private final Split split;

  private final EntryPrices prices;
  private final CouplingStep coupling;
  private final PaperResiduals residuals;

  /** The multipliers: −ρ₁y for the inputs, and then ρ₂z. */
  private final double[] slope;

  PublishedIteration(Model model, Iterate iterate, GuardedParts parts, Settings settings) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    penalties = settings.penalties().orElseThrow();
    split = new Split(model);
    prices = new EntryPrices(model);
    coupling = new SolverStep(model, iterate, split, prices, parts.coupling);
    residuals = new PaperResiduals(model, iterate, split);
    slope = new double[model.capacity()];
  }

  @Override
  public void prepare() {
    coupling.prepare();
  }

  @Override
  public void start(boolean warm) {
    Arrays.fill(split.penalty, 0, model.firstState(), penalties.input());
    Arrays.fill(split.penalty, model.firstState(), model.entries(), penalties.state());
    coupling.factor();
    split.centreOn(iterate);
    System.arraycopy(split.centre, 0, split.answer, 0, model.entries());
    // At a solution y = −Bᵀλ/ρ₁ and z = −Dᵀλ/ρ₂; a cold start has λ = 0.
    prices.ofEntries(iterate.costate, iterate.outputPrice, prices.slopes(iterate.u), split.price);
    System.arraycopy(split.price, 0, slope, 0, model.entries());
  }

  @Override
  public void step() {
    aim(0, model.firstState());
    parts.inputs.minimise(split, iterate);
    residuals.mark();
    coupling.project(slope);
    aim(model.firstState(), model.entries());
    parts.states.minimise(split, iterate);
    parts.outputs.minimise(split);
    for (int e = 0, count = model.entries(); e < count; e++) {
      slope[e] += split.penalty[e] * (split.centre[e] - split.answer[e]);
    }
  }

  private void aim(int from, int to) {
    for (int e = from; e < to; e++) {
      split.target[e] = split.centre[e] + slope[e] / split.penalty[e];
    }
  }

  @Override
  public void writePrices() {
    coupling.writePrices();
  }

  @Override
  public void refactor() {
    coupling.factor();
  }

  @Override
  public double primal() {
    return residuals.primal();
  }

  @Override
  public double dual() {
    return residuals.dual();
  }
}
