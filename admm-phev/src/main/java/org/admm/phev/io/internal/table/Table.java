package org.admm.phev.io.internal.table;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Unit;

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

  /** Returns the refusal of a cell. */
  public Refusal fault(Column column, int row, String cause) {
    String cell = column.cell(row);
    return new Refusal(
        place(row)
            + ", "
            + column
            + ": "
            + (cell.contains(Cells.UNCALCULATED)
                ? "a formula was saved without its result; " + Cells.HOW_TO_CALCULATE
                : Refusal.quote(cell) + " " + cause));
  }

  public boolean isHeaded() {
    return columns.stream()
        .anyMatch(column -> !column.heading().text().isEmpty() && !firstCell(column).isEmpty());
  }

  /** Finds a column by its heading, its number, its heading less the unit, or a part of that. */
  public Column named(String name, String flag) {
    String words = Unit.words(name);
    for (Stream<Column> matches :
        List.of(
            columns.stream().filter(column -> column.heading().text().equals(name)).limit(1),
            columns.stream()
                .filter(column -> !column.sparse() && name.equals("" + column.number())),
            columns.stream().filter(column -> Unit.words(column.heading().text()).equals(words)),
            columns.stream().filter(column -> column.heading().answersTo(name)),
            columns.stream()
                .filter(
                    column ->
                        !name.matches("\\d*")
                            && Unit.words(column.heading().text()).contains(words)))) {
      List<Column> found = matches.toList();
      if (found.size() == 1) {
        return found.get(0);
      }
      if (found.size() > 1) {
        throw new Refusal(
            "%s %s fits both %s and %s"
                .formatted(flag, Refusal.quote(name), found.get(0), found.get(1)));
      }
    }
    throw new Refusal(flag + " " + Refusal.quote(name) + " is none of: " + listing());
  }

  public String listing() {
    return listing(columns);
  }

  /** Lists columns for a message. */
  public static String listing(List<Column> columns) {
    String more = columns.size() > COLUMNS_LISTED ? ", ..." : "";
    return columns.stream()
        .limit(COLUMNS_LISTED)
        .map(Column::toString)
        .collect(Collectors.joining(", ", "", more));
  }
}
