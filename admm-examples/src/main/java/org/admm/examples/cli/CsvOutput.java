package org.admm.examples.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Writes a CSV table. Numbers keep every digit, one that is not finite leaves its cell empty, and
 * text stays text in a spreadsheet.
 */
public final class CsvOutput {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final CSVPrinter printer;

  /** Writes the header. The caller closes the writer. */
  public CsvOutput(Writer out, List<String> header) throws IOException {
    printer = new CSVPrinter(out, FORMAT);
    row(header.toArray());
  }

  /** Writes a row of numbers and texts. */
  public void row(Object... cells) throws IOException {
    for (Object cell : cells) {
      printer.print(format(cell));
    }
    printer.println();
  }

  private static String format(Object cell) {
    if (cell instanceof Double number) {
      return Double.isFinite(number) ? NumberOutput.toString(number + 0.0, true) : "";
    }
    String text = cell.toString();
    boolean formula =
        !(cell instanceof Number) && !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    return formula ? "'" + text : text;
  }
}
