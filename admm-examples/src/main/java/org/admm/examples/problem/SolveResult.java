package org.admm.examples.problem;

import static org.admm.examples.report.page.Numbers.significant;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.examples.cli.CsvOutput;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.cli.JsonOutput.Cells;
import org.admm.examples.report.Names;
import org.admm.examples.report.Wording;
import org.admm.examples.report.page.Numbers;

/** What {@code solve} found, as a summary, as JSON and as a table. */
record SolveResult(
    Solution solution,
    double seconds,
    Map<Integer, Modes> modes,
    Names names,
    boolean hasFreeStart) {
  /** A figure of every stage, with its JSON field and the stem of its CSV columns. */
  private record Series(String field, String column, int width, List<String> names, Cells cells) {}

  void printSummary(PrintWriter out, Settings settings) {
    line(out, "Status", solution.status().name().toLowerCase(Locale.ROOT) + explanation(settings));
    // With modes, the reason may name the rule that cannot be kept.
    if (!List.of(Status.SOLVED, Status.LOCAL, Status.UNBOUNDED).contains(solution.status())
        && (solution.status() != Status.INFEASIBLE || !modes.isEmpty())) {
      line(out, "Reason", solution.reason());
    }
    line(
        out,
        "Problem",
        Numbers.plural(solution.stages(), "stage")
            + (", " + Numbers.plural(solution.stateCount(), "state"))
            + (", " + Numbers.plural(solution.inputCount(), "input"))
            + (solution.outputCount() == 0
                ? ""
                : ", " + Numbers.plural(solution.outputCount(), "output")));
    if (hasCost()) {
      line(out, "Objective", significant(solution.objective(), 10));
      line(out, "Lower bound", describeBound());
      line(out, "Violation", significant(solution.violation(), 2));
      if (hasFreeStart) {
        line(
            out,
            "Chosen x0",
            Arrays.stream(solution.initialState())
                .mapToObj(value -> significant(value, 6))
                .collect(Collectors.joining(", ")));
      }
      line(
          out,
          "First input",
          IntStream.range(0, solution.inputCount())
              .mapToObj(
                  j ->
                      (isNamed() ? names.input(j) + " " : "")
                          + significant(solution.input(0, j), 6))
              .collect(Collectors.joining(", ")));
      modes.forEach(
          (input, ofInput) ->
              line(
                  out,
                  "Modes of " + names.input(input),
                  Wording.schedule(solution, input, ofInput)));
    }
    line(
        out,
        "Time",
        Numbers.elapsed(seconds) + ", " + Numbers.plural(solution.iterations(), "iteration"));
    line(out, "Methods", Wording.passes(solution.passes()));
    if (hasCost()) {
      line(out, "Plan", Wording.authors(solution));
    }
  }

  void printJson(PrintWriter out) {
    JsonOutput.print(out, this::putFields);
  }

  /** Row k holds u_k and x_{k+1}. */
  void writeTrajectory(Writer out) throws IOException {
    List<Series> all = new ArrayList<>(plan());
    all.addAll(hasCost() ? prices() : List.of());
    List<String> header = new ArrayList<>(List.of("stage"));
    for (Series series : all) {
      for (int i = 0; i < series.width; i++) {
        String name = Names.at(series.names, i);
        boolean plain = isNamed() && series.field.equals(series.column) && !header.contains(name);
        header.add(plain ? name : series.column + "_" + name);
      }
    }
    modes.keySet().forEach(input -> header.add("mode_" + names.input(input)));
    CsvOutput csv = new CsvOutput(out, header);
    Object[] row = new Object[header.size()];
    for (int k = 0; k < solution.stages(); k++) {
      int column = 0;
      row[column++] = k;
      for (Series series : all) {
        for (int i = 0; i < series.width; i++) {
          row[column++] = series.cells.at(k, i);
        }
      }
      for (int input : modes.keySet()) {
        row[column++] = solution.mode(k, input);
      }
      csv.row(row);
    }
  }

  private void putFields(JsonOutput json) {
    json.put("status", solution.status())
        .put("reason", solution.reason())
        .put("objective", hasCost() ? solution.objective() : Double.NaN)
        .put("lowerBound", hasCost() ? solution.lowerBound() : Double.NaN)
        .put("gap", hasCost() ? solution.gap() : Double.NaN)
        .put("violation", solution.violation())
        .put("iterations", solution.iterations())
        .put("seconds", seconds)
        .put("method", solution.method())
        .putObject("passes", counts -> solution.passes().forEach(counts::put));
    solution
        .conflict()
        .ifPresentOrElse(
            at -> json.putObject("infeasibility", place -> putConflict(place, at)),
            () -> json.putNull("infeasibility"));
    if (isNamed()) {
      json.putObject(
          "names", of -> plan().forEach(series -> of.putStrings(series.field, series.names)));
    }
    json.putNumbers("x0", solution.initialState());
    for (Series series : plan()) {
      json.putRows(series.field, solution.stages(), series.width, series.cells);
    }
    json.putIndices("modes", solution.stages(), solution.inputCount(), solution::mode);
    for (Series series : prices()) {
      if (hasCost()) {
        json.putRows(series.field, solution.stages(), series.width, series.cells);
      } else {
        json.putNull(series.field);
      }
    }
  }

  /** {@code state} is always there, and null for a conflict of another kind. */
  private static void putConflict(JsonOutput json, Conflict at) {
    json.put("stage", at.stage());
    if (at.kind() != Conflict.Kind.STATE) {
      json.putNull("state");
    }
    json.put(at.kind().name().toLowerCase(Locale.ROOT), at.entry());
  }

  private List<Series> plan() {
    return List.of(
        new Series("u", "u", solution.inputCount(), names.inputs(), solution::input),
        new Series("x", "x", solution.stateCount(), names.states(), solution::state),
        new Series("y", "y", solution.outputCount(), names.outputs(), solution::output));
  }

  private List<Series> prices() {
    return List.of(
        new Series("costates", "costate", solution.stateCount(), names.states(), solution::costate),
        new Series(
            "inputMultipliers",
            "u_multiplier",
            solution.inputCount(),
            names.inputs(),
            solution::inputMultiplier),
        new Series(
            "stateMultipliers",
            "x_multiplier",
            solution.stateCount(),
            names.states(),
            solution::stateMultiplier),
        new Series(
            "outputMultipliers",
            "y_multiplier",
            solution.outputCount(),
            names.outputs(),
            solution::outputMultiplier));
  }

  /** A problem without an optimum has no cost and no prices, whatever point the solver ended on. */
  private boolean hasCost() {
    return !Double.isNaN(solution.objective())
        && solution.status() != Status.INFEASIBLE
        && solution.status() != Status.UNBOUNDED;
  }

  private boolean isNamed() {
    return !names.states().isEmpty();
  }

  private String describeBound() {
    return Double.isFinite(solution.lowerBound())
        ? significant(solution.lowerBound(), 10) + ", a gap of " + significant(solution.gap(), 2)
        : "none";
  }

  private String explanation(Settings settings) {
    return switch (solution.status()) {
      case SOLVED ->
          settings.algorithm() == Settings.Algorithm.PAPER
              ? " by the paper's stopping rule, which certifies nothing"
              : " to " + significant(settings.tolerance(), 3);
      case LOCAL ->
          (modes.isEmpty() ? ": feasible and stationary" : ": feasible")
              + ", but a cheaper plan may exist"
              + (isNamed() ? "" : " within the gap");
      case INFEASIBLE ->
          solution
              .conflict()
              .map(
                  at ->
                      ": no inputs keep "
                          + Wording.constraint(at)
                          + " within its bounds at stage "
                          + at.stage()
                          + " (both count from 0)")
              .orElse(": no inputs meet the constraints");
      case UNBOUNDED -> ": the cost falls without end";
      case ITERATION_LIMIT, TIME_LIMIT, CANCELLED, STOPPED ->
          ": this is the best point so far, and it may break the constraints";
    };
  }

  private static void line(PrintWriter out, String label, String text) {
    out.printf("%-12s %s%n", label, text);
  }
}
