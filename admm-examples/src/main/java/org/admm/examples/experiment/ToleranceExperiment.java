package org.admm.examples.experiment;

import java.util.List;
import java.util.Map;
import org.admm.examples.experiment.Comparison.Point;
import org.admm.examples.experiment.Comparison.Reported;
import org.admm.examples.report.page.Axis;

/** How the iterations grow as the tolerance tightens. */
final class ToleranceExperiment {
  static final int PUBLISHED_HORIZON = 100;

  /** The paper's range with its 0.14, and on to our default tolerance. */
  private static final List<Double> TOLERANCES =
      List.of(1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.14, 0.3, 1.0);

  private static final Map<Double, Reported> REPORTED =
      Map.of(1e-4, new Reported(210, 2374), 0.14, new Reported(29, 45));

  private ToleranceExperiment() {}

  static Findings run(Sample sample) {
    int horizon = sample.horizons().get(0);
    Sweep sweep = Sweep.ofAllContenders(sample, TOLERANCES);
    List<Point> points =
        TOLERANCES.stream()
            .map(tolerance -> new Point(tolerance, who -> sweep.at(horizon, who.at(tolerance))))
            .toList();
    var comparison =
        new Comparison("tolerance", points, horizon == PUBLISHED_HORIZON ? REPORTED : Map.of());
    return new Findings(
        "Iterations against tolerance",
        "N = " + horizon + ", " + sample.description(),
        comparison.summary(),
        sweep.rows(),
        page -> comparison.plot(page, "Tolerance ε", Axis.Scale.LOGARITHMIC));
  }
}
