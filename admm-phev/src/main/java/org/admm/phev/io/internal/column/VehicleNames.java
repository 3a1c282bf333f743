package org.admm.phev.io.internal.column;

import static org.admm.core.io.internal.Refusal.quote;

import java.util.regex.Pattern;
import org.admm.phev.io.internal.cell.Cells;
import org.admm.phev.io.internal.cell.Unit;
import org.admm.phev.io.internal.table.Column;
import org.admm.phev.io.internal.table.Dialect;
import org.admm.phev.io.internal.table.Table;

/** The column in which a simulator or a fleet's log says which vehicle a row is of. */
public final class VehicleNames {
  private static final String VEHICLE = "(vehicle|veh|car|bus|truck|taxi|fahrzeug)";
  private static final Pattern HEADING =
      Pattern.compile(VEHICLE + "[ .-]?(id|name|no\\.?|nr\\.?|number)|vin");

  private VehicleNames() {}

  /** Refuses a table that names more than one vehicle, however alike their speeds are. */
  public static void checkOnlyOne(Table table) {
    boolean sumo = Dialect.of(table) == Dialect.SUMO;
    for (Column column : table.columns()) {
      String words = Unit.words(column.heading().text());
      if (HEADING.matcher(words).matches()
          || (sumo && words.equals("id"))
          // Above numbers, the bare word may as well head the vehicle's speed.
          || (words.matches(VEHICLE) && !Cells.isValue(table.firstCell(column)))) {
        checkOnlyOne(table, column);
      }
    }
  }

  private static void checkOnlyOne(Table table, Column names) {
    String first = table.firstCell(names);
    for (int row = 0; row < table.rows(); row++) {
      String name = names.cell(row);
      if (!name.equals(first) && !Cells.isMissing(name)) {
        throw table.fault(
            names, row, "is another vehicle than " + quote(first) + "; keep the rows of one");
      }
    }
  }
}
