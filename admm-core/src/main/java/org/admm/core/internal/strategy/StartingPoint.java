package org.admm.core.internal.strategy;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.core.internal.model.Boxes;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;

/** Puts the first iterate in place, and measures the problem's scales. */
final class StartingPoint {
  /** Keeps the rollout of an unstable plant finite, in multiples of a state's size per stage. */
  private static final double FURTHEST = 100;

  /** A penalty this many times the natural one makes a subproblem a projection. */
  private static final double RIGID = 1e14;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Boxes boxes;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Settings settings;
  private final double[] noPrices;
  private final Lazy<Split> inputPull;
  private final Lazy<Split> statePull;

  StartingPoint(Model model, Iterate iterate, GuardedParts parts, Settings settings) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    boxes = model.boxes();
    this.iterate = iterate;
    this.parts = parts;
    this.settings = settings;
    noPrices = new double[iterate.u.length];
    inputPull = new Lazy<>(() -> new Split(iterate.u.length));
    statePull = new Lazy<>(() -> new Split(iterate.x.length));
  }

  /** The inputs that minimise g, the clipped states they produce, and no prices. */
  void cold() {
    Arrays.fill(iterate.costate, 0);
    Arrays.fill(iterate.u, 0);

    boolean known = parts.inputMinimum(noPrices, iterate.u, iterate.v) > Double.NEGATIVE_INFINITY;
    if (!known) {
      Arrays.fill(iterate.u, 0);
      clipInputs();
    }
    scaling.measure(iterate, parts.matchProblem());
    if (!known) {
      projectInputs();
    }
    // The paper clips the free rollout; clipping along the way stays closer to the dynamics.
    boolean published = settings.algorithm() == Settings.Algorithm.PAPER;
    int states = problem.states();
    for (int k = 0; k < problem.stages(); k++) {
      dynamics.step(k, iterate.v, iterate.x);
      for (int i = 0, e = k * states; i < states; i++, e++) {
        double furthest = FURTHEST * problem.stages() * scaling.stateSize[i];
        iterate.x[e] = Vectors.clip(iterate.x[e], -furthest, furthest);
        if (!published) {
          boxes.clipState(iterate.x, e);
        }
      }
    }
    projectStates();
  }

  /** The last solution, moved into the present sets. */
  void warm() {
    clipInputs();
    scaling.measure(iterate, parts.matchProblem());
    if (!parts.inputs.matchesProblem()) {
      projectInputs();
    }
    projectStates();
  }

  private void clipInputs() {
    boxes.clipInputs(iterate.u);
    dynamics.map(iterate.u, iterate.v);
  }

  private void projectStates() {
    boxes.clipStates(iterate.x);
    if (!parts.states.matchesProblem()) {
      Split split = statePull.get();
      holdAt(split, iterate.x, scaling.stateStiffness);
      parts.minimiseStates(split, iterate.x);
    }
  }

  private void projectInputs() {
    Split split = inputPull.get();
    holdAt(split, iterate.v, scaling.inputStiffness);
    parts.minimiseInputs(split, iterate.u, iterate.v);
  }

  private void holdAt(Split split, double[] point, double[] stiffness) {
    int count = problem.stages() * stiffness.length;
    Arrays.fill(split.penalty, RIGID * Vectors.largest(stiffness, 0, 1, stiffness.length));
    System.arraycopy(point, 0, split.target, 0, count);
  }
}
