package org.admm.core.internal.estimation;

import static org.admm.core.internal.estimation.Observer.levels;
import static org.admm.core.internal.estimation.Observer.squares;
import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.estimation.Estimator;
import org.admm.core.internal.system.Dare;
import org.admm.core.internal.system.Dense;
import org.admm.core.internal.system.LinearStage;
import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The steady-state Kalman filter of a linear plant with its disturbances, which follow the states.
 *
 * <p>The default noise is the sum of three kinds, each sized by its effect on the readings. The
 * point of rest shifts, so that one reading changes and stays so; alone, that is the output
 * disturbance of dynamic matrix control, which bears a wrong model well. Each disturbance drifts,
 * which finds a load on a slow plant sooner than the plant would settle. And each state has white
 * noise, so that every motion is corrected. The shares were tuned on random stable plants with
 * gains off by up to a half, and on integrators.
 */
final class FilterDesign {
  /** The default noise of a reading, as a share of how far the inputs move it. */
  private static final double MEASUREMENT_NOISE = 0.01;

  // Whatever noise the user gives the readings, the defaults stay within these multiples of it.
  private static final double LEAST_UNIT = 0.1;
  private static final double MOST_UNIT = 2;

  // The three kinds, in units of the readings.
  private static final double SHIFT = 0.2;
  private static final double LOAD = 0.3;
  private static final double WHITE = 0.2;

  final PlantScales plant;
  final DisturbanceModel disturbances;

  /** A small change of each state and disturbance, by which matrices are scaled. */
  final double[] sizes;

  private final Estimator settings;
  private final int states;
  private final int size;
  private final double[] readingNoise;

  /** A small change of each reading. */
  private final double[] units;

  /** As {@link #sizes}, but infinite for a state that the readings never show. */
  private final double[] effects;

  FilterDesign(FlatProblem problem, Estimator settings) {
    if (!settings.parameters().isEmpty() || settings.initialSpread().length > 0) {
      throw new InvalidProblemException(
          "estimator", "parameters and an initial spread are for nonlinear plants");
    }
    this.settings = settings;
    plant = new PlantScales(problem, Observer.measuredOutputs(settings, problem.outputs()));
    states = problem.states();
    double[] usual = Arrays.stream(plant.outputSizes()).map(s -> MEASUREMENT_NOISE * s).toArray();
    readingNoise = levels("measurementNoise", settings.measurementNoise(), usual);
    Arrays.setAll(
        usual,
        r ->
            SHIFT
                * Vectors.clip(
                    usual[r], LEAST_UNIT * readingNoise[r], MOST_UNIT * readingNoise[r]));
    double[] shifts =
        hasOwnModel() ? usual : levels("disturbanceNoise", settings.disturbanceNoise(), usual);
    units = Arrays.stream(shifts).map(shift -> shift / SHIFT).toArray();
    disturbances = new DisturbanceModel(plant, settings, units);
    size = states + disturbances.count();
    effects = plant.stateSizes(transition(plant.stage), sensitivity(plant.stage), units);
    sizes = PlantScales.finite(effects);
  }

  /** Returns the filter, at this state and with no disturbance. */
  KalmanFilter filter(double[] state) {
    RealMatrix f = transition(plant.stage);
    RealMatrix h = sensitivity(plant.stage);
    RealMatrix q = processNoise();
    RealMatrix r = createRealDiagonalMatrix(squares(readingNoise));
    RealMatrix p =
        Dare.of(f.transpose(), h.transpose(), q, r).orElseThrow(FilterDesign::unsettled).solution();
    RealMatrix seen = h.multiply(p);
    RealMatrix gain = Dense.solve(seen.multiply(h.transpose()).add(r), seen).transpose();
    if (Dense.spectralRadius(f.subtract(f.multiply(gain).multiply(h))) > 1 + 1e-6) {
      throw unsettled();
    }
    return new KalmanFilter(
        Arrays.copyOf(state, size), Dense.flat(p), Dense.flat(q), squares(readingNoise));
  }

