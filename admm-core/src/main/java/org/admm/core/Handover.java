package org.admm.core;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;
import org.admm.core.internal.estimation.Observer;
import org.admm.core.internal.solve.Optimizer;
import org.admm.core.internal.solve.Result;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link Memory} that every controller has. Reading them checks them all and changes
 * nothing, so that a memory that does not fit leaves the controller as it was.
 */
final class Handover {
  private static final String STATE = "state";
  private static final String PREVIOUS_INPUT = "previousInput";
  private static final String STAGES_LEFT = "stagesLeft";
  private static final String ESTIMATE = "estimate";
  private static final String COVARIANCE = "covariance";
  private static final String MODES = "modes.";
  private static final String PLAN_INPUTS = "plan.u";
  private static final String PLAN_STATES = "plan.x";
  private static final String PLAN_COSTATES = "plan.costates";
  private static final String PLAN_MODES = "plan.modes.";

  /** Those of a shrinking horizon; the largest number if the horizon recedes. */
  final int stagesLeft;

  private final FlatProblem problem;
  private final Memory memory;
  private final Map<Integer, int[]> histories = new TreeMap<>();
  private final int plannedStages;

  /** Reads a memory for a controller of this problem. */
  Handover(Memory memory, FlatProblem problem, Optimizer optimizer) {
    this.memory = memory;
    this.problem = problem;
    memory.get(STATE, problem.states());
    if (has(PREVIOUS_INPUT)) {
      memory.get(PREVIOUS_INPUT, problem.inputs());
    }
    stagesLeft = has(STAGES_LEFT) ? counts(STAGES_LEFT, 1)[0] : Integer.MAX_VALUE;
    plannedStages = has(PLAN_STATES) ? memory.get(PLAN_STATES).length / problem.states() : 0;
    if (plannedStages > 0) {
      memory.get(PLAN_STATES, plannedStages * problem.states());
      memory.get(PLAN_COSTATES, plannedStages * problem.states());
      memory.get(PLAN_INPUTS, plannedStages * problem.inputs());
    }
    problem
        .modes()
        .forEach(
            (input, modes) -> {
              int[] history = counts(MODES + input, optimizer.history(input).length);
              int[] planned =
                  plannedStages > 0 ? counts(PLAN_MODES + input, plannedStages) : new int[0];
              int highest = Arrays.stream(planned).reduce(history[0], Math::max);
              if (highest >= modes.choices().size()) {
                throw new InvalidProblemException(
                    "memory." + MODES + input, "the input has no mode " + highest);
              }
              histories.put(input, history);
            });
  }

  /**
   * Writes the memory of a controller between two steps.
   *
   * @param state the one that is expected at the next step
   * @param plan that of the last step, if its first stage is the period that has just passed
   */
  static Memory save(
      FlatProblem problem, Optimizer optimizer, double[] state, @Nullable Solution plan) {
    Memory memory = Memory.empty().with(STATE, state);
    double[] previous = problem.previousInput();
    memory = previous == null ? memory : memory.with(PREVIOUS_INPUT, previous);
    for (int input : problem.modes().keySet()) {
      memory =
          memory.with(
              MODES + input, Arrays.stream(optimizer.history(input)).asDoubleStream().toArray());
    }
    if (plan == null) {
      return memory;
    }
    int n = problem.states();
    int m = problem.inputs();
    int last = plan.stages() - 1;
    int count = problem.stages();
    memory =
        memory
            .with(PLAN_INPUTS, flat(count * m, e -> plan.input(Math.min(e / m + 1, last), e % m)))
            .with(PLAN_STATES, flat(count * n, e -> plan.state(Math.min(e / n + 1, last), e % n)))
            .with(
                PLAN_COSTATES,
                flat(count * n, e -> plan.costate(Math.min(e / n + 1, last), e % n)));
    for (int input : problem.modes().keySet()) {
      memory =
          memory.with(
              PLAN_MODES + input, flat(count, k -> plan.mode(Math.min(k + 1, last), input)));
    }
    return memory;
  }

  static Memory withStagesLeft(Memory memory, int stages) {
    return memory.with(STAGES_LEFT, stages);
  }

  static Memory withEstimate(Memory memory, Observer observer) {
    return observer.hasRead()
        ? memory.with(ESTIMATE, observer.estimate()).with(COVARIANCE, observer.covariance())
        : memory;
  }

  boolean hasEstimate() {
    return has(ESTIMATE);
  }

  /**
   * Checks that the estimate fits an observer, and returns what gives it to that one. If there is
   * none, the observer goes on from the memory's state.
   */
  Runnable estimateFor(@Nullable Observer observer) {
    if (observer == null) {
      return () -> {};
    }
    if (!hasEstimate()) {
      return observer::takeInitialState;
    }
    double[] estimate = memory.get(ESTIMATE, observer.estimate().length);
    double[] covariance = memory.get(COVARIANCE, observer.covariance().length);
    return () -> observer.restore(estimate, covariance);
  }

  /** Gives it to the problem and its optimizer, once their horizon is the right one. */
  void restore(Optimizer optimizer) {
    optimizer.skip();
    problem.setInitialState(memory.get(STATE));
    if (has(PREVIOUS_INPUT)) {
      problem.setPreviousInput(memory.get(PREVIOUS_INPUT));
    }
    histories.forEach(optimizer::takeHistory);
    if (plannedStages > 0) {
      optimizer.takePlan(plan());
    }
  }

  private Result plan() {
    var plan = new Result(problem);
    plan.describe("", problem.stages(), Double.NaN, Double.POSITIVE_INFINITY);
    fit(PLAN_INPUTS, plan.u);
    fit(PLAN_STATES, plan.x);
    fit(PLAN_COSTATES, plan.costate);
    for (int input : histories.keySet()) {
      double[] modes = new double[problem.stages()];
      fit(PLAN_MODES + input, modes);
      byte[] schedule = new byte[modes.length];
      for (int k = 0; k < modes.length; k++) {
        schedule[k] = (byte) modes[k];
      }
      plan.setModes(input, schedule);
    }
    return plan;
  }

  /** Fills this horizon from a part of the plan, whose last stage stands for any later ones. */
  private void fit(String name, double[] into) {
    double[] saved = memory.get(name);
    int width = saved.length / plannedStages;
    Arrays.setAll(into, e -> saved[Math.min(e / width, plannedStages - 1) * width + e % width]);
  }

  private boolean has(String name) {
    return memory.names().contains(name);
  }

  private int[] counts(String name, int length) {
    double[] values = memory.get(name, length);
    if (Arrays.stream(values).anyMatch(value -> value < 0 || value != (int) value)) {
      throw new InvalidProblemException("memory." + name, "it must hold whole numbers from 0");
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  /** The plan is only a starting point, so zero may stand for a price that is not known. */
  private static double[] flat(int count, IntToDoubleFunction entry) {
    return IntStream.range(0, count)
        .mapToDouble(entry)
        .map(value -> Double.isFinite(value) ? value : 0)
        .toArray();
  }
}
