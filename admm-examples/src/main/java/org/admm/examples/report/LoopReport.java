package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.elapsed;
import static org.admm.examples.report.page.Series.Style.BOUND;
import static org.admm.examples.report.page.Series.Style.DASHED;
import static org.admm.examples.report.page.Series.Style.DASHED_STEPS;
import static org.admm.examples.report.page.Series.Style.FAINT;
import static org.admm.examples.report.page.Series.Style.LINE;
import static org.admm.examples.report.page.Series.Style.ON_OFF;
import static org.admm.examples.report.page.Series.Style.STEPS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.api.Modes;
import org.admm.api.Status;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Trace;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Figure;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;

/** The page of a closed loop. Point k of its axis is the start of step k. */
public final class LoopReport {
  /** The solver's own error, as a share of a variable's range, which no axis should magnify. */
  private static final double NOISE = 1e-6;

  private final Simulation run;
  private final Names names;

  private LoopReport(Simulation run, Names names) {
    this.run = run;
    this.names = names;
  }

  /** Returns the page, to be saved as UTF-8. */
  public static String html(String title, Simulation run, Names names, boolean realTime) {
    var words = new LoopWording(run, names, realTime);
    var report = new LoopReport(run, names);
    var page =
        new Page(title, "In closed loop, with " + words.sizes()).figures(report.figures(words));
    words.warnings().forEach(page::warning);
    if (run.steps() == 0) {
      return page.html();
    }
    page.charts(Axis.counting("Step", run.steps() + 1), report.charts());
    String breach = words.breach();
    page.paragraph(
        "The plans are those of steps "
            + run.plans().stream()
                .map(plan -> Numbers.count(plan.step()))
                .collect(Collectors.joining(", "))
            + ", each drawn until the next. "
            + (Character.toUpperCase(breach.charAt(0)) + breach.substring(1))
            + ". The first steps' times include the JVM's warm-up.");
    SolveReport.noteOmissions(
        page, run.states().width(), run.inputs().width(), run.outputs().width());
    return page.html();
  }

  private List<Figure> figures(LoopWording words) {
    return List.of(
        new Figure("Steps", Numbers.count(run.steps()), "", words.byStatus()),
        new Figure(
            "Cost", Numbers.significant(run.cost(), 6), "", "of the stages as they were run"),
        new Figure(
            "Median step",
            run.steps() == 0 ? Numbers.NONE : elapsed(run.secondsQuantile(0.5)),
            "",
            run.steps() == 0
                ? ""
                : "p99 "
                    + elapsed(run.secondsQuantile(0.99))
                    + ", longest "
                    + elapsed(run.secondsQuantile(1))));
  }

  /** With outputs measured, they and the inputs are what the user sees, so they come first. */
  private List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    shown(run.outputs()).mapToObj(this::outputChart).forEach(charts::add);
    shown(run.inputs())
        .forEach(
            j -> {
              charts.add(inputChart(j));
              Modes modes = run.modes().get(j);
              if (modes != null) {
                charts.add(
                    SolveReport.modeChart(names.input(j), modes, run.steps(), k -> run.mode(k, j)));
              }
            });
    charts.addAll(
        run.lastEstimate().length > 0 ? charts.size() : 0,
        shown(run.states()).mapToObj(this::stateChart).toList());

    Chart unsolved = Chart.linear("Steps that were not solved", "");
    for (Status status : run.statuses().keySet()) {
      if (status != Status.SOLVED && status != Status.LOCAL) {
        Colour colour = status == Status.INFEASIBLE ? Colour.RED : Colour.ORANGE;
        unsolved.add(
            Statuses.name(status), colour, ON_OFF, during(k -> run.status(k) == status ? 1 : 0));
      }
    }
    charts.add(unsolved);
    charts.add(
        Chart.logarithmic("Step time", "ms")
            .add("Time", Colour.GREY, STEPS, during(k -> 1e3 * run.seconds(k))));
    return charts;
  }

  private Chart stateChart(int i) {
    Trace x = run.states();
    double start = run.initialState()[i];
    return limited(Chart.linear("State " + names.state(i), ""), x, i, this::after)
        .add("Estimate", Colour.GREY, FAINT, seen(x, i))
        .add("Plans", Colour.PURPLE, DASHED, planned(Simulation.Plan::states, i, 1))
        .add("x", Colour.BLUE, LINE, point -> point == 0 ? start : x.value(point - 1, i));
  }

  private Chart outputChart(int i) {
    Trace y = run.outputs();
    return limited(Chart.linear("Output " + names.output(i), ""), y, i, this::after)
        .add("Reading", Colour.GREY, FAINT, seen(y, i))
        .add("Plans", Colour.PURPLE, DASHED, planned(Simulation.Plan::outputs, i, 1))
        .add("y", Colour.ORANGE, LINE, after(k -> y.value(k, i)));
  }

  private Chart inputChart(int j) {
    Trace u = run.inputs();
    return limited(Chart.linear("Input " + names.input(j), ""), u, j, this::during)
        .add("Plans", Colour.PURPLE, DASHED_STEPS, planned(Simulation.Plan::inputs, j, 0))
        .add("u", Colour.GREEN, STEPS, during(k -> u.value(k, j)));
  }

  /** Adds the bounds and the reference, which stay out of view if they are far from the curve. */
  private Chart limited(
      Chart chart, Trace trace, int i, Function<IntToDoubleFunction, IntToDoubleFunction> placed) {
    return chart
        .withNoise(
            NOISE
                * (trace.upper(0, i) == trace.lower(0, i)
                    ? 1
                    : trace.upper(0, i) - trace.lower(0, i)))
        .add("Lower", Colour.RED, BOUND, placed.apply(k -> trace.lower(k, i)))
        .add("Upper", Colour.RED, BOUND, placed.apply(k -> trace.upper(k, i)))
        .add("Reference", Colour.GREY, BOUND, placed.apply(k -> trace.reference(k, i)));
  }

  /** Draws each kept plan until just before the next, so that a gap parts them. */
  private IntToDoubleFunction planned(
      Function<Simulation.Plan, double[][]> part, int entry, int offset) {
    List<Simulation.Plan> plans = run.plans();
    return point -> {
      int step = point - offset;
      for (int p = plans.size() - 1; p >= 0; p--) {
        double[][] rows = part.apply(plans.get(p));
        int stage = step - plans.get(p).step();
        if (stage >= -1) {
          return stage >= 0 && stage < rows.length ? rows[stage][entry] : Double.NaN;
        }
      }
      return Double.NaN;
    };
  }

  private IntToDoubleFunction seen(Trace trace, int entry) {
    return point -> point < run.steps() ? trace.seen(point, entry) : Double.NaN;
  }

  private IntToDoubleFunction after(IntToDoubleFunction ofStep) {
    return SolveReport.after(Double.NaN, ofStep);
  }

  private IntToDoubleFunction during(IntToDoubleFunction ofStep) {
    return SolveReport.during(run.steps(), ofStep);
  }

  private static IntStream shown(Trace trace) {
    return IntStream.range(0, Math.min(trace.width(), SolveReport.MOST_CHARTS));
  }
}
