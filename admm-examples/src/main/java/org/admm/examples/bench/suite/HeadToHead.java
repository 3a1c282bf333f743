package org.admm.examples.bench.suite;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.suite.Standings.Line;

/** The table that sets each of this library's three methods against each rival. */
final class HeadToHead {
  private static final List<Map.Entry<Contender, String>> METHODS =
      List.of(
          Map.entry(Contender.TUNED, "auto"),
          Map.entry(Contender.METHOD_ADMM, "--method admm"),
          Map.entry(Contender.ADMM, "ADMM alone"));
  private static final List<Contender> RIVALS =
      List.of(Contender.OSQP, Contender.IPOPT, Contender.OJALGO, Contender.TUNED);

  private HeadToHead() {}

  static Table of(Map<String, List<Line>> groups, Set<Contender> contenders) {
    var table =
        new Table(
            "headToHead",
            "Our speed as a multiple of each rival's, over the problems that both finished",
            Column.text("group", "Problems"),
            Column.text("rival", "Rival"),
            Column.text("method", "Ours"),
            Column.text("solver", "Solver"),
            Column.count("both", "Both finished"),
            Column.count("onlyOurs", "Only ours"),
            Column.count("onlyRival", "Only the rival"),
            Column.ratio("geometricMean", "Geometric mean"),
            Column.ratio("worst", "Worst"),
            Column.text("worstProblem", "On"));
    groups.forEach(
        (group, lines) -> {
          for (Contender rival : RIVALS) {
            boolean took = lines.stream().anyMatch(line -> line.of(rival).isTimed());
            for (var method : METHODS) {
              if (took && method.getKey() != rival && contenders.contains(method.getKey())) {
                addRow(table, group, lines, rival, method.getKey(), method.getValue());
              }
            }
          }
        });
    return table;
  }

  private static void addRow(
      Table table, String group, List<Line> lines, Contender rival, Contender ours, String method) {
    List<Line> both =
        lines.stream().filter(line -> line.of(ours).isTimed() && line.of(rival).isTimed()).toList();
    Optional<Line> worst =
        both.stream().min(Comparator.comparingDouble(line -> line.speedOver(rival, ours)));
    table.add(
        group,
        rival,
        method,
        ours,
        both.size(),
        lines.stream().filter(line -> line.of(ours).isTimed()).count() - both.size(),
        lines.stream().filter(line -> line.of(rival).isTimed()).count() - both.size(),
        Standings.geometricMean(both.stream().mapToDouble(line -> line.speedOver(rival, ours))),
        worst.map(line -> line.speedOver(rival, ours)).orElse(Double.NaN),
        worst.map(line -> line.entry().name()).orElse(""));
  }
}
