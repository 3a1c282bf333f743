package org.admm.core.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.estimation.Estimator;
import org.admm.core.internal.sqp.PlantData;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.PlantFunction;
import org.admm.linalg.internal.Vectors;

/**
 * An extended Kalman filter. The parameters that it estimates are random walks after the states.
 */
public final class ExtendedObserver extends Observer {
  // The default levels, as shares of a state's or an output's size.
  private static final double INITIAL_SPREAD = 0.1;
  private static final double PROCESS_NOISE = 0.002;
  private static final double MEASUREMENT_NOISE = 0.01;

  // Those of a parameter: a share of its value, and a share of that spread.
  private static final double PARAMETER_SPREAD = 0.5;
  private static final double PARAMETER_DRIFT = 0.02;

  /** A correction that leaves the model's domain is halved so often, and then dropped. */
  private static final int HALVINGS = 10;

  private final PlantData data;
  private final List<String> names;
  private final PlantFunction transition;
  private final PlantFunction outputs;

  /** Where each entry of the estimate stands in a point (x, u, p). */
  private final int[] place;

  /** With the parameters of the last period. */
  private final double[] point;

  private final double[] value = new double[1];

  private ExtendedObserver(
      FlatProblem problem, PlantData data, int[] measured, int[] place, KalmanFilter filter) {
    super(problem, measured, filter);
    this.data = data;
    this.place = place;
    NonlinearPlant plant = data.plant;
    int known = problem.states() + problem.inputs();
    names =
        Arrays.stream(place, problem.states(), place.length)
            .mapToObj(at -> plant.parameters().get(at - known))
            .toList();
    transition = names.isEmpty() ? plant.transition() : plant.transitionByParameters();
    outputs = names.isEmpty() ? plant.outputFunction() : plant.outputFunctionByParameters();
    point = new double[known + plant.parameters().size()];
    recordStage();
  }

  /** Returns the filter of a controller's problem, which starts from this state. */
  public static Observer of(
      FlatProblem problem, PlantData data, Estimator settings, double[] state) {
    if (settings.disturbancesOnStates().isPresent()
        || settings.disturbanceNoise().length > 0
        || settings.startsAtRest()) {
      throw new InvalidProblemException(
          "estimator",
          "disturbances and a start at rest are for linear plants; with a model, estimate a"
              + " parameter");
    }
    int n = problem.states();
    int[] measured = measuredOutputs(settings, problem.outputs());
    int[] place =
        IntStream.concat(
                IntStream.range(0, n),
                settings.parameters().stream().mapToInt(p -> placeOf(p.name(), data.plant)))
            .toArray();
    double[] point = Arrays.copyOf(state, n + problem.inputs() + data.plant.parameters().size());
    data.fill(problem.firstStage(), point);
    double[] sizes = IntStream.range(0, n).mapToDouble(i -> sizeOf(problem, i, state[i])).toArray();

    double[] spread =
        levels("initialSpread", settings.initialSpread(), times(INITIAL_SPREAD, sizes));
    double[] noise = levels("processNoise", settings.processNoise(), times(PROCESS_NOISE, sizes));
    spread = Arrays.copyOf(spread, place.length);
    noise = Arrays.copyOf(noise, place.length);
    for (int i = n; i < place.length; i++) {
      Estimator.Parameter given = settings.parameters().get(i - n);
      double usual = point[place[i]] == 0 ? 1 : PARAMETER_SPREAD * Math.abs(point[place[i]]);
      spread[i] = Double.isNaN(given.spread()) ? usual : given.spread();
      noise[i] = Double.isNaN(given.drift()) ? PARAMETER_DRIFT * spread[i] : given.drift();
    }
    double[] ofReadings =
        levels(
            "measurementNoise",
            settings.measurementNoise(),
            times(MEASUREMENT_NOISE, outputSizes(data.plant, measured, point, sizes)));
    var filter =
        new KalmanFilter(
            Arrays.stream(place).mapToDouble(at -> point[at]).toArray(),
            diagonal(squares(spread)),
            diagonal(squares(noise)),
            squares(ofReadings));
    return new ExtendedObserver(problem, data, measured, place, filter);
  }

  @Override
  void recordStage() {
    data.fill(problem.firstStage(), point);
  }

