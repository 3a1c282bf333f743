package org.admm.phev.io.internal.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.format.Grid;

/** Reads a map that has one axis across its top and the other down its side. */
final class CrossTable {
  /** An axis suits a machine if it ends within this factor of the machine's limit. */
  private static final double SUITS = 2.5;

  private final Sheet sheet;
  private final int topRow;
  private final int sideColumn;
  private final List<Integer> columns = new ArrayList<>();
  private final List<Integer> rows = new ArrayList<>();

  /** What stands in the corner and beside the side axis. */
  private final List<Label> sideLabels = new ArrayList<>();

  CrossTable(Sheet sheet) {
    this.sheet = sheet;
    Grid grid = sheet.grid;
    int top = 0;
    while (top < grid.rows() && !isTopAxis(top)) {
      top++;
    }
    if (top == grid.rows()) {
      throw new Refusal(
          "holds no map: neither a grid with its axes across the top and down the side, nor rows"
              + " under headings of speed, torque and a value");
    }
    topRow = top;
    // The side axis is the first column that is mostly numbers.
    int below = top + 1;
    List<Integer> starts =
        IntStream.range(below, grid.rows())
            .filter(sheet::holdsNumbers)
            .mapToObj(this::firstNumber)
            .sorted()
            .toList();
    sideColumn = starts.get((starts.size() - 1) / 2);
    for (int column = sideColumn + 1; column < grid.width(top); column++) {
      if (!grid.cell(top, column).isEmpty()) {
        columns.add(column);
      }
    }
    if (columns.isEmpty()) {
      throw new Refusal(grid.place(top) + ": no axis stands above the values");
    }
    for (int row = top; row < grid.rows(); row++) {
      boolean holdsValues = row > top && sheet.holdsNumbers(row);
      if (holdsValues) {
        rows.add(row);
      }
      if (holdsValues || rows.isEmpty()) {
        int end = Math.min(grid.width(row), holdsValues ? sideColumn : sideColumn + 1);
        sideLabels.add(new Label(String.join(" ", grid.row(row).subList(0, end))));
      }
    }
  }

  List<Sample> read(MapTerms terms, Notes notes) {
    if (2 * rows.stream().map(row -> sheet.grid.cell(row, sideColumn)).distinct().count()
        <= rows.size()) {
      throw new Refusal(
          sheet.grid.place(topRow)
              + ": the first column repeats its values, so this is no grid; long rows need headings"
              + " that name a speed, a torque and the "
              + terms.measures().get(0));
    }
    Label firstAcross = sheet.label(topRow, columns.get(0));
    Label firstDown = sheet.label(rows.get(0), sideColumn);
    List<Label> own = List.of(firstAcross, firstDown, sheet.label(rows.get(0), columns.get(0)));
    List<List<Label>> labels = List.of(own, sideLabels, sheet.labelsAbove(topRow));
    String corner = sheet.place(topRow, sideColumn);
    checkSubject(labels, terms, corner);
    MapUnit speedUnit = sheet.unit(List.of(Quantity.SPEED), corner, labels);
    MapUnit torqueUnit = sheet.unit(List.of(Quantity.TORQUE), corner, labels);
    MapUnit unit = sheet.unit(terms.measures(), corner, labels);
    Quantity stated =
        terms.rows() != null
            ? terms.rows()
            : firstDown
                .firstAxis()
                .or(() -> firstAcross.firstAxis().map(CrossTable::other))
                .orElse(null);
    boolean speedDown =
        stated != null
            ? stated == Quantity.SPEED
            : isSpeedDown(terms, speedUnit, torqueUnit, notes);
    String side = "down column " + (sideColumn + 1);
    String top = "along " + sheet.grid.place(topRow);
    notes.fact("speed", (speedDown ? side : top) + ", in " + speedUnit);
    notes.fact("torque", (speedDown ? top : side) + ", in " + torqueUnit);
    notes.fact("values", "the grid, as " + unit.quantity + " in " + unit);
    List<Sample> samples = new ArrayList<>();
    for (int row : rows) {
      double down = sheet.coordinate(row, sideColumn, speedDown ? speedUnit : torqueUnit);
      for (int column = sideColumn + 1; column < sheet.grid.width(row); column++) {
        if (sheet.grid.cell(topRow, column).isEmpty() && sheet.isNumber(row, column)) {
          throw sheet.fault(row, column, "has no speed or torque above it");
        }
      }
      for (int column : columns) {
        double across = sheet.coordinate(topRow, column, speedDown ? torqueUnit : speedUnit);
        samples.add(
            sheet.sample(row, column, speedDown ? down : across, speedDown ? across : down, unit));
      }
    }
    return samples;
  }

