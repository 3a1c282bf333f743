package org.admm.examples.experiment;

import java.util.List;
import java.util.Map;
import org.admm.examples.experiment.Comparison.Point;
import org.admm.examples.experiment.Comparison.Reported;
import org.admm.examples.report.page.Axis;

/** How the iterations and the time grow with the horizon. */
final class HorizonExperiment {
  /** The paper's range, with every horizon that its text names. */
  static final List<Integer> HORIZONS =
      List.of(10, 25, 50, 75, 80, 100, 150, 200, 250, 300, 350, 400);

  private static final double TOLERANCE = 1e-2;

  private static final Map<Double, Reported> REPORTED =
      Map.of(
          10.0, new Reported(Double.NaN, 85),
          25.0, new Reported(22, Double.NaN),
          75.0, new Reported(40, Double.NaN),
          80.0, new Reported(Double.NaN, 273),
          350.0, new Reported(105, Double.NaN));

  private HorizonExperiment() {}

  static Findings run(Sample sample) {
    Sweep sweep = Sweep.ofAllContenders(sample, List.of(TOLERANCE));
    List<Point> points =
        sample.horizons().stream()
            .map(horizon -> new Point(horizon, who -> sweep.at(horizon, who.at(TOLERANCE))))
            .toList();
    var comparison = new Comparison("N", points, REPORTED);
    return new Findings(
        "Iterations and time against horizon",
        "Tolerance " + TOLERANCE + ", " + sample.description(),
        comparison.summary(),
        sweep.rows(),
        page -> comparison.plot(page, "Horizon N", Axis.Scale.COUNT));
  }
}
