package org.admm.phev.io.internal.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.format.Grid;

/** Reads a map that has a row for each point, under headings. */
final class LongRows {
  /** Every row up to the data adds to the headings, so a long text would take quadratic time. */
  private static final int MOST_ROWS_TO_THE_DATA = 50;

  private final Sheet sheet;
  private final int headingRow;
  private final int firstRow;
  private final List<Label> headings = new ArrayList<>();

  private LongRows(Sheet sheet, int headingRow, int firstRow) {
    this.sheet = sheet;
    this.headingRow = headingRow;
    this.firstRow = firstRow;
    for (int column = 0; column < sheet.grid.width(headingRow); column++) {
      // Units may stand in a row of their own.
      var text = new StringJoiner(" ").add(sheet.grid.cell(headingRow, column));
      for (int below = headingRow + 1; below < firstRow; below++) {
        text.add(sheet.isComment(below) ? "" : sheet.grid.cell(below, column));
      }
      headings.add(new Label(text.toString().strip()));
    }
  }

  /** Returns the reader, if some row heads a column of speeds, one of torques and a further one. */
  static Optional<LongRows> of(Sheet sheet) {
    for (int row = 0, data = 0; row < sheet.grid.rows() && sheet.numbers(row) < 3; row++) {
      data = data > row ? data : sheet.nextNumbers(row);
      if (data - row <= MOST_ROWS_TO_THE_DATA
          && sheet.numbers(row) == 0
          && sheet.grid.row(row).stream().filter(cell -> !cell.isEmpty()).count() >= 3) {
        var rows = new LongRows(sheet, row, data);
        if (rows.axis(Quantity.SPEED).isPresent() && rows.axis(Quantity.TORQUE).isPresent()) {
          return Optional.of(rows);
        }
      }
    }
    return Optional.empty();
  }

  List<Sample> read(MapTerms terms, Notes notes) {
    int speeds = axis(Quantity.SPEED).orElseThrow();
    int torques = axis(Quantity.TORQUE).orElseThrow();
    int values = valueColumn(terms, speeds, torques, notes);
    MapUnit speedUnit = unit(speeds, List.of(Quantity.SPEED));
    MapUnit torqueUnit = unit(torques, List.of(Quantity.TORQUE));
    // The heading of a column that is known to hold the values speaks of nothing else.
    List<MapUnit> headed = headings.get(values).units(terms.measures());
    MapUnit unit =
        unit(values, headed.size() == 1 ? List.of(headed.get(0).quantity) : terms.measures());
    notes.fact("speed", candidate(speeds) + ", in " + speedUnit);
    notes.fact("torque", candidate(torques) + ", in " + torqueUnit);
    notes.fact("values", candidate(values) + ", as " + unit.quantity + " in " + unit);
    List<Sample> samples = new ArrayList<>();
    for (int row = firstRow; row < sheet.grid.rows(); row++) {
      boolean isNote = !sheet.isNumber(row, speeds) && !sheet.isNumber(row, torques);
      if (!isNote && !sheet.isComment(row)) {
        if (sheet.grid.parting() == Grid.Parting.COMMAS && sheet.isNumber(row, headings.size())) {
          throw sheet.fault(
              row, headings.size(), "has no heading; is a comma a decimal mark here?");
        }
        double speed = sheet.coordinate(row, speeds, speedUnit);
        samples.add(
            sheet.sample(row, values, speed, sheet.coordinate(row, torques, torqueUnit), unit));
      }
    }
    return samples;
  }

  /** Prefers a heading with a unit, and passes over those of a limit. */
  private Optional<Integer> axis(Quantity quantity) {
    return columns()
        .filter(column -> headings.get(column).firstAxis().equals(Optional.of(quantity)))
        .min(
            Comparator.comparing(
                    (Integer column) -> headings.get(column).text.matches("(?is).*(max|limit).*"))
                .thenComparing(column -> headings.get(column).units(List.of(quantity)).isEmpty()));
  }

  private int valueColumn(MapTerms terms, int speeds, int torques, Notes notes) {
    List<ValueColumn.Candidate> others =
        columns()
            .filter(column -> column != speeds && column != torques)
            .map(this::candidate)
            .toList();
    return new ValueColumn(others, terms, sheet.grid.place(headingRow))
        .choose(sheet.labelsAbove(headingRow), notes)
        .index();
  }

  private ValueColumn.Candidate candidate(int column) {
    return new ValueColumn.Candidate(column, headings.get(column));
  }

  /** Returns the columns that have a number in some row. */
  private Stream<Integer> columns() {
    return IntStream.range(0, headings.size())
        .filter(column -> sheet.lastNumber(column) >= firstRow)
        .boxed();
  }

  private MapUnit unit(int column, List<Quantity> of) {
    return sheet.unit(
        of,
        sheet.place(headingRow, column),
        List.of(
            List.of(sheet.label(firstRow, column)),
            List.of(headings.get(column)),
            sheet.labelsAbove(headingRow)));
  }
}
