package org.admm.examples.experiment;

import java.util.ArrayList;
import java.util.List;
import org.admm.core.Admm;

/** The statistics of some trials at each horizon of a sample. */
final class Sweep {
  private final List<Integer> horizons;
  private final List<Trial> trials;
  private final List<List<Statistics>> byHorizon;

  /** Runs the sweep. */
  Sweep(Sample sample, List<Trial> trials) {
    this.trials = trials;
    horizons = sample.horizons();
    byHorizon =
        sample.solve(
            trials.stream()
                .map(
                    trial ->
                        Admm.builder().settings(trial.settings(sample.maxIterations())).build())
                .toList());
  }

  /** Runs every contender at each tolerance. */
  static Sweep ofAllContenders(Sample sample, List<Double> tolerances) {
    List<Trial> trials = new ArrayList<>();
    for (Contender contender : Contender.values()) {
      tolerances.forEach(tolerance -> trials.add(contender.at(tolerance)));
    }
    return new Sweep(sample, trials);
  }

  Statistics at(int horizon, Trial trial) {
    return byHorizon.get(horizons.indexOf(horizon)).get(trials.indexOf(trial));
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int horizon : horizons) {
      trials.forEach(trial -> rows.add(at(horizon, trial).addTo(trial.row(horizon))));
    }
    return rows;
  }
}
