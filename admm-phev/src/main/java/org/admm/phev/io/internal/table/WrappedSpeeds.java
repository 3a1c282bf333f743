package org.admm.phev.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.format.Grid;

/**
 * Recognises one list of speeds that runs on from line to line, each perhaps led by its second.
 * Read like prose such a list is smooth, also over the line ends, and a table of columns is not.
 */
final class WrappedSpeeds {
  private static final int FEWEST_ON_A_LINE = 3;
  private static final int FEWEST_IN_ALL = 12;
  private static final int MOST_BAD_CELLS = 3;
  private static final int MOST_LINES_OF_TITLE = 100;

  /** In any unit of speed. */
  private static final double TOP_SPEED = 400;

  /** The most that a speed changes in a mean second, as a share of its highest. */
  private static final double SMOOTH = 0.15;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Line(int row, double[] values) {}

  private record Cell(int row, int column) {}

  private WrappedSpeeds() {}

  static Optional<Table> in(Grid grid) {
    List<Line> lines = lines(grid);
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    // Above lines that are led by their second may stand a ruler: 0, 1, 2 and so on.
    boolean ruled = isRuler(lines.get(0)) && areLabelled(lines.subList(1, lines.size()));
    lines = lines.subList(ruled ? 1 : 0, lines.size());
    int skipped = areLabelled(lines) ? 1 : 0;
    List<String> preamble =
        IntStream.range(0, lines.get(0).row())
            .mapToObj(row -> String.join(" ", grid.row(row)))
            .toList();
    if (!readsLikeProse(lines, skipped) || (skipped == 0 && isHeaded(grid, lines.get(0)))) {
      return Optional.empty();
    }
    List<Cell> cells = new ArrayList<>();
    for (Line line : lines) {
      IntStream.range(skipped, line.values().length)
          .forEach(column -> cells.add(new Cell(line.row(), column)));
    }
    var speeds =
        new Column(
            1, new Heading(""), false, i -> grid.cell(cells.get(i).row(), cells.get(i).column()));
    return Optional.of(
        new Table(
            List.of(speeds),
            cells.size(),
            i -> grid.place(cells.get(i).row()) + ", value " + (cells.get(i).column() + 1),
            preamble));
  }

  /** Returns the lines from the first of numbers on, or none as soon as they cannot be speeds. */
  private static List<Line> lines(Grid grid) {
    List<Line> lines = new ArrayList<>();
    int bad = 0;
    int narrow = 0;
    for (int row = 0; row < grid.rows(); row++) {
      List<String> cells = grid.row(row);
      while (cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      double[] values = cells.stream().mapToDouble(Numeral::valueOf).toArray();
      long numbers = Arrays.stream(values).filter(Double::isFinite).count();
      boolean title =
          lines.isEmpty() && (numbers < FEWEST_ON_A_LINE || 2 * numbers <= values.length);
      if (title
          ? row > MOST_LINES_OF_TITLE
          : numbers == 0
              && row + MOST_BAD_CELLS < grid.rows()
              && !Cells.startsComment(cells.get(0))) {
        return List.of();
      }
      if (title || numbers == 0 || Cells.startsComment(cells.get(0))) {
        continue;
      }
      bad +=
          (int)
              Arrays.stream(values)
                  .skip(1)
                  .filter(value -> !(value >= 0 && value <= TOP_SPEED))
                  .count();
      narrow += values.length < FEWEST_ON_A_LINE ? 1 : 0;
      boolean startsAnywhere =
          values[0] <= TOP_SPEED
              || (!lines.isEmpty() && follows(lines.get(lines.size() - 1), values));
      bad += startsAnywhere ? 0 : 1;
      if (bad > MOST_BAD_CELLS + lines.size() / 10 || narrow > 1) {
        return List.of();
      }
      lines.add(new Line(row, values));
    }
    return lines;
  }

  /** A heading for each column makes a table, however alike the columns are. */
  private static boolean isHeaded(Grid grid, Line first) {
    return first.row() > 0
        && grid.parting() != Grid.Parting.SPACES
        && grid.row(first.row() - 1).stream().filter(cell -> !cell.isEmpty()).count()
            == first.values().length;
  }

  private static boolean isRuler(Line line) {
    double[] marks = Arrays.stream(line.values()).filter(Double::isFinite).toArray();
    return IntStream.range(1, marks.length).allMatch(i -> marks[i] == marks[0] + i);
  }

  private static boolean areLabelled(List<Line> lines) {
    return lines.size() > 2
        && IntStream.range(1, lines.size())
            .allMatch(i -> follows(lines.get(i - 1), lines.get(i).values()));
  }

  private static boolean follows(Line before, double[] values) {
    return values[0] == before.values()[0] + before.values().length - 1;
  }

  private static boolean readsLikeProse(List<Line> lines, int skipped) {
    double along = 0;
    double down = 0;
    double steepest = 0;
    double overEnds = 0;
    double top = 0;
    int count = 0;
    for (int i = 0; i < lines.size(); i++) {
      double[] line = lines.get(i).values();
      double[] above = lines.get(Math.max(0, i - 1)).values();
      for (int column = skipped; column < line.length; column++, count++) {
        top = Math.max(top, change(0, line[column]));
        down += column < above.length ? change(above[column], line[column]) : 0;
        if (column > skipped) {
          along += change(line[column - 1], line[column]);
          steepest = Math.max(steepest, change(line[column - 1], line[column]));
        } else if (i > 0) {
          overEnds += change(above[above.length - 1], line[column]);
        }
      }
    }
    return count >= FEWEST_IN_ALL
        && along + overEnds < SMOOTH * top * count
        && overEnds <= steepest * (lines.size() - 1)
        && (lines.size() < 3 || along + overEnds < down);
  }

  private static double change(double from, double to) {
    return Double.isNaN(to - from) ? 0 : Math.abs(to - from);
  }
}
