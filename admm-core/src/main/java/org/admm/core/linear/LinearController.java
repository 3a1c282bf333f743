package org.admm.core.linear;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Controller;
import org.admm.core.Memory;
import org.admm.core.estimation.Estimator;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A receding-horizon {@link Controller} for a {@link LinearMpc}. It remembers the inputs that it
 * has returned, for their rates and delays. Flat arrays hold one stage, for all, or every stage. An
 * update that is refused changes nothing. It belongs to one thread.
 */
public final class LinearController {
  private static final String UNDER_WAY = "inputsUnderWay";

  private final Layout layout;
  private final PlantFields plants;
  private final ReferenceFields references;
  private final BoundFields bounds;
  private final Estimator estimator;
  private final Controller controller;
  private final FieldSink updates;

  /** The measured state, and then the inputs that are still on their way. */
  private final double[] start;

  private Weights weights;
  private @Nullable Solution plan;
  private boolean hasEstimator;

  /** Whether the inputs under way are known from this controller's own past. */
  private boolean hasHistory;

  LinearController(Formulation formulation, Controller controller) {
    layout = formulation.layout();
    plants = formulation.plants().copy();
    references = formulation.references().copy();
    bounds = formulation.bounds().copy();
    weights = formulation.weights();
    estimator = formulation.estimator();
    this.controller = controller;
    start = formulation.problem().initialState();
    updates = controller::update;
  }

  /**
   * Plans from the measured state and returns the input to apply. Whatever the status, it is within
   * its rate limits, and within its bounds as soon as those allow. The array is the controller's
   * own and changes at the next step.
   */
  public double[] step(double... measuredState) {
    System.arraycopy(
        Matrices.checked("x0", measuredState, layout.states), 0, start, 0, layout.states);
    return stepFromStart();
  }

  /**
   * Plans from readings of the measured outputs, and returns the input as {@link #step} does. A
   * Kalman filter estimates the state and constant disturbances, so that the outputs settle on
   * their reference even if the model is wrong. The readings are those of now, before the new input
   * is applied. NaN is a missing reading.
   *
   * @throws InvalidProblemException at the first call, if the readings cannot tell the state
   */
  public double[] stepFromOutputs(double... readings) {
    observe(readings);
    return stepFromStart();
  }

  /** Corrects the estimate by readings, with no step, as before a {@link #skip}. */
  public void observe(double... readings) {
    startEstimator();
    System.arraycopy(controller.observe(readings), 0, start, 0, layout.states);
  }

  /**
   * Returns a copy of the estimate of the plant's states, and after them that of the disturbances.
   */
  public double[] estimate() {
    startEstimator();
    double[] all = controller.estimate();
    double[] own = Arrays.copyOf(all, all.length - layout.allStates + layout.states);
    System.arraycopy(all, layout.allStates, own, layout.states, own.length - layout.states);
    return own;
  }

  /** Returns the output of each reading. */
  public int[] measuredOutputs() {
    startEstimator();
    return controller.measuredOutputs();
  }

  private void startEstimator() {
    if (hasEstimator) {
      return;
    }
    if (layout.outputs == 0) {
      throw new InvalidProblemException("outputs", Matrices.NONE_IN_THE_PLANT);
    }
    if (layout.stages == 1 && weights.followPlant()) {
      throw new InvalidProblemException(
          "horizon", "with the LQR weight, a target needs two stages or more");
    }
    controller.estimator(estimator);
    hasEstimator = true;
  }

  private double[] stepFromStart() {
    double[] input = controller.step(start);
    layout.delays.push(input, start);
    hasHistory = true;
    return input;
  }

  /** Says that a period has passed with no step, as under manual control, and what was applied. */
  public void skip(double... applied) {
    controller.skip(applied);
    layout.delays.push(applied, start);
    hasHistory = true;
  }

  /** Moves on to the next period, which the next update or step would do otherwise. */
  public void prepare() {
    controller.prepare();
  }

  /** Gets the first live step ready, as {@link Controller#warmUp()} does. */
  public void warmUp() {
    controller.warmUp();
  }

