package org.admm.examples.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows in aligned columns, for a summary. The first columns are text and the rest are numbers. */
public final class TextTable {
  private final int textColumns;
  private final List<String[]> rows = new ArrayList<>();

  /** Starts a table with a row of headings. */
  public TextTable(int textColumns, String... headings) {
    this.textColumns = textColumns;
    add(headings);
  }

  /** Returns a user's text without the characters that would steer a terminal. */
  public static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.isISOControl(characters[i]) ? ' ' : characters[i];
    }
    return new String(characters);
  }

  /** Adds a row, which may have fewer cells than the headings. */
  public void add(String... cells) {
    rows.add(cells.clone());
  }

  /** Prints the table. */
  public void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).length];
    for (String[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        widths[i] = Math.max(widths[i], row[i].length());
      }
    }
    for (String[] row : rows) {
      var line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        if (widths[i] == 0) {
          continue;
        }
        String padding = " ".repeat(widths[i] - row[i].length());
        line.append(i < textColumns ? row[i] : padding);
        line.append(i < textColumns ? padding : row[i]).append("  ");
      }
      out.println(printable(line.toString().stripTrailing()));
    }
  }
}
