package org.admm.core.internal.sqp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.StageFunction;
import org.admm.core.internal.model.Restated;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.nonlinear.NonlinearProblem;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.jspecify.annotations.Nullable;

/**
 * A nonlinear problem, linearised at a plan, as an ordinary problem in the same variables.
 *
 * <p>Without a {@link Convexification} it has the costs as they are stated, which makes its
 * solution a Gauss–Newton step. With one, the costs that are data keep only their slopes, and the
 * squares are further outputs. The carried inputs are then further states, and their rates outputs
 * between the plant's and the squares.
 */
final class ConvexProblem {
  private static final List<ProblemField> GOALS =
      Stream.<ProblemField>concat(Stream.of(Field.values()), Stream.of(ExtraField.values()))
          .filter(field -> !NonlinearProblem.isReplaced(field))
          .toList();

  final FlatProblem convex;
  final int[] carried;
  final @Nullable Convexification squares;

  private final FlatProblem problem;
  private final Goals goals;
  private final Linearisation plant;
  private final int n;
  private final int m;
  private final int p;

  /** The states and the outputs of the convex problem. */
  private final int states;

  private final int outputs;

  /** The fields that are copied, and the revision that each was copied at. */
  private final ProblemField[] copied;

  private final int[] copiedAt;
  private final double[] values;
  private final double[] more;
  private final double[] offsets;
  private final double[] onBefore;
  private final double[] start;
  private final double[] perState;
  private double constant;

  /** Takes the scales if it is to have the squares, and the modes that it is to have. */
  ConvexProblem(
      FlatProblem problem,
      Goals goals,
      Linearisation plant,
      @Nullable Scales scales,
      boolean modes) {
    this.problem = problem;
    this.goals = goals;
    this.plant = plant;
    n = problem.states();
    m = problem.inputs();
    p = problem.outputs();
    boolean carries = scales != null && goals.statesAreData;
    carried = IntStream.range(0, m).filter(j -> carries && goals.isRated(j)).toArray();
    squares = scales == null ? null : new Convexification(problem, goals, scales, plant, carried);
    states = n + carried.length;
    outputs = p + carried.length + (squares == null ? 0 : m);
    convex = Configuration.load(outline(modes));
    copied = GOALS.stream().filter(field -> !isRestated(field)).toArray(ProblemField[]::new);
    copiedAt = new int[copied.length];
    Arrays.fill(copiedAt, -1);
    int rows = problem.stages() * Math.max(states, outputs);
    values = new double[Math.max(rows * Math.max(states, m), problem.stages() * m * m)];
    more = new double[values.length];
    onBefore = new double[squares == null ? 0 : values.length];
    offsets = new double[rows];
    start = new double[states];
    perState = new double[states];
  }

  /** Returns false if an update has given a rate to an input that is not carried. */
  boolean coversRates() {
    for (int j = 0; squares != null && goals.statesAreData && j < m; j++) {
      if (Arrays.binarySearch(carried, j) < 0 && goals.isRated(j)) {
        return false;
      }
    }
    return true;
  }

  /**
   * States the problem at a plan that has been linearised, and convexified if there are squares.
   */
  void load(Plan plan) {
    followHorizon();
    for (int f = 0; f < copied.length; f++) {
      ProblemField field = copied[f];
      int revision = problem.revision(field);
      if (revision != copiedAt[f] && (problem.has(field) || convex.has(field))) {
        copy(field);
      }
      copiedAt[f] = revision;
    }
    loadDynamics(plan);
    if (outputs > 0) {
      loadOutputs(plan);
    }
    if (squares != null) {
      loadCosts(plan, squares);
    }
    startAt(plan.start);
  }

  /** States a stand-in with every term and penalty, so that all its arrays are made now. */
  void loadFullest(Plan plan) {
    fillTerms(1);
    load(plan);
    fillTerms(0);
    double[] prices = new double[Math.max(n, p)];
    Arrays.fill(prices, 1);
    soften(prices, prices);
    soften(null, null);
  }