  /** The same, in about this time. */
  public void warmUp(Duration duration) {
    controller.warmUp(duration);
  }

  /** Returns how the last step ended. */
  public Status status() {
    return controller.status();
  }

  /** Returns the last step's whole plan. It is a view that changes at the next step. */
  public Solution plan() {
    if (plan == null) {
      plan = new LoweredSolution(controller.plan(), layout.states, layout.outputs);
    }
    return plan;
  }

  /** Replaces the states' reference, for x_1 … x_N. */
  public void reference(double... targets) {
    references.setStates(targets, updates);
  }

  /** Replaces the outputs' reference. */
  public void outputReference(double... targets) {
    references.setOutputs(targets, updates);
  }

  /** Replaces ū. */
  public void inputReference(double... targets) {
    references.setInputs(targets, updates);
  }

  /** Replaces the forecast of c. */
  public void disturbance(double... forecast) {
    plants.setOffsets(forecast, updates);
    references.followConstants(plants, updates);
  }

  /** Replaces the forecast of the plant's measured disturbances. */
  public void measuredDisturbance(double... forecast) {
    plants.setMeasured(forecast, updates);
    references.followConstants(plants, updates);
  }

  /**
   * Replaces the plant at all stages. A terminal weight that was given stays as it is. One from LQR
   * is found again for the new plant, which allocates.
   *
   * @throws InvalidProblemException if LQR has no finite cost for that plant
   */
  public void plant(Plant plant) {
    plants.requireFit(plant, 0);
    TerminalCost terminal = terminalFor(plant);
    plants.setPlant(plant, updates);
    follow(terminal);
  }

  /** Replaces the plant at each stage. LQR follows the last. */
  public void plants(List<Plant> perStage) {
    plants.requireFit(perStage);
    TerminalCost terminal = terminalFor(perStage.get(perStage.size() - 1));
    plants.setPlants(perStage, updates);
    follow(terminal);
  }

  /** Returns the plant of the first stage. */
  public Plant plant() {
    return plants.first();
  }

  /** Returns the periods that each input takes to reach the plant. */
  public int[] inputDelays() {
    return layout.delays.periods.clone();
  }

  /** Replaces the diagonal of Q. Any new weight allocates, and LQR's is found again for it. */
  public void stateWeights(double... diagonal) {
    retune(changed -> changed.setStates(diagonal));
  }

  /** Replaces Q. */
  public void stateWeights(double[][] matrix) {
    retune(changed -> changed.setStates(matrix));
  }

  /** Replaces the diagonal of R. */
  public void inputWeights(double... diagonal) {
    retune(changed -> changed.setInputs(diagonal));
  }

  /** Replaces R. */
  public void inputWeights(double[][] matrix) {
    retune(changed -> changed.setInputs(matrix));
  }

  /** Replaces the diagonal of W. */
  public void outputWeights(double... diagonal) {
    retune(changed -> changed.setOutputs(diagonal));
  }

  /** Replaces the diagonal of S. With the LQR weight, the builder must have been given one too. */
  public void rateWeights(double... diagonal) {
    retune(changed -> changed.setRates(diagonal));
  }

  /** Replaces P, or the LQR weight, by a matrix. */
  public void terminalWeight(double[][] matrix) {
    retune(changed -> changed.setTerminal(matrix));
  }

  /** Replaces the cost per unit by which each state leaves its bounds; infinity is none. */
  public void softStateBounds(double... penalties) {
    bounds.setPenalties(Field.STATE_PENALTY, penalties, updates);
  }

  /** The same for the outputs. */
  public void softOutputBounds(double... penalties) {
    bounds.setPenalties(ExtraField.OUTPUT_PENALTY, penalties, updates);
  }

  /** Replaces the cost per squared unit by which each state leaves its bounds; zero is none. */
  public void quadraticStatePenalties(double... penalties) {
    bounds.setPenalties(ExtraField.STATE_QUADRATIC_PENALTY, penalties, updates);
  }

