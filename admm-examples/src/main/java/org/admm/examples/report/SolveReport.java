package org.admm.examples.report;

import static org.admm.examples.report.page.Series.Style.BOUND;
import static org.admm.examples.report.page.Series.Style.LINE;
import static org.admm.examples.report.page.Series.Style.STEPS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.ProblemField;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Figure;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;

/** The page for any problem, however its solve ended. */
public final class SolveReport {
  /** Charts of each kind; a page with more is slow, and nobody reads it. */
  static final int MOST_CHARTS = 24;

  /** With more modes than this, the axis names only those that the plan uses. */
  private static final int FEW_MODES = 8;

  private final ControlProblem problem;
  private final Names names;
  private final Settings settings;
  private final Solution solution;
  private final double seconds;
  private final Noise noise;

  private SolveReport(
      ControlProblem problem, Names names, Settings settings, Solution solution, double seconds) {
    this.names = names;
    this.seconds = seconds;
    this.settings = settings;
    this.problem = problem;
    this.solution = solution;
    noise = new Noise(problem, solution, settings.tolerance());
  }

  /**
   * Returns the page, to be saved as UTF-8.
   *
   * @param name the problem's name, such as its file's
   * @param seconds the time to show, which may be the median of several solves
   */
  public static String html(
      String name,
      ControlProblem problem,
      Names names,
      Settings settings,
      Solution solution,
      double seconds,
      Convergence convergence) {
    var report = new SolveReport(problem, names, settings, solution, seconds);
    var page = new Page(name, report.subtitle()).figures(report.figures());
    report.addWarnings(page);
    page.charts(Axis.counting("Stage", problem.stages() + 1), report.charts());
    noteOmissions(page, problem.states(), problem.inputs(), problem.outputs());
    if (report.hasPlan()) {
      page.heading("Methods")
          .paragraph(Wording.methods(Wording.authors(solution), solution.passes()));
    }
    convergence.addTo(page);
    return page.html();
  }

  static void noteOmissions(Page page, int states, int inputs, int outputs) {
    if (Math.max(Math.max(states, inputs), outputs) > MOST_CHARTS) {
      page.paragraph(
          "At most "
              + MOST_CHARTS
              + " states, and as many inputs and outputs, are drawn. The CSV has them all.");
    }
  }

  private String subtitle() {
    return String.join(
        " · ",
        Numbers.plural(problem.stages(), "stage"),
        Numbers.plural(problem.states(), "state"),
        Numbers.plural(problem.inputs(), "input")
            + (problem.outputs() == 0 ? "" : " · " + Numbers.plural(problem.outputs(), "output")),
        (isPublished() ? "published algorithm, ε = " : "tolerance ")
            + Numbers.significant(settings.tolerance(), 3));
  }

  private List<Figure> figures() {
    return List.of(
        new Figure(
            "Status",
            Statuses.name(solution.status()),
            "",
            "dynamics met to " + Numbers.significant(solution.violation(), 2)),
        new Figure(
            "Cost",
            hasPlan() ? Numbers.significant(solution.objective(), 7) : Numbers.NONE,
            "",
            hasPlan() ? "of the plan below" : "no optimum exists"),
        certificate(),
        new Figure("Solver time", Numbers.elapsed(seconds), "", Wording.passes(solution.passes())));
  }

  /** A point that breaks the dynamics may cost less than the bound, so its gap means nothing. */
  private Figure certificate() {
    if (!hasPlan() || !Double.isFinite(solution.lowerBound())) {
      return new Figure("Certified gap", Numbers.NONE, "", "no lower bound");
    }
    String bound = Numbers.significant(solution.lowerBound(), 7);
    boolean finished = solution.status() == Status.SOLVED || solution.status() == Status.LOCAL;
    if (!finished || isPublished()) {
      return new Figure("Lower bound", bound, "", "on the cost of a feasible plan");
    }
    String gap = Numbers.significant(Math.max(solution.gap(), 0), 2);
    return new Figure("Certified gap", gap, "in cost", "lower bound " + bound);
  }

  private boolean isPublished() {
    return settings.algorithm() == Settings.Algorithm.PAPER;
  }

  private void addWarnings(Page page) {
    if (solution.status() != Status.SOLVED) {
      String place =
          solution
              .conflict()
              .map(
                  at ->
                      " The first bound that cannot be met is that of "
                          + Wording.constraint(at)
                          + (at.kind() == Conflict.Kind.STATE ? " after stage " : " at stage ")
                          + at.stage()
                          + ".")
              .orElse("");
      page.warning(
          Statuses.meaning(solution.status())
              + place
              + (names.equals(Names.NONE) || solution.status() == Status.LOCAL
                  ? ""
                  : " The reason: " + solution.reason() + "."));
    } else if (isPublished()) {
      page.warning(
          "The published stopping rule was met. It can end early, so judge the plan by the bound"
              + " and by how well it meets the dynamics.");
    }
  }

