package org.admm.core;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.linalg.Riccati;

/**
 * Mehrotra's predictor-corrector method, for problems that their fields state in full. A step is a
 * coupling solve with weights 1/(curvature + barrier), done as a Riccati recursion because that
 * also takes states with no curvature at all.
 */
final class InteriorPointFinisher {
  private static final int MOST_STEPS = 150;

  private final Workspace work;
  private final FlatProblem problem;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Divergence divergence;
  private final Riccati riccati;
  private final double[] newCostate;
  private QuadraticModel model;
  private Barrier barrier = new Barrier(0);
  private Elastics elastics = new Elastics(0);
  private double primalStep;
  private double dualStep;

  InteriorPointFinisher(
      Workspace work, Monitor monitor, Certificate certificate, Divergence divergence) {
    this.work = work;
    this.monitor = monitor;
    this.certificate = certificate;
    this.divergence = divergence;
    problem = work.problem;
    riccati =
        Riccati.of(work.iterate.u.length / problem.inputs(), problem.states(), problem.inputs());
    newCostate = new double[work.iterate.x.length];
    model = new QuadraticModel(work, 0);
  }

  /** Allocates for every bound, soft or not, so that no later run has to. */
  void reserve() {
    reserve(2 * work.iterate.u.length + 4 * work.iterate.x.length, 2 * work.iterate.x.length);
  }

