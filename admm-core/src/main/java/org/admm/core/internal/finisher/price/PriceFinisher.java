package org.admm.core.internal.finisher.price;

import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.modes.lagrangian.DualDecomposition;
import org.admm.core.internal.modes.lagrangian.LagrangianRelaxation;
import org.admm.core.internal.progress.Termination;

/** Solves a problem with one input and one store by prices alone, if they take few sweeps. */
public final class PriceFinisher implements Finisher {
  private static final String NAME = "prices";

  /** It has nothing to show until it ends, which may take so many passes. */
  private static final int MOST_PASSES = 20;

  private final Model model;
  private final Iterate iterate;
  private final Termination termination;
  private final Lazy<DualDecomposition> search;
  private final Lazy<double[]> inputs;

  public PriceFinisher(Model model, Iterate iterate, Termination termination) {
    this.model = model;
    this.iterate = iterate;
    this.termination = termination;
    inputs = new Lazy<>(() -> new double[iterate.u.length]);
    search = new Lazy<>(() -> new DualDecomposition(model.problem));
  }

  /** It allocates, which the step of a controller must not. */
  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    return occasion == Occasion.OPENING
        && traits.skipsAdmm()
        && !traits.isAnytime()
        && termination.monitor().budget.iterationsLeft() > MOST_PASSES
        && LagrangianRelaxation.suits(model.problem);
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    if (search.get().plan(inputs.get(), iterate.costate, this::countPass)) {
      System.arraycopy(inputs.get(), 0, iterate.u, 0, model.inputs.count);
      model.clipInputs(iterate);
      for (int k = 0; k < model.states.count; k++) {
        model.dynamics.step(k, iterate.v, iterate.x);
      }
      model.clipStates(iterate.x, 0, model.states.count);
      termination.certificate().forget();
      termination.monitor().count(NAME, 0, null);
    }
    return Outcome.GAVE_UP;
  }

  private boolean countPass() {
    termination.monitor().count(NAME, Double.POSITIVE_INFINITY, null);
    return termination.monitor().isRunning();
  }
}
