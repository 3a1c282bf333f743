package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.count;
import static org.admm.examples.report.page.Numbers.plural;
import static org.admm.examples.report.page.Numbers.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.api.Status;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Trace;

/** What the summary and the page say of a closed loop. */
public record LoopWording(Simulation run, Names names, boolean realTime) {
  /** A breach below this share of a variable's largest value is the solver's tolerance. */
  private static final double TOLERATED = 1e-5;

  /** Where the plant was furthest outside a bound, as a share of that variable's size. */
  private record Breach(double share, String text) {}

  /** Returns the steps by status, such as "200: 198 solved, 2 infeasible". */
  public String statuses() {
    return count(run.steps()) + (run.steps() == 0 ? "" : ": " + byStatus());
  }

  String byStatus() {
    return run.statuses().entrySet().stream()
        .map(
            each ->
                count(each.getValue())
                    + " "
                    + Statuses.name(each.getKey()).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }

  public String sizes() {
    int outputs = run.outputs().width();
    return "a horizon of "
        + plural(run.horizon(), "stage")
        + (run.states().width() == 0 ? "" : ", " + plural(run.states().width(), "state"))
        + (", " + plural(run.inputs().width(), "input"))
        + (outputs == 0 ? "" : ", " + plural(outputs, "output"))
        + (run.lastEstimate().length == 0 ? "" : "; the state is estimated from the outputs");
  }

  /** Returns what the reader must not miss. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (run.diverged()) {
      warnings.add(
          "The plant diverged at step "
              + count(run.steps())
              + ": its state is huge or not defined.");
    }
    for (Status status : run.statuses().keySet()) {
      if (status != Status.SOLVED && status != Status.LOCAL) {
        int first =
            IntStream.range(0, run.steps())
                .filter(k -> run.status(k) == status)
                .findFirst()
                .orElse(0);
        warnings.add(
            "%s ended as %s, the first at step %s. %s"
                .formatted(
                    plural(run.statuses().getOrDefault(status, 0), "step"),
                    Statuses.name(status).toLowerCase(Locale.ROOT),
                    count(first),
                    meaning(status)));
      }
    }
    return warnings;
  }

  /** Says where the true plant was furthest outside its bounds, soft or hard. */
  public String breach() {
    Breach worst = new Breach(TOLERATED, "no state or output left its bounds");
    worst = worse(worst, run.states(), "state", names.states());
    return worse(worst, run.outputs(), "output", names.outputs()).text;
  }

  private Breach worse(Breach known, Trace trace, String kind, List<String> labels) {
    Breach worst = known;
    for (int i = 0; i < trace.width(); i++) {
      double size = 0;
      double most = 0;
      int when = 0;
      for (int k = 0; k < run.steps(); k++) {
        double value = trace.value(k, i);
        double outside = Math.max(trace.lower(k, i) - value, value - trace.upper(k, i));
        size = Math.max(size, Math.max(Math.abs(value), rangeOf(trace, k, i)));
        when = outside > most ? k : when;
        most = outside > most ? outside : most;
      }
      if (most / size > worst.share) {
        worst =
            new Breach(
                most / size,
                "%s %s was %s outside its bounds after step %s"
                    .formatted(kind, Names.at(labels, i), significant(most, 3), count(when)));
      }
    }
    return worst;
  }

  /** A balance is held at zero, and only an absolute tolerance can apply to it. */
  private static double rangeOf(Trace trace, int k, int i) {
    return trace.upper(k, i) == trace.lower(k, i) ? 1 : 0;
  }

  private String meaning(Status status) {
    return switch (status) {
      case INFEASIBLE -> "No plan met the constraints, so the input steered back towards them.";
      case UNBOUNDED -> "The cost fell without end, so the input was no optimum.";
      default ->
          realTime && status == Status.ITERATION_LIMIT
              ? "That is usual with one linearisation a step, which seldom converges at once."
              : "The input was within its own limits, but not optimal.";
    };
  }
}
