package org.admm.examples.cycle.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.admm.examples.cycle.cell.CycleFault;
import org.admm.examples.cycle.cell.Timestamps;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns the sheets of an .xlsx workbook into text, with times and percentages as they show. */
public final class Workbook {
  private static final int MAX_UNPACKED_MEGABYTES = 200;
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final long MILLIS_PER_DAY = 1000L * Timestamps.DAY;

  /** A time of fewer days than this is a duration or a time of day, and of more has a date. */
  private static final int FIRST_DATE = 366;

  private static final int LAST_DATE = 2_958_465;

  private enum Shown {
    NUMBER,
    PERCENT,
    DATE,
    TIME
  }

  private final Map<String, Shown> formats = new HashMap<>();

  private Workbook() {}

  /** Returns the sheet of this name or number, or without one the visible sheets. */
  public static List<Grid> sheets(byte[] bytes, @Nullable String wanted) {
    try {
      checkPackage(bytes);
      var options =
          new ReadingOptions(/* withCellFormat= */ true, /* cellInErrorIfParseError= */ true);
      try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes), options)) {
        List<Grid> grids = new ArrayList<>();
        for (Sheet sheet : select(book.getSheets().toList(), wanted)) {
          grids.add(new Workbook().grid(sheet));
        }
        return grids;
      }
    } catch (CycleFault fault) {
      throw fault;
    } catch (IOException | RuntimeException fault) {
      // The library reports damage by whichever exception its parsing runs into.
      throw new CycleFault("is a damaged workbook; open it and save it again", fault);
    }
  }

  /** Counts what really comes out, since the sizes that an archive declares may be false. */
  private static void checkPackage(byte[] bytes) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      long room = MAX_UNPACKED_MEGABYTES * 1_000_000L;
      byte[] buffer = new byte[1 << 16];
      boolean hasWorkbook = false;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        hasWorkbook |= entry.getName().matches("/?xl/.*\\.xml");
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = 0; count >= 0; count = in.read(buffer)) {
            room -= count;
            if (room < 0) {
              throw new CycleFault(
                  "unpacks to more than the limit of " + MAX_UNPACKED_MEGABYTES + " MB");
            }
          }
        }
      }
      if (!hasWorkbook) {
        throw new CycleFault(
            "is an archive but no workbook; unpack it, or save it as .xlsx or CSV");
      }
    }
  }

  private static List<Sheet> select(List<Sheet> all, @Nullable String wanted) {
    if (wanted == null) {
      return all.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    Stream<Sheet> named = all.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted));
    Stream<Sheet> numbered =
        all.stream().filter(sheet -> wanted.equals("" + (sheet.getIndex() + 1)));
    String names =
        all.stream()
            .map(sheet -> CycleFault.quote(sheet.getName()))
            .collect(Collectors.joining(", "));
    return List.of(
        Stream.concat(named, numbered)
            .findFirst()
            .orElseThrow(
                () ->
                    new CycleFault(
                        "--sheet " + CycleFault.quote(wanted) + " is none of " + names)));
  }

  private Grid grid(Sheet sheet) throws IOException {
    String name = "sheet " + CycleFault.quote(sheet.getName());
    Grid grid = new Grid(name, name + ", row", Grid.Parting.STRUCTURE);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            List<String> cells = new ArrayList<>();
            for (Cell cell : row) {
              cells.add(cell == null ? "" : text(cell));
            }
            grid.add(row.getRowNum(), cells);
          });
    }
    return grid;
  }

  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() == null && cell.getRawValue() != null
          ? cell.getRawValue()
          : cell.getText();
    }
    String format = cell.getDataFormatString();
    Shown shown = format == null ? Shown.NUMBER : formats.computeIfAbsent(format, Workbook::shown);
    double days = number.doubleValue();
    if (shown == Shown.PERCENT) {
      return number.scaleByPowerOfTen(2) + "%";
    }
    if (shown == Shown.NUMBER || days < 0 || days > LAST_DATE) {
      // The exponent keeps 1.234 from being taken for a number in the thousands.
      return number.scale() == 3 && number.toString().indexOf('E') < 0
          ? number + "e0"
          : number.toString();
    }
    long millis = Math.round(days * MILLIS_PER_DAY);
    if (days < FIRST_DATE) {
      return clock(millis);
    }
    String date = DAY_ZERO.plusDays(millis / MILLIS_PER_DAY).toString();
    long sinceMidnight = millis % MILLIS_PER_DAY;
    return shown == Shown.DATE && sinceMidnight == 0 ? date : date + " " + clock(sinceMidnight);
  }

  private static Shown shown(String format) {
    String codes =
        format.replaceAll("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]", "").toLowerCase(Locale.ROOT);
    if (codes.contains("%")) {
      return Shown.PERCENT;
    }
    return codes.matches(".*[hs].*")
        ? Shown.TIME
        : codes.matches(".*[dy].*") ? Shown.DATE : Shown.NUMBER;
  }

  private static String clock(long millis) {
    return String.format(
        Locale.ROOT,
        "%d:%02d:%06.3f",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis % 60_000 / 1e3);
  }
}
