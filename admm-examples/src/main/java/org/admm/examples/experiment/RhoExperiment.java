package org.admm.examples.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.admm.api.Settings.Penalties;
import org.admm.examples.report.page.HeatMap;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;

/** How the iterations of the published algorithm depend on its two penalties. */
final class RhoExperiment {
  static final List<Integer> HORIZONS = List.of(50, 100, 200, 400);

  private static final double TOLERANCE = 1e-3;
  private static final List<Double> INPUT_PENALTIES =
      List.of(0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0);
  private static final List<Double> STATE_PENALTIES =
      List.of(10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01);
  private static final Trial PRESET = Contender.PAPER.at(TOLERANCE);
  private static final Trial ADMM_ALONE = Contender.ADMM_ALONE.at(TOLERANCE);
  private static final Trial TUNED = Contender.TUNED.at(TOLERANCE);

  private final Sample sample;
  private final List<Trial> grid = new ArrayList<>();
  private final Sweep sweep;

  private RhoExperiment(Sample sample) {
    this.sample = sample;
    for (double state : STATE_PENALTIES) {
      for (double input : INPUT_PENALTIES) {
        grid.add(new Trial(Contender.PAPER, TOLERANCE, new Penalties(input, state)));
      }
    }
    sweep = new Sweep(sample, Stream.concat(grid.stream(), Stream.of(ADMM_ALONE, TUNED)).toList());
  }

  static Findings run(Sample sample) {
    var experiment = new RhoExperiment(sample);
    return new Findings(
        "Iterations against the penalties",
        "Tolerance " + TOLERANCE + ", " + sample.description(),
        experiment.summary(),
        experiment.sweep.rows(),
        experiment::plot);
  }

  private List<List<String>> summary() {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "Mean iterations",
            "Best rho1, rho2",
            "At the best",
            "At " + penalties(PRESET),
            Contender.ADMM_ALONE.label,
            Contender.TUNED.label));
    for (int horizon : sample.horizons()) {
      Trial best = best(horizon);
      table.add(
          List.of(
              "N = " + horizon,
              penalties(best),
              meanText(horizon, best),
              meanText(horizon, PRESET),
              meanText(horizon, ADMM_ALONE),
              meanText(horizon, TUNED)));
    }
    return table;
  }

  private void plot(Page page) {
    page.paragraph(
            "Each cell is the mean number of iterations of the published algorithm, and the best is"
                + " outlined. A + marks a mean that is really higher, because a solve ended"
                + " unsolved. The paper finds the best at ρ₁ from 1 to 10 and ρ₂ from 0.1 to 1."
                + " ADMM alone and the tuned default need no penalties from the user.")
        .heatMaps(sample.horizons().stream().map(this::heatMap).toList());
  }

  private HeatMap heatMap(int horizon) {
    Trial best = best(horizon);
    // All maps share one logarithmic scale, so that they can be compared.
    double least =
        sample.horizons().stream()
            .mapToDouble(n -> Math.log1p(mean(n, best(n))))
            .min()
            .orElseThrow();
    double range = Math.log1p(sample.maxIterations()) - least;
    List<HeatMap.Cell> cells = new ArrayList<>();
    for (Trial pair : grid) {
      double shade = range > 0 ? (Math.log1p(mean(horizon, pair)) - least) / range : 1;
      String detail =
          "ρ = (" + penalties(pair) + "), " + sweep.at(horizon, pair).unsolved() + " unsolved";
      cells.add(new HeatMap.Cell(meanText(horizon, pair), shade, pair.equals(best), detail));
    }
    return new HeatMap(
        "N = " + horizon, "ρ₂", labels(STATE_PENALTIES), "ρ₁", labels(INPUT_PENALTIES), cells);
  }

  private Trial best(int horizon) {
    return grid.stream().min(Comparator.comparingDouble(pair -> mean(horizon, pair))).orElseThrow();
  }

  private double mean(int horizon, Trial trial) {
    return sweep.at(horizon, trial).iterations().mean();
  }

  private String meanText(int horizon, Trial trial) {
    return Math.round(mean(horizon, trial)) + (sweep.at(horizon, trial).unsolved() > 0 ? "+" : "");
  }

  private static String penalties(Trial trial) {
    Penalties pair = Objects.requireNonNull(trial.penalties());
    return String.join(", ", labels(List.of(pair.input(), pair.state())));
  }

  private static List<String> labels(List<Double> penalties) {
    return penalties.stream().map(penalty -> Numbers.significant(penalty, 3)).toList();
  }
}
