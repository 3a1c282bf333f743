package org.admm.phev.io.internal.map;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.admm.core.io.internal.Refusal;
import org.admm.core.io.internal.Source;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.format.DelimitedText;
import org.admm.phev.io.internal.format.Grid;
import org.admm.phev.io.internal.format.TextFiles;
import org.admm.phev.io.internal.workbook.Workbook;
import org.admm.phev.vehicle.MachineMap;
import org.jspecify.annotations.Nullable;

/** Reads a map from a text table or a workbook. */
public final class MapReader {
  private static final int MAX_MEGABYTES = 5;

  private MapReader() {}

  /**
   * Returns the map, and notes how it was read.
   *
   * @param sheet of a workbook, by name or number; null if only one holds such a map
   */
  public static MachineMap read(
      Source source, @Nullable String sheet, MapTerms terms, Notes notes) {
    byte[] bytes = source.bytes(MAX_MEGABYTES);
    Grid grid =
        Workbook.isOne(bytes)
            ? onlyMap(Workbook.sheets(bytes, sheet), terms)
            : DelimitedText.split(TextFiles.decode(bytes));
    grid.doubt().ifPresent(notes::warn);
    return read(grid, terms, notes);
  }

  private static MachineMap read(Grid grid, MapTerms terms, Notes notes) {
    var sheet = new Sheet(grid, terms);
    List<Sample> samples =
        LongRows.of(sheet)
            .map(rows -> rows.read(terms, notes))
            .orElseGet(() -> new CrossTable(sheet).read(terms, notes));
    return Samples.toMap(samples, terms, notes);
  }

  private static Grid onlyMap(List<Grid> sheets, MapTerms terms) {
    List<Grid> filled = sheets.stream().filter(sheet -> sheet.rows() > 0).toList();
    if (filled.isEmpty()) {
      throw new Refusal("has no visible sheet with anything on it");
    }
    List<Grid> maps = filled.stream().filter(sheet -> holdsMap(sheet, terms)).toList();
    if (maps.size() > 1) {
      throw new Refusal(
          "has a map in both %s and %s; give \"sheet\" beside \"file\" in the vehicle file"
              .formatted(maps.get(0).format(), maps.get(1).format()));
    }
    // The fault of the longest sheet is the likeliest to matter.
    return maps.isEmpty()
        ? Collections.max(filled, Comparator.comparingInt(Grid::rows))
        : maps.get(0);
  }

  private static boolean holdsMap(Grid sheet, MapTerms terms) {
    try {
      read(sheet, terms, new Notes());
      return true;
    } catch (Refusal | IllegalArgumentException notAMap) {
      return false;
    }
  }
}
