package org.admm.core.internal.sqp;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.FlatProblem;
import org.admm.api.spi.Subproblem;
import org.admm.core.internal.model.StatedCosts;
import org.admm.core.internal.part.Blame;
import org.admm.core.internal.solve.Configuration;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** The costs and bounds of a problem's inputs, states, outputs and rates, and what a plan costs. */
final class Goals {
  final BoxedParabolas inputs = new BoxedParabolas();
  final BoxedParabolas states = new BoxedParabolas();
  final BoxedParabolas outputs = new BoxedParabolas();

  /** The first stage's have no cost and no bounds unless the input before it is known. */
  final BoxedParabolas rates = new BoxedParabolas();

  /** Whether the fields say all about a side's cost, so that a convex step may restate it. */
  final boolean inputsAreData;

  final boolean statesAreData;

  /** Whether a set or a custom part may rule out a point that is within all bounds. */
  final boolean hasSets;

  private final FlatProblem problem;
  private final Subproblem inputPart;
  private final Subproblem statePart;

  Goals(FlatProblem problem, Configuration configuration) {
    this.problem = problem;
    inputPart = configuration.inputs().get();
    statePart = configuration.states().get();
    inputsAreData = inputPart.alwaysMatchesProblem() && problem.hasQuadraticInputs();
    statesAreData = statePart.alwaysMatchesProblem() && problem.hasQuadraticStates();
    hasSets =
        !inputPart.alwaysMatchesProblem()
            || !statePart.alwaysMatchesProblem()
            || problem.inputSets().size() + problem.stateSets().size() > 0;
    int capacity = problem.stages() * problem.inputs();
    rates.weight = new double[capacity];
    rates.lower = new double[capacity];
    rates.upper = new double[capacity];
    rates.target = new double[capacity];
    rates.linear = rates.target;
    rates.constant = rates.target;
  }

  /** Takes in the problem's present data. */
  void prepare() {
    StatedCosts.ofInputs(problem, inputs);
    StatedCosts.ofStates(problem, states);
    StatedCosts.ofOutputs(problem, outputs);
    rates.costed = problem.has(ExtraField.RATE_COST_QUADRATIC);
    rates.bounded = problem.has(ExtraField.RATE_LOWER) || problem.has(ExtraField.RATE_UPPER);
    rates.count = rates.costed || rates.bounded ? inputs.count : 0;
    takeRates(ExtraField.RATE_COST_QUADRATIC, rates.weight);
    takeRates(ExtraField.RATE_LOWER, rates.lower);
    takeRates(ExtraField.RATE_UPPER, rates.upper);
    prepare(inputPart, inputsAreData);
    prepare(statePart, statesAreData);
  }

  /** Writes the rates and the cost of a plan whose outputs are known. */
  void price(Plan plan) {
    int m = problem.inputs();
    double[] previous = problem.previousInput();
    for (int e = 0; e < rates.count; e++) {
      plan.rate[e] = plan.u[e] - (e >= m ? plan.u[e - m] : previous == null ? 0 : previous[e]);
    }
    plan.cost =
        (inputsAreData ? inputs.sum(plan.u) : cost(inputPart, plan.u))
            + (statesAreData ? states.sum(plan.x) : cost(statePart, plan.x))
            + denseCost(ExtraField.INPUT_COST_MATRIX, inputs, plan.u)
            + denseCost(ExtraField.STATE_COST_MATRIX, states, plan.x)
            + outputs.sum(plan.y)
            + rates.sum(plan.rate);
  }

  /** Returns whether an input has a rate weight or a rate limit at any stage. */
  boolean isRated(int input) {
    for (int e = input; e < rates.count; e += problem.inputs()) {
      if (rates.weight[e] > 0
          || Double.isFinite(rates.lower[e])
          || Double.isFinite(rates.upper[e])) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the costs alone would make a step in the inputs well defined. */
  boolean areCurved() {
    boolean curved = true;
    for (int j = 0; j < problem.inputs(); j++) {
      int last = inputs.count - problem.inputs() + j;
      curved &= inputs.weight[last] > 0 || (rates.costed && rates.weight[last] > 0);
    }
    return curved || !inputsAreData || problem.has(ExtraField.INPUT_COST_MATRIX);
  }

  /** Returns (t − target)ᵀ M (t − target), summed over the stages. */
  double denseCost(ExtraField matrix, BoxedParabolas side, double[] t) {
    double sum = 0;
    for (int e = 0; problem.has(matrix) && e < side.count; e++) {
      sum += denseSlope(matrix, side, t, e) * (t[e] - side.target[e]) / 2;
    }
    return sum;
  }

  /** Returns the derivative of that by one entry. */
  double denseSlope(ExtraField matrix, BoxedParabolas side, double[] t, int e) {
    int width = side.count / problem.stages();
    int first = e - e % width;
    double[] weights = problem.stated(matrix);
    int row = e / width * problem.stride(matrix) + (e - first) * width;
    double sum = 0;
    for (int c = 0; c < width; c++) {
      sum += weights[row + c] * (t[first + c] - side.target[first + c]);
    }
    return 2 * sum;
  }

  private void takeRates(ExtraField field, double[] into) {
    System.arraycopy(problem.stated(field), 0, into, 0, rates.count);
    if (problem.previousInput() == null) {
      Arrays.fill(into, 0, problem.inputs(), field.absent());
    }
  }

  private void prepare(Subproblem part, boolean isData) {
    try {
      if (!isData) {
        part.prepare(problem);
      }
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  private static double cost(Subproblem part, double[] values) {
    try {
      return part.cost(values);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }
}
