package org.admm.phev.io.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.jspecify.annotations.Nullable;

/** The rows of a file that are not blank, as text. Packed, since a log has millions of cells. */
public final class Grid {
  static final int MAX_ROWS = 5_000_000;
  private static final int MAX_CELLS = 50_000_000;

  /** What keeps the cells apart, which tells how far a heading's position can be trusted. */
  public enum Parting {
    STRUCTURE,
    COMMAS,
    OTHER_DELIMITER,
    SPACES
  }

  private final String format;
  private final String rowName;
  private final Parting parting;
  private final StringBuilder text = new StringBuilder();
  private int[] cellStarts = new int[64];
  private int[] firstCells = new int[64];
  private int[] numbers = new int[64];
  private int rows;
  private @Nullable String doubt;

  /** Starts a grid whose rows the user knows by a name, such as "line", and a number. */
  public Grid(String format, String rowName, Parting parting) {
    this.format = format;
    this.rowName = rowName;
    this.parting = parting;
  }

  public void add(int number, List<String> cells) {
    int cell = firstCells[rows];
    if (rows == MAX_ROWS || cells.size() > MAX_CELLS - cell) {
      throw new Refusal(
          "has more than the limit of " + MAX_ROWS + " rows or " + MAX_CELLS + " cells");
    }
    cellStarts = withRoom(cellStarts, cell + cells.size());
    firstCells = withRoom(firstCells, rows + 1);
    numbers = withRoom(numbers, rows);
    int before = text.length();
    for (String content : cells) {
      cellStarts[++cell] = text.append(Cells.trim(content)).length();
    }
    if (text.length() > before) {
      numbers[rows] = number;
      firstCells[++rows] = cell;
    }
  }

  /** Records a reason why the cells may not be what their author meant. */
  public void doubt(String reason) {
    doubt = reason;
  }

  public Optional<String> doubt() {
    return Optional.ofNullable(doubt);
  }

  public String format() {
    return format;
  }

  public Parting parting() {
    return parting;
  }

  public int rows() {
    return rows;
  }

  public int width(int row) {
    return firstCells[row + 1] - firstCells[row];
  }

  /** Returns a cell, which is empty beyond the end of its row. */
  public String cell(int row, int column) {
    int cell = firstCells[row] + column;
    return column < width(row) ? text.substring(cellStarts[cell], cellStarts[cell + 1]) : "";
  }

  public List<String> row(int row) {
    List<String> cells = new ArrayList<>(width(row));
    for (int column = 0; column < width(row); column++) {
      cells.add(cell(row, column));
    }
    return cells;
  }

  /** Returns how many cells of a row hold a number or a time. */
  public int values(int row) {
    int count = 0;
    for (int column = 0; column < width(row); column++) {
      count += Cells.isValue(cell(row, column)) ? 1 : 0;
    }
    return count;
  }

  public String place(int row) {
    return rowName + " " + numbers[row];
  }

  private static int[] withRoom(int[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, index + index / 2);
  }
}
