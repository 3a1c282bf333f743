package org.admm.examples.bench.suite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.referee.Score;

/** The scores of a comparison, and the tables that they make. */
final class Standings {
  private static final Score ABSENT = Score.skipped("");

  /** The scores on one problem. */
  record Line(BenchProblem entry, Map<Contender, Score> scores) {
    Score of(Contender contender) {
      return scores.getOrDefault(contender, ABSENT);
    }

    double speedOver(Contender rival, Contender contender) {
      return of(rival).seconds() / of(contender).seconds();
    }

    double speedOverIpopt(Contender contender) {
      return speedOver(Contender.IPOPT, contender);
    }

    double timeOverTuned(Contender contender) {
      return of(contender).seconds() / of(Contender.TUNED).seconds();
    }

    /** A problem that is solved where it starts would flatter the means. */
    boolean isTrivial() {
      return of(Contender.TUNED).iterations() == 0;
    }
  }

  private final Set<Contender> contenders;
  private final Map<BenchProblem, Line> lines = new LinkedHashMap<>();

  Standings(Set<Contender> contenders) {
    this.contenders = contenders;
  }

  void add(BenchProblem entry, Contender contender, Score score) {
    lines
        .computeIfAbsent(entry, key -> new Line(key, new EnumMap<>(Contender.class)))
        .scores
        .put(contender, score);
  }

  List<Table> tables(List<String> notes) {
    Table summary = summary();
    lines.values().stream()
        .filter(Line::isTrivial)
        .forEach(
            line ->
                summary.note(
                    "Left out of the means, because its start is optimal: "
                        + line.entry.name()
                        + "."));
    notes.forEach(summary::note);
    Table headToHead = HeadToHead.of(groups(), contenders);
    return contenders.contains(Contender.IPOPT)
        ? List.of(results(), speeds(), headToHead, summary)
        : List.of(results(), headToHead, summary);
  }

  private Table results() {
    var table =
        new Table(
            "results",
            "Cold solves at equal accuracy",
            Column.text("problem", "Problem"),
            Column.text("solver", "Solver"),
            Column.time("seconds", "Time"),
            Column.count("iterations", "Iterations"),
            Column.number("error", "Error"),
            Column.ratio("speedOverIpopt", "Speed / Ipopt's"),
            Column.ratio("speedOverOsqp", "Speed / OSQP's"),
            Column.ratio("timeOverTuned", "Time / tuned"),
            Column.text("remark", "Remark"));
    for (Line line : lines.values()) {
      line.scores.forEach(
          (contender, score) ->
              table.add(
                  line.entry.name(),
                  contender,
                  score.seconds(),
                  score.iterations(),
                  score.error(),
                  line.speedOverIpopt(contender),
                  line.speedOver(Contender.OSQP, contender),
                  line.timeOverTuned(contender),
                  score.remark()));
    }
    return table;
  }

  private Table speeds() {
    List<Contender> others = contenders.stream().filter(c -> c != Contender.IPOPT).toList();
    List<Column> columns = new ArrayList<>();
    columns.add(Column.text("problem", "Problem"));
    columns.add(Column.count("stages", "Stages"));
    columns.add(Column.count("states", "States"));
    columns.add(Column.time("ipoptSeconds", "Ipopt"));
    others.forEach(other -> columns.add(Column.ratio(other.toString(), other.toString())));
    var table =
        new Table("speeds", "Speed as a multiple of Ipopt's", columns.toArray(Column[]::new));
    for (Line line : lines.values()) {
      List<Object> cells = new ArrayList<>();
      cells.add(line.entry.name());
      cells.add(line.entry.problem().stages());
      cells.add(line.entry.problem().states());
      cells.add(line.of(Contender.IPOPT).seconds());
      others.forEach(other -> cells.add(line.speedOverIpopt(other)));
      table.add(cells.toArray());
    }
    return table;
  }

  private Table summary() {
    var table =
        new Table(
            "summary",
            "Geometric means, over the problems that both solvers finished",
            Column.text("group", "Problems"),
            Column.text("solver", "Solver"),
            Column.count("finished", "Finished"),
            Column.count("problems", "Of"),
            Column.ratio("speedOverIpopt", "Speed / Ipopt's"),
            Column.ratio("slowestOverIpopt", "Slowest"),
            Column.text("slowestProblem", "On"),
            Column.ratio("timeOverTuned", "Time / tuned"));
    groups()
        .forEach((group, members) -> contenders.forEach(c -> summarise(table, group, members, c)));
    return table;
  }

  private Map<String, List<Line>> groups() {
    return lines.values().stream()
        .filter(line -> !line.isTrivial())
        .collect(
            Collectors.groupingBy(
                line -> line.entry.group(), LinkedHashMap::new, Collectors.toList()));
  }

  private static void summarise(Table table, String group, List<Line> members, Contender solver) {
    // NaN sorts last, so a problem without a ratio is chosen only if none has one.
    Line slowest =
        members.stream()
            .min(Comparator.comparingDouble(line -> line.speedOverIpopt(solver)))
            .orElseThrow();
    boolean ranked = solver != Contender.IPOPT && !Double.isNaN(slowest.speedOverIpopt(solver));
    table.add(
        group,
        solver,
        members.stream().filter(line -> line.of(solver).isTimed()).count(),
        members.size(),
        geometricMean(members.stream().mapToDouble(line -> line.speedOverIpopt(solver))),
        slowest.speedOverIpopt(solver),
        ranked ? slowest.entry.name() : "",
        geometricMean(members.stream().mapToDouble(line -> line.timeOverTuned(solver))));
  }

  static double geometricMean(DoubleStream ratios) {
    return Math.exp(ratios.filter(Double::isFinite).map(Math::log).average().orElse(Double.NaN));
  }
}
