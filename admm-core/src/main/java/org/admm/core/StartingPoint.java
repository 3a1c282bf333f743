package org.admm.core;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;

/** Puts the first iterate in place, and measures the problem's scales. */
final class StartingPoint {
  /** Keeps the rollout of an unstable plant finite, in multiples of a state's size per stage. */
  private static final double FURTHEST = 100;

  /** A penalty this many times the natural one makes a subproblem a projection. */
  private static final double RIGID = 1e14;

  private final Workspace work;
  private final FlatProblem problem;
  private final Iterate iterate;

  StartingPoint(Workspace work) {
    this.work = work;
    problem = work.problem;
    iterate = work.iterate;
  }

  /** The inputs that minimise g, the clipped states they produce, and no prices. */
  void cold() {
    Arrays.fill(iterate.costate, 0);
    Arrays.fill(iterate.u, 0);
    Arrays.fill(work.prices.ofInputs, 0);
    boolean known =
        work.parts.inputMinimum(work.prices.ofInputs, iterate.u, iterate.v)
            > Double.NEGATIVE_INFINITY;
    if (!known) {
      Arrays.fill(iterate.u, 0);
      work.clipInputs();
    }
    work.scaling.measure(iterate, work.parts.matchProblem());
    if (!known) {
      projectInputs();
    }
    // The paper clips the free rollout; clipping along the way stays closer to the dynamics.
    boolean published = work.settings.algorithm() == Settings.Algorithm.PAPER;
    int states = problem.states();
    for (int k = 0; k < problem.stages(); k++) {
      work.dynamics.step(k, iterate.v, iterate.x);
      for (int i = 0, e = k * states; i < states; i++, e++) {
        double furthest = FURTHEST * problem.stages() * work.scaling.stateSize[i];
        iterate.x[e] = Vectors.clip(iterate.x[e], -furthest, furthest);
        if (!published) {
          work.clipState(e);
        }
      }
    }
    projectStates();
  }

  /** The last solution, moved into the present sets. */
  void warm() {
    work.clipInputs();
    work.scaling.measure(iterate, work.parts.matchProblem());
    if (!work.parts.inputs.matchesProblem()) {
      projectInputs();
    }
    projectStates();
  }

  private void projectStates() {
    work.clipStates();
    if (!work.parts.states.matchesProblem()) {
      Split split = work.trialStates();
      holdAt(split, iterate.x, work.scaling.stateStiffness);
      work.parts.minimiseStates(split, iterate.x);
    }
  }

  private void projectInputs() {
    Split split = work.trialInputs();
    holdAt(split, iterate.v, work.scaling.inputStiffness);
    work.parts.minimiseInputs(split, iterate.u, iterate.v);
  }

  private void holdAt(Split split, double[] point, double[] stiffness) {
    int count = problem.stages() * stiffness.length;
    Arrays.fill(split.penalty, RIGID * Vectors.largest(stiffness, 0, 1, stiffness.length));
    System.arraycopy(point, 0, split.target, 0, count);
  }
}
