package org.admm.examples.experiment;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.admm.examples.report.page.Page;

/**
 * What an experiment found. The title, set-up and summary are ASCII, as they also go to a console.
 *
 * @param summary a short table for a person, header first
 * @param rows every result
 * @param plots adds the plots to a page
 */
record Findings(
    String title, String setUp, List<List<String>> summary, List<Row> rows, Consumer<Page> plots) {

  String html() {
    var page = new Page(title, setUp).table(summary.get(0), summary.subList(1, summary.size()));
    plots.accept(page);
    return page.paragraph(
            "The paper is East and Cannon, “ADMM for MPC with state and input constraints, and"
                + " input nonlinearity”.")
        .html();
  }

  void print(PrintWriter out) {
    out.printf("%s%n%s%n%n", title, setUp);
    for (List<String> line : summary) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < line.size(); column++) {
        String padding = " ".repeat(width(column) - line.get(column).length());
        cells.add(column == 0 ? line.get(column) + padding : padding + line.get(column));
      }
      out.println(String.join("  ", cells));
    }
  }

  private int width(int column) {
    return summary.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
  }
}
