package org.admm.core.internal.modes.lagrangian;

import java.util.Arrays;
import java.util.stream.Stream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.SwitchedInput;

/**
 * The one state of a problem, seen as a storage to which each stage adds an <i>inflow</i>. Its
 * <i>level</i> is the state divided by the product of the A so far. That removes the decay, so the
 * price of the level is constant between contacts. Level k is that at the start of stage k.
 */
final class Storage {

  private static final double MOST_DECAY = 1e6;

  /** How far a level may be beyond its bound, as a share of the storage's size. */
  private static final double TOLERANCE = 2e-11;

  private static final int PRICE_SAMPLES = 15;

  /** The level per unit of state after each stage, and the inflow per unit of b(u). */
  final double[] scale;

  final double[] gain;

  /** By stage: what one more unit of level adds to the linear cost of the later states. */
  final double[] tail;

  /** The sum of the disturbances before each stage. */
  final double[] drifted;

  /** The least and the greatest level from which all later bounds can still be kept. */
  final double[] floor;

  final double[] ceiling;

  final FlatProblem problem;
  final SwitchedInput input;

  final StorageMode[] modes;
  final OutputCosts outputCosts;

  /** How many stages' moves fit between its bounds. */
  double steps;

  /** The part of the cost that no input changes. */
  double fixedCost;

  double tolerance;

  /** About the least price at which a stage leaves its cheapest input to add more inflow. */
  double typicalPrice;

  /** Whether the level is the state, and the inflow b(u). */
  private boolean isPlain;

  private boolean hasDrift;
  private boolean hasTail;

  Storage(FlatProblem problem, SwitchedInput input) {
    this.problem = problem;
    this.input = input;
    outputCosts = new OutputCosts(problem);
    scale = new double[problem.stages()];
    gain = new double[scale.length];
    tail = new double[scale.length];
    drifted = new double[scale.length + 1];
    floor = new double[drifted.length];
    ceiling = new double[drifted.length];
    modes =
        Arrays.stream(input.choices)
            .map(choice -> new StorageMode(choice, scale.length))
            .toArray(StorageMode[]::new);
  }

  /** Returns whether the problem has one storage, with hard bounds and at most a linear cost. */
  static boolean describes(FlatProblem problem) {
    return problem.states() == 1
        && problem.inputs() == 1
        && problem.isQuadratic()
        && problem.inputSets().isEmpty()
        && problem.stateSets().isEmpty()
        && Stream.<ProblemField>of(
                Field.STATE_COST_QUADRATIC,
                Field.STATE_PENALTY,
                ExtraField.STATE_QUADRATIC_PENALTY,
                ExtraField.STATE_COST_MATRIX,
                ExtraField.INPUT_COST_MATRIX,
                ExtraField.RATE_COST_QUADRATIC)
            .noneMatch(problem::has)
        && OutputCosts.areOfInput(problem);
  }

  /**
   * Takes in the problem's present data. Returns whether every mode's inflow is finite, and the
   * bounds are within reach.
   */
  boolean load() {
    if (!loadDynamics()) {
      return false;
    }
    int stages = problem.stages();
    // The floor and the ceiling first hold each stage's greatest and least inflow.
    Arrays.fill(floor, 0, stages, Double.NEGATIVE_INFINITY);
    Arrays.fill(ceiling, 0, stages, Double.POSITIVE_INFINITY);
    outputCosts.load();
    for (StorageMode mode : modes) {
      mode.load(stages, isPlain ? null : gain, hasTail ? tail : null, outputCosts);
      if (!mode.widen(stages, ceiling, floor)) {
        return false;
      }
    }
    double[] lower = problem.stated(Field.STATE_LOWER);
    double[] upper = problem.stated(Field.STATE_UPPER);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double travel = 0;
    double widest = 0;
    double closed = 0;
    for (int k = stages - 1; k >= 0; k--) {
      double least = lower[k] * scale[k];
      double most = upper[k] * scale[k];
      if (low < least) {
        low = least;
      }
      if (high > most) {
        high = most;
      }
      if (low - high > closed) {
        closed = low - high;
      }
      if (most - least > widest) {
        widest = most - least;
      }
      travel += floor[k] - ceiling[k];
      floor[k + 1] = low;
      ceiling[k + 1] = high;
      double drift = drifted[k + 1] - drifted[k];
      low -= floor[k] + drift;
      high -= ceiling[k] + drift;
    }
    double start = problem.initialState()[0];
    tolerance =
        TOLERANCE * Math.min(widest, travel)
            + 16 * Math.ulp(Math.abs(start) + Math.abs(drifted[stages]));
    typicalPrice = samplePrice();
    steps = widest / travel * stages;
    return travel >= 0 && Math.max(closed, Math.max(low - start, start - high)) <= tolerance;
  }

