package org.admm.phev.io.internal.table;

import java.util.function.IntFunction;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Heading;

/**
 * One column of a table.
 *
 * @param number its position in the file, counted from 1
 * @param sparse whether empty cells are expected, as when each row holds one reading
 */
public record Column(int number, Heading heading, boolean sparse, IntFunction<String> cells) {
  public String cell(int row) {
    return cells.apply(row);
  }

  public Heading.Role role() {
    return heading.role();
  }

  public Column withCells(IntFunction<String> others) {
    return new Column(number, heading, sparse, others);
  }

  @Override
  public String toString() {
    String name = heading.text().isEmpty() ? "" : " " + Refusal.quote(heading.text());
    return (sparse ? "reading" : "column " + number) + name;
  }
}
