package org.admm.examples.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.admm.examples.experiment.Sample.Outcome;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * How one solver did on all systems.
 *
 * @param unsolved how many did not end as solved; they count with the iterations that they used
 */
record Statistics(int systems, int unsolved, Spread iterations, Spread seconds, Spread costError) {
  /** A distribution. Percentiles interpolate linearly between ranks, as spreadsheets do. */
  record Spread(double mean, double median, double p98, double max) {
    private static Spread of(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
      double[] values = outcomes.stream().mapToDouble(figure).filter(Double::isFinite).toArray();
      var percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      return new Spread(
          StatUtils.mean(values),
          percentile.evaluate(values, 50),
          percentile.evaluate(values, 98),
          StatUtils.max(values));
    }
  }

  static Statistics of(List<Outcome> outcomes) {
    return new Statistics(
        outcomes.size(),
        (int) outcomes.stream().filter(outcome -> !outcome.solved()).count(),
        Spread.of(outcomes, Outcome::iterations),
        Spread.of(outcomes, Outcome::seconds),
        Spread.of(outcomes, Outcome::costError));
  }

  Row addTo(Row row) {
    return row.put("systems", systems)
        .put("unsolved", unsolved)
        .put("meanIterations", iterations.mean)
        .put("medianIterations", iterations.median)
        .put("p98Iterations", iterations.p98)
        .put("maxIterations", iterations.max)
        .put("medianCostError", costError.median)
        .put("p98CostError", costError.p98)
        .put("medianSeconds", seconds.median)
        .put("p98Seconds", seconds.p98);
  }
}
