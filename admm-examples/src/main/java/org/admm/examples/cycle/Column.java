package org.admm.examples.cycle;

import java.util.function.IntFunction;

/**
 * One column of a table.
 *
 * @param number its position in the file, counted from 1
 * @param sparse whether empty cells are expected, as when each row holds one reading
 */
record Column(int number, Heading heading, boolean sparse, IntFunction<String> cells) {
  String cell(int row) {
    return cells.apply(row);
  }

  Heading.Role role() {
    return heading.role();
  }

  Column withCells(IntFunction<String> others) {
    return new Column(number, heading, sparse, others);
  }

  @Override
  public String toString() {
    String name = heading.text().isEmpty() ? "" : " " + CycleFault.quote(heading.text());
    return (sparse ? "reading" : "column " + number) + name;
  }
}
