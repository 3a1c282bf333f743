package org.admm.core.internal.admm;

import java.util.Objects;
import org.admm.api.Settings;
import org.admm.core.internal.model.Carry;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.part.Split;

/**
 * Relaxed ADMM with a penalty per entry: one projection onto the dynamics, then the subproblems.
 */
final class TunedIteration implements Iteration {
  private static final double RELAXATION = 1.35;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Split split;
  private final EntryPrices prices;
  private final CouplingStep coupling;
  private final PenaltyPolicy policy;
  private final PaperResiduals residuals;
  private final Lazy<Probe> probe;

  /**
   * The slope of each entry's cost at its answer, with the multiplier of any constraint that holds
   * it.
   */
  private final double[] slope;

  /**
   * The answer before a pass, or the last of a solve that was cut short. With the slopes, that is
   * all that a pass needs.
   */
  private final Lazy<double[]> keptAnswer;

  private final Lazy<double[]> markedSlope;
  private boolean wasCutShort;
  private boolean resumes;
  private boolean hasWrittenPass;

  TunedIteration(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Settings settings,
      Lazy<LinearQuadratic> recursion,
      Lazy<Probe> probe) {
    this.probe = probe;
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    split = new Split(model);
    slope = new double[model.capacity()];
    keptAnswer = new Lazy<>(() -> new double[slope.length]);
    markedSlope = new Lazy<>(() -> new double[slope.length]);
    prices = new EntryPrices(model);
    coupling =
        parts.coupling.hasRecursion()
            ? new RiccatiStep(model, iterate, split, prices, recursion.get())
            : new SolverStep(model, iterate, split, prices, parts.coupling);
    policy =
        new PenaltyPolicy(
            model, parts, settings, split, new Responses(model, iterate, recursion.get()));
    residuals = new PaperResiduals(model, iterate, split);
  }

  @Override
  public void prepare() {
    coupling.prepare();
  }

  @Override
  public void reserve() {
    prepare();
    keptAnswer.get();
    markedSlope.get();
  }

  @Override
  public void start(boolean warm) {
    split.centreOn(iterate);
    prices.ofEntries(iterate.costate, iterate.outputPrice, prices.slopes(iterate.u), split.price);
    hasWrittenPass = false;
    boolean guesses = policy.start(warm);
    if (warm && resumes) {
      System.arraycopy(keptAnswer.get(), 0, split.answer, 0, model.entries());
    } else if (guesses) {
      // A point from another method says nothing of what holds it until the subproblems are asked.
      split.aim();
      answer();
      policy.guessFromAnswer();
    } else {
      System.arraycopy(split.centre, 0, split.answer, 0, model.entries());
      System.arraycopy(split.centre, 0, split.target, 0, model.entries());
      parts.outputs.minimise(split);
      System.arraycopy(split.price, 0, slope, 0, model.entries());
    }
    coupling.factor();
  }

  @Override
  public void step() {
    boolean moved = policy.adapt();
    if (hasWrittenPass && model.dynamics.isCurved() && model.outputs.touchInputs()) {
      // The outputs are linear in b(u) only nearby.
      coupling.writePrices();
      policy.cover(Objects.requireNonNull(prices.hiddenCurvature(iterate)));
      moved = true;
    }
    hasWrittenPass = true;
    if (moved) {
      coupling.factor();
    }
    residuals.mark();
    coupling.project(slope);
    int count = model.entries();
    for (int e = 0; e < count; e++) {
      split.target[e] = split.answer[e] + RELAXATION * (split.centre[e] - split.answer[e]);
    }
    for (int e = 0; e < count; e++) {
      split.target[e] += slope[e] / split.penalty[e];
    }
    answer();
  }

  /**
   * The centre obeys the dynamics, and the held entries reach their bounds long before the free
   * ones agree. So the nearest point of the sets is feasible sooner than the answer.
   */
  @Override
  public void present() {
    if (parts.matchProblem() && model.dynamics.isIdentityMap()) {
      System.arraycopy(split.centre, 0, iterate.u, 0, model.inputs.count);
      System.arraycopy(split.centre, model.firstState(), iterate.x, 0, model.states.count);
      model.clipInputs(iterate);
      model.clipStates(iterate.x, 0, model.states.count);
    } else {
      probe.get().project(split.centre, iterate);
    }
  }

  private void answer() {
    parts.minimise(split, iterate);
    for (int e = 0, count = model.entries(); e < count; e++) {
      slope[e] = split.penalty[e] * (split.target[e] - split.answer[e]);
    }
  }

  @Override
  public void writePrices() {
    coupling.writePrices();
  }

  @Override
  public void refactor() {
    hasWrittenPass = false;
    coupling.factor();
  }

  @Override
  public boolean hasSettled() {
    return policy.hasSettled();
  }

  @Override
  public void markAnswer() {
    System.arraycopy(slope, 0, markedSlope.get(), 0, model.entries());
    System.arraycopy(split.answer, 0, keptAnswer.get(), 0, model.entries());
  }

  /** Residual balancing, after He, Yang and Wang, with both residuals in the penalties' metric. */
  @Override
  public void rebalance() {
    double[] before = keptAnswer.get();
    double primal = 0;
    double dual = 0;
    for (int e = 0; e < model.entries(); e++) {
      double rise = slope[e] - markedSlope.get()[e];
      primal += rise * rise / split.penalty[e];
      dual += split.penalty[e] * (split.answer[e] - before[e]) * (split.answer[e] - before[e]);
    }
    if (policy.rescale(Math.sqrt(primal / dual))) {
      refactor();
    }
  }

  @Override
  public void stiffen() {
    policy.stiffen();
  }

  @Override
  public void finish() {
    policy.finish();
    System.arraycopy(split.answer, 0, keptAnswer.get(), 0, model.entries());
    wasCutShort = true;
  }

  @Override
  public void carryOver(Carry carry) {

    resumes = wasCutShort;
    wasCutShort = false;
    if (resumes) {
      carry.moveEntries(keptAnswer.get());
      carry.moveEntries(slope);
    }
    policy.carryOver(carry, resumes ? slope : null);
  }

  @Override
  public double primal() {
    return residuals.primal();
  }

  @Override
  public double dual() {
    return residuals.dual();
  }

  @Override
  public double unrest() {
    int[] row = model.rowOfEntry();
    double sum = 0;
    for (int e = 0; e < model.entries(); e++) {
      double miss = Math.abs(split.answer[e] - split.centre[e]) - 4 * Math.ulp(split.centre[e]);
      sum += miss > 0 ? split.penalty[e] * miss * model.scaling.size[row[e]] : 0;
    }
    return sum;
  }
}
