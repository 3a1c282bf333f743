package org.admm.examples.experiment;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import org.admm.examples.cli.TextTable;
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
    var table = new TextTable(1, summary.get(0).toArray(String[]::new));
    summary.stream().skip(1).forEach(line -> table.add(line.toArray(String[]::new)));
    table.print(out);
  }
}