  /** Refuses a grid whose titles name only something else, such as CO₂ or a loss. */
  private static void checkSubject(List<List<Label>> labels, MapTerms terms, String corner) {
    if (terms.column() != null) {
      throw new Refusal(corner + ": this is a grid, and \"column\" is only for long rows");
    }
    List<Quantity> measures = terms.measures();
    List<Label> all = labels.stream().flatMap(List::stream).toList();
    if (all.stream().anyMatch(label -> measures.stream().anyMatch(label::names))) {
      return;
    }
    for (Label label : all) {
      if (label.namesOtherThan(measures)) {
        throw new Refusal(
            "%s: the grid is headed %s; it must hold the %s, and its title must say so"
                .formatted(corner, Refusal.quote(label.text.strip()), terms.measuresInWords()));
      }
    }
  }

  /**
   * A corner names the rows first, by custom, but one name there may mean either axis. So the
   * machine's limits decide, if only one way round suits them.
   */
  private boolean isSpeedDown(MapTerms terms, MapUnit speedUnit, MapUnit torqueUnit, Notes notes) {
    double down =
        rows.stream()
            .mapToDouble(row -> Math.abs(sheet.number(row, sideColumn)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double across =
        columns.stream()
            .mapToDouble(column -> Math.abs(sheet.number(topRow, column)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    boolean suitsDown = suits(speedUnit.convert(down), torqueUnit.convert(across), terms);
    boolean suitsAcross = suits(speedUnit.convert(across), torqueUnit.convert(down), terms);
    Label corner =
        new Label(sideLabels.stream().map(label -> label.text).collect(Collectors.joining(" ")));
    boolean namesBoth =
        sideLabels.get(0).names(Quantity.SPEED) && sideLabels.get(0).names(Quantity.TORQUE);
    boolean namesOne = corner.names(Quantity.SPEED) != corner.names(Quantity.TORQUE);
    boolean customary = corner.firstAxis().equals(Optional.of(Quantity.SPEED));
    if (suitsDown != suitsAcross) {
      if (namesBoth && customary != suitsDown) {
        notes.warn(
            "read the rows as "
                + (suitsDown ? "speeds" : "torques")
                + ", since only that suits the torque limit");
      }
      return suitsDown;
    }
    if (!namesBoth
        && !(namesOne && isNamedOverTheColumns(other(corner.firstAxis().orElseThrow())))) {
      throw new Refusal(
          sheet.place(topRow, sideColumn)
              + ": cannot tell whether the rows are speeds or torques; write \"speed \\ torque\" or"
              + " \"torque \\ speed\" here, or give \"rows\" beside \"file\" in the vehicle file");
    }
    return customary;
  }

  private boolean isNamedOverTheColumns(Quantity quantity) {
    return topRow > 0
        && columns.stream().anyMatch(column -> sheet.label(topRow - 1, column).names(quantity));
  }

  private static boolean suits(double speed, double torque, MapTerms terms) {
    return Math.abs(Math.log(speed / terms.topSpeed())) < Math.log(SUITS)
        && Math.abs(Math.log(torque / terms.topTorque())) < Math.log(SUITS);
  }

  private static Quantity other(Quantity axis) {
    return axis == Quantity.SPEED ? Quantity.TORQUE : Quantity.SPEED;
  }

  private boolean isTopAxis(int row) {
    return sheet.numbers(row) >= 2
        && !sheet.isComment(row)
        && sheet.nextNumbers(row) < sheet.grid.rows();
  }

  private int firstNumber(int row) {
    return IntStream.range(0, sheet.grid.width(row))
        .filter(column -> sheet.isNumber(row, column))
        .findFirst()
        .orElseThrow();
  }
}
