package org.admm.core.internal.finisher.newton;

import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.MappedSystem;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One step of the {@link NewtonFinisher}: a solve with the subproblems' parabolas, then new
 * answers.
 */
final class NewtonStep {
  // A held entry gets this many times its natural curvature. States and outputs are held more
  // loosely, because those of a long contact and the inputs between them often cannot all be held.
  private static final double INPUT_HOLD = 1e9;
  private static final double HOLD = 1e7;

  /** A curvature this weak slows nothing, and makes an input with no cost well defined. */
  private static final double REGULARISATION = 1e-11;

  /** Below this share of the penalty, a curvature is the rounding of a sensitivity. */
  private static final double ROUNDING = 1e-14;

  /** Negative curvature is replaced by this share of its size, which keeps the step a descent. */
  private static final double MIRRORED = 0.1;

  /** Squares of larger steps would overflow. */
  private static final double RUNAWAY = 1e120;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Split split;
  private final EntryPrices prices;
  private final MappedSystem system;
  private final BlockCurvatures blocks;
  private final double[] curvature;
  private final double[] gradient;
  private final double[] step;
  private final double[] defect;
  private final double[] costateChange;
  private final double[] outputChange;

  NewtonStep(Model model, Iterate iterate, GuardedParts parts, LinearQuadratic recursion) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    split = new Split(model);
    prices = new EntryPrices(model);
    system = new MappedSystem(model, recursion);
    blocks = new BlockCurvatures(model, parts, split, recursion, HOLD);
    curvature = new double[model.capacity()];
    gradient = new double[curvature.length];
    step = new double[curvature.length];
    defect = new double[iterate.x.length];
    costateChange = new double[iterate.x.length];
    outputChange = new double[iterate.outputPrice.length];
  }

  /** Asks the subproblems about the iterate. */
  void start() {
    system.prepare();
    parts.setNaturalPenalties(split, 1);
    split.centreOn(iterate);
    answer();
  }

  /**
   * Returns false, and leaves the iterate alone, if a part cannot tell its sensitivities or the
   * step runs away.
   */
  boolean step() {
    double[] slopes = prices.slopes(iterate.u);
    if (!blocks.fetch()) {
      return false;
    }
    int first = model.firstOutput();
    int count = model.entries();
    fitParabolas(
        0, model.firstState(), INPUT_HOLD, REGULARISATION, prices.hiddenCurvature(iterate));
    fitParabolas(model.firstState(), count, HOLD, 0, null);
    // The step starts from the outputs that the answers produce, and not from their own answers.
    System.arraycopy(split.answer, 0, split.centre, 0, first);
    model.outputs.evaluate(iterate.u, iterate.x, split.centre, first);
    blocks.add(slopes, curvature, gradient);
    for (int e = first; e < count; e++) {
      gradient[e] += curvature[e] * (split.centre[e] - split.answer[e]);
    }
    model.dynamics.residual(iterate.v, iterate.x, defect);
    system.factor(curvature, slopes);
    system.solve(gradient, defect, step);
    system.prices(gradient, step, costateChange, outputChange);
    blocks.addToPrices(step, outputChange);
    if (!Vectors.within(step, RUNAWAY, count)
        || !Vectors.within(costateChange, RUNAWAY, model.states.count)) {
      return false;
    }
    Vectors.addScaled(split.centre, 1, step, count);
    Vectors.addScaled(iterate.costate, 1, costateChange, model.states.count);
    Vectors.addScaled(iterate.outputPrice, 1, outputChange, count - first);
    answer();
    return true;
  }

  double disagreement() {
    return split.disagreement();
  }

  private void answer() {
    prices.ofEntries(iterate.costate, iterate.outputPrice, prices.slopes(iterate.u), split.price);
    split.aim();
    parts.minimise(split, iterate);
  }

  /** The gradient is the slope of the cost at the answer, less the price. */
  private void fitParabolas(
      int from, int to, double hold, double least, double @Nullable [] hidden) {
    for (int e = from; e < to; e++) {
      double penalty = split.penalty[e];
      double bend = split.sensitivity[e] == 0 ? hold * penalty : 1 / split.sensitivity[e] - penalty;
      bend += hidden == null ? 0 : hidden[e];
      bend = Math.abs(bend) < ROUNDING * penalty ? 0 : bend < 0 ? -MIRRORED * bend : bend;
      curvature[e] = bend + least * penalty;
      gradient[e] = penalty * (split.centre[e] - split.answer[e]);
    }
  }
}