  private boolean hasPlan() {
    return !Double.isNaN(solution.objective())
        && solution.status() != Status.INFEASIBLE
        && solution.status() != Status.UNBOUNDED;
  }

  private List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    int states = Math.min(problem.states(), MOST_CHARTS);
    for (int i = 0; i < states; i++) {
      charts.add(stateChart(i));
    }
    for (int j = 0; j < Math.min(problem.inputs(), MOST_CHARTS); j++) {
      charts.add(inputChart(j));
      int input = j;
      Modes modes = problem.modes().get(j);
      if (modes != null) {
        charts.add(
            modeChart(names.input(j), modes, problem.stages(), k -> solution.mode(k, input)));
      }
    }
    for (int i = 0; i < Math.min(problem.outputs(), MOST_CHARTS); i++) {
      charts.add(outputChart(i));
    }
    for (int i = 0; i < states && hasPlan(); i++) {
      int state = i;
      charts.add(
          Chart.linear("Price of state " + names.state(i), "cost saved per unit added")
              .withNoise(noise.ofCostate(i))
              .add(
                  "Costate",
                  Colour.PURPLE,
                  LINE,
                  after(Double.NaN, k -> solution.costate(k, state))));
    }
    return charts;
  }

  private Chart stateChart(int i) {
    return Chart.linear("State " + names.state(i), "")
        .withNoise(noise.ofState(i))
        .add("x", Colour.BLUE, LINE, after(solution.initialState(i), k -> solution.state(k, i)))
        .add("Lower", Colour.RED, BOUND, after(Double.NaN, field(Field.STATE_LOWER, i)))
        .add("Upper", Colour.RED, BOUND, after(Double.NaN, field(Field.STATE_UPPER, i)));
  }

  private Chart inputChart(int j) {
    return Chart.linear("Input " + names.input(j), "")
        .withNoise(noise.ofInput(j))
        .add("u", Colour.GREEN, STEPS, during(k -> solution.input(k, j)))
        .add("Lower", Colour.RED, BOUND, during(field(Field.INPUT_LOWER, j)))
        .add("Upper", Colour.RED, BOUND, during(field(Field.INPUT_UPPER, j)));
  }

  static Chart modeChart(String input, Modes modes, int stages, IntUnaryOperator modeAt) {
    List<Mode> choices = modes.choices();
    List<Integer> shown =
        (choices.size() <= FEW_MODES
                ? IntStream.range(0, choices.size())
                : IntStream.range(0, stages).map(modeAt).distinct().sorted())
            .boxed()
            .toList();
    return Chart.levels(
            "Mode of input " + input,
            shown.stream()
                .map(
                    mode ->
                        choices.get(mode).name().isBlank()
                            ? "mode " + mode
                            : choices.get(mode).name())
                .toList())
        .add(
            "Mode", Colour.PURPLE, STEPS, during(stages, k -> shown.indexOf(modeAt.applyAsInt(k))));
  }

  private Chart outputChart(int i) {
    return Chart.linear("Output " + names.output(i), "")
        .withNoise(noise.ofOutput(i))
        .add("y", Colour.ORANGE, LINE, after(Double.NaN, k -> solution.output(k, i)))
        .add("Lower", Colour.RED, BOUND, after(Double.NaN, field(ExtraField.OUTPUT_LOWER, i)))
        .add("Upper", Colour.RED, BOUND, after(Double.NaN, field(ExtraField.OUTPUT_UPPER, i)));
  }

  private IntToDoubleFunction field(ProblemField field, int entry) {
    return k -> problem.value(field, k, entry);
  }

  /** Places the value of stage k at its end, where x_{k+1} belongs. */
  static IntToDoubleFunction after(double initial, IntToDoubleFunction ofStage) {
    return point -> point == 0 ? initial : ofStage.applyAsDouble(point - 1);
  }

  /** Places the value of stage k at its start, and holds the last one to the end. */
  static IntToDoubleFunction during(int stages, IntToDoubleFunction ofStage) {
    return point -> ofStage.applyAsDouble(Math.min(point, stages - 1));
  }

  private IntToDoubleFunction during(IntToDoubleFunction ofStage) {
    return during(problem.stages(), ofStage);
  }
}
