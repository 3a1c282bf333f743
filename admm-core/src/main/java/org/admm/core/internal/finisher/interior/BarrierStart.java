package org.admm.core.internal.finisher.interior;

import java.util.Arrays;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * Lists the bounds of an interior-point run, and chooses its first point, slacks and multipliers.
 */
final class BarrierStart {
  /** Each first product of slack and multiplier, as a share of the gap per stage. */
  private static final double FIRST_PRODUCT = 0.1;

  // How far inside their bounds the variables start, as a share of their size.
  private static final double INPUT_MARGIN = 0.35;
  private static final double STATE_MARGIN = 0.4;
  private static final double LEAST_STATE_SLACK = 0.1;
  private static final double NARROWEST = 1e-4;

  /** A fixed input gives this much less than a state, unless a rate makes it one. */
  private static final double RIGID = 1e-50;

  private final Model model;
  private final Iterate iterate;
  private final QuadraticModel local;
  private final Barrier barrier;
  private final Elastics elastics;
  private final Equalities equalities;
  private double stageCost;
  private double product;
  private int lowerBounds;
  private int upperBounds;
  private int soft;
  private int pinned;

  BarrierStart(
      Model model,
      Iterate iterate,
      QuadraticModel local,
      Barrier barrier,
      Elastics elastics,
      Equalities equalities) {
    this.model = model;
    this.iterate = iterate;
    this.local = local;
    this.barrier = barrier;
    this.elastics = elastics;
    this.equalities = equalities;
  }

  /** Allocates for this many finite bounds, of which some are soft, and for some equal pairs. */
  void reserve(int lower, int upper, int elastic, int equal) {
    barrier.reserve(lower + elastic, upper);
    elastics.reserve(elastic);
    equalities.reserve(equal);
    local.reserve(2 * elastic);
  }

  /**
   * Starts from the iterate.
   *
   * @param freedom 1 starts afresh, from the middle of the boxes. Less stays nearer the iterate.
   */
  void place(double freedom, double stageCost, double gapPerStage) {
    this.stageCost = stageCost;
    boolean near = freedom < 1;
    lowerBounds = 0;
    upperBounds = 0;
    soft = 0;
    pinned = 0;
    count(model.inputs);
    count(model.states);
    count(model.outputs.costs);
    reserve(lowerBounds, upperBounds, soft, pinned);
    if (!near) {
      Arrays.fill(iterate.costate, 0);
      Arrays.fill(iterate.outputPrice, 0);
    }
    local.load();
    barrier.clear();
    equalities.clear();
    elastics.clear(model.entries());
    product = FIRST_PRODUCT * gapPerStage * freedom * freedom;
    placeInputs(freedom * INPUT_MARGIN);
    placeStates(freedom, near);
    local.deriveOutputs();
    int firstRow = model.problem.inputs() + model.problem.states();
    for (int e = 0; model.outputs.costs.bounded && e < model.outputs.costs.count; e++) {
      addBounds(
          model.outputs.costs,
          e,
          model.firstOutput() + e,
          model.scaling.size[firstRow + model.outputs.row[e]],
          freedom);
    }
  }

  private void placeInputs(double share) {
    BoxedParabolas box = model.inputs;
    int inputs = model.problem.inputs();
    boolean rated = model.outputs.costs.count > model.outputs.firstRate;
    for (int first = 0; box.bounded && first < box.count; first += inputs) {
      for (int j = 0, e = first; j < inputs; j++, e++) {
        double size = model.scaling.inputSize[j];
        double width = box.upper[e] - box.lower[e];
        double margin = share * (width < size ? width : size);
        local.w[e] = Vectors.clip(local.w[e], box.lower[e] + margin, box.upper[e] - margin);
        if (width > 0) {
          addBound(e, 1, box.lower[e], 0, margin);
          addBound(e, -1, box.upper[e], 0, margin);
        } else {
          equalities.add(e, box.lower[e], (rated ? 1 : RIGID) / model.scaling.inputFirmness(j));
        }
      }
    }
  }

  private void placeStates(double freedom, boolean near) {
    BoxedParabolas box = model.states;
    double[] w = local.w;
    int states = model.problem.states();
    for (int first = 0; first < box.count; first += states) {
      for (int i = 0, e = first; i < states; i++, e++) {
        int index = model.firstState() + e;
        double size = model.scaling.size[model.problem.inputs() + i];
        double start = model.problem.initialState()[i];
        double width = box.upper[e] - box.lower[e];
        double inside = freedom * STATE_MARGIN * (width < size ? width : size);
        w[index] =
            Vectors.clip(near ? w[index] : start, box.lower[e] + inside, box.upper[e] - inside);
        if (box.bounded) {
          addBounds(box, e, index, size, freedom);
        }
      }
    }
  }

  private void addBounds(BoxedParabolas box, int e, int index, double size, double freedom) {
    double width = box.upper[e] - box.lower[e];
    // A narrow band leaves an entry less to travel than the inputs could move it.
    double travel = width > 0 ? Vectors.clip(width, NARROWEST * size, size) : size;
    double give = travel * travel / stageCost;
    double margin =
        freedom
            * Vectors.atLeast(
                STATE_MARGIN * (width < size ? width : size), LEAST_STATE_SLACK * travel);
    if (!box.isHard(e)) {
      addSoftBound(index, 1, box.lower[e], give, margin, box.exitSlope(e), box.quadraticPenalty[e]);
      addSoftBound(
          index, -1, box.upper[e], give, margin, box.exitSlope(e), box.quadraticPenalty[e]);
    } else if (width > 0) {
      addBound(index, 1, box.lower[e], give, margin);
      addBound(index, -1, box.upper[e], give, margin);
    } else {
      equalities.add(index, box.lower[e], give);
    }
  }

  private void addBound(int index, int side, double bound, double give, double margin) {
    if (Double.isFinite(bound)) {
      double room = side * (local.w[index] - bound);
      double slack = room > margin ? room : margin;
      barrier.add(index, side, bound, give, slack, product / slack);
    }
  }

  /**
   * The multipliers of the bound and of its excess start with the penalty's slope as their sum.
   * Without a penalty per unit, a negative excess never pays, so the excess needs no bound: one
   * would be degenerate wherever the soft bound is met, which slows the last steps.
   */
  private void addSoftBound(
      int index,
      int side,
      double bound,
      double give,
      double margin,
      double penalty,
      double weight) {
    if (Double.isFinite(bound)) {
      double room = side * (local.w[index] - bound);
      // The root of excess·slope = product.
      double centred =
          2
              * product
              / (penalty
                  + (weight == 0 ? penalty : Math.sqrt(penalty * penalty + 8 * weight * product)));
      double excess = Math.max(-room, 0) + centred;
      double slope = penalty + 2 * weight * excess;
      double slack = Math.max(room + excess, margin);
      double multiplier = Math.min(product / slack, slope / 2);
      int moved = elastics.add(index, side, penalty, weight);
      local.w[moved + 1] = excess;
      barrier.add(moved, side, bound, give, slack, multiplier);
      if (penalty > 0) {
        barrier.add(moved + 1, 1, 0, 0, excess, slope - multiplier);
      }
    }
  }

  private void count(BoxedParabolas box) {
    for (int e = 0; box.bounded && e < box.count; e++) {
      int below = Double.isFinite(box.lower[e]) ? 1 : 0;
      int above = Double.isFinite(box.upper[e]) ? 1 : 0;
      lowerBounds += below;
      upperBounds += above;
      soft += box.isHard(e) ? 0 : below + above;
      pinned += box.lower[e] == box.upper[e] ? 1 : 0;
    }
  }
}