  /**
   * After a load: makes the floor and the ceiling the state's own bounds. Only at those do the
   * costates of the problem itself change.
   */
  void forgetLaterBounds() {
    double[] lower = problem.stated(Field.STATE_LOWER);
    double[] upper = problem.stated(Field.STATE_UPPER);
    for (int k = 0, stages = problem.stages(); k < stages; k++) {
      floor[k + 1] = lower[k] * scale[k];
      ceiling[k + 1] = upper[k] * scale[k];
    }
  }

  /** Returns a price as a first guess for the next segment, unless it is far from typical. */
  double usable(double price, double otherwise) {
    double ratio = Math.abs(price) / typicalPrice;
    return ratio > 0.5 && ratio < 2 ? price : otherwise;
  }

  void toCostates(double[] prices, double[] costates) {
    for (int k = 0, stages = problem.stages(); k < stages; k++) {
      costates[k] = (prices[k] - tail[k]) * scale[k];
    }
  }

  private boolean loadDynamics() {
    int stages = problem.stages();
    double[] a = problem.stated(Field.A);
    double[] b = problem.stated(Field.B);
    double[] c = problem.stated(Field.C);
    int strideA = problem.stride(Field.A);
    int strideB = problem.stride(Field.B);
    boolean wasPlain = isPlain;
    isPlain = strideA + strideB == 0 && a[0] == 1 && b[0] == 1;
    double perState = 1;
    for (int k = 0; !(isPlain && wasPlain) && k < stages; k++) {
      perState = isPlain ? 1 : perState / a[k * strideA];
      if (!(perState <= MOST_DECAY && perState >= 1 / MOST_DECAY)) {
        return false;
      }
      scale[k] = perState;
      gain[k] = perState * b[k * strideB];
    }
    hasDrift |= problem.has(Field.C);
    double sum = 0;
    for (int k = 0; hasDrift && k < stages; k++) {
      sum += scale[k] * c[k];
      drifted[k + 1] = sum;
    }
    fixedCost = 0;
    hasTail |= problem.has(Field.STATE_COST_LINEAR) || problem.has(Field.STATE_COST_CONSTANT);
    if (hasTail) {
      double later = 0;
      for (int k = stages - 1; k >= 0; k--) {
        later += problem.stated(Field.STATE_COST_LINEAR)[k] / scale[k];
        tail[k] = later;
        fixedCost += later * scale[k] * c[k] + problem.stated(Field.STATE_COST_CONSTANT)[k];
      }
      fixedCost += later * problem.initialState()[0];
    }
    return true;
  }

  private double samplePrice() {
    double[] prices = new double[PRICE_SAMPLES];
    int count = 0;
    for (int s = 0; s < PRICE_SAMPLES; s++) {
      prices[count] = firstPrice((int) ((s + 0.5) * problem.stages() / PRICE_SAMPLES));
      count += prices[count] > 0 && prices[count] < Double.POSITIVE_INFINITY ? 1 : 0;
    }
    Arrays.sort(prices, 0, count);
    return count == 0 ? 1 : prices[count / 2];
  }

  /** Returns the least cost per unit of inflow of leaving a stage's cheapest input. */
  private double firstPrice(int k) {
    double cheapest = Double.POSITIVE_INFINITY;
    double itsMap = 0;
    for (ModeData choice : input.choices) {
      double u = choice.bestInput(k, -tail[k] * gain[k], 0, choice.lower[k], choice.upper[k]);
      double cost = choice.cost(k, u) + tail[k] * gain[k] * choice.map(k, u);
      itsMap = cost < cheapest ? choice.map(k, u) : itsMap;
      cheapest = Math.min(cheapest, cost);
    }
    double least = Double.POSITIVE_INFINITY;
    for (ModeData choice : input.choices) {
      for (int quarter = 0; quarter <= 4; quarter++) {
        double u = choice.lower[k] + quarter * (choice.upper[k] - choice.lower[k]) / 4;
        double cost = choice.cost(k, u) + tail[k] * gain[k] * choice.map(k, u);
        double price = (cost - cheapest) / Math.abs(gain[k] * (choice.map(k, u) - itsMap));
        least = price > 0 && price < least ? price : least;
      }
    }
    return least;
  }
}
