package org.admm.phev.io.internal.cycle;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Prices;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.column.Numbers;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;

/** Reads the columns that make a cycle a route: its zones, plugs and prices. */
final class RouteColumns {
  private static final String ZONE = "zero_emission";
  private static final String PLUG = "charger_kw";
  private static final List<String> HEADINGS =
      List.of(
          ZONE,
          PLUG,
          "fuel_price",
          "electricity_price",
          "fuel_co2",
          "electricity_co2",
          "wear_price",
          "wear_squared_price");

  private static final double MOST_PLUG_KW = 5000;
  private static final double MOST_PRICE = 1e9;

  private final Table table;
  private final Notes notes;
  private final Map<String, Column> columns = new HashMap<>();

  RouteColumns(Table table, Notes notes) {
    this.table = table;
    this.notes = notes;
    for (Column column : table.columns()) {
      for (String heading : HEADINGS) {
        if (squeezed(column.heading().text()).equals(squeezed(heading))
            && columns.put(heading, column) != null) {
          throw new Refusal("has two columns that are headed " + heading + "; keep one");
        }
      }
    }
  }

  /** Returns the table without these columns, so that none is taken for a speed or a grade. */
  Table rest() {
    List<Column> others =
        table.columns().stream().filter(column -> !columns.containsValue(column)).toList();
    return columns.isEmpty()
        ? table
        : new Table(others, table.rows(), table.places(), table.preamble());
  }

  /**
   * Puts a cycle on the route.
   *
   * @param rowSeconds the time of each row, or NaN
   * @param start the time at which the cycle starts
   * @param rowsBegin whether a row holds from its time on, and not up to it
   */
  DriveCycle applyTo(DriveCycle cycle, double[] rowSeconds, double start, boolean rowsBegin) {
    if (columns.isEmpty()) {
      return cycle;
    }
    notes.fact(
        "route", Table.listing(table.columns().stream().filter(columns::containsValue).toList()));
    int[] rows = rowOfEachStep(cycle.durationSeconds(), rowSeconds, start, rowsBegin);
    boolean[] marked = marks();
    double[] powers = numbers(PLUG, MOST_PLUG_KW);
    Prices prices = prices();
    double[] tariff =
        numbers(
            prices.unit() == Prices.Unit.CO2 ? "electricity_co2" : "electricity_price", MOST_PRICE);
    boolean[] zone = new boolean[rows.length];
    double[] kw = new double[rows.length];
    double[] perKwh = new double[rows.length];
    for (int step = 0; step < rows.length; step++) {
      zone[step] = marked[rows[step]];
      perKwh[step] = tariff[rows[step]] == prices.electricity() ? Double.NaN : tariff[rows[step]];
      if (powers[rows[step]] > 0 && cycle.meanSpeed(step) > 0) {
        notes.warn("ignored a plug while the vehicle moves", table.place(rows[step]));
      } else if (powers[rows[step]] > 0) {
        kw[step] = powers[rows[step]];
      }
    }
    return cycle.withPrices(prices).withZeroEmission(zone).withChargers(kw, perKwh);
  }

  /** A step takes the row that holds at its middle. */
  private static int[] rowOfEachStep(
      int steps, double[] rowSeconds, double start, boolean rowsBegin) {
    int[] inOrder =
        IntStream.range(0, rowSeconds.length)
            .filter(row -> !Double.isNaN(rowSeconds[row]))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> rowSeconds[row]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] rows = new int[steps];
    for (int step = 0, i = 0; step < steps; step++) {
      while (i + 1 < inOrder.length
          && rowSeconds[inOrder[rowsBegin ? i + 1 : i]] < start + step + 0.5) {
        i++;
      }
      rows[step] = inOrder[i];
    }
    return rows;
  }

  private boolean[] marks() {
    boolean[] marks = new boolean[table.rows()];
    Column column = columns.get(ZONE);
    for (int row = 0; column != null && row < marks.length; row++) {
      String cell = column.cell(row).strip().toLowerCase(Locale.ROOT);
      double number = Numeral.valueOf(cell);
      marks[row] = number == 1 || List.of("true", "yes").contains(cell);
      if (!marks[row]
          && number != 0
          && !Cells.isMissing(cell)
          && !List.of("false", "no").contains(cell)) {
        throw table.fault(column, row, "must be 1 where the engine must be off, and otherwise 0");
      }
    }
    return marks;
  }

  /** Returns a column's numbers, with NaN where it has none. */
  private double[] numbers(String heading, double most) {
    Column column = columns.get(heading);
    if (column == null) {
      return DoubleStream.generate(() -> Double.NaN).limit(table.rows()).toArray();
    }
    double[] values = new Numbers(table, column).checked();
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0 || values[row] > most) {
        throw table.fault(column, row, "must be from 0 to " + (long) most);
      }
    }
    return values;
  }

  private Prices prices() {
    boolean money = columns.containsKey("fuel_price") || columns.containsKey("electricity_price");
    boolean co2 = columns.containsKey("fuel_co2") || columns.containsKey("electricity_co2");
    if (money && co2) {
      throw new Refusal("has both prices and CO2 factors, but a plan minimises one; keep one kind");
    }
    Prices prices = Prices.FUEL_ALONE;
    if (money || co2) {
      String kind = money ? "price" : "co2";
      double fuel = only("fuel_" + kind);
      if (!(fuel > 0)) {
        throw new Refusal(
            "needs a column fuel_" + kind + " with a value above 0, to weigh electricity against");
      }
      // The charge that is used up is restored at the last price.
      double electricity =
          Arrays.stream(numbers("electricity_" + kind, MOST_PRICE))
              .filter(Double::isFinite)
              .reduce(0, (earlier, later) -> later);
      prices = checked(money ? Prices.Unit.MONEY : Prices.Unit.CO2, fuel, electricity);
    }
    return prices.withWear(only("wear_price"), only("wear_squared_price"));
  }

  private static Prices checked(Prices.Unit unit, double fuel, double electricity) {
    try {
      return new Prices(unit, fuel, electricity, 0, 0);
    } catch (IllegalArgumentException refusal) {
      throw new Refusal(String.valueOf(refusal.getMessage()), refusal);
    }
  }

  /** Returns the one value of a column that holds for the whole route, or 0. */
  private double only(String heading) {
    double[] values = numbers(heading, MOST_PRICE);
    double first = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
    for (int row = 0; row < values.length; row++) {
      if (Double.isFinite(values[row]) && values[row] != first) {
        throw table.fault(
            Objects.requireNonNull(columns.get(heading)),
            row,
            "differs from the first value; one holds for the whole route");
      }
    }
    return first;
  }

  private static String squeezed(String heading) {
    return heading
        .toLowerCase(Locale.ROOT)
        .replace('\u2082', '2')
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
