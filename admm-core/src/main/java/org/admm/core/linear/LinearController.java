package org.admm.core.linear;

import java.time.Duration;
import org.admm.api.Field;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Controller;
import org.jspecify.annotations.Nullable;

/**
 * A receding-horizon {@link Controller} for a {@link LinearMpc}. It remembers the input that it
 * last returned, from which the next one's rate is measured. It belongs to one thread.
 */
public final class LinearController {
  private final Lifting lifting;
  private final Controller lifted;
  private final double[] previousInput;
  private final double[] input;
  private final double[] liftedState;
  private final double[] liftedReference;
  private final double[] liftedDisturbance;
  private @Nullable Solution plan;

  LinearController(Lifting lifting, Controller lifted, double[] previousInput) {
    this.lifting = lifting;
    this.lifted = lifted;
    this.previousInput = previousInput.clone();
    input = new double[lifting.inputs];
    liftedState = new double[lifting.liftedStates()];
    liftedReference = new double[lifting.liftedStages() * liftedState.length];
    liftedDisturbance = new double[liftedReference.length];
  }

  /**
   * Plans from the measured state and returns the input to apply. Whatever the status, it is within
   * its bounds and its rate limits. The array is the controller's own and changes at the next step.
   */
  public double[] step(double... measuredState) {
    Matrices.checked("x0", measuredState, lifting.states);
    lifting.liftState(measuredState, previousInput, liftedState);
    System.arraycopy(lifted.step(liftedState), 0, input, 0, input.length);
    for (int j : lifting.held) {
      input[j] = lifting.withinBounds(j, previousInput[j] + input[j]);
    }
    System.arraycopy(input, 0, previousInput, 0, input.length);
    return input;
  }

  /** Returns how the last step ended. */
  public Status status() {
    return lifted.status();
  }

  /** Returns the last step's whole plan. It is a view that changes at the next step. */
  public Solution plan() {
    if (plan == null) {
      plan = new LoweredSolution(lifting, lifted.plan());
    }
    return plan;
  }

  /** Replaces the reference, from a flat array of one state, for all stages, or x_1 … x_N. */
  public void reference(double... targets) {
    lifting.checkRows("reference", targets);
    lifting.liftReference(targets, liftedReference);
    lifted.stateReference(liftedReference);
  }

  /** Replaces the forecast of c, from a flat array of one stage, for all, or every stage. */
  public void disturbance(double... forecast) {
    lifting.checkRows(Field.C.path(), forecast);
    lifting.liftRows(forecast, liftedDisturbance);
    lifted.update(Field.C, liftedDisturbance);
  }

  /** Says which input was really applied, if it was not the one that the last step returned. */
  public void previousInput(double... applied) {
    lifting.checkPreviousInput(applied);
    System.arraycopy(applied, 0, previousInput, 0, previousInput.length);
  }

  /** Sets the time allowed for each step, as {@link Controller#deadline} does. */
  public void deadline(Duration perStep) {
    lifted.deadline(perStep);
  }
}
