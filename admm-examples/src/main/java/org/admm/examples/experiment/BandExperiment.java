package org.admm.examples.experiment;

import static org.admm.examples.report.page.Series.Style.DASHED;
import static org.admm.examples.report.page.Series.Style.LINE;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.Admm;
import org.admm.core.coupling.BandedCoupling;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;

/** What the paper's banded inverse costs in accuracy and in time, beside the exact solve. */
final class BandExperiment {
  static final int HORIZON = 400;

  private static final double TOLERANCE = 1e-3;
  private static final List<Double> REQUESTED_ERRORS =
      List.of(0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12);
  private static final double MICROSECONDS = 1e6;

  /** A coupling solver, and the width of the inverse that it keeps. */
  private record Band(
      String name, int width, double requestedError, Supplier<CouplingSolver> part) {}

  /** The error and time of one coupling solve, and the published algorithm's runs with it. */
  private record Result(Band band, double error, double seconds, Statistics runs) {}

  private final int horizon;
  private final CouplingSystem system;
  private final double[] decay;

  /** The bands from narrow to wide, and last the exact solve. */
  private final List<Result> results = new ArrayList<>();

  private BandExperiment(Sample sample) {
    Settings settings = Contender.PAPER.at(TOLERANCE).settings(sample.maxIterations());
    horizon = sample.horizons().get(0);
    system = new CouplingSystem(horizon, settings.penalties().orElseThrow(), sample.seed());
    decay = system.decay();
    List<Band> bands = bands();
    List<Admm> solvers =
        bands.stream()
            .map(b -> Admm.builder().settings(settings).coupling(b.part).build())
            .toList();
    List<Statistics> runs = sample.solve(solvers).get(0);
    for (int i = 0; i < bands.size(); i++) {
      CouplingSolver part = bands.get(i).part.get();
      results.add(new Result(bands.get(i), system.error(part), system.seconds(part), runs.get(i)));
    }
  }

  static Findings run(Sample sample) {
    var experiment = new BandExperiment(sample);
    return new Findings(
        "Error and time against band width",
        "N = " + experiment.horizon + ", tolerance " + TOLERANCE + ", " + sample.description(),
        experiment.summary(),
        experiment.results.stream().map(experiment::row).toList(),
        experiment::plot);
  }

  private List<Band> bands() {
    // On a short horizon several errors share the full width.
    var byWidth = new TreeMap<Integer, Band>();
    for (double error : REQUESTED_ERRORS) {
      int width = system.widthFor(error);
      byWidth.put(width, new Band("banded", width, error, () -> new BandedCoupling(error)));
    }
    List<Band> bands = new ArrayList<>(byWidth.values());
    bands.add(new Band("tridiagonal", horizon - 1, 0, TridiagonalCoupling::new));
    return bands;
  }

  private Row row(Result result) {
    int width = result.band.width;
    return result.runs.addTo(
        new Row()
            .put("coupling", result.band.name)
            .put("horizon", horizon)
            .put("width", width)
            .put("inverseEntry", width < decay.length ? decay[width] : Double.NaN)
            .put("inverseBound", system.bound().at(width))
            .put("requestedError", result.band.requestedError)
            .put("couplingError", result.error)
            .put("couplingSeconds", result.seconds));
  }

  private List<List<String>> summary() {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of("Coupling", "Error asked", "Error found", "Time / exact", "Median iterations"));
    for (Result result : results) {
      table.add(
          List.of(
              result.equals(exact()) ? "exact" : "width " + result.band.width,
              Numbers.significant(result.band.requestedError, 2),
              Numbers.significant(result.error, 2),
              Numbers.significant(result.seconds / exact().seconds, 2),
              Numbers.significant(result.runs.iterations().median(), 6)));
    }
    return table;
  }

  private void plot(Page page) {
    int bands = results.size() - 1;
    int distances = Math.min(results.get(bands - 1).band.width + 1, decay.length);
    Chart entries =
        Chart.logarithmic("Entries of the inverse", "")
            .add("Middle column", Colour.BLUE, LINE, d -> decay[d])
            .add("Bound", Colour.RED, DASHED, system.bound()::at);
    page.heading("Decay")
        .paragraph(
            "The inverse of the coupling matrix at the published penalties, and the bound of Demko,"
                + " Moss and Smith from which the banded solver takes its width.")
        .charts(Axis.counting("Distance from the diagonal", distances), List.of(entries));

    Chart error =
        Chart.logarithmic("Error of one coupling solve", "relative")
            .add("Found", Colour.BLUE, LINE, i -> results.get(i).error)
            .add("Asked", Colour.RED, DASHED, i -> results.get(i).band.requestedError);
    Chart time =
        Chart.linear("Time of one coupling solve", "µs")
            .add("Banded", Colour.BLUE, LINE, i -> MICROSECONDS * results.get(i).seconds)
            .add("Exact", Colour.GREY, DASHED, i -> MICROSECONDS * exact().seconds);
    Chart iterations =
        Chart.logarithmic("Iterations of the published algorithm", "median")
            .add("Banded", Colour.BLUE, LINE, i -> results.get(i).runs.iterations().median())
            .add("Exact", Colour.GREY, DASHED, i -> exact().runs.iterations().median());
    page.heading("Width")
        .paragraph("The band is applied to a residual, so its error does not move the optimum.")
        .charts(
            new Axis("Band width", Axis.Scale.COUNT, bands, i -> results.get(i).band.width),
            List.of(error, time, iterations));
  }

  private Result exact() {
    return results.get(results.size() - 1);
  }
}
