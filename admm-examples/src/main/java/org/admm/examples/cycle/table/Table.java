package org.admm.examples.cycle.table;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.admm.examples.cycle.cell.Cells;
import org.admm.examples.cycle.cell.Heading;

/**
 * The data of a file, in headed columns.
 *
 * @param places names each row as the user would look for it
 * @param preamble the lines above the data that are not headings
 */
public record Table(
    List<Column> columns, int rows, IntFunction<String> places, List<String> preamble) {
  private static final int COLUMNS_LISTED = 12;

  public String place(int row) {
    return places.apply(row);
  }

  public List<Column> withRole(Heading.Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }

  /** Returns the first cell of a column that is not missing, or an empty one. */
  public String firstCell(Column column) {
    for (int row = 0; row < rows; row++) {
      if (!Cells.isMissing(column.cell(row))) {
        return column.cell(row);
      }
    }
    return "";
  }

  /** Lists the columns for a message. */
  public String listing() {
    String more = columns.size() > COLUMNS_LISTED ? ", ..." : "";
    return columns.stream()
        .limit(COLUMNS_LISTED)
        .map(Column::toString)
        .collect(Collectors.joining(", ", "", more));
  }
}
