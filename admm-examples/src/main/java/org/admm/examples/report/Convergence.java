package org.admm.examples.report;

import static org.admm.examples.report.page.Series.Style.LINE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.admm.api.Progress;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Page;

/**
 * A listener that records how the latest solve converged. Recording costs a few passes over the
 * horizon in each iteration, so leave it out of a solve that is timed.
 */
public final class Convergence implements Consumer<Progress> {
  /** Past this many iterations, ever more are skipped, which bounds the memory. */
  private static final int RECORDED_IN_FULL = 50_000;

  /** A start at zero has no size to relate its errors to. */
  private static final double WORST_VIOLATION = 10;

  private record Sample(int iteration, double gap, double violation, double primal, double dual) {}

  private final List<Sample> samples = new ArrayList<>();
  private int lastSeen;
  private int nextRecorded;

  @Override
  public void accept(Progress progress) {
    int iteration = progress.iteration();
    if (iteration == 0 || iteration < lastSeen) {
      samples.clear();
      nextRecorded = 0;
    }
    lastSeen = iteration;
    // A search has no residuals, and its trials are not plans.
    if (iteration >= nextRecorded
        && !progress.method().endsWith("Search")
        && !Double.isNaN(progress.objective())) {
      nextRecorded = iteration + 1 + iteration / RECORDED_IN_FULL;
      samples.add(
          new Sample(
              iteration,
              relativeGap(progress.objective(), progress.lowerBound()),
              Math.min(progress.violation(), WORST_VIOLATION),
              progress.primalResidual(),
              progress.dualResidual()));
    }
  }

  /** Returns the distance between a cost and its bound over the larger; NaN without a bound. */
  private static double relativeGap(double cost, double bound) {
    return cost == bound ? 0 : Math.abs(cost - bound) / Math.max(Math.abs(cost), Math.abs(bound));
  }

  /** Adds the section on convergence, unless the solve ended where it started. */
  void addTo(Page page) {
    if (samples.size() < 2) {
      return;
    }
    var axis =
        new Axis("Iteration", Axis.Scale.COUNT, samples.size(), i -> samples.get(i).iteration());
    Chart errors =
        Chart.logarithmic("Errors", "")
            .add("Relative gap", Colour.BLUE, LINE, i -> samples.get(i).gap())
            .add("Dynamics", Colour.ORANGE, LINE, i -> samples.get(i).violation())
            .add("Primal residual", Colour.GREEN, LINE, i -> samples.get(i).primal())
            .add("Dual residual", Colour.PURPLE, LINE, i -> samples.get(i).dual());
    page.heading("Convergence")
        .paragraph(
            "The gap between the cost and its lower bound, and the largest error in a step of the"
                + " dynamics, are relative. The two residuals are the paper's, in the problem's units.")
        .charts(axis, List.of(errors));
  }
}
