package org.admm.core.internal.part;

import java.util.Arrays;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.OutputRows;
import org.jspecify.annotations.Nullable;

/** The subproblems and the coupling solver of one solver. */
public final class GuardedParts {
  public final GuardedInputs inputs;
  public final GuardedStates states;
  public final OutputUpdate outputs;
  public final GuardedCoupling coupling;

  private final Model model;
  private final double[] rowPenalty;
  private double @Nullable [] priceLimits;

  public GuardedParts(
      Model model, InputSubproblem inputs, StateSubproblem states, CouplingSolver coupling) {
    this.model = model;
    this.inputs = new GuardedInputs(model, inputs);
    this.states = new GuardedStates(model, states);
    this.coupling = new GuardedCoupling(coupling);
    outputs = new OutputUpdate(model);
    rowPenalty = new double[model.rows()];
  }

  public void prepare() {
    inputs.prepare();
    states.prepare();
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    inputs.reserve();
    states.reserve();
  }

  /**
   * Returns whether the problem's data, lambdas included, state all costs and constraints as boxes.
   */
  public boolean matchProblem() {
    return inputs.matchesProblem() && states.matchesProblem() && model.outputs.blockCount == 0;
  }

  /** Returns whether the problem's fields say all there is to say about it. */
  public boolean areQuadratic() {
    return matchProblem() && model.problem.isQuadratic();
  }

  /**
   * Writes all three subproblems' answers to the split's targets, to the split and to the point.
   */
  public void minimise(Split split, Iterate point) {
    inputs.minimise(split, point);
    states.minimise(split, point);
    if (model.outputs.costs.count > 0) {
      outputs.minimise(split);
    }
  }

  /**
   * Lets the sets of the states that the problem's data do not describe give way, at a price per
   * unit for each row; null makes them hard again. Only {@link #minimiseWithinLimits} knows of it.
   */
  public void limitPrices(double @Nullable [] ofRows) {
    priceLimits = ofRows;
  }

  /** Returns whether some set gives way by {@link #limitPrices}. */
  public boolean hasPriceLimits() {
    return priceLimits != null && (!states.matchesProblem() || model.outputs.blockCount > 0);
  }

  /**
   * As {@link #minimise}, but the split's answer leaves a set where holding it would cost too much.
   */
  public void minimiseWithinLimits(Split split, Iterate point) {
    minimise(split, point);
    double[] limits = priceLimits;
    if (limits == null) {
      return;
    }
    int block = states.needsUniformPenalty() ? states.width : 1;
    for (int e = states.first(); e < model.firstOutput() && !states.matchesProblem(); e += block) {
      giveWay(split, e, block, limits);
    }
    for (int b = 0; b < model.outputs.blockCount; b++) {
      OutputRows.SetRows set = model.outputs.setOf(model.outputs.blocks[b]);
      if (set.ofStates()) {
        giveWay(split, model.firstOutput() + model.outputs.blocks[b], set.set().rows(), limits);
      }
    }
  }

  private void giveWay(Split split, int from, int count, double[] limits) {
    double square = 0;
    for (int e = from; e < from + count; e++) {
      square += (split.target[e] - split.answer[e]) * (split.target[e] - split.answer[e]);
    }
    double kept = limits[model.rowOfEntry()[from]] / (split.penalty[from] * Math.sqrt(square));
    for (int e = from; kept < 1 && e < from + count; e++) {
      split.answer[e] = split.target[e] + kept * (split.answer[e] - split.target[e]);
      split.sensitivity[e] = 1 / split.penalty[e];
    }
  }

  /** Gives each entry a multiple of its natural penalty. */
  public void setNaturalPenalties(Split split, double factor) {
    for (int r = 0; r < rowPenalty.length; r++) {
      rowPenalty[r] = factor * model.scaling.firmness(r);
    }
    split.setPenalties(rowPenalty);
    level(split.penalty);
  }

  /** Gives the entries that are projected together their geometric mean. */
  public void level(double[] penalty) {
    level(inputs, penalty);
    level(states, penalty);
    for (int b = 0; b < model.outputs.blockCount; b++) {
      int e = model.outputs.blocks[b];
      level(penalty, model.firstOutput() + e, model.outputs.setOf(e).set().rows());
    }
  }

  private static void level(GuardedSubproblem<?> side, double[] penalty) {
    if (side.needsUniformPenalty()) {
      for (int from = side.first(), end = from + side.count(); from < end; from += side.width) {
        level(penalty, from, side.width);
      }
    }
  }

  private static void level(double[] penalty, int from, int count) {
    if (!Arrays.equals(penalty, from, from + count - 1, penalty, from + 1, from + count)) {
      double logarithm = 0;
      for (int e = from; e < from + count; e++) {
        logarithm += Math.log(penalty[e]);
      }
      Arrays.fill(penalty, from, from + count, Math.exp(logarithm / count));
    }
  }
}
