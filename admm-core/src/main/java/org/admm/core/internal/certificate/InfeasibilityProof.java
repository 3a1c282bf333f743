package org.admm.core.internal.certificate;

import org.admm.api.Field;
import org.admm.core.internal.model.InputRange;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.admm.linalg.internal.parabola.Parabola;

/**
 * Verifies that no inputs meet the hard constraints: that at some prices, the priced errors of the
 * dynamics and the outputs are positive all over the sets.
 */
public final class InfeasibilityProof {
  /** What a direction shows. */
  public enum Verdict {
    NOTHING,
    /**
     * The constraints cannot be met as far as samples of a lambda show, between which it could do
     * otherwise.
     */
    BY_SAMPLES,
    VERIFIED
  }

  /** A miss must exceed this share of the terms that produce it, or it may be rounding. */
  static final double MARGIN = 1e-12;

  /** An input without a bound is taken to stay within this many times its natural size. */
  private static final double UNBOUNDED_INPUT = 1e9;

  /** A set with no support is found by a pull this many sizes long, and trusted to this share. */
  private static final double DISTANT = 1e9;

  private static final double PULL_MARGIN = 1e-4;

  private final Model model;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Lazy<Probe> probe;
  private final InputRange range;
  private final RepairedPrices prices;
  private final Feasibility measured;
  private boolean sampled;
  private double magnitude;

  InfeasibilityProof(
      Model model, Iterate iterate, GuardedParts parts, Feasibility measured, Lazy<Probe> probe) {
    this.model = model;
    this.iterate = iterate;
    this.parts = parts;
    this.probe = probe;
    this.measured = measured;
    range = new InputRange(model);
    prices = new RepairedPrices(model, iterate, measured);
  }

  /** Notes that the problem may have changed. */
  void reset() {
    range.forget();
  }

  Verdict judge(double[] costate, double[] outputPrice) {
    Verdict verdict = judgeOnRange(costate, outputPrice);
    if (verdict == Verdict.BY_SAMPLES) {
      probe.get().widen(range, iterate);
      return judgeOnRange(costate, outputPrice);
    }
    return verdict;
  }

  private Verdict judgeOnRange(double[] costate, double[] outputPrice) {
    prices.repairOutputs(outputPrice, false);
    prices.repairCostates(costate, false);
    Verdict verdict = separates();
    if (verdict == Verdict.NOTHING && !parts.states.matchesProblem()) {
      // The part's set may hold states that the box leaves free.
      prices.takeCostates(costate);
      verdict = separates();
    }
    return verdict;
  }

  private Verdict separates() {
    double miss = prices.pricedResidual();
    double doubt = 16 * prices.roundingError(Double.POSITIVE_INFINITY);
    if (!(doubt < Double.POSITIVE_INFINITY)) {
      return Verdict.NOTHING;
    }
    sampled = false;
    magnitude = Math.abs(miss);
    double inputs = gainOfInputs();
    double states = gainInBoxes(model.states, iterate.x, prices.ofStates);
    double outputs = gainInBoxes(model.outputs.costs, measured.y, prices.ofOutputs);
    if (!model.outputs.touchInputs()) {
      inputs =
          Math.min(
              inputs,
              parts.inputs.support(prices.ofMapped)
                  - Vectors.dot(prices.ofMapped, iterate.v, model.inputs.count));
    }
    states =
        Math.min(
            states,
            parts.states.support(prices.ofStates)
                - Vectors.dot(prices.ofStates, iterate.x, model.states.count));
    doubt += MARGIN * magnitude;
    if (miss - inputs - states - outputs <= doubt && !parts.matchProblem() && pull()) {
      if (!parts.inputs.matchesProblem()
          && !(model.dynamics.isCurved() && model.outputs.touchInputs())) {
        inputs = Math.min(inputs, gainOfPull(0, model.firstState()));
      }
      states =
          parts.states.matchesProblem()
              ? states
              : Math.min(states, gainOfPull(model.firstState(), model.firstOutput()));
      outputs = Math.min(outputs, gainOfPull(model.firstOutput(), model.entries()));
    }
    return !(miss - inputs - states - outputs > doubt)
        ? Verdict.NOTHING
        : sampled ? Verdict.BY_SAMPLES : Verdict.VERIFIED;
  }

