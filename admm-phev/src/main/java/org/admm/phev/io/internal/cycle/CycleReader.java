package org.admm.phev.io.internal.cycle;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.admm.core.io.internal.Refusal;
import org.admm.core.io.internal.Source;
import org.admm.phev.io.internal.cell.Heading;
import org.admm.phev.io.internal.cell.Notes;
import org.admm.phev.io.internal.column.Choices;
import org.admm.phev.io.internal.format.DelimitedText;
import org.admm.phev.io.internal.format.Gpx;
import org.admm.phev.io.internal.format.Grid;
import org.admm.phev.io.internal.format.Nmea;
import org.admm.phev.io.internal.format.TextFiles;
import org.admm.phev.io.internal.table.Layout;
import org.admm.phev.io.internal.table.Reshaping;
import org.admm.phev.io.internal.table.Table;
import org.admm.phev.io.internal.workbook.Workbook;

/** Reads a cycle from a file, whose format is told from its content. */
public final class CycleReader {
  private static final int MAX_MEGABYTES = 100;

  /** A declaration, comment or root element; the headings of some simulators look like tags. */
  private static final Pattern XML =
      Pattern.compile(
          "\\s*<(\\?xml|!|(\\w+:)?gpx\\b|[\\w-]+\\s+xmlns|html)", Pattern.CASE_INSENSITIVE);

  private CycleReader() {}

  public static Reading read(Source source, Choices options) {
    Notes notes = new Notes();
    Grid grid = grid(source.bytes(MAX_MEGABYTES), options, notes);
    notes.fact("format", grid.format());
    return read(grid, options, notes);
  }

  /** A doubt about the cells is a warning, until they turn out to make no drive. */
  private static Reading read(Grid grid, Choices options, Notes notes) {
    Optional<String> doubt = grid.doubt();
    doubt.ifPresent(notes::warn);
    Reading reading;
    try {
      reading =
          new TableReader(table(grid, notes), options, notes)
              .read(grid.format().equals(Gpx.FORMAT));
    } catch (Refusal fault) {
      throw doubt
          .map(reason -> new Refusal(fault.getMessage() + "; " + reason, fault))
          .orElse(fault);
    }
    if (doubt.isPresent() && reading.cycle().distanceMetres() == 0) {
      throw new Refusal("the vehicle never moves, and " + doubt.get());
    }
    return reading;
  }

  private static Grid grid(byte[] bytes, Choices options, Notes notes) {
    if (Workbook.isOne(bytes)) {
      return bestSheet(Workbook.sheets(bytes, options.sheet()), notes);
    }
    String text = TextFiles.decode(bytes);
    if (XML.matcher(text).lookingAt()) {
      return Gpx.points(text.strip());
    }
    return Nmea.isLog(text) ? Nmea.fixes(text, notes) : DelimitedText.split(text);
  }

  private static Table table(Grid grid, Notes notes) {
    return Reshaping.pivoted(Reshaping.stacked(Layout.table(grid, notes)));
  }

  /** Returns the first sheet that names a time and a speed, or else the longest. */
  private static Grid bestSheet(List<Grid> sheets, Notes notes) {
    List<Grid> cycles =
        sheets.size() == 1 ? sheets : sheets.stream().filter(CycleReader::namesACycle).toList();
    if (cycles.isEmpty()) {
      cycles =
          sheets.stream()
              .filter(sheet -> sheet.rows() > 0)
              .sorted(Comparator.comparingInt(sheet -> -sheet.rows()))
              .toList();
    }
    if (cycles.isEmpty()) {
      throw new Refusal("has no visible sheet with anything on it");
    }
    for (Grid other : cycles.subList(1, cycles.size())) {
      notes.warn("read " + cycles.get(0).format() + "; --sheet chooses another", other.format());
    }
    return cycles.get(0);
  }

  private static boolean namesACycle(Grid sheet) {
    try {
      Table table = table(sheet, new Notes());
      return table.rows() > 2
          && !table.withRole(Heading.Role.TIME).isEmpty()
          && !table.withRole(Heading.Role.SPEED).isEmpty();
    } catch (Refusal notATable) {
      return false;
    }
  }
}