  private void fillTerms(double value) {
    Arrays.fill(plant.outputs, value);
    if (squares != null) {
      Arrays.fill(squares.rows, value);
      Arrays.fill(squares.weights, value);
    }
  }

  void followHorizon() {
    while (convex.stages() > problem.stages()) {
      convex.dropFirstStage();
    }
  }

  /** Sets x_0, which need not be the one that the problem was linearised at. */
  void startAt(double[] state) {
    double[] previous = problem.previousInput();
    System.arraycopy(state, 0, start, 0, n);
    for (int c = 0; c < carried.length; c++) {
      start[n + c] = previous == null ? 0 : previous[carried[c]];
    }
    convex.setInitialState(start);
    if (previous != null) {
      convex.setPreviousInput(previous);
    }
  }

  /**
   * Moves the constants of the dynamics and the outputs by the second-order error that a share of
   * the step has shown, so that the next solution follows the plant more closely.
   */
  void correct(Plan plan, Plan solution, Plan trial, double share) {
    int stages = problem.stages();
    System.arraycopy(convex.stated(Field.C), 0, offsets, 0, stages * states);
    for (int e = 0; e < stages * n; e++) {
      double error = trial.defect[e] - (1 - share) * plan.defect[e];
      offsets[e / n * states + e % n] += error / (share * share);
    }
    convex.set(Field.C, offsets);
    if (p > 0) {
      System.arraycopy(convex.stated(ExtraField.OUTPUT_CONSTANT), 0, offsets, 0, stages * outputs);
      for (int e = 0; e < stages * p; e++) {
        double error = trial.y[e] - (1 - share) * plan.y[e] - share * solution.y[e];
        offsets[e / p * outputs + e % p] += error / (share * share);
      }
      convex.set(ExtraField.OUTPUT_CONSTANT, offsets);
    }
  }

  /** Returns a figure for each state of the convex problem. The carried inputs get the first's. */
  double[] widened(double[] ofStates) {
    Arrays.fill(perState, ofStates[0]);
    System.arraycopy(ofStates, 0, perState, 0, n);
    return perState;
  }

  /** Lets the hard bounds of the states and outputs give way at these prices, or not, for null. */
  void soften(double @Nullable [] ofStates, double @Nullable [] ofOutputs) {
    soften(Field.STATE_PENALTY, goals.states, n, states, ofStates);
    soften(ExtraField.OUTPUT_PENALTY, goals.outputs, p, outputs, ofOutputs);
  }

  private void soften(
      ProblemField field, BoxedParabolas side, int from, int to, double @Nullable [] prices) {
    boolean gives = prices != null && side.bounded;
    if (to > 0 && (gives || problem.has(field) || convex.has(field))) {
      widen(field, from, to);
      for (int k = 0; prices != null && gives && k < problem.stages(); k++) {
        for (int i = 0; i < from; i++) {
          values[k * to + i] = side.isHard(k * from + i) ? prices[i] : values[k * to + i];
        }
      }
      convex.set(field, values);
    }
  }

  private ControlProblem outline(boolean modes) {
    ControlProblem.Builder builder =
        ControlProblem.horizon(problem.stages())
            .initialState(new double[states])
            .dynamics(new double[states][states], new double[states][m])
            .outputs(outputs);
    StageFunction inputCost = problem.functionFor(Field.INPUT_COST_LINEAR);
    StageFunction stateCost = problem.functionFor(Field.STATE_COST_LINEAR);
    if (inputCost != null) {
      builder.inputCost(inputCost);
    }
    if (stateCost != null) {
      builder.stateCost(stateCost);
    }
    problem.inputSets().forEach(builder::inputSet);
    problem.stateSets().forEach(set -> builder.stateSet(Restated.widened(set, n, states)));
    if (modes) {
      problem.modes().forEach(builder::modes);
    }
    return builder.build();
  }

