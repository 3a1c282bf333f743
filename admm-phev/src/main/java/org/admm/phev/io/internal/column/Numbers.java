package org.admm.phev.io.internal.column;

import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Numeral;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The numbers of one column, with NaN for a missing one, and the units that their cells state. */
public final class Numbers {
  private final Table table;
  private final Column column;
  private final double[] values;
  private final @Nullable Unit[] units;
  private @Nullable Unit firstUnit;
  private char decimalMark = ' ';
  private int firstBadRow = -1;

  /** Reads a column whose numbers stay below 1000, so that any mark is a decimal one. */
  public Numbers(Table table, Column column) {
    this.table = table;
    this.column = column;
    values = new double[table.rows()];
    units = new Unit[table.rows()];
    String suffix = "";
    Unit unit = null;
    for (int row = 0; row < values.length; row++) {
      String cell = column.cell(row);
      Numeral numeral = Numeral.of(cell);
      if (numeral != null && !numeral.suffix().equals(suffix)) {
        suffix = numeral.suffix();
        unit = Unit.spelled(suffix);
      }
      values[row] =
          numeral == null || (unit == null && !suffix.isEmpty()) ? Double.NaN : numeral.value();
      if (numeral != null && Double.isFinite(values[row])) {
        units[row] = unit;
        firstUnit = firstUnit == null ? unit : firstUnit;
        decimalMark = decimalMark == ' ' && !numeral.mayBeGrouped() ? numeral.mark() : decimalMark;
      } else {
        values[row] = Double.NaN;
        firstBadRow = firstBadRow < 0 && !Cells.isMissing(cell) ? row : firstBadRow;
      }
    }
  }

  /**
   * Reads a column that may reach the thousands.
   *
   * @param fileMark the decimal mark of another column, or a space if none is known
   */
  public static Numbers large(Table table, Column column, char fileMark) {
    Numbers numbers = new Numbers(table, column);
    char decimal = numbers.decimalMark == ' ' ? fileMark : numbers.decimalMark;
    boolean wholeNumbers = false;
    boolean trailingZeros = false;
    boolean otherMark = false;
    boolean ownMark = false;
    int[] doubtful = new int[table.rows()];
    int count = 0;
    for (int row = 0; row < table.rows(); row++) {
      Numeral numeral = Numeral.of(column.cell(row));
      if (numeral != null && numeral.mayBeGrouped()) {
        doubtful[count++] = row;
        trailingZeros |= numeral.digits().endsWith("0");
        otherMark |= decimal != ' ' && numeral.mark() != decimal;
        ownMark |= numeral.mark() == numbers.decimalMark;
      } else if (numeral != null) {
        wholeNumbers |= numeral.mark() == ' ' && numbers.values[row] != 0;
      }
    }
    // No number format writes both 999 and 1.000 unless the mark parts thousands.
    if (!ownMark && (otherMark || (wholeNumbers && trailingZeros))) {
      for (int i = 0; i < count; i++) {
        numbers.values[doubtful[i]] = Math.rint(1000 * numbers.values[doubtful[i]]);
      }
    }
    return numbers;
  }

  public Column column() {
    return column;
  }

  /** Returns the decimal mark, or a space if no number shows it beyond doubt. */
  public char decimalMark() {
    return decimalMark;
  }

  /** Returns the unit of this kind that the cells or else the heading state. */
  public @Nullable Unit statedUnit(Unit.Kind kind) {
    return firstUnit != null && firstUnit.kind() == kind ? firstUnit : column.heading().unit(kind);
  }

  /** Returns the numbers as written. The caller must not change them. */
  double[] raw() {
    return values;
  }

  /** Returns whether any number is other than zero, or may be once it is calculated. */
  boolean isLive() {
    return largest() > 0
        || (firstBadRow >= 0 && column.cell(firstBadRow).equals(Cells.UNCALCULATED));
  }

  public double largest() {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** Returns the numbers as written, and refuses the file if a cell holds anything else. */
  public double[] checked() {
    if (firstBadRow >= 0) {
      throw fault(firstBadRow, "is not a number");
    }
    return values;
  }

  /**
   * Converts to SI units from this unit, or from the unit of a cell that differs from the first.
   */
  public double[] inSi(Unit unit) {
    double[] converted = checked().clone();
    for (int row = 0; row < converted.length; row++) {
      Unit own = units[row];
      if (own != null && own.kind() != unit.kind()) {
        throw fault(row, "is in " + own + ", not in " + Unit.symbols(unit.kind()));
      }
      converted[row] = (own == null || own == firstUnit ? unit : own).toSi(converted[row]);
    }
    return converted;
  }

  public Refusal fault(int row, String cause) {
    return table.fault(column, row, cause);
  }
}
