package org.admm.phev.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Heading.Role;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.format.Grid;

/** Brings tables of other shapes to one column per quantity and one row per time. */
public final class Reshaping {
  private static final int MOST_ROWS_ON_THEIR_SIDE = 6;
  private static final int FEWEST_SAMPLES_IN_A_ROW = 8;
  private static final int MOST_KINDS_OF_READING = 2000;

  /** A row of one of the blocks that stand side by side. */
  private record BlockRow(int block, int row, double time) {}

  private Reshaping() {}

  /** Turns a grid whose time runs along a row, as matrix programs save it. */
  static Grid upright(Grid grid) {
    if (grid.rows() > MOST_ROWS_ON_THEIR_SIDE
        || IntStream.range(0, grid.rows()).noneMatch(row -> increasesAlong(grid, row))) {
      return grid;
    }
    Grid turned = new Grid(grid.format(), "column", Grid.Parting.STRUCTURE);
    int width = IntStream.range(0, grid.rows()).map(grid::width).max().orElse(0);
    int[] rows = IntStream.range(0, grid.rows()).filter(row -> grid.values(row) > 1).toArray();
    for (int column = 0; column < width; column++) {
      int index = column;
      turned.add(column + 1, IntStream.of(rows).mapToObj(row -> grid.cell(row, index)).toList());
    }
    return turned;
  }

  private static boolean increasesAlong(Grid grid, int row) {
    double before = Double.NEGATIVE_INFINITY;
    int column = 2;
    for (; !grid.cell(row, column).isEmpty(); column++) {
      double value = Numeral.valueOf(grid.cell(row, column));
      if (!(value > before)) {
        return false;
      }
      before = value;
    }
    return column >= FEWEST_SAMPLES_IN_A_ROW;
  }

  /** Stacks blocks of columns that carry one time on, as a regulation prints them to save paper. */
  public static Table stacked(Table table) {
    List<Column> times = table.isHeaded() ? table.withRole(Role.TIME) : unheadedTimes(table);
    List<Column> blocks =
        times.stream()
            .filter(time -> time.heading().text().equals(times.get(0).heading().text()))
            .toList();
    if (blocks.size() < 2) {
      return table;
    }
    int period = blocks.get(1).number() - blocks.get(0).number();
    List<BlockRow> rows = new ArrayList<>();
    double lastStart = Double.NEGATIVE_INFINITY;
    for (int block = 0; block < blocks.size(); block++) {
      Column time = blocks.get(block);
      double start = Numeral.valueOf(table.firstCell(time));
      if (!(start > lastStart) || time.number() != blocks.get(0).number() + block * period) {
        return table;
      }
      lastStart = start;
      for (int row = 0; row < table.rows(); row++) {
        if (!time.cell(row).isEmpty()) {
          rows.add(new BlockRow(block, row, Numeral.valueOf(time.cell(row))));
        }
      }
    }
    rows.sort(Comparator.comparingDouble(BlockRow::time));
    List<Column> all = table.columns();
    List<Column> columns = new ArrayList<>();
    for (Column column : all.subList(blocks.get(0).number() - 1, blocks.get(1).number() - 1)) {
      columns.add(
          column.withCells(
              row -> {
                int index = column.number() - 1 + rows.get(row).block() * period;
                return index < all.size() ? all.get(index).cell(rows.get(row).row()) : "";
              }));
    }
    return new Table(
        columns, rows.size(), row -> table.place(rows.get(row).row()), table.preamble());
  }

  /** Returns every other column, if they all count on at the rate of the first. */
  private static List<Column> unheadedTimes(Table table) {
    List<Column> times =
        table.columns().stream()
            .filter(column -> column.number() % 2 == 1 && !table.firstCell(column).isEmpty())
            .toList();
    long rates =
        table.rows() < 3
            ? 0
            : times.stream()
                .flatMap(
                    time ->
                        Stream.of(1, 2)
                            .map(
                                row ->
                                    Numeral.valueOf(time.cell(row))
                                        - Numeral.valueOf(time.cell(row - 1))))
                .distinct()
                .count();
    return rates == 1 ? times : List.of();
  }

  /** Gives each kind of reading a column, when a logger wrote one reading per row. */
  public static Table pivoted(Table table) {
    Optional<Column> values = headed(table, "values?|val|reading|wert|valeur|valore?");
    Optional<Column> names =
        headed(
            table,
            "pid|((pid|signal|sensor|channel|parameter) )?name|signal|sensor|channel"
                + "|param(eter)?|variable|measurement|metric|field|key|quantity");
    Optional<Column> units = headed(table, "units?|einheit|unite|unidad");
    if (names.isEmpty() && units.isPresent()) {
      names =
          table.columns().stream()
              .filter(column -> !column.equals(units.get()) && holdsText(table, column))
              .findFirst();
    }
    List<Column> columns = new ArrayList<>(table.columns());
    if (values.isPresent() && names.isPresent()) {
      columns.removeAll(List.of(values.get(), names.get()));
      columns.addAll(readings(table, names.get(), values.get(), units));
    } else if (units.isPresent() && units.get().number() > 1) {
      int index = columns.indexOf(units.get()) - 1;
      Column measured = columns.get(index);
      columns.set(
          index, measured.withCells(row -> withUnit(measured.cell(row), units.get().cell(row))));
    }
    return new Table(columns, table.rows(), table.places(), table.preamble());
  }

  private static List<Column> readings(
      Table table, Column names, Column values, Optional<Column> units) {
    Map<String, Column> readings = new LinkedHashMap<>();
    IntFunction<String> unitAt = row -> units.isPresent() ? units.get().cell(row) : "";
    for (int row = 0; row < table.rows() && readings.size() < MOST_KINDS_OF_READING; row++) {
      String name = names.cell(row);
      if (!readings.containsKey(name)) {
        String unit = unitAt.apply(row);
        boolean known = Unit.isOne(unit);
        Heading heading = new Heading(unit.isEmpty() ? name : name + " [" + unit + "]");
        IntFunction<String> own =
            at ->
                names.cell(at).equals(name)
                    ? withUnit(values.cell(at), known ? unitAt.apply(at) : "")
                    : "";
        readings.put(name, new Column(values.number(), heading, true, own));
      }
    }
    return List.copyOf(readings.values());
  }

  private static String withUnit(String cell, String unit) {
    return Cells.isMissing(cell) || Cells.isMissing(unit) ? cell : cell + " " + unit;
  }

  private static boolean holdsText(Table table, Column column) {
    String first = table.firstCell(column);
    return !first.isEmpty() && !Cells.isValue(first);
  }

  private static Optional<Column> headed(Table table, String names) {
    return table.columns().stream()
        .filter(
            column -> Unit.words(column.heading().text()).matches("(" + names + ")( *[\\[(].*)?"))
        .findFirst();
  }
}