  /** Returns the most that the prices pay for a move from the iterate. */
  private double gainOfInputs() {
    BoxedParabolas box = model.inputs;
    double[] second = model.problem.stated(Field.INPUT_MAP_QUADRATIC);
    double[] first = model.problem.stated(Field.INPUT_MAP_LINEAR);
    boolean direct = model.outputs.touchInputs();
    boolean lambda = model.dynamics.hasMapFunction();
    double sum = 0;
    for (int j = 0, m = model.problem.inputs(); j < m; j++) {
      double furthest = UNBOUNDED_INPUT * model.scaling.inputSize[j];
      for (int e = j; e < box.count; e += m) {
        double u = iterate.u[e];
        double price = prices.ofMapped[e];
        double slope = price * (2 * second[e] * u + first[e]) + (direct ? prices.direct[e] : 0);
        double from = Double.isFinite(box.lower[e]) ? box.lower[e] - u : -furthest;
        double to = Double.isFinite(box.upper[e]) ? box.upper[e] - u : furthest;
        double move = Parabola.minimiser(-price * second[e], -slope, from, to);
        double gain =
            lambda
                ? gainOfLambda(e, j, direct ? prices.direct[e] : 0, from, to)
                : (price * second[e] * move + slope) * move;
        sum += gain;
        magnitude += Math.abs(gain);
      }
    }
    return sum;
  }

  /** The input may move between these distances. */
  private double gainOfLambda(int e, int j, double direct, double from, double to) {
    double price = prices.ofMapped[e];
    if (price == 0) {
      return Math.max(direct * from, direct * to);
    }
    range.measure();
    sampled |= from < to;
    double end = price > 0 ? range.most[e] : range.least[e];
    // A box that is open on one side has no range, but the price may press on its other side.
    boolean halfOpen =
        Double.isFinite(model.inputs.lower[e]) != Double.isFinite(model.inputs.upper[e]);
    if (direct != 0 || halfOpen) {
      double u = iterate.u[e];
      double lower = Math.max(model.inputs.lower[e], u + from);
      double upper = Math.min(model.inputs.upper[e], u + to);
      magnitude += Math.abs(price * iterate.v[e]) + Math.abs(direct * u);
      return range.greatest(e, price, direct, lower, upper)
          - price * iterate.v[e]
          - direct * u
          + Math.abs(price) * range.missed[e];
    }
    return Double.isFinite(end)
        ? price * (end - iterate.v[e])
        : Math.abs(price) * UNBOUNDED_INPUT * model.scaling.size[j];
  }

  private double gainInBoxes(BoxedParabolas box, double[] at, double[] price) {
    double sum = 0;
    for (int e = 0; e < box.count; e++) {
      if (price[e] != 0) {
        double gain =
            box.isHard(e)
                ? price[e] * ((price[e] > 0 ? box.upper[e] : box.lower[e]) - at[e])
                : Double.POSITIVE_INFINITY;
        sum += gain;
        magnitude += Double.isFinite(gain) ? Math.abs(gain) : 0;
      }
    }
    return sum;
  }

  /**
   * Pulls the subproblems rigidly towards a distant target. Their answer is their outermost point.
   */
  private boolean pull() {
    Split split = probe.get().split;
    probe.get().standAt(iterate, prices.costate, prices.ofOutputs);
    parts.setNaturalPenalties(split, Probe.RIGID);
    int[] row = model.rowOfEntry();
    double longest = 0;
    for (int e = 0; e < model.entries(); e++) {
      longest =
          Math.max(
              longest, Math.abs(split.price[e]) / (split.penalty[e] * model.scaling.size[row[e]]));
    }
    if (!(longest > 0)) {
      return false;
    }
    for (int e = 0; e < model.entries(); e++) {
      split.target[e] = split.centre[e] + DISTANT * (split.price[e] / split.penalty[e] / longest);
    }
    parts.minimise(split, probe.get().answer);
    return true;
  }

  private double gainOfPull(int from, int to) {
    Split split = probe.get().split;
    int[] row = model.rowOfEntry();
    double sum = 0;
    for (int e = from; e < to; e++) {
      double gain = split.price[e] * (split.answer[e] - split.centre[e]);
      sum +=
          gain
              + PULL_MARGIN
                  * (Math.abs(gain) + Math.abs(split.price[e]) * model.scaling.size[row[e]]);
    }
    return sum;
  }
}
