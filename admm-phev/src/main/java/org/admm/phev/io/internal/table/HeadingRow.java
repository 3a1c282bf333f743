package org.admm.phev.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Timestamps;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.format.Grid;

/** Lines a row of headings up with the data, which is often parted differently. */
final class HeadingRow {
  private final Grid grid;
  private final int[] dataRows;
  private final int width;
  private final int[] filled;

  /** Starts on the columns that these rows of data fill. */
  HeadingRow(Grid grid, int[] dataRows) {
    this.grid = grid;
    this.dataRows = dataRows;
    width = IntStream.of(dataRows).map(grid::width).max().orElse(0);
    filled =
        IntStream.range(0, width)
            .filter(i -> IntStream.of(dataRows).anyMatch(row -> !grid.cell(row, i).isEmpty()))
            .toArray();
  }

  int width() {
    return width;
  }

  /** Returns the text that a row has for each column, or nothing if it is no row of headings. */
  List<String> headings(int row) {
    List<String> cells = grid.row(row);
    cells.set(0, cells.get(0).replaceFirst("^(#+|%+|//)\\s*", ""));
    List<String> texts = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    boolean spaced = grid.parting() == Grid.Parting.SPACES;
    boolean runTogether = spaced || (texts.size() == 1 && filled.length > 1);
    if (grid.parting() == Grid.Parting.STRUCTURE || (!runTogether && cells.size() == width)) {
      return runTogether && !Unit.isOne(String.join("", texts)) && cells.size() == 1
          ? List.of()
          : cells;
    }
    if (!spaced && cells.size() >= width && Unit.isOne(String.join("", texts))) {
      return cells;
    }
    List<String> words = runTogether ? Arrays.asList(String.join(" ", texts).split("\\s+")) : texts;
    List<List<String>> partings = new ArrayList<>();
    if (!words.stream().allMatch(HeadingRow::continues)) {
      partings.add(join(words, (heading, next) -> continues(next)));
    }
    partings.add(words);
    if (runTogether) {
      partings.add(Arrays.asList(String.join(" ", texts).split("\\s*[,;]\\s*")));
      partings.add(join(words, (heading, next) -> continues(next) || !isComplete(heading)));
    }
    for (List<String> headings : partings) {
      if (headings.size() == filled.length) {
        return over(headings, 0);
      }
    }
    for (List<String> headings : partings) {
      if (headings.size() == filled.length - 1 && startsWithAnUnheadedColumn()) {
        return over(headings, 1);
      }
    }
    return runTogether ? List.of() : cells;
  }

  private List<String> over(List<String> headings, int skipped) {
    List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
    for (int i = 0; i < headings.size(); i++) {
      cells.set(filled[i + skipped], headings.get(i));
    }
    return cells;
  }

  /** A space parts a date from its clock, and R numbers its rows under no heading. */
  private boolean startsWithAnUnheadedColumn() {
    boolean numbered = dataRows.length > 2;
    double before = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < dataRows.length && numbered; i++) {
      Numeral time = Numeral.of(grid.cell(dataRows[i], 1));
      numbered =
          grid.cell(dataRows[i], 0).equals("" + (i + 1)) && time != null && time.value() > before;
      before = time == null ? before : time.value();
    }
    return numbered || Timestamps.isDate(grid.cell(dataRows[0], 0));
  }

  private static List<String> join(List<String> words, BiPredicate<String, String> belongsTo) {
    List<String> headings = new ArrayList<>();
    for (String word : words) {
      int last = headings.size() - 1;
      if (last >= 0 && (isOpen(headings.get(last)) || belongsTo.test(headings.get(last), word))) {
        headings.set(last, headings.get(last) + " " + word);
      } else {
        headings.add(word);
      }
    }
    return headings;
  }

  private static boolean continues(String word) {
    return word.matches("[\\[(].*|in|/") || Unit.isOne(word);
  }

  private static boolean isOpen(String heading) {
    return heading.matches(".*([\\[(][^\\])]*| in| /)");
  }

  private static boolean isComplete(String heading) {
    String lastWord = heading.substring(heading.lastIndexOf(' ') + 1);
    return lastWord.matches(".*[\\])]")
        || Unit.isOne(lastWord)
        || (!lastWord.endsWith(",") && new Heading(lastWord).role() != Heading.Role.UNKNOWN);
  }
}
