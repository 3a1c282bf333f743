package org.admm.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.system.TrackingCost;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;

/** The record of a closed loop. It never changes once {@link Simulator#run} has returned it. */
public final class Simulation {
  private static final int PLANS = 4;

  /** What the controller planned at a step, with a row for each stage from that step on. */
  @SuppressWarnings("ArrayRecordComponent") // Tables of numbers, which are the caller's to keep.
  public record Plan(int step, double[][] inputs, double[][] states, double[][] outputs) {}

  boolean diverged;

  private final Loop.Data first;
  private final double[] initialState;
  private final Trace inputs;
  private final Trace states;
  private final Trace outputs;
  private final Status[] statuses;
  private final double[] seconds;
  private final double[] costs;
  private final int[] iterations;
  private final byte[] modes;
  private final List<Plan> plans = new ArrayList<>();
  private double[] lastEstimate = {};
  private int steps;

  Simulation(int capacity, Loop.Data first, double[] initialState, int outputCount) {
    int inputCount = first.problem().inputs();
    double width = inputCount + initialState.length + outputCount;
    double bytes = capacity * (Trace.ARRAYS * width + 4) * Double.BYTES;
    if (bytes > Runtime.getRuntime().maxMemory() / 2.0 || capacity * width > Integer.MAX_VALUE) {
      throw new InvalidProblemException(
          "steps",
          ("the record of " + capacity + " needs about " + (long) (bytes / 1e6) + " MB, more than")
              + " half the heap; take fewer, or raise it with -Xmx");
    }
    this.first = first;
    this.initialState = initialState;
    inputs = new Trace(capacity, inputCount);
    states = new Trace(capacity, initialState.length);
    outputs = new Trace(capacity, outputCount);
    statuses = new Status[capacity];
    seconds = new double[capacity];
    costs = new double[capacity];
    iterations = new int[capacity];
    modes = new byte[capacity * inputCount];
  }

  /** Returns the number of steps that were run. */
  public int steps() {
    return steps;
  }

  /**
   * Returns whether the run ended early, because the plant's next state was huge or not defined.
   */
  public boolean diverged() {
    return diverged;
  }

  /** Returns a copy of the true x_0. */
  public double[] initialState() {
    return initialState.clone();
  }

  /** Returns the inputs that were applied. */
  public Trace inputs() {
    return inputs;
  }

  /**
   * Returns the plant's states, without those of delays. There are none if linear MPC measured and
   * weighed only the outputs of a plant with other states than its model's.
   */
  public Trace states() {
    return states;
  }

  /** Returns the plant's outputs. */
  public Trace outputs() {
    return outputs;
  }

  /** Returns the modes of each input that has any, as they stood at the first step. */
  public Map<Integer, Modes> modes() {
    return first.problem().modes();
  }

  /** Returns the controller's model if that is nonlinear. It names the variables. */
  public Optional<NonlinearPlant> model() {
    return Optional.ofNullable(first.nonlinear()).map(NonlinearProblem::plant);
  }

  /** Returns the stages that the first step planned over. */
  public int horizon() {
    return first.problem().stages();
  }

  /** Returns the mode of an input at a step; 0 for an input that has none. */
  public int mode(int step, int input) {
    return modes[checked(step) * inputs.width() + Objects.checkIndex(input, inputs.width())];
  }

  /** Returns how a step ended. */
  public Status status(int step) {
    return statuses[checked(step)];
  }

  /** Returns how many steps ended in each way. */
  public Map<Status, Integer> statuses() {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    Arrays.stream(statuses, 0, steps).forEach(status -> counts.merge(status, 1, Integer::sum));
    return counts;
  }

  /** Returns the controller's time for a step, with its preparation and its estimator. */
  public double seconds(int step) {
    return seconds[checked(step)];
  }

  /** Returns the time that this share of the steps kept within, such as 0.5; NaN with no step. */
  public double secondsQuantile(double share) {
    double[] sorted = Arrays.stream(seconds, 0, steps).sorted().toArray();
    int rank = (int) Math.ceil(share * steps) - 1;
    return steps == 0 ? Double.NaN : sorted[Math.max(0, Math.min(rank, steps - 1))];
  }

  /** Returns the solver's iterations in a step. */
  public int iterations(int step) {
    return iterations[checked(step)];
  }

  /**
   * Returns the cost of a step's first stage at the true values, with the penalties of soft bounds
   * and the cost of a switch.
   */
  public double cost(int step) {
    return costs[checked(step)];
  }

  /** Returns the sum of the steps' costs. */
  public double cost() {
    return Arrays.stream(costs, 0, steps).sum();
  }

  /** Returns the plans of a few steps, evenly spaced from the first. */
  public List<Plan> plans() {
    return Collections.unmodifiableList(plans);
  }

  /** Returns the controller's whole estimate at the last step; empty if it measured the state. */
  public double[] lastEstimate() {
    return lastEstimate.clone();
  }

  /** Records a step, with the bounds from so many stages ahead, which no input reaches before. */
  void add(ControlProblem stated, Solution plan, double[] u, double[] x, double[] y, int blind) {
    var problem = new FlatProblem(stated);
    inputs.add(u, TrackingCost.ofInputs(problem));
    states.add(x, TrackingCost.ofStates(problem));
    outputs.add(y, TrackingCost.ofOutputs(problem));
    inputs.addLimits(problem, Field.INPUT_LOWER, Field.INPUT_UPPER, 0);
    states.addLimits(problem, Field.STATE_LOWER, Field.STATE_UPPER, blind);
    outputs.addLimits(problem, ExtraField.OUTPUT_LOWER, ExtraField.OUTPUT_UPPER, blind);
    statuses[steps] = plan.status();
    iterations[steps] = plan.iterations();
    for (int j = 0; j < u.length; j++) {
      modes[steps * u.length + j] = (byte) plan.mode(0, j);
    }
    if (steps % Math.max(1, (statuses.length + PLANS - 1) / PLANS) == 0) {
      plans.add(new Plan(steps, plan.inputs(), plan.states(), outputsOf(plan)));
    }
    steps++;
    costs[steps - 1] =
        new StageCost(problem).at(plan, u, states.values(steps - 1), outputs.values(steps - 1));
  }

  void took(double time) {
    seconds[steps - 1] = time;
  }

  void addReadings(int[] measured, double[] readings, double[] estimate) {
    for (int r = 0; r < measured.length; r++) {
      outputs.see(measured[r], readings[r]);
    }
    for (int i = 0; i < states.width(); i++) {
      states.see(i, estimate[i]);
    }
    lastEstimate = estimate;
  }

  private double[][] outputsOf(Solution plan) {
    return IntStream.range(0, plan.stages())
        .mapToObj(
            k -> IntStream.range(0, outputs.width()).mapToDouble(i -> plan.output(k, i)).toArray())
        .toArray(double[][]::new);
  }

  private int checked(int step) {
    return Objects.checkIndex(step, steps);
  }
}