  /**
   * Runs from near the iterate.
   *
   * @return whether it came to rest at a stationary point that the monitor did not accept
   */
  boolean run(boolean near) {
    start(near);
    double tolerance = work.settings.tolerance();
    double progress = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (!step()) {
        return false;
      }
      model.store();
      certificate.forget();
      double size = Math.abs(certificate.objective()) + 1e-8 * work.scaling.cautiousCost();
      double error = barrier.gap() / size;
      monitor.count(error / 10, null);
      if (monitor.isRunning() && Math.min(primalStep, dualStep) < 0.5) {
        divergence.checkInfeasible(work.iterate.costate);
      }
      if (monitor.isRunning()) {
        divergence.checkUnbounded();
      }
      if (!monitor.isRunning()) {
        return false;
      }
      if (error < 1e-3 * tolerance && certificate.isFeasible(tolerance)) {
        progress += Math.min(primalStep, dualStep);
        if (progress > 3) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns false if the step is not a number. */
  private boolean step() {
    model.differentiate();
    model.measureDefect();
    elastics.differentiate(model.w, model.curvature, model.gradient);
    barrier.linearise(model.w, model.curvature, model.gradient);
    elastics.foldCurvature(model.curvature);
    riccati.factor(model.curvature, model.slope);
    solve();
    primalStep = 1;
    dualStep = 1;
    if (barrier.count() > 0) {
      correct();
    }
    riccati.costates(model.step, newCostate);
    int stateEntries = work.dynamics.stateEntries();
    if (!(Vectors.dot(newCostate, newCostate, stateEntries) < 1e200
        && Vectors.dot(model.step, model.step, elastics.end()) < 1e200
        && primalStep > 0
        && dualStep > 0)) {
      return false;
    }
    Vectors.addScaled(model.w, primalStep, model.step, elastics.end());
    barrier.advance(primalStep, dualStep);
    double[] costate = work.iterate.costate;
    for (int e = 0; e < stateEntries; e++) {
      costate[e] += dualStep * (newCostate[e] - costate[e]);
    }
    return true;
  }

  private void correct() {
    barrier.predict(model.step);
    double primal = Math.min(1, barrier.primalLimit());
    double dual = Math.min(1, barrier.dualLimit());
    double fall = Math.min(1, Math.max(0, barrier.predictedGap(primal, dual)) / barrier.gap());
    double centring = Math.max(1e-4, Math.pow(fall, 3));
    double share = Math.min(1, 3 * Math.min(primal, dual));
    elastics.foldGradient(model.curvature, model.gradient, -1);
    barrier.correct(centring * barrier.gap() / barrier.count(), share, model.gradient);
    solve();
    barrier.follow(model.step);
    double fraction = 1 - Vectors.clip(fall * 0.1, 1e-3, 0.01);
    primalStep = Math.min(1, fraction * barrier.primalLimit());
    dualStep = Math.min(1, fraction * barrier.dualLimit());
    double ratio = 1e9;
    double least = Math.min(primalStep, dualStep);
    primalStep = Math.min(primalStep, least * ratio);
    dualStep = Math.min(dualStep, least * ratio);
  }

  private void solve() {
    elastics.foldGradient(model.curvature, model.gradient, 1);
    riccati.solve(model.gradient, model.defect, model.step);
    elastics.unfold(model.curvature, model.gradient, model.step);
  }

  private void start(boolean near) {
    countBounds();
    riccati.setDynamics(
        problem.stages(),
        problem.array(Field.A),
        problem.stride(Field.A),
        problem.array(Field.B),
        problem.stride(Field.B));
    if (!near) Arrays.fill(work.iterate.costate, 0);
    model.load();
    int inputEntries = work.dynamics.inputEntries();
    barrier.clear();
    elastics.clear(inputEntries + work.dynamics.stateEntries());
    double product = 0.1 * work.scaling.stageCost() * (near ? 1e-2 : 1);
    double[] w = model.w;
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    int inputs = problem.inputs();
    double inMargin = near ? 0.05 : 0.5, stMargin = near ? 0.05 : 0.5, floor = 0.1;
    for (int k = 0, e = 0; k < problem.stages(); k++) {
      for (int j = 0; j < inputs; j++, e++) {
        if (lower[e] < upper[e]) {
          double margin = inMargin * Math.min(work.scaling.inputSize[j], upper[e] - lower[e]);
          w[e] = Vectors.clip(w[e], lower[e] + margin, upper[e] - margin);
          addBound(e, 1, lower[e], margin, product);
          addBound(e, -1, upper[e], margin, product);
        }
      }
    }
    lower = problem.array(Field.STATE_LOWER);
    upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int states = problem.states();
    for (int k = 0, e = 0; k < problem.stages(); k++) {
      for (int i = 0; i < states; i++, e++) {
        int index = inputEntries + e;
        double size = work.scaling.stateSize[i];
        double inside = stMargin * Math.min(size, upper[e] - lower[e]);
        double margin = Math.max(inside, floor * size);
        w[index] =
            Vectors.clip(
                near ? w[index] : problem.initialState()[i], lower[e] + inside, upper[e] - inside);
        if (penalty[e] == Double.POSITIVE_INFINITY) {
          addBound(index, 1, lower[e], margin, product);
          addBound(index, -1, upper[e], margin, product);
        } else {
          if (Double.isFinite(lower[e])) {
            elastics.add(barrier, w, index, 1, lower[e], penalty[e], margin, product);
          }
          if (Double.isFinite(upper[e])) {
            elastics.add(barrier, w, index, -1, upper[e], penalty[e], margin, product);
          }
        }
      }
    }
  }

  private void addBound(int index, double side, double bound, double margin, double product) {
    if (Double.isFinite(bound)) {
      double room = side * (model.w[index] - bound);
      double slack = room > margin ? room : margin;
      barrier.add(index, side, bound, slack, product / slack);
    }
  }

  private void countBounds() {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int bounds = 0;
    int soft = 0;
    for (int e = 0; e < work.dynamics.stateEntries(); e++) {
      int sides = (Double.isFinite(lower[e]) ? 1 : 0) + (Double.isFinite(upper[e]) ? 1 : 0);
      bounds += sides;
      soft += Double.isFinite(penalty[e]) ? sides : 0;
    }
    reserve(2 * work.dynamics.inputEntries() + bounds + soft, soft);
  }

  private void reserve(int bounds, int soft) {
    if (bounds > barrier.capacity()) {
      barrier = new Barrier(bounds);
    }
    if (soft > elastics.capacity()) {
      elastics = new Elastics(soft);
      model = new QuadraticModel(work, 2 * soft);
    }
  }
}
