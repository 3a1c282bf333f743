package org.admm.core.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.estimation.Estimator;

/**
 * Estimates a controller's state from readings of its outputs. A reading is taken at the start of a
 * period, while the input of the period before still acts.
 */
public abstract class Observer {
  final FlatProblem problem;
  final KalmanFilter filter;

  /** The output of each reading. */
  final int[] measured;

  /** The input of the last period; zero if none is known. */
  final double[] input;

  /** The estimate at the start of the last period. */
  final double[] before;

  private final double[] covarianceBefore;
  private final double[] innovations;
  private final double[] state;
  private boolean hasRead;

  /** Whether the estimate is a prediction, which can be made again for another input. */
  private boolean isPredicted;

  Observer(FlatProblem problem, int[] measured, KalmanFilter filter) {
    this.problem = problem;
    this.measured = measured;
    this.filter = filter;
    input = new double[problem.inputs()];
    before = new double[filter.size];
    covarianceBefore = new double[filter.covariance.length];
    innovations = new double[measured.length];
    state = new double[problem.states()];
  }

  /** Keeps the problem's first stage as the plant of the period that has passed. */
  abstract void recordStage();

  /** Writes the estimate that follows from {@link #before}, and the filter's transition. */
  abstract void predict();

  /** Writes the readings that the estimate implies, and the filter's sensitivity. */
  abstract void expect(double[] readings);

  /** Makes a change of the estimate. */
  abstract void move(double[] change);

  /** May set the first estimate from the first readings. */
  void begin(double[] readings) {}

  /** Gives the controller's problem what has been estimated, for the step that follows. */
  abstract void inform();

  /** Says that an input was really in another mode in the last period. */
  public void previousMode(int index, int mode) {}

  /** Corrects the estimate, and returns its states in an array that the next call overwrites. */
  public final double[] observe(double[] readings) {
    if (readings.length != measured.length) {
      throw new InvalidProblemException(
          "readings", "expected " + measured.length + " entries but found " + readings.length);
    }
    for (int r = 0; r < readings.length; r++) {
      if (Double.isInfinite(readings[r])) {
        throw new InvalidProblemException(
            "readings",
            "entry " + r + " is " + readings[r] + "; it must be finite, or NaN if it is missing");
      }
    }
    takeInput();
    if (!hasRead) {
      recordStage();
      begin(readings);
    }
    hasRead = true;
    isPredicted = false;
    expect(innovations);
    for (int r = 0; r < readings.length; r++) {
      innovations[r] = readings[r] - innovations[r];
    }
    move(filter.correct(innovations));
    System.arraycopy(filter.estimate, 0, state, 0, state.length);
    return state;
  }

  /** Takes the problem's initial state as the estimate of the state. */
  public final void takeInitialState() {
    System.arraycopy(problem.initialState(), 0, filter.estimate, 0, state.length);
    isPredicted = false;
  }

  /** Says that a step is about to plan from the problem's initial state. */
  public final void beforeStep() {
    takeInitialState();
    if (hasRead) {
      inform();
    }
  }

  /** Says that the problem's first stage has passed, under its previous input. */
  public void pass() {
    System.arraycopy(filter.estimate, 0, before, 0, before.length);
    System.arraycopy(filter.covariance, 0, covarianceBefore, 0, covarianceBefore.length);
    recordStage();
    isPredicted = true;
    predictAgain();
  }

  /** Says that the previous input has been corrected. After a reading it is too late for that. */
  public final void predictAgain() {
    if (isPredicted) {
      takeInput();
      predict();
      filter.propagate(covarianceBefore);
    }
  }

  public final int[] measuredOutputs() {
    return measured.clone();
  }

  public final boolean hasRead() {
    return hasRead;
  }

  /** Returns the states, and then the disturbances or parameters; not a copy. */
  public final double[] estimate() {
    return filter.estimate;
  }

  /** Returns the estimate's covariance, row by row; not a copy. */
  public final double[] covariance() {
    return filter.covariance;
  }

  /** Goes on from another observer's estimate and covariance. */
  public void restore(double[] estimate, double[] covariance) {
    System.arraycopy(estimate, 0, filter.estimate, 0, estimate.length);
    System.arraycopy(covariance, 0, filter.covariance, 0, covariance.length);
    recordStage();
    hasRead = true;
    isPredicted = false;
  }

  private void takeInput() {
    double[] previous = problem.previousInput();
    if (previous != null) {
      System.arraycopy(previous, 0, input, 0, input.length);
    }
  }

  /** Returns the outputs that are measured, or throws if the problem does not have them. */
  static int[] measuredOutputs(Estimator settings, int outputs) {
    int[] given = settings.outputs();
    if (outputs == 0) {
      throw new InvalidProblemException("estimator", "the plant has no outputs to measure");
    }
    for (int output : given) {
      if (output >= outputs) {
        throw new InvalidProblemException(
            "estimator.outputs",
            "there is no output " + output + " among " + outputs + ", counted from 0");
      }
    }
    return given.length == 0 ? IntStream.range(0, outputs).toArray() : given;
  }

  /** Returns a setting with a number for each entry, or these defaults if it is empty. */
  static double[] levels(String name, double[] given, double[] defaults) {
    if (given.length > 1 && given.length != defaults.length) {
      throw new InvalidProblemException(
          "estimator." + name,
          "expected one number or " + defaults.length + " but found " + given.length);
    }
    double[] levels = defaults.clone();
    if (given.length > 0) {
      Arrays.setAll(levels, i -> given[i % given.length]);
    }
    return levels;
  }

  static double[] squares(double[] deviations) {
    return Arrays.stream(deviations).map(deviation -> deviation * deviation).toArray();
  }
}
