package org.admm.phev.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Heading.Role;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.format.Grid;

/** Tells a grid's title, headings, units, data and footer apart. */
public final class Layout {
  private static final int ROWS_SEARCHED = 1000;
  private static final int ROWS_SAMPLED = 50;
  private static final int MOST_HEADING_ROWS = 5;
  private static final int MOST_QUANTITIES_ON_THEIR_SIDE = 3;
  private static final int MAX_COLUMNS = 10_000;

  /** Beyond a small table, the columns times the rows may be this many times the cells written. */
  private static final int MOST_PADDING = 50;

  private static final long SMALL_TABLE = 1_000_000;

  /** The score of headings that name both a time and a speed. */
  private static final int FULL_SCORE = 4;

  private final Grid grid;
  private final Notes notes;

  /** The column that most steadily holds a value. A row is data when it has one there. */
  private final int key;

  /** The column with the most values, which stands in where the key has none yet. */
  private final int fullest;

  private Layout(Grid grid, Notes notes) {
    this.grid = grid;
    this.notes = notes;
    int[] values = new int[MAX_COLUMNS];
    for (int row = 0; row < grid.rows(); row++) {
      if (grid.width(row) > MAX_COLUMNS) {
        throw new Refusal(grid.place(row) + ": more than the limit of " + MAX_COLUMNS + " columns");
      }
    }
    // A small workbook can repeat one cell a million times, and reading a unit is slow.
    Map<String, Boolean> known = new HashMap<>();
    for (int row = 0; row < grid.rows(); row += 1 + grid.rows() / ROWS_SAMPLED) {
      for (int column = 0; column < grid.width(row); column++) {
        values[column] += known.computeIfAbsent(grid.cell(row, column), Cells::isValue) ? 1 : 0;
      }
    }
    int most = IntStream.of(values).max().orElse(0);
    key = IntStream.range(0, MAX_COLUMNS).filter(i -> 2 * values[i] > most).findFirst().orElse(0);
    fullest = IntStream.range(0, MAX_COLUMNS).filter(i -> values[i] == most).findFirst().orElse(0);
  }

  public static Table table(Grid grid, Notes notes) {
    Grid upright = Reshaping.upright(grid);
    // In a longer list of speeds, one line may rise throughout as times do.
    boolean onItsSide = !upright.equals(grid) && grid.rows() <= MOST_QUANTITIES_ON_THEIR_SIDE;
    Optional<Table> wrapped = onItsSide ? Optional.empty() : WrappedSpeeds.in(grid);
    wrapped.ifPresent(
        any -> notes.fact("format", grid.format() + ", one list of speeds wrapped over lines"));
    return wrapped.orElseGet(() -> new Layout(upright, notes).table());
  }

  private Table table() {
    int start = -1;
    int headingRow = -1;
    int best = -1;
    // Settings above a table can look like data, so the best headings decide where it starts.
    for (int row = 0; row < Math.min(grid.rows(), ROWS_SEARCHED) && best < FULL_SCORE; row++) {
      if (!isData(row) || (row > 0 && isData(row - 1))) {
        continue;
      }
      if (start < 0) {
        start = row;
      }
      HeadingRow aligner = new HeadingRow(grid, sample(row));
      int top = row;
      while (top > 0
          && grid.width(top - 1) == grid.width(row)
          && grid.values(top - 1) > 1
          && !isData(top - 1)) {
        top--;
      }
      for (int above = row - 1;
          above >= Math.max(0, top - MOST_HEADING_ROWS) && !isData(above);
          above--) {
        int score = score(aligner.headings(above)) - (isDamagedData(above) ? 1 : 0);
        if (score > best && (start == row || score >= 2)) {
          best = score;
          headingRow = above;
          start = row;
        }
      }
    }
    if (start < 0) {
      throw new Refusal(grid.rows() == 0 ? "is empty" : "has no rows of numbers");
    }
    while (start - 1 > headingRow && headingRow >= 0 && isDamagedData(start - 1)) {
      start--;
    }
    return table(headingRow < 0 ? start : headingRow, start);
  }

