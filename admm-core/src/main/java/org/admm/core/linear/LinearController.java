package org.admm.core.linear;

import java.time.Duration;
import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Controller;
import org.jspecify.annotations.Nullable;

/**
 * A receding-horizon {@link Controller} for a {@link LinearMpc}. It remembers the inputs that it
 * has returned, for their rates and delays. Flat arrays hold one stage, for all, or every stage. It
 * belongs to one thread.
 */
public final class LinearController {
  private final Formulation formulation;
  private final Controller controller;
  private final Formulation.Sink updates;

  /** The measured state, and then the inputs that are still on their way. */
  private final double[] start;

  private @Nullable Solution plan;

  LinearController(Formulation formulation, Controller controller, double[] start) {
    this.formulation = formulation;
    this.controller = controller;
    this.start = start;
    updates = controller::update;
  }

  /**
   * Plans from the measured state and returns the input to apply. Whatever the status, it is within
   * its rate limits, and within its bounds as soon as those allow. The array is the controller's
   * own and changes at the next step.
   */
  public double[] step(double... measuredState) {
    System.arraycopy(
        Matrices.checked("x0", measuredState, formulation.states), 0, start, 0, formulation.states);
    double[] input = controller.step(start);
    formulation.remember(input, true, start);
    return input;
  }

  /** Returns how the last step ended. */
  public Status status() {
    return controller.status();
  }

  /** Returns the last step's whole plan. It is a view that changes at the next step. */
  public Solution plan() {
    if (plan == null) {
      plan = new LoweredSolution(formulation, controller.plan());
    }
    return plan;
  }

  /** Replaces the states' reference, for x_1 … x_N. */
  public void reference(double... targets) {
    formulation.setRows("reference", ExtraField.STATE_COST_TARGET, targets, updates);
  }

  /** Replaces the outputs' reference. */
  public void outputReference(double... targets) {
    formulation.setRows("outputReference", ExtraField.OUTPUT_COST_TARGET, targets, updates);
  }

  /** Replaces ū. */
  public void inputReference(double... targets) {
    formulation.setRows("inputReference", ExtraField.INPUT_COST_TARGET, targets, updates);
  }

  /** Replaces the forecast of c. */
  public void disturbance(double... forecast) {
    formulation.setOffsets(forecast, updates);
  }

  /** Replaces the forecast of the plant's measured disturbances. */
  public void measuredDisturbance(double... forecast) {
    formulation.setMeasured(forecast, updates);
  }

  /** Replaces the plant at all stages. A terminal weight stays as it is. */
  public void plant(Plant plant) {
    plants(List.of(plant));
  }

  /** Replaces the plant at each stage. */
  public void plants(List<Plant> plants) {
    formulation.setPlants(plants, updates);
  }

  /** Replaces the inputs' bounds. */
  public void inputBounds(double[] lower, double[] upper) {
    setBounds(Field.INPUT_LOWER, lower, Field.INPUT_UPPER, upper);
  }

  /** Replaces the states' bounds. */
  public void stateBounds(double[] lower, double[] upper) {
    setBounds(Field.STATE_LOWER, lower, Field.STATE_UPPER, upper);
  }

  /** Replaces the outputs' bounds. */
  public void outputBounds(double[] lower, double[] upper) {
    setBounds(ExtraField.OUTPUT_LOWER, lower, ExtraField.OUTPUT_UPPER, upper);
  }

  /**
   * Says which input was really applied, if it was not the one that the last step returned. From
   * outside its bounds, the steps steer back at the allowed rate, and are {@link Status#INFEASIBLE}
   * until they can reach them.
   */
  public void previousInput(double... applied) {
    controller.previousInput(applied);
    formulation.remember(applied, false, start);
  }

  /** Sets the time allowed for each step, as {@link Controller#deadline} does. */
  public void deadline(Duration perStep) {
    controller.deadline(perStep);
  }

  private void setBounds(
      ProblemField lowerField, double[] lower, ProblemField upperField, double[] upper) {
    formulation.setRows(lowerField.path(), lowerField, lower, updates);
    formulation.setRows(upperField.path(), upperField, upper, updates);
  }
}