  /** The same for the outputs. */
  public void quadraticOutputPenalties(double... penalties) {
    bounds.setPenalties(ExtraField.OUTPUT_QUADRATIC_PENALTY, penalties, updates);
  }

  /** Replaces the inputs' bounds. */
  public void inputBounds(double[] lower, double[] upper) {
    bounds.set(BoundFields.Kind.INPUT, lower, upper, updates);
  }

  /** Replaces the states' bounds. */
  public void stateBounds(double[] lower, double[] upper) {
    bounds.set(BoundFields.Kind.STATE, lower, upper, updates);
  }

  /** Replaces the outputs' bounds. */
  public void outputBounds(double[] lower, double[] upper) {
    bounds.set(BoundFields.Kind.OUTPUT, lower, upper, updates);
  }

  /** Replaces the limits on the inputs' change. Inputs that are held in blocks stay held. */
  public void rateBounds(double[] lower, double[] upper) {
    bounds.set(BoundFields.Kind.RATE, lower, upper, updates);
  }

  /**
   * Says which input was really applied, if it was not the one that the last step returned. From
   * outside its bounds, the steps steer back at the allowed rate, and are {@link Status#INFEASIBLE}
   * until they can reach them. Before the first period it also fills the delays, as the builder's
   * does.
   */
  public void previousInput(double... applied) {
    controller.previousInput(applied);
    if (hasHistory) {
      layout.delays.replaceNewest(applied, start);
    } else {
      layout.delays.fill(new double[][] {applied}, start);
    }
  }

  /**
   * Says which inputs were applied in the past periods, newest first. That sets the previous input
   * and all that are still under way. The oldest row stands for any before it, so one row is an
   * input that has been steady.
   */
  public void pastInputs(double[]... newestFirst) {
    if (newestFirst.length == 0) {
      throw new InvalidProblemException("pastInputs", "at least one period is required");
    }
    for (double[] row : newestFirst) {
      Matrices.checked("pastInputs", row, layout.inputs);
    }
    controller.previousInput(newestFirst[0]);
    layout.delays.fill(newestFirst, start);
    hasHistory = true;
  }

  /** Sets the time allowed for each step, as {@link Controller#deadline} does. */
  public void deadline(Duration perStep) {
    controller.deadline(perStep);
  }

  /**
   * Returns the problem of the present step, as {@link Controller#problem} does. It has the
   * dimensions of {@link LinearMpc#problem}.
   */
  public ControlProblem problem() {
    return controller.problem();
  }

  /** Returns what another controller needs to take over at the next step. */
  public Memory memory() {
    return controller
        .memory()
        .with(UNDER_WAY, Arrays.copyOfRange(start, layout.states, layout.allStates));
  }

  /**
   * Takes over from the controller whose {@link #memory} this is, as {@link Controller#restore}
   * does. The two must have the same delays.
   */
  public void restore(Memory memory) {
    double[] underWay = memory.get(UNDER_WAY, layout.allStates - layout.states);
    if (memory.names().contains("estimate")) {
      startEstimator();
    }
    controller.restore(memory);
    System.arraycopy(underWay, 0, start, layout.states, underWay.length);
    hasHistory = true;
  }

  private void retune(Consumer<Weights> change) {
    Weights changed = weights.copy();
    change.accept(changed);
    TerminalCost terminal = changed.terminal(layout, plants.last(), plants::isDirect);
    weights = changed;
    if (terminal == null) {
      weights.write(layout, null, updates);
    }
    follow(terminal);
  }

  /** Returns null if the terminal weight stays as it is. */
  private @Nullable TerminalCost terminalFor(Plant last) {
    return weights.followPlant() && !last.equals(plants.last())
        ? weights.terminal(
            layout, last, i -> plants.isDirect(i) || !Vectors.isZero(last.d[i], 0, layout.inputs))
        : null;
  }

  private void follow(@Nullable TerminalCost terminal) {
    if (terminal != null) {
      weights.write(layout, terminal, updates);
      plants.setTerminal(terminal, updates);
      references.setTerminal(terminal);
    }
    references.followConstants(plants, updates);
  }
}
