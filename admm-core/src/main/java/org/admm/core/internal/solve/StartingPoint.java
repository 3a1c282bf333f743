package org.admm.core.internal.solve;

import java.util.Arrays;
import org.admm.api.Settings;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.CostFitting;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.linalg.internal.Vectors;

/** Puts the first iterate in place, and measures the problem's scales. */
final class StartingPoint {
  /** Keeps the rollout of an unstable plant finite, in multiples of a state's size per stage. */
  private static final double FURTHEST = 100;

  /** Each fit of the parts' costs is over the sizes that follow from the last. */
  private static final int FITS = 3;

  private static final int WARM_STARTS_PER_FIT = 20;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final boolean published;
  private final Lazy<Probe> probe;
  private final Lazy<double[]> noPrices;
  private final CostFitting fitting;
  private int warmStarts;

  StartingPoint(
      Model model, Iterate iterate, GuardedParts parts, Settings settings, Lazy<Probe> probe) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.probe = probe;
    fitting = new CostFitting(model, probe);
    published = settings.algorithm() == Settings.Algorithm.PAPER;
    noPrices = new Lazy<>(() -> new double[iterate.u.length]);
  }

  void reserve() {
    noPrices.get();
  }

  /** The inputs that minimise g, the clipped states they produce, and no prices. */
  void cold() {
    iterate.method = "";
    Arrays.fill(iterate.costate, 0);
    Arrays.fill(iterate.outputPrice, 0);
    Arrays.fill(iterate.u, 0);
    if (parts.inputs.minimiseAtPrice(noPrices.get(), iterate.u, iterate.v)
        == Double.NEGATIVE_INFINITY) {
      Arrays.fill(iterate.u, 0);
      model.clipInputs(iterate);
    }
    // A soft set's penalty is no measure of the cost, so a recovery keeps the last fit.
    if (!model.softSets.areSoft()) {
      model.scaling.inputModel.useFit(false);
      model.scaling.stateModel.useFit(false);
    }
    warmStarts = 0;
    int fits = 0;
    do {
      model.scaling.measure(iterate.u, parts.matchProblem());
      if (!parts.inputs.matchesProblem()) {
        rollOut();
        projectInputs();
      }
      rollOut();
      projectStates();
    } while (fits++ < FITS && refit());
  }

  /** The last solution, moved into the present sets. */
  void warm() {
    model.clipInputs(iterate);
    model.scaling.measure(iterate.u, parts.matchProblem());
    if (!parts.inputs.matchesProblem()) {
      projectInputs();
    }
    projectStates();
    if (++warmStarts % WARM_STARTS_PER_FIT == 0 && refit()) {
      model.scaling.measure(iterate.u, parts.matchProblem());
    }
  }

  private boolean refit() {
    return !model.softSets.areSoft() && fitting.fit(parts, iterate);
  }

  /** The paper clips the free rollout; clipping along the way stays closer to the dynamics. */
  private void rollOut() {
    int m = model.problem.inputs();
    int n = model.problem.states();
    int stages = model.problem.stages();
    double[] start = model.problem.initialState();
    for (int k = 0; k < stages; k++) {
      model.dynamics.step(k, iterate.v, iterate.x);
      for (int i = 0, e = k * n; i < n; i++, e++) {
        double furthest = FURTHEST * stages * model.scaling.size[m + i];
        iterate.x[e] = Vectors.clip(iterate.x[e], start[i] - furthest, start[i] + furthest);
      }
      if (!published) {
        model.clipStates(iterate.x, k * n, (k + 1) * n);
      }
    }
  }

  private void projectInputs() {
    probe.get().project(iterate);
    System.arraycopy(probe.get().answer.u, 0, iterate.u, 0, model.inputs.count);
    System.arraycopy(probe.get().answer.v, 0, iterate.v, 0, model.inputs.count);
  }

  private void projectStates() {
    model.clipStates(iterate.x, 0, model.states.count);
    if (!parts.states.matchesProblem()) {
      probe.get().project(iterate);
      System.arraycopy(probe.get().answer.x, 0, iterate.x, 0, model.states.count);
    }
  }
}
