package org.admm.examples.report.page;

import java.util.List;

/**
 * A grid of numbers, each written in a cell of its own shade.
 *
 * @param rows the labels from top to bottom
 * @param cells row by row
 */
public record HeatMap(
    String title,
    String rowTitle,
    List<String> rows,
    String columnTitle,
    List<String> columns,
    List<Cell> cells) {

  /**
   * One cell.
   *
   * @param shade from 0, the lightest, to 1
   * @param outlined whether to draw attention to it
   * @param detail shown on hovering
   */
  public record Cell(String text, double shade, boolean outlined, String detail) {}

  void writeTo(Html html) {
    html.raw("<table class=\"heat\">").element("caption", title);
    html.raw("<tr>").element("th", rowTitle).raw("</tr>");
    for (int row = 0; row < rows.size(); row++) {
      html.raw("<tr>").element("th scope=\"row\"", rows.get(row));
      for (Cell cell : cells.subList(row * columns.size(), (row + 1) * columns.size())) {
        double shade = Math.max(0, Math.min(1, cell.shade()));
        html.raw("<td class=\"" + (shade > 0.55 ? "deep" : "pale"))
            .raw(cell.outlined() ? " outlined" : "")
            .raw("\" style=\"--shade:" + Numbers.fixed(shade, 3) + "\" title=\"")
            .text(cell.detail())
            .raw("\">")
            .text(cell.text())
            .raw("</td>");
      }
      html.raw("</tr>\n");
    }
    html.raw("<tr><td></td>");
    columns.forEach(column -> html.element("th scope=\"col\"", column));
    html.raw("</tr><tr><td></td>").element("th colspan=\"" + columns.size() + "\"", columnTitle);
    html.raw("</tr></table>\n");
  }
}