  private boolean isRestated(ProblemField field) {
    String path = field.path();
    return field == Field.STATE_PENALTY
        || field == ExtraField.OUTPUT_PENALTY
        || (squares != null
            && (path.startsWith("outputCost.")
                || (goals.inputsAreData && path.startsWith("inputCost."))
                || (goals.statesAreData
                    && (path.startsWith("stateCost.") || path.startsWith("rate")))));
  }

  private void copy(ProblemField field) {
    int to = field.width(states, m, outputs);
    widen(field, field.width(n, m, p), to);
    convex.set(field, values);
  }

  /** Writes a field to the values, with further entries that are absent. */
  private void widen(ProblemField field, int from, int to) {
    for (int k = 0; k < problem.stages(); k++) {
      System.arraycopy(problem.stated(field), k * problem.stride(field), values, k * to, from);
      Arrays.fill(values, k * to + from, (k + 1) * to, field.absent());
    }
  }

  private void loadDynamics(Plan plan) {
    int stages = problem.stages();
    if (carried.length > 0) {
      clear(states, values, more, offsets);
    }
    for (int k = 0; k < stages; k++) {
      double[] before = k == 0 ? plan.start : plan.x;
      for (int i = 0, e = k * n; i < n; i++, e++) {
        offsets[k * states + i] =
            plan.x[e]
                + plan.defect[e]
                - split(plant.dynamics, e, k * states + i, before, Math.max(k - 1, 0) * n, plan, k);
      }
      for (int c = 0; c < carried.length; c++) {
        more[(k * states + n + c) * m + carried[c]] = 1;
      }
    }
    convex.set(Field.A, values);
    convex.set(Field.B, more);
    convex.set(Field.C, offsets);
  }

  private void loadOutputs(Plan plan) {
    clear(outputs, values, more, offsets);
    for (int k = 0; k < problem.stages(); k++) {
      for (int i = 0, e = k * p; i < p; i++, e++) {
        offsets[k * outputs + i] =
            plan.y[e] - split(plant.outputs, e, k * outputs + i, plan.x, k * n, plan, k);
      }
      for (int c = 0, row = k * outputs + p; c < carried.length; c++, row++) {
        onBefore[row * states + n + c] = -1;
        more[row * m + carried[c]] = 1;
      }
      for (int j = 0, row = (k + 1) * outputs - m; squares != null && j < m; j++, row++) {
        int from = (k * m + j) * (states + m);
        System.arraycopy(squares.rows, from, onBefore, row * states, states);
        System.arraycopy(squares.rows, from + states, more, row * m, m);
      }
    }
    if (p > 0) {
      convex.set(ExtraField.OUTPUT_C, values);
      convex.set(ExtraField.OUTPUT_CONSTANT, offsets);
    }
    convex.set(ExtraField.OUTPUT_D, more);
    if (squares != null) {
      convex.set(ExtraField.OUTPUT_E, onBefore);
    }
    if (carried.length > 0) {
      loadRateBounds(ExtraField.OUTPUT_LOWER, goals.rates.lower);
      loadRateBounds(ExtraField.OUTPUT_UPPER, goals.rates.upper);
    }
  }

  private void loadRateBounds(ExtraField field, double[] bounds) {
    widen(field, p, outputs);
    for (int k = 0; k < problem.stages(); k++) {
      for (int c = 0; c < carried.length; c++) {
        values[k * outputs + p + c] = bounds[k * m + carried[c]];
      }
    }
    convex.set(field, values);
  }

  private void clear(int rows, double[] ofStates, double[] ofInputs, double[] constants) {
    Arrays.fill(ofStates, 0, problem.stages() * rows * states, 0);
    Arrays.fill(ofInputs, 0, problem.stages() * rows * m, 0);
    Arrays.fill(constants, 0);
  }

