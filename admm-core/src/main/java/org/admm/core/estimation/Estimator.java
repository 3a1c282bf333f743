package org.admm.core.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.admm.api.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a controller's Kalman filter. A linear plant gets a steady-state filter with
 * integrating disturbances and a steady-state target, and a nonlinear one an extended filter.
 * Immutable.
 *
 * <p>Every noise level is a standard deviation per period, in its variable's own unit. It is one
 * number for all entries, or one for each. An empty array stands for the default, which follows
 * from the problem's own scales.
 */
public final class Estimator {
  /**
   * A parameter of a nonlinear plant that is estimated along with the state.
   *
   * @param spread the standard deviation of its first value; NaN for half that value, or 1 if it is
   *     0
   * @param drift that of its change in a period; NaN for a fiftieth of the spread
   */
  public record Parameter(String name, double spread, double drift) {}

  private int[] outputs = {};
  private double[] measurementNoise = {};
  private double[] processNoise = {};
  private double[] disturbanceNoise = {};
  private double[] initialSpread = {};
  private double @Nullable [][] onStates;
  private double @Nullable [][] onOutputs;
  private List<Parameter> parameters = List.of();
  private boolean hasTarget = true;
  private boolean startsAtRest;

  private Estimator() {}

  /** Returns the settings that need no tuning: every output is measured. */
  public static Estimator defaults() {
    return new Estimator();
  }

  /** Says which outputs are measured, counted from 0, in the order of the readings. */
  public Estimator measuring(int... measured) {
    if (measured.length == 0 || Arrays.stream(measured).anyMatch(output -> output < 0)) {
      throw new InvalidProblemException(
          "estimator.outputs", "it needs at least one output, counted from 0");
    }
    return with(copy -> copy.outputs = measured.clone());
  }

  /** Sets the noise of each reading, which must be positive. */
  public Estimator withMeasurementNoise(double... deviations) {
    return with(copy -> copy.measurementNoise = levels("measurementNoise", deviations, true));
  }

  /** Sets the white noise that is added to each state in a period. */
  public Estimator withProcessNoise(double... deviations) {
    return with(copy -> copy.processNoise = levels("processNoise", deviations, false));
  }

  /**
   * For a linear plant, sets how far the offset of each reading drifts in a period. More removes an
   * offset sooner, and passes on more noise. With a {@link #withDisturbanceModel model of your
   * own}, it is the drift of each of its disturbances.
   */
  public Estimator withDisturbanceNoise(double... deviations) {
    return with(copy -> copy.disturbanceNoise = levels("disturbanceNoise", deviations, true));
  }

  /**
   * For a linear plant, says where constant disturbances d enter: {@code onStates·d} is added to
   * the next state and {@code onOutputs·d} to the readings.
   */
  public Estimator withDisturbanceModel(double[][] onStates, double[][] onOutputs) {
    int count = onStates.length == 0 ? 0 : onStates[0].length;
    for (double[][] matrix : List.of(onStates, onOutputs)) {
      for (double[] row : matrix) {
        if (row.length != count || !Arrays.stream(row).allMatch(Double::isFinite)) {
          throw new InvalidProblemException(
              "estimator.disturbanceModel",
              "every row of both matrices must have " + count + " finite numbers");
        }
      }
    }
    return with(
        copy -> {
          copy.onStates = copyOf(onStates);
          copy.onOutputs = copyOf(onOutputs);
        });
  }

  /** For a linear plant, estimates the state alone. A wrong model then leaves an offset. */
  public Estimator withoutDisturbances() {
    return withDisturbanceModel(new double[0][], new double[0][]);
  }

  /** For a linear plant, leaves the references of the inputs and the states as they are given. */
  public Estimator withoutTarget() {
    return with(copy -> copy.hasTarget = false);
  }

  /**
   * For a linear plant, starts from the steady state that the first readings and the previous input
   * imply, and not from the problem's initial state. If one of those readings is missing, it does
   * not.
   */
  public Estimator startingAtRest() {
    return with(copy -> copy.startsAtRest = true);
  }

  /** For a nonlinear plant, sets how far each state may be from the problem's initial one. */
  public Estimator withInitialSpread(double... deviations) {
    return with(copy -> copy.initialSpread = levels("initialSpread", deviations, false));
  }

  /** For a nonlinear plant, also estimates a parameter, which the controller then plans with. */
  public Estimator estimating(String parameter) {
    return estimating(parameter, Double.NaN, Double.NaN);
  }

  /** The same, with the levels of a {@link Parameter}. A drift of 0 is for a true constant. */
  public Estimator estimating(String parameter, double spread, double drift) {
    levels(
        "parameters",
        Arrays.stream(new double[] {spread, drift}).filter(v -> !Double.isNaN(v)).toArray(),
        false);
    List<Parameter> more = new ArrayList<>(parameters);
    more.removeIf(other -> other.name.equals(parameter));
    more.add(new Parameter(parameter, spread, drift));
    return with(copy -> copy.parameters = List.copyOf(more));
  }

  /** Returns the measured outputs; empty if all are. */
  public int[] outputs() {
    return outputs.clone();
  }

  /** Returns the noise of the readings. */
  public double[] measurementNoise() {
    return measurementNoise.clone();
  }

  /** Returns the noise of the states. */
  public double[] processNoise() {
    return processNoise.clone();
  }

  /** Returns the drift of the disturbances. */
  public double[] disturbanceNoise() {
    return disturbanceNoise.clone();
  }

  /** Returns the spread of the initial state. */
  public double[] initialSpread() {
    return initialSpread.clone();
  }

  /** Returns how the disturbances enter the states, unless the default model is used. */
  public Optional<double[][]> disturbancesOnStates() {
    return Optional.ofNullable(onStates).map(Estimator::copyOf);
  }

  /** Returns how they enter the readings, unless the default model is used. */
  public Optional<double[][]> disturbancesOnOutputs() {
    return Optional.ofNullable(onOutputs).map(Estimator::copyOf);
  }

  /** Returns the parameters that are estimated. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** Returns whether a linear controller aims at a steady-state target. */
  public boolean hasTarget() {
    return hasTarget;
  }

  /** Returns whether the first estimate is a steady state. */
  public boolean startsAtRest() {
    return startsAtRest;
  }

  private Estimator with(Consumer<Estimator> change) {
    var copy = new Estimator();
    copy.outputs = outputs;
    copy.measurementNoise = measurementNoise;
    copy.processNoise = processNoise;
    copy.disturbanceNoise = disturbanceNoise;
    copy.initialSpread = initialSpread;
    copy.onStates = onStates;
    copy.onOutputs = onOutputs;
    copy.parameters = parameters;
    copy.hasTarget = hasTarget;
    copy.startsAtRest = startsAtRest;
    change.accept(copy);
    return copy;
  }

  private static double[] levels(String name, double[] deviations, boolean positive) {
    for (int i = 0; i < deviations.length; i++) {
      double variance = deviations[i] * deviations[i];
      if (!(deviations[i] >= 0 && Double.isFinite(variance)) || (positive && variance == 0)) {
        throw new InvalidProblemException(
            "estimator." + name,
            ("entry " + i + " is " + deviations[i] + "; it must be finite and ")
                + (positive ? "positive" : "not negative"));
      }
    }
    return deviations.clone();
  }

  private static double[][] copyOf(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