  /** Where the model is not defined, the estimate stays where it was. */
  @Override
  void predict() {
    double[] next = transition.differentiate(at(before));
    double[] jacobian = transition.jacobian();
    boolean defined = isFinite(next) && isFinite(jacobian);
    for (int i = 0; i < filter.size; i++) {
      boolean moves = defined && i < next.length;
      filter.estimate[i] = moves ? next[i] : before[i];
      for (int l = 0; l < filter.size; l++) {
        filter.transition[i * filter.size + l] =
            moves ? jacobian[i * transition.columns() + place[l]] : i == l ? 1 : 0;
      }
    }
  }

  @Override
  void expect(double[] readings) {
    double[] values = outputs.differentiate(at(filter.estimate));
    for (int r = 0; r < measured.length; r++) {
      readings[r] = values[measured[r]];
      for (int l = 0; l < filter.size; l++) {
        filter.sensitivity[r * filter.size + l] =
            outputs.jacobian()[measured[r] * outputs.columns() + place[l]];
      }
    }
  }

  /** Noise can take the estimate of a nearly empty tank below zero, where no plan can start. */
  @Override
  void move(double[] change) {
    System.arraycopy(filter.estimate, 0, before, 0, filter.size);
    for (int halvings = 0; halvings <= HALVINGS; halvings++) {
      Vectors.addScaled(filter.estimate, Math.scalb(1.0, -halvings), change, filter.size);
      if (isFinite(transition.evaluate(at(filter.estimate))) && isFinite(outputs.evaluate(point))) {
        return;
      }
      System.arraycopy(before, 0, filter.estimate, 0, filter.size);
    }
  }

  /** A real-time step gets them a period later, so that what it has prepared still holds. */
  @Override
  void inform() {
    if (!data.isRealTime()) {
      handOverParameters();
    }
  }

  @Override
  public void pass() {
    super.pass();
    handOverParameters();
  }

  @Override
  public void restore(double[] estimate, double[] covariance) {
    super.restore(estimate, covariance);
    handOverParameters();
  }

  private void handOverParameters() {
    for (int i = 0; i < names.size(); i++) {
      value[0] = filter.estimate[problem.states() + i];
      data.setParameter(problem, names.get(i), value);
    }
  }

  private double[] at(double[] estimate) {
    System.arraycopy(input, 0, point, problem.states(), input.length);
    for (int i = 0; i < place.length; i++) {
      point[place[i]] = estimate[i];
    }
    return point;
  }

  private static int placeOf(String parameter, NonlinearPlant plant) {
    int index = plant.parameters().indexOf(parameter);
    if (index < 0) {
      throw new InvalidProblemException(
          "estimator.parameters",
          "the model has none named " + parameter.replaceAll("\\p{C}", "?"));
    }
    return plant.states().size() + plant.inputs().size() + index;
  }

  /** The largest of a state's value, its target and half its range; 1 if none of them tells. */
  private static double sizeOf(FlatProblem problem, int i, double value) {
    double range = problem.stated(Field.STATE_UPPER)[i] - problem.stated(Field.STATE_LOWER)[i];
    double target = problem.stated(ExtraField.STATE_COST_TARGET)[i];
    double size = Math.max(Math.abs(value), Math.abs(target));
    size = Double.isFinite(range) ? Math.max(size, range / 2) : size;
    return size > 0 ? size : 1;
  }

  /** How far each output moves when the states move by their sizes. */
  private static double[] outputSizes(
      NonlinearPlant plant, int[] measured, double[] point, double[] sizes) {
    PlantFunction function = plant.outputFunction();
    double[] centre = function.evaluate(point).clone();
    double[] moves = new double[measured.length];
    for (int i = 0; i < sizes.length; i++) {
      double[] moved = point.clone();
      moved[i] += INITIAL_SPREAD * sizes[i];
      double[] values = function.evaluate(moved);
      for (int r = 0; r < measured.length; r++) {
        double move = (values[measured[r]] - centre[measured[r]]) / INITIAL_SPREAD;
        moves[r] = Double.isFinite(move) ? Math.hypot(moves[r], move) : moves[r];
      }
    }
    return Arrays.stream(moves).map(move -> move > 0 ? move : 1).toArray();
  }

  private static boolean isFinite(double[] values) {
    return Vectors.firstNotFinite(values, values.length) < 0;
  }

  private static double[] times(double share, double[] sizes) {
    return Arrays.stream(sizes).map(size -> share * size).toArray();
  }

  private static double[] diagonal(double[] entries) {
    int size = entries.length;
    return IntStream.range(0, size * size)
        .mapToDouble(e -> e / size == e % size ? entries[e / size] : 0)
        .toArray();
  }
}
