package org.admm.core.linear;

import java.time.Duration;
import java.util.List;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Controller;
import org.jspecify.annotations.Nullable;

/**
 * A receding-horizon {@link Controller} for a {@link LinearMpc}. It remembers the inputs that it
 * has returned, for their rates and delays. Flat arrays hold one stage, for all, or every stage. An
 * update that is refused changes nothing. It belongs to one thread.
 */
public final class LinearController {
  private final Layout layout;
  private final PlantFields plants;
  private final ReferenceFields references;
  private final BoundFields bounds;
  private final Controller controller;
  private final FieldSink updates;

  /** The measured state, and then the inputs that are still on their way. */
  private final double[] start;

  private @Nullable Solution plan;

  LinearController(Formulation formulation, Controller controller) {
    layout = formulation.layout();
    plants = formulation.plants().copy();
    references = formulation.references().copy();
    bounds = formulation.bounds().copy();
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
    double[] input = controller.step(start);
    layout.delays.push(input, start);
    return input;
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
      plan = new LoweredSolution(layout, controller.plan());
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
  }

  /** Replaces the forecast of the plant's measured disturbances. */
  public void measuredDisturbance(double... forecast) {
    plants.setMeasured(forecast, updates);
  }

  /** Replaces the plant at all stages. A terminal weight stays as it is. */
  public void plant(Plant plant) {
    plants.setPlant(plant, updates);
  }

  /** Replaces the plant at each stage. */
  public void plants(List<Plant> perStage) {
    plants.setPlants(perStage, updates);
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
   * until they can reach them.
   */
  public void previousInput(double... applied) {
    controller.previousInput(applied);
    layout.delays.replaceNewest(applied, start);
  }

  /** Sets the time allowed for each step, as {@link Controller#deadline} does. */
  public void deadline(Duration perStep) {
    controller.deadline(perStep);
  }
}
