package org.admm.core.internal.part;

import java.util.Arrays;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/** The subproblems and the coupling solver of one solver. */
public final class GuardedParts {
  public final GuardedInputs inputs;
  public final GuardedStates states;
  public final OutputUpdate outputs;
  public final GuardedCoupling coupling;

  private final Model model;
  private final double[] rowPenalty;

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