  /** Puts a Jacobian's row into the two matrices, and returns its product with the point. */
  private double split(double[] jacobian, int from, int to, double[] x, int at, Plan plan, int k) {
    double sum = 0;
    for (int c = 0, row = from * (n + m); c < n; c++) {
      values[to * states + c] = jacobian[row + c];
      sum += jacobian[row + c] * x[at + c];
    }
    for (int j = 0, row = from * (n + m) + n; j < m; j++) {
      more[to * m + j] = jacobian[row + j];
      sum += jacobian[row + j] * plan.u[k * m + j];
    }
    return sum;
  }

  private void loadCosts(Plan plan, Convexification squares) {
    int stages = problem.stages();
    constant = squares.constant;
    if (goals.inputsAreData) {
      loadSlopes(Field.INPUT_COST_LINEAR, ExtraField.INPUT_COST_MATRIX, goals.inputs, plan.u, m, m);
    }
    if (goals.statesAreData) {
      loadSlopes(
          Field.STATE_COST_LINEAR, ExtraField.STATE_COST_MATRIX, goals.states, plan.x, n, states);
    }
    Arrays.fill(values, 0, stages * outputs, 0);
    Arrays.fill(more, 0, stages * outputs, 0);
    Arrays.fill(offsets, 0);
    for (int k = 0; k < stages; k++) {
      for (int i = 0; i < p; i++) {
        values[k * outputs + i] = tangent(goals.outputs, k * p + i, plan.y);
      }
      for (int c = 0; c < carried.length; c++) {
        values[k * outputs + p + c] = tangent(goals.rates, k * m + carried[c], plan.rate);
      }
      for (int j = 0, row = (k + 1) * outputs - m; j < m; j++, row++) {
        more[row] = squares.weights[k * m + j];
        offsets[row] = rowAt(plan, squares, k, j) - squares.offsets[k * m + j];
      }
    }
    convex.set(ExtraField.OUTPUT_COST_LINEAR, values);
    convex.set(ExtraField.OUTPUT_COST_QUADRATIC, more);
    convex.set(ExtraField.OUTPUT_COST_TARGET, offsets);
    Arrays.fill(offsets, 0);
    offsets[outputs - 1] = constant;
    convex.set(ExtraField.OUTPUT_COST_CONSTANT, offsets);
  }

  private void loadSlopes(
      Field field, ExtraField matrix, BoxedParabolas side, double[] t, int from, int to) {
    boolean dense = problem.has(matrix);
    constant += goals.denseCost(matrix, side, t);
    Arrays.fill(values, 0, problem.stages() * to, 0);
    for (int k = 0; k < problem.stages(); k++) {
      for (int i = 0, e = k * from; i < from; i++, e++) {
        double slope = dense ? goals.denseSlope(matrix, side, t, e) : 0;
        constant -= slope * t[e];
        values[k * to + i] = slope + tangent(side, e, t);
      }
    }
    convex.set(field, values);
  }

  /** Returns the slope of an entry's cost, and adds its tangent's constant to the others. */
  private double tangent(BoxedParabolas side, int e, double[] t) {
    double slope = side.slope(e, t[e]);
    constant += side.at(e, t[e]) - slope * t[e];
    return slope;
  }

  private double rowAt(Plan plan, Convexification squares, int k, int j) {
    double[] before = k == 0 ? plan.start : plan.x;
    int row = (k * m + j) * (states + m);
    double sum = 0;
    for (int i = 0, at = Math.max(k - 1, 0) * n; i < n; i++) {
      sum += squares.rows[row + i] * before[at + i];
    }
    for (int c = 0; c < carried.length; c++) {
      int e = k * m + carried[c];
      sum += squares.rows[row + n + c] * (plan.u[e] - plan.rate[e]);
    }
    for (int l = 0; l <= j; l++) {
      sum += squares.rows[row + states + l] * plan.u[k * m + l];
    }
    return sum;
  }
}
