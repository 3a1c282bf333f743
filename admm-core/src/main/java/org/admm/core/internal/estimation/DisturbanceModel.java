package org.admm.core.internal.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.InvalidProblemException;
import org.admm.core.estimation.Estimator;
import org.admm.core.internal.system.Dense;
import org.admm.core.internal.system.LinearStage;
import org.admm.core.internal.system.Subspace;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Constant disturbances, each with its gain on every next state and on every output. The readings
 * tell them apart if their columns and those of [I − A; C] are independent, and with one for each
 * reading a settled loop has no offset (Pannocchia and Rawlings; Muske and Badgwell).
 */
final class DisturbanceModel {
  /** A pole this near the unit circle does not decay. */
  private static final double MARGIN = 1e-8;

  /** A disturbance with less of its column outside the others is hard to tell from them. */
  private static final double DISTINCT = 1e-3;

  /** For each disturbance, its gains on the states and then on all outputs. */
  private final List<double[]> columns = new ArrayList<>();

  private final PlantScales plant;
  private final int states;
  private final double[] units;
  private final double[] sizes;
  private final Subspace explained;

  /**
   * Takes the model of the settings, or else chooses one.
   *
   * @param units a small change of each reading
   * @throws InvalidProblemException if the readings cannot tell the states and disturbances
   */
  DisturbanceModel(PlantScales plant, Estimator settings, double[] units) {
    this.plant = plant;
    this.units = units;
    states = plant.stage.states;
    sizes = PlantScales.finite(plant.stateSizes(plant.a, plant.c, units));
    requireDetectable();
    explained = new Subspace(states + units.length);
    for (int l = 0; l < states; l++) {
      double[] column = new double[states + plant.stage.outputs];
      for (int i = 0; i < column.length; i++) {
        column[i] =
            i < states
                ? plant.a.getEntry(i, l) - (i == l ? 1 : 0)
                : plant.stage.reading(i - states, l);
      }
      explained.add(scaled(column), 0);
    }
    if (settings.disturbancesOnStates().isPresent()) {
      take(settings.disturbancesOnStates().get(), settings.disturbancesOnOutputs().orElseThrow());
    } else {
      choose();
    }
  }

  int count() {
    return columns.size();
  }

  double onState(int state, int disturbance) {
    return columns.get(disturbance)[state];
  }

  double onOutput(int output, int disturbance) {
    return columns.get(disturbance)[states + output];
  }

  /**
   * Loads on the inputs come first, then on the states. Those keep the estimated state true to the
   * readings, so its bounds and references keep their meaning. A bias of a sensor comes last.
   */
  private void choose() {
    List<double[]> onInputs = IntStream.range(0, plant.stage.inputs).mapToObj(this::load).toList();
    List<double[]> onStates =
        IntStream.range(0, states).filter(i -> !plant.isDelay(i)).mapToObj(this::unit).toList();
    List<double[]> biases = IntStream.of(plant.measured).mapToObj(i -> unit(states + i)).toList();
    for (double least : new double[] {DISTINCT, Subspace.ROUNDING}) {
      for (List<double[]> kind : List.of(onInputs, onStates, biases)) {
        for (int tries = 0; tries < units.length; tries++) {
          mostDistinct(kind, least).ifPresent(this::add);
        }
      }
    }
  }

  private Optional<double[]> mostDistinct(List<double[]> candidates, double least) {
    return candidates.stream()
        .filter(column -> count() < units.length && explained.shareOutside(scaled(column)) > least)
        .max(Comparator.comparingDouble(column -> explained.shareOutside(scaled(column))));
  }

  /** The states of delays need no rows, if they come last. */
  private void take(double[][] onStates, double[][] onReadings) {
    int count = onStates.length == 0 ? 0 : onStates[0].length;
    if (count > 0
        && (onReadings.length != units.length
            || onStates.length > states
            || !IntStream.range(onStates.length, states).allMatch(plant::isDelay))) {
      throw new InvalidProblemException(
          "estimator.disturbanceModel", "it needs a row for each state, and one for each reading");
    }
    for (int j = 0; j < count; j++) {
      double[] column = new double[states + plant.stage.outputs];
      for (int i = 0; i < onStates.length; i++) {
        column[i] = onStates[i][j];
      }
      for (int r = 0; r < onReadings.length; r++) {
        column[states + plant.measured[r]] = onReadings[r][j];
      }
      if (explained.shareOutside(scaled(column)) <= Subspace.ROUNDING) {
        throw new InvalidProblemException(
            "estimator.disturbanceModel",
            ("disturbance " + j + " cannot be observed: at rest, the readings cannot tell it from")
                + " the states and the disturbances before it");
      }
      add(column);
    }
  }

  private void add(double[] column) {
    columns.add(column);
    explained.add(scaled(column), 0);
  }

  /**
   * Returns the gains of a load that adds to an input where that arrives, after any delay. It has
   * none on an output that is not measured: a limit on the inputs, such as a balance, is no
   * reading.
   */
  private double[] load(int j) {
    LinearStage stage = plant.stage;
    double[] column = new double[states + stage.outputs];
    for (int i = 0; i < column.length; i++) {
      boolean ofState = i < states;
      if (ofState ? !plant.isDelay(i) : plant.isMeasured(i - states)) {
        column[i] =
            ofState ? stage.b[i * stage.inputs + j] : stage.d[(i - states) * stage.inputs + j];
        for (int l = 0; l < states; l++) {
          double gain = ofState ? stage.a[i * states + l] : stage.reading(i - states, l);
          column[i] += plant.delays(l, j) ? gain : 0;
        }
      }
    }
    return column;
  }

  private double[] unit(int entry) {
    double[] column = new double[states + plant.stage.outputs];
    column[entry] = 1;
    return column;
  }

  /** Returns a column's gains on the states and on the readings, free of their units. */
  private double[] scaled(double[] column) {
    return IntStream.range(0, states + units.length)
        .mapToDouble(
            i ->
                i < states
                    ? column[i] / sizes[i]
                    : column[states + plant.measured[i - states]] / units[i - states])
        .toArray();
  }

  /** What no reading shows must die away by itself. */
  private void requireDetectable() {
    RealMatrix a =
        Dense.matrix(states, states, (i, l) -> plant.a.getEntry(i, l) * sizes[l] / sizes[i]);
    RealMatrix c =
        Dense.matrix(units.length, states, (r, l) -> plant.c.getEntry(r, l) * sizes[l] / units[r]);
    Subspace hidden = Subspace.observable(a, c).complement();
    if (hidden.dimension() == 0) {
      return;
    }
    RealMatrix basis = hidden.columns();
    RealMatrix inside = basis.transpose().multiply(a).multiply(basis);
    double pole = Dense.spectralRadius(inside);
    if (pole > 1 - MARGIN) {
      // A high power leaves the slowest of the hidden motions.
      RealMatrix slowest = basis.multiply(inside.scalarMultiply(1 / pole).power(1024));
      int state =
          IntStream.range(0, states)
              .boxed()
              .max(Comparator.comparingDouble(i -> slowest.getRowVector(i).getNorm()))
              .orElseThrow();
      throw new InvalidProblemException(
          "estimator",
          ("the plant cannot be observed: state " + state + " has a motion that no measured output")
              + (" shows, and that does not decay (its pole has the size " + (float) pole + ")"));
    }
  }
}
