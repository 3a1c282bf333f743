package org.admm.examples.experiment;

import static org.admm.examples.report.page.Series.Style.DASHED;
import static org.admm.examples.report.page.Series.Style.DOTS;
import static org.admm.examples.report.page.Series.Style.LINE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.admm.examples.experiment.Statistics.Spread;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;

/**
 * The contenders and the paper's own figures along one axis.
 *
 * @param axis what is varied, as the summary names it
 * @param reported the figures that the paper's text gives, by position on the axis
 */
record Comparison(String axis, List<Point> points, Map<Double, Reported> reported) {
  /** How each contender did at one position on the axis. */
  record Point(double position, Function<Contender, Statistics> runs) {}

  /** Iterations as the paper reports them; NaN where it gives none. */
  record Reported(double median, double p98) {}

  private static final Reported NOT_REPORTED = new Reported(Double.NaN, Double.NaN);
  private static final double MILLISECONDS = 1e3;

  /** Returns the table of the two ends of the axis and the positions that the paper reports. */
  List<List<String>> summary() {
    List<List<String>> table = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of("Iterations, median / 98%", "In the paper"));
    contenders().forEach(who -> header.add(who.label));
    table.add(header);
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      if (i == 0 || i == points.size() - 1 || reported.containsKey(point.position)) {
        List<String> line = new ArrayList<>();
        line.add(axis + " = " + Numbers.significant(point.position, 7));
        line.add(pair(reportedAt(i).median, reportedAt(i).p98));
        contenders().map(point.runs).forEach(runs -> line.add(pair(runs.iterations())));
        table.add(line);
      }
    }
    return table;
  }

  void plot(Page page, String label, Axis.Scale scale) {
    int unsolved =
        points.stream().flatMap(p -> contenders().map(p.runs)).mapToInt(Statistics::unsolved).sum();
    if (unsolved > 0) {
      page.warning(
          "Solves that ended unsolved: "
              + unsolved
              + ". They count with the iterations that they used, so"
              + " a percentile at the iteration limit is really higher.");
    }
    Chart iterations =
        chart("Iterations", "median and 98th percentile", Statistics::iterations, 1)
            .add("In the paper", Colour.RED, DOTS, i -> reportedAt(i).median)
            .add("98%", Colour.PURPLE, DOTS, i -> reportedAt(i).p98);
    page.charts(
            new Axis(label, scale, points.size(), i -> points.get(i).position),
            List.of(
                iterations,
                chart("Processor time", "ms", Statistics::seconds, MILLISECONDS),
                chart("Error in the cost", "relative", Statistics::costError, 1)))
        .paragraph(
            "The published algorithm stops when its residuals are below ε."
                + " Tuned is our default, and ADMM alone is that without its finishers; both stop"
                + " when the cost and the dynamics are certified to that relative tolerance. The"
                + " last chart shows what each reached, against an optimum certified to 1e-9.");
  }

  private Chart chart(
      String title, String unit, Function<Statistics, Spread> figure, double scale) {
    Chart chart = Chart.logarithmic(title, unit);
    for (Contender who : Contender.values()) {
      IntFunction<Spread> spread = i -> figure.apply(points.get(i).runs.apply(who));
      chart.add(who.label, who.colour, LINE, i -> scale * spread.apply(i).median());
      chart.add("98%", who.colour, DASHED, i -> scale * spread.apply(i).p98());
    }
    return chart;
  }

  private static Stream<Contender> contenders() {
    return Stream.of(Contender.values());
  }

  private Reported reportedAt(int point) {
    return reported.getOrDefault(points.get(point).position, NOT_REPORTED);
  }

  private static String pair(Spread iterations) {
    return pair(iterations.median(), iterations.p98());
  }

  private static String pair(double median, double p98) {
    return whole(median) + " / " + whole(p98);
  }

  private static String whole(double iterations) {
    return Double.isNaN(iterations) ? "-" : Long.toString(Math.round(iterations));
  }
}
