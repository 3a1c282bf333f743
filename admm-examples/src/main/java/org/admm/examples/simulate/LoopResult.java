package org.admm.examples.simulate;

import static org.admm.examples.report.page.Numbers.elapsed;
import static org.admm.examples.report.page.Numbers.significant;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.api.Status;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Trace;
import org.admm.examples.cli.CsvOutput;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.report.LoopWording;
import org.admm.examples.report.Names;

/**
 * A closed loop as a summary, as JSON and as a table.
 *
 * @param realTime whether each step took one linearisation, so that few can have converged
 */
public record LoopResult(Simulation run, Names names, boolean realTime) {
  /** A summary shows at most this many entries of a vector. */
  private static final int MOST_SHOWN = 8;

  void printSummary(PrintWriter out) {
    var words = new LoopWording(run, names, realTime);
    line(out, "Steps", words.statuses());
    line(out, "Problem", words.sizes());
    words.warnings().forEach(warning -> line(out, "Note", warning));
    if (run.steps() == 0) {
      return;
    }
    line(out, "Cost", significant(run.cost(), 7));
    line(out, "Last state", last(run.states(), names.states()));
    if (run.outputs().width() > 0) {
      line(out, "Last output", last(run.outputs(), names.outputs()));
    }
    line(out, "Last input", last(run.inputs(), names.inputs()));
    line(out, "Bounds", words.breach());
    line(
        out,
        "Step time",
        "%s (median), %s (p99), %s (max)"
            .formatted(
                elapsed(run.secondsQuantile(0.5)),
                elapsed(run.secondsQuantile(0.99)),
                elapsed(run.secondsQuantile(1))));
  }

  void printJson(PrintWriter out) {
    JsonOutput.print(out, this::putFields);
  }

  /** Row k holds u_k, x_{k+1} and y_k, and what the controller saw before it chose u_k. */
  void writeTrajectory(Writer out) throws IOException {
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("step", step -> step);
    addValues(columns, "u", run.inputs(), names.inputs());
    addValues(columns, "x", run.states(), names.states());
    addValues(columns, "y", run.outputs(), names.outputs());
    for (int input : run.modes().keySet()) {
      add(columns, "mode_" + names.input(input), step -> run.mode(step, input));
    }
    if (isEstimated()) {
      addSeen(columns, "estimate_", run.states(), names.states());
      addSeen(columns, "reading_", run.outputs(), names.outputs());
    }
    add(columns, "cost", run::cost);
    add(columns, "status", step -> nameOf(run.status(step)));
    add(columns, "iterations", run::iterations);
    add(columns, "seconds", run::seconds);
    var csv = new CsvOutput(out, new ArrayList<>(columns.keySet()));
    for (int k = 0; k < run.steps(); k++) {
      int step = k;
      csv.row(columns.values().stream().map(column -> column.apply(step)).toArray());
    }
  }

  private void putFields(JsonOutput json) {
    int steps = run.steps();
    json.put("steps", steps)
        .put("diverged", run.diverged())
        .put("cost", run.cost())
        .putObject(
            "statuses",
            of -> run.statuses().forEach((status, count) -> of.put(nameOf(status), count)))
        .putObject(
            "stepSeconds",
            of ->
                of.put("median", run.secondsQuantile(0.5))
                    .put("p99", run.secondsQuantile(0.99))
                    .put("max", run.secondsQuantile(1)));
    if (!names.equals(Names.NONE)) {
      json.putObject(
          "names",
          of ->
              of.putStrings("u", names.inputs())
                  .putStrings("x", names.states())
                  .putStrings("y", names.outputs()));
    }
    json.putNumbers("x0", run.initialState())
        .putRows("u", steps, run.inputs().width(), run.inputs()::value)
        .putRows("x", steps, run.states().width(), run.states()::value)
        .putRows("y", steps, run.outputs().width(), run.outputs()::value)
        .putIndices("modes", steps, run.inputs().width(), run::mode);
    if (isEstimated()) {
      json.putRows("estimates", steps, run.states().width(), run.states()::seen)
          .putRows("readings", steps, run.outputs().width(), run.outputs()::seen)
          .putNumbers("lastEstimate", run.lastEstimate());
    }
  }

  private boolean isEstimated() {
    return run.lastEstimate().length > 0;
  }

  private static void addValues(
      Map<String, IntFunction<Object>> columns, String stem, Trace trace, List<String> names) {
    for (int i = 0; i < trace.width(); i++) {
      int entry = i;
      boolean plain = !names.isEmpty() && !columns.containsKey(names.get(i));
      add(
          columns,
          plain ? names.get(i) : stem + "_" + Names.at(names, i),
          step -> trace.value(step, entry));
    }
  }

  private static void addSeen(
      Map<String, IntFunction<Object>> columns, String stem, Trace trace, List<String> names) {
    for (int i = 0; i < trace.width(); i++) {
      int entry = i;
      add(columns, stem + Names.at(names, i), step -> trace.seen(step, entry));
    }
  }

  /** A model may have a state named "cost", and no column may hide another. */
  private static void add(
      Map<String, IntFunction<Object>> columns, String name, IntFunction<Object> cells) {
    String free = name;
    while (columns.containsKey(free)) {
      free = "step_" + free;
    }
    columns.put(free, cells);
  }

  private String last(Trace trace, List<String> labels) {
    return IntStream.range(0, Math.min(trace.width(), MOST_SHOWN))
        .mapToObj(
            i ->
                (labels.isEmpty() ? "" : labels.get(i) + " ")
                    + significant(trace.value(run.steps() - 1, i), 5))
        .collect(Collectors.joining(", ", "", trace.width() > MOST_SHOWN ? ", ..." : ""));
  }

  private static String nameOf(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private static void line(PrintWriter out, String label, String text) {
    out.printf("%-12s %s%n", label, text);
  }
}
