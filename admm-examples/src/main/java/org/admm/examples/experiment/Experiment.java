package org.admm.examples.experiment;

import java.util.List;
import java.util.Locale;

/** The experiments, each with the size at which it was published. */
enum Experiment {
  // Far from the best penalties a solve takes any number of iterations, so those are cut short.
  RHO(20, RhoExperiment.HORIZONS, 2_000),
  TOLERANCE(200, List.of(ToleranceExperiment.PUBLISHED_HORIZON), 50_000),
  HORIZON(200, HorizonExperiment.HORIZONS, 50_000),
  BAND(20, List.of(BandExperiment.HORIZON), 50_000);

  final int systems;

  @SuppressWarnings("ImmutableEnumChecker") // Every list is from List.of.
  final List<Integer> horizons;

  final int maxIterations;

  Experiment(int systems, List<Integer> horizons, int maxIterations) {
    this.systems = systems;
    this.horizons = horizons;
    this.maxIterations = maxIterations;
  }

  boolean hasOneHorizon() {
    return horizons.size() == 1;
  }

  Findings run(Sample sample) {
    return switch (this) {
      case RHO -> RhoExperiment.run(sample);
      case TOLERANCE -> ToleranceExperiment.run(sample);
      case HORIZON -> HorizonExperiment.run(sample);
      case BAND -> BandExperiment.run(sample);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