  private Table table(int headingRow, int start) {
    HeadingRow aligner = new HeadingRow(grid, sample(start));
    List<String> preamble = new ArrayList<>();
    List<String> headings = new ArrayList<>(Collections.nCopies(aligner.width(), ""));
    int named = 0;
    for (int row = 0; row < start; row++) {
      boolean heads = row >= headingRow || (row == headingRow - 1 && units(row) >= 2);
      List<String> parts = heads ? aligner.headings(row) : List.of();
      if (parts.isEmpty() || (row > headingRow && isTitle(parts))) {
        preamble.add(String.join(" ", grid.row(row)));
        continue;
      }
      named = Math.max(named, parts.size());
      headings.addAll(Collections.nCopies(Math.max(0, named - headings.size()), ""));
      for (int column = 0; column < parts.size(); column++) {
        headings.set(column, (headings.get(column) + " " + parts.get(column)).strip());
      }
    }
    int[] rows = dataRows(headingRow, start, aligner);
    if (named > 0 && grid.parting() == Grid.Parting.COMMAS) {
      checkForDecimalCommas(rows, named);
    }
    long written = Arrays.stream(rows).mapToLong(grid::width).sum();
    if ((long) headings.size() * rows.length > SMALL_TABLE + MOST_PADDING * written) {
      int widest =
          IntStream.range(0, grid.rows())
              .reduce(0, (one, other) -> grid.width(other) > grid.width(one) ? other : one);
      throw new Refusal(
          "%s: has %d cells, but the other rows have about %d; is a line break missing?"
              .formatted(grid.place(widest), grid.width(widest), written / rows.length));
    }
    List<Column> columns = new ArrayList<>();
    for (String heading : headings) {
      int index = columns.size();
      columns.add(
          new Column(index + 1, new Heading(heading), false, row -> grid.cell(rows[row], index)));
    }
    return new Table(columns, rows.length, row -> grid.place(rows[row]), preamble);
  }

  private int[] dataRows(int headingRow, int start, HeadingRow aligner) {
    List<List<String>> top = IntStream.range(headingRow, start).mapToObj(grid::row).toList();
    int last = grid.rows() - 1;
    while (!isData(last)) {
      last--;
    }
    if (IntStream.range(0, start).filter(this::isData).count() > MOST_HEADING_ROWS) {
      notes.warn("skipped rows of numbers above the headings", grid.place(headingRow));
    }
    int[] rows = new int[grid.rows()];
    int count = 0;
    for (int row = start; row < grid.rows(); row++) {
      if (isData(row) || (row < last && !isComment(row) && grid.values(row) > 0)) {
        rows[count++] = row;
      } else if (!isComment(row) && !top.contains(grid.row(row))) {
        if (row < last && score(aligner.headings(row)) >= FULL_SCORE) {
          throw new Refusal(
              grid.place(row)
                  + ": a table with other headings starts here; give it a file of its own");
        }
        notes.warn("skipped text among the data", grid.place(row));
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private void checkForDecimalCommas(int[] rows, int named) {
    for (int row : rows) {
      if (grid.width(row) > named && grid.cell(row, named).matches("\\d+")) {
        throw new Refusal(
            "%s: has %d cells under %d headings; with decimal commas, part the cells by semicolons"
                .formatted(grid.place(row), grid.width(row), named));
      }
    }
  }

  private int[] sample(int start) {
    return IntStream.range(start, grid.rows()).filter(this::isData).limit(ROWS_SAMPLED).toArray();
  }

  private boolean isData(int row) {
    String cell = grid.cell(row, key);
    return (Cells.isValue(cell)
            || (Cells.isMissing(cell) && Cells.isValue(grid.cell(row, fullest))))
        && !isComment(row);
  }

  /** Returns whether a row that lacks its key is more like data than like a row of units. */
  private boolean isDamagedData(int row) {
    return !isComment(row) && grid.values(row) >= Math.max(1, units(row));
  }

  private boolean isComment(int row) {
    return Cells.startsComment(grid.cell(row, 0));
  }

  private long units(int row) {
    return grid.row(row).stream().filter(Unit::isOne).count();
  }

  /** A lone cell under the headings is the name of a section, unless it is a unit. */
  private static boolean isTitle(List<String> parts) {
    return parts.stream().skip(1).allMatch(String::isEmpty) && !Unit.isOne(parts.get(0));
  }

  private static int score(List<String> texts) {
    List<Heading> headings = texts.stream().map(Heading::new).toList();
    return score(headings, Role.TIME) + score(headings, Role.SPEED);
  }

  private static int score(List<Heading> headings, Role role) {
    return headings.stream()
        .filter(heading -> heading.role() == role)
        .mapToInt(heading -> heading.namesAQuantity() ? 2 : 1)
        .max()
        .orElse(0);
  }
}
