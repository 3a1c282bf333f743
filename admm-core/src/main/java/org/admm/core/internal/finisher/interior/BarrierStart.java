package org.admm.core.internal.finisher.interior;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.finisher.QuadraticModel;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.linalg.internal.Vectors;

/**
 * Lists the bounds of an interior-point run, and chooses its first point, slacks and multipliers.
 */
final class BarrierStart {
  /** Each first product of slack and multiplier, as a share of a stage's cost. */
  private static final double FIRST_PRODUCT = 0.2;

  // How far inside their bounds the variables start, as a share of their size.
  private static final double INPUT_MARGIN = 0.5;
  private static final double STATE_MARGIN = 0.2;
  private static final double LEAST_STATE_SLACK = 0.1;

  private static final double NARROWEST = 1e-4;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Iterate iterate;
  private final QuadraticModel local;
  private final Barrier barrier;
  private final Elastics elastics;
  private double product;

  BarrierStart(
      Model model, Iterate iterate, QuadraticModel local, Barrier barrier, Elastics elastics) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.iterate = iterate;
    this.local = local;
    this.barrier = barrier;
    this.elastics = elastics;
  }

  /** Allocates for this many finite state bounds, of which some are soft. */
  void reserve(int stateBounds, int soft) {
    barrier.reserve(2 * iterate.u.length + stateBounds + soft);
    elastics.reserve(soft);
    local.reserve(2 * soft);
  }

  /**
   * Starts from the iterate.
   *
   * @param freedom 1 starts afresh, from the middle of the boxes. Less stays nearer the iterate.
   */
  void place(double freedom) {
    boolean near = freedom < 1;
    countBounds();
    if (!near) {
      Arrays.fill(iterate.costate, 0);
    }
    local.load();
    barrier.clear();
    elastics.clear(dynamics.inputEntries() + dynamics.stateEntries());
    product = FIRST_PRODUCT * scaling.stageCost() * freedom * freedom;
    placeInputs(freedom * INPUT_MARGIN);
    placeStates(freedom, near);
  }

  private void placeInputs(double share) {
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    int inputs = problem.inputs();
    for (int j = 0; j < inputs; j++) {
      double size = scaling.inputSize[j];
      for (int e = j; e < dynamics.inputEntries(); e += inputs) {
        double width = upper[e] - lower[e];
        if (width > 0) {
          double margin = share * (width < size ? width : size);
          local.w[e] = Vectors.clip(local.w[e], lower[e] + margin, upper[e] - margin);
          addBound(e, 1, lower[e], 0, margin);
          addBound(e, -1, upper[e], 0, margin);
        }
      }
    }
  }

  private void placeStates(double freedom, boolean near) {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    double[] w = local.w;
    int states = problem.states();
    for (int i = 0; i < states; i++) {
      double size = scaling.stateSize[i];
      for (int e = i; e < dynamics.stateEntries(); e += states) {
        int index = dynamics.inputEntries() + e;
        double width = upper[e] - lower[e];
        double inside = freedom * STATE_MARGIN * (width < size ? width : size);
        // A narrow band far from zero, as of a pressure, moves by much less than its size.
        double travel = width > 0 ? Vectors.clip(width, NARROWEST * size, size) : size;
        double give = travel * travel / scaling.stageCost();
        double leastSlack = freedom * LEAST_STATE_SLACK * travel;
        double margin = inside > leastSlack ? inside : leastSlack;
        w[index] =
            Vectors.clip(
                near ? w[index] : problem.initialState()[i], lower[e] + inside, upper[e] - inside);
        if (penalty[e] == Double.POSITIVE_INFINITY) {
          addBound(index, 1, lower[e], give, margin);
          addBound(index, -1, upper[e], give, margin);
        } else {
          addSoftBound(index, 1, lower[e], give, margin, penalty[e]);
          addSoftBound(index, -1, upper[e], give, margin, penalty[e]);
        }
      }
    }
  }

  private void addBound(int index, int side, double bound, double give, double margin) {
    if (Double.isFinite(bound)) {
      double room = side * (local.w[index] - bound);
      double slack = room > margin ? room : margin;
      barrier.add(index, side, bound, give, slack, product / slack);
    }
  }

  /** The multipliers of the bound and of its excess start with the penalty as their sum. */
  private void addSoftBound(
      int index, int side, double bound, double give, double margin, double penalty) {
    if (Double.isFinite(bound)) {
      double room = side * (local.w[index] - bound);
      double excess = Math.max(-room, 0) + product / penalty;
      double slack = Math.max(room + excess, margin);
      double multiplier = Math.min(product / slack, penalty / 2);
      int moved = elastics.add(index, side, penalty);
      local.w[moved + 1] = excess;
      barrier.add(moved, side, bound, give, slack, multiplier);
      barrier.add(moved + 1, 1, 0, 0, excess, penalty - multiplier);
    }
  }

  private void countBounds() {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int bounds = 0;
    int soft = 0;
    for (int e = 0; e < dynamics.stateEntries(); e++) {
      int sides = (Double.isFinite(lower[e]) ? 1 : 0) + (Double.isFinite(upper[e]) ? 1 : 0);
      bounds += sides;
      soft += Double.isFinite(penalty[e]) ? sides : 0;
    }
    reserve(bounds, soft);
  }
}
