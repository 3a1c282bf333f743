package org.admm.core.internal.certificate;

import org.admm.api.Field;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.part.GuardedParts;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.admm.linalg.internal.parabola.Parabola;

/**
 * The best lower bound of a solve. For any prices, the minimum of the Lagrangian over the sets is
 * below the optimum, whether the problem is convex or not.
 *
 * <p>It is found as the Lagrangian at the iterate less each entry's <i>regret</i>: what that entry
 * could still gain alone. Where the fields state a cost, that needs only differences.
 */
final class LowerBound {
  private static final int LINE_SEARCH_STEPS = 24;
  private static final double GOLDEN_SECTION = 0.3819660112501051;
  private static final double ROUNDING = 0x1p-51;

  /**
   * Prices beyond this many natural ones have run away; their rounding must not pass for accuracy.
   */
  private static final double RUNAWAY = 1e3;

  /** The prices that give the bound. */
  final double[] costate;

  final double[] outputPrice;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Feasibility measured;
  private final Costs costs;
  private final RepairedPrices prices;
  private final Lazy<Iterate> trial;
  private final Lazy<Iterate> origin;
  private double value;
  private double rounding;
  private double cancellation;
  private double free;

  LowerBound(Model model, Iterate iterate, GuardedParts parts, Feasibility measured, Costs costs) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.measured = measured;
    this.costs = costs;
    costate = new double[iterate.costate.length];
    outputPrice = new double[iterate.outputPrice.length];
    prices = new RepairedPrices(model, iterate, measured);
    trial = new Lazy<>(() -> new Iterate(model));
    origin = new Lazy<>(() -> new Iterate(model));
  }

  void reserve() {
    trial.get();
    origin.get();
  }

  void reset() {
    value = Double.NEGATIVE_INFINITY;
    rounding = 0;
    free = Double.NaN;
  }

  double value() {
    return value;
  }

  /** Returns the error of a bound that is the small difference of a large cost and its regret. */
  double cancellation() {
    return Double.isFinite(value) ? cancellation : 0;
  }

  /** Returns what was taken off the bound to allow for the rounding error of its prices. */
  double rounding() {
    return rounding;
  }

  /** Takes a bound that was proved by other means, and the iterate's prices with it. */
  void assume(double proved) {
    if (proved > value) {
      value = proved;
      rounding = 0;
      System.arraycopy(iterate.costate, 0, costate, 0, model.states.count);
      System.arraycopy(iterate.outputPrice, 0, outputPrice, 0, model.outputs.costs.count);
    }
  }

  boolean knowsFree() {
    return !Double.isNaN(free);
  }

  /** Returns the least cost if the dynamics were not there: the bound at zero prices. */
  double free() {
    if (!knowsFree()) {
      prices.clear();
      free = raise(0);
    }
    return free;
  }

  /** Returns the bound of these prices, and keeps it if it is the best. */
  double offer(double[] costates, double[] outputPrices) {
    prices.repairOutputs(outputPrices, true);
    double regretOfSets = parts.outputs.regretOfSets(measured.y, prices.ofOutputs);
    if (model.problem.hasQuadraticStates() && parts.states.matchesProblem()) {
      prices.repairCostates(costates, true);
      return raise(regretOfSets);
    }
    // The part's own cost and set may or may not need the repairs that the problem's would.
    prices.takeCostates(costates);
    double bound = raise(regretOfSets);
    if (bound > Double.NEGATIVE_INFINITY || !model.problem.hasQuadraticStates()) {
      return bound;
    }
    prices.repairCostates(costates, true);
    return raise(regretOfSets);
  }

  /**
   * Searches the line through the best prices and the iterate's. Where the gap cannot be closed,
   * the iterates circle the best prices and never land on them. The bound is concave along any
   * line.
   */
  void searchTowardsIterate() {
    if (Math.max(free(), value) == Double.NEGATIVE_INFINITY) {
      return;
    }
    origin.get().takePrices(costate, outputPrice);
    double from = -1;
    double to = 2;
    double inner = from + GOLDEN_SECTION * (to - from);
    double best = offerBetween(inner);
    for (int step = 0; step < LINE_SEARCH_STEPS; step++) {
      double probe = to - GOLDEN_SECTION * (to - from);
      double bound = offerBetween(probe);
      if (bound > best) {
        from = inner;
        inner = probe;
        best = bound;
      } else {
        to = from;
        from = probe;
      }
    }
  }

  private double offerBetween(double share) {
    Iterate from = origin.get();
    Iterate between = trial.get();
    for (int e = 0; e < model.states.count; e++) {
      between.costate[e] = from.costate[e] + share * (iterate.costate[e] - from.costate[e]);
    }
    for (int e = 0; e < model.outputs.costs.count; e++) {
      between.outputPrice[e] =
          from.outputPrice[e] + share * (iterate.outputPrice[e] - from.outputPrice[e]);
    }
    return offer(between.costate, between.outputPrice);
  }

  private double raise(double regretOfSets) {
    double error = prices.roundingError(Double.POSITIVE_INFINITY);
    // Repairs grow without limit along an unstable plant.
    double regret =
        error < 1e100
            ? regretOfSets
                + parts.outputs.costOfSets(measured.y)
                + regretOfOutputs()
                + regretOfStates()
            : Double.POSITIVE_INFINITY;
    regret += regret < Double.POSITIVE_INFINITY ? regretOfInputs() : 0;
    double bound =
        regret < Double.POSITIVE_INFINITY
            ? costs.total() + prices.pricedResidual() - regret - error
            : Double.NEGATIVE_INFINITY;
    if (bound > value && Double.isFinite(bound)) {
      value = bound;
      rounding = error == 0 ? 0 : prices.roundingError(RUNAWAY);
      cancellation = ROUNDING * regret;
      System.arraycopy(prices.costate, 0, costate, 0, model.states.count);
      System.arraycopy(prices.ofOutputs, 0, outputPrice, 0, model.outputs.costs.count);
    }
    return bound;
  }

  private double regretOfOutputs() {
    Outputs outputs = model.outputs;
    double sum = 0;
    for (int e = 0, block = 0; e < outputs.costs.count; e++) {
      if (block < outputs.blockCount && e == outputs.blocks[block]) {
        e += outputs.setOf(outputs.blocks[block++]).set().rows() - 1;
      } else {
        sum += outputs.costs.regret(e, measured.y[e], prices.ofOutputs[e]);
      }
    }
    return sum;
  }

  private double regretOfStates() {
    if (parts.states.isStated()) {
      return model.states.regret(iterate.x, prices.ofStates);
    }
    return costs.ofStates()
        - Vectors.dot(prices.ofStates, iterate.x, model.states.count)
        - parts.states.minimumAtPrice(prices.ofStates);
  }

  private double regretOfInputs() {
    if (parts.inputs.isStated()) {
      return regretOfStatedInputs();
    }
    int count = model.inputs.count;
    if (model.outputs.touchInputs() && !foldDirectPrices()) {
      return costs.ofInputs()
          - Vectors.dot(prices.ofMapped, iterate.v, count)
          - Vectors.dot(prices.direct, iterate.u, count)
          - parts.inputs.minimumAtPrices(prices.ofMapped, prices.direct);
    }
    return costs.ofInputs()
        - Vectors.dot(prices.ofMapped, iterate.v, count)
        - parts.inputs.minimiseAtPrice(prices.ofMapped, trial.get().u, trial.get().v);
  }

  /** Makes the price of u one of b(u), if b is a line that is nowhere level. */
  private boolean foldDirectPrices() {
    double[] slope = model.problem.stated(Field.INPUT_MAP_LINEAR);
    boolean folds = !model.dynamics.isCurved();
    for (int e = 0; folds && e < model.inputs.count; e++) {
      folds = slope[e] != 0;
    }
    for (int e = 0; folds && e < model.inputs.count; e++) {
      prices.ofMapped[e] += prices.direct[e] / slope[e];
      prices.direct[e] = 0;
    }
    return folds;
  }

  private double regretOfStatedInputs() {
    BoxedParabolas stated = model.inputs;
    double[] second = model.problem.stated(Field.INPUT_MAP_QUADRATIC);
    double[] first = model.problem.stated(Field.INPUT_MAP_LINEAR);
    boolean direct = model.outputs.touchInputs();
    double sum = 0;
    for (int e = 0; e < stated.count; e++) {
      double u = iterate.u[e];
      double paid =
          prices.ofMapped[e] * (2 * second[e] * u + first[e]) + (direct ? prices.direct[e] : 0);
      double slope = stated.slope(e, u) - paid;
      double bend = stated.weight[e] - prices.ofMapped[e] * second[e];
      double move = Parabola.minimiser(bend, slope, stated.lower[e] - u, stated.upper[e] - u);
      if (Math.abs(move) < Double.POSITIVE_INFINITY) {
        sum -= (bend * move + slope) * move;
      } else if (bend < 0 || Math.abs(slope) > ROUNDING * Math.abs(paid)) {
        // No price is nearer to the slope than its rounding, so that one counts as level.
        return Double.POSITIVE_INFINITY;
      }
    }
    return sum;
  }
}
