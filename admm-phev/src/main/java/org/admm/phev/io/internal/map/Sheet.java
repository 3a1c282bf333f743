package org.admm.phev.io.internal.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.format.Grid;

/** The cells of a table as numbers and labels, with the units that they state. */
final class Sheet {
  final Grid grid;
  private final MapTerms terms;
  private final Map<Integer, Integer> lastNumbers = new HashMap<>();

  private final int[] numbersInRow;

  /** A space if nothing in the table shows it. */
  private final char decimalMark;

  Sheet(Grid grid, MapTerms terms) {
    this.grid = grid;
    this.terms = terms;
    numbersInRow = new int[grid.rows()];
    int commas = 0;
    int points = 0;
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.width(row); column++) {
        Numeral numeral = isNumber(row, column) ? Numeral.of(grid.cell(row, column)) : null;
        if (numeral != null || grid.cell(row, column).equals(Cells.UNCALCULATED)) {
          lastNumbers.put(column, row);
        }
        numbersInRow[row] += numeral == null ? 0 : 1;
        char mark = numeral == null || numeral.mayBeGrouped() ? ' ' : numeral.mark();
        commas += mark == ',' ? 1 : 0;
        points += mark == '.' ? 1 : 0;
      }
    }
    boolean usesPoints =
        points > 0
            || grid.parting() == Grid.Parting.COMMAS
            || grid.parting() == Grid.Parting.STRUCTURE;
    decimalMark = commas > points ? ',' : usesPoints ? '.' : ' ';
  }

  boolean isNumber(int row, int column) {
    Numeral numeral = Numeral.of(grid.cell(row, column));
    return numeral != null && (numeral.suffix().isEmpty() || ownUnit(row, column).isPresent());
  }

  /** Returns the last row in which a column has a number or a formula for one, or −1. */
  int lastNumber(int column) {
    return lastNumbers.getOrDefault(column, -1);
  }

  int numbers(int row) {
    return numbersInRow[row];
  }

  boolean isComment(int row) {
    return Cells.startsComment(grid.cell(row, 0));
  }

  boolean holdsNumbers(int row) {
    return numbers(row) > 0 && !isComment(row);
  }

  /** Returns the first row below this one that holds numbers, or the count of rows. */
  int nextNumbers(int row) {
    int next = row + 1;
    while (next < grid.rows() && !holdsNumbers(next)) {
      next++;
    }
    return next;
  }

  /** Returns a number as it is written, or NaN for an empty cell. */
  double number(int row, int column) {
    String cell = grid.cell(row, column);
    if (Cells.isMissing(cell)) {
      return Double.NaN;
    }
    Numeral numeral = Numeral.of(cell);
    if (numeral == null || !isNumber(row, column) || !Double.isFinite(numeral.value())) {
      throw cell.contains(Cells.UNCALCULATED)
          ? new Refusal(
              place(row, column)
                  + ": a formula was saved without its result; "
                  + Cells.HOW_TO_CALCULATE)
          : fault(row, column, "is not a number");
    }
    boolean grouped = numeral.mayBeGrouped() && decimalMark != ' ' && numeral.mark() != decimalMark;
    return grouped ? Math.rint(1000 * numeral.value()) : numeral.value();
  }

  /** Returns a speed or a torque in SI units. */
  double coordinate(int row, int column, MapUnit unit) {
    double value = number(row, column);
    if (Double.isNaN(value)) {
      throw new Refusal(place(row, column) + ": the " + unit.quantity + " is missing");
    }
    return unitAt(row, column, unit, List.of(unit.quantity)).convert(value);
  }

  Sample sample(int row, int column, double speed, double torque, MapUnit unit) {
    MapUnit own = unitAt(row, column, unit, terms.measures());
    return new Sample(speed, torque, number(row, column), own, () -> place(row, column));
  }

  /** Returns the label of a cell; of a number, that is what follows it. */
  Label label(int row, int column) {
    Numeral numeral = isNumber(row, column) ? Numeral.of(grid.cell(row, column)) : null;
    return new Label(numeral == null ? grid.cell(row, column) : numeral.suffix());
  }

  /** Returns the labels of all cells above a row that are not numbers. */
  List<Label> labelsAbove(int end) {
    List<Label> labels = new ArrayList<>();
    for (int row = 0; row < end; row++) {
      // Spaces or commas may have cut a title into cells.
      labels.add(new Label(String.join(" ", grid.row(row))));
    }
    return labels;
  }

  /**
   * Returns the unit that the nearest labels state, or else the vehicle file. An efficiency needs
   * none, since it is a fraction unless it says otherwise.
   *
   * @param place where the unit belongs
   * @param byDistance groups of labels, the nearest first
   */
  MapUnit unit(List<Quantity> of, String place, List<List<Label>> byDistance) {
    String field =
        of.get(0) == Quantity.SPEED
            ? "speedUnit"
            : of.get(0) == Quantity.TORQUE ? "torqueUnit" : "unit";
    List<Quantity> ofField = field.equals("unit") ? terms.measures() : of;
    MapUnit given =
        terms.units().stream()
            .filter(unit -> ofField.contains(unit.quantity))
            .findFirst()
            .orElse(null);
    for (List<Label> labels : byDistance) {
      List<MapUnit> stated =
          labels.stream().flatMap(label -> valueUnits(label, of).stream()).distinct().toList();
      if (given != null && stated.contains(given)) {
        return given;
      }
      if (stated.size() > 1 || (stated.size() == 1 && given != null)) {
        throw new Refusal(
            "%s: the %s is said to be both in %s and in %s"
                .formatted(place, of.get(0), stated.get(0), given == null ? stated.get(1) : given));
      }
      if (stated.size() == 1) {
        return stated.get(0);
      }
    }
    if (given != null) {
      return given;
    }
    // The nearest label that names a value decides whether it is one that needs no unit.
    Quantity named =
        byDistance.stream()
            .flatMap(List::stream)
            .flatMap(
                label ->
                    Stream.concat(Stream.of(Quantity.EFFICIENCY), of.stream()).filter(label::names))
            .filter(of::contains)
            .findFirst()
            .orElse(of.get(0));
    if (named == Quantity.EFFICIENCY) {
      return MapUnit.FRACTION;
    }
    throw new Refusal(
        "%s: no unit is stated for the %s; write one of %s in its heading, or give \"%s\" beside \"file\" in the vehicle file"
            .formatted(place, named, MapUnit.symbols(List.of(named)), field));
  }

  String place(int row, int column) {
    return grid.place(row) + ", column " + (column + 1);
  }

  Refusal fault(int row, int column, String cause) {
    return new Refusal(
        place(row, column) + ": " + Refusal.quote(grid.cell(row, column)) + " " + cause);
  }

  /** A title may speak of percent, or of a rated power, for another reason than the values. */
  private static List<MapUnit> valueUnits(Label label, List<Quantity> of) {
    boolean mayBeEfficiency = of.get(0) == Quantity.EFFICIENCY || label.names(Quantity.EFFICIENCY);
    // A bare w may be the angular speed, and a power that is not called electric may be the
    // shaft's.
    boolean mayBePower =
        of.size() == 1
            || (label.name.isEmpty() && label.firstAxis().isEmpty())
            || (label.names(Quantity.ELECTRIC_POWER) && !label.names(Quantity.EFFICIENCY));
    return label.units(of).stream()
        .filter(unit -> unit != MapUnit.PERCENT || mayBeEfficiency || label.text.equals("%"))
        .filter(unit -> unit.quantity != Quantity.ELECTRIC_POWER || mayBePower)
        .toList();
  }

  private MapUnit unitAt(int row, int column, MapUnit usual, List<Quantity> of) {
    MapUnit own = ownUnit(row, column).orElse(usual);
    if (!of.contains(own.quantity)) {
      throw fault(row, column, "is not in one of " + MapUnit.symbols(of));
    }
    return own;
  }

  private Optional<MapUnit> ownUnit(int row, int column) {
    Numeral numeral = Numeral.of(grid.cell(row, column));
    return numeral == null || numeral.suffix().isEmpty()
        ? Optional.empty()
        : MapUnit.spelled(
            numeral.suffix().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d%]", ""));
  }
}