  /** Returns a change of an input that is as small as the {@link #sizes}. */
  double inputSize(int input) {
    double effect = plant.inputEffect(input, units);
    return effect > 0 ? 1 / effect : MEASUREMENT_NOISE * plant.inputSizes[input];
  }

  /** Returns an entry of [A Bd; 0 I]. */
  double transition(LinearStage stage, int i, int l) {
    if (i >= states) {
      return i == l ? 1 : 0;
    }
    return l < states ? stage.a[i * states + l] : disturbances.onState(i, l - states);
  }

  /** Returns an entry of [C Cd]. */
  double sensitivity(LinearStage stage, int reading, int l) {
    int output = plant.measured[reading];
    return l < states ? stage.reading(output, l) : disturbances.onOutput(output, l - states);
  }

  /**
   * Returns the map to the states and disturbances at rest, from the push B u + c on the states and
   * then from the readings without their D u and constants.
   */
  RealMatrix rest(LinearStage stage) {
    double[] rows = Arrays.copyOf(sizes, states + units.length);
    System.arraycopy(units, 0, rows, states, units.length);
    RealMatrix scaled =
        Dense.matrix(
            rows.length,
            size,
            (i, l) ->
                sizes[l]
                    / rows[i]
                    * (i < states
                        ? (i == l ? 1 : 0) - transition(stage, i, l)
                        : sensitivity(stage, i - states, l)));
    RealMatrix inverse = new SingularValueDecomposition(scaled).getSolver().getInverse();
    return Dense.matrix(size, rows.length, (l, i) -> inverse.getEntry(l, i) * sizes[l] / rows[i]);
  }

  private RealMatrix transition(LinearStage stage) {
    return Dense.matrix(size, size, (i, l) -> transition(stage, i, l));
  }

  private RealMatrix sensitivity(LinearStage stage) {
    return Dense.matrix(units.length, size, (r, l) -> sensitivity(stage, r, l));
  }

  private RealMatrix processNoise() {
    double[] drifts = Arrays.stream(sizes, states, size).map(s -> LOAD * s).toArray();
    if (hasOwnModel()) {
      drifts = levels("disturbanceNoise", settings.disturbanceNoise(), drifts);
    }
    double[] deviations = Arrays.copyOf(whiteNoise(), size);
    System.arraycopy(drifts, 0, deviations, states, drifts.length);
    RealMatrix noise = createRealDiagonalMatrix(squares(deviations));
    if (hasOwnModel()) {
      return noise;
    }
    RealMatrix rest = rest(plant.stage);
    RealMatrix shifts =
        Dense.matrix(
            size,
            units.length,
            (l, r) ->
                l < states && plant.isDelay(l)
                    ? 0
                    : rest.getEntry(l, states + r) * SHIFT * units[r]);
    return noise.add(shifts.multiply(shifts.transpose()));
  }

  /** The states of delays need no numbers, if they come last. */
  private double[] whiteNoise() {
    double[] given = settings.processNoise();
    if (given.length > 1 && IntStream.range(given.length, states).allMatch(plant::isDelay)) {
      given = Arrays.copyOf(given, Math.max(states, given.length));
    }
    int noisy = (int) IntStream.range(0, states).filter(i -> !plant.isDelay(i)).count();
    double[] usual =
        Arrays.stream(effects, 0, states)
            .map(effect -> Double.isFinite(effect) ? WHITE * effect / Math.sqrt(noisy) : 0)
            .toArray();
    double[] noise = levels("processNoise", given, usual);
    if (given.length <= 1) {
      Arrays.setAll(noise, i -> plant.isDelay(i) ? 0 : noise[i]);
    }
    return noise;
  }

  private boolean hasOwnModel() {
    return settings.disturbancesOnStates().isPresent();
  }

  private static InvalidProblemException unsettled() {
    return new InvalidProblemException(
        "estimator",
        "the filter does not settle: a motion that grows is barely observed, or has no process noise");
  }
}
