package org.admm.phev.io.internal.column;

import java.util.List;
import java.util.Objects;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Dialect;
import org.admm.phev.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Settles the unit of a column of speeds, which is never guessed. */
public final class SpeedUnits {
  private final Table table;
  private final @Nullable Unit given;
  private final Notes notes;

  public SpeedUnits(Table table, @Nullable Unit given, Notes notes) {
    this.table = table;
    this.given = given;
    this.notes = notes;
  }

  /** Returns the unit of the flag, or of the column, or the one that its table implies. */
  public Unit of(Numbers numbers, @Nullable Unit implied) {
    Column column = numbers.column();
    Unit stated = numbers.statedUnit(Unit.Kind.SPEED);
    if (column.heading().isScaled()) {
      throw new Refusal(
          column + " has a scale factor; convert it to one of " + Unit.symbols(Unit.Kind.SPEED));
    }
    if (given != null && stated != null && given != stated) {
      notes.warn(
          column + " states " + stated + " but is read in " + given + ", as --speed-unit says");
    }
    if (given != null) {
      return given;
    }
    if (stated == null && column.heading().text().matches("(?i).*\\p{L}/(s|sec|min|h|hr)\\b.*")) {
      throw new Refusal(
          column
              + " is in none of "
              + Unit.symbols(Unit.Kind.SPEED)
              + "; convert it, since --speed-unit only names one of those");
    }
    if (stated != null) {
      return stated;
    }
    Unit fixed = implied != null ? implied : Dialect.of(table).speedUnit(column);
    return fixed != null ? fixed : aboveTheTable(column);
  }

  /** A line such as "Speed in km/h" states the unit, but "Top speed 120 km/h" states a figure. */
  private Unit aboveTheTable(Column column) {
    List<Unit> units =
        table.preamble().stream()
            .map(Unit::words)
            .filter(line -> !line.matches(".*(\\d ?(km|kph|m)|(h|s)[\\])]?[ :=,]+\\d[\\d., ]*$).*"))
            .map(line -> Unit.lastIn(line, Unit.Kind.SPEED))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (units.size() != 1) {
      throw new Refusal(
          column + " does not state the unit of its speeds; give --speed-unit m/s, km/h or mph");
    }
    notes.warn(
        column
            + " is read in "
            + units.get(0)
            + ", as the text above the table says; --speed-unit changes that");
    return units.get(0);
  }
}
