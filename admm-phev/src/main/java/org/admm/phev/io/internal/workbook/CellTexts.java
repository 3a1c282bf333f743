package org.admm.phev.io.internal.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Turns the value of a cell into text, by its type and the workbook's strings and styles. */
final class CellTexts {
  /** One day early, since the 1900 system counts a 29 February that did not exist. */
  private static final LocalDate DAY_ZERO_1900 = LocalDate.of(1899, 12, 30);

  private static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

  private final List<String> strings = new ArrayList<>();
  private final List<NumberFormat> styles = new ArrayList<>();
  private final LocalDate dayZero;

  CellTexts(Archive archive, List<Archive.Link> links, boolean from1904)
      throws IOException, XMLStreamException {
    dayZero = from1904 ? DAY_ZERO_1904 : DAY_ZERO_1900;
    for (Archive.Link link : links) {
      if (link.kind().equals("sharedStrings") && archive.has(link.part())) {
        readStrings(archive.open(link.part()));
      } else if (link.kind().equals("styles") && archive.has(link.part())) {
        readStyles(archive.open(link.part()));
      }
    }
  }

  String of(String type, String style, String value) {
    if (value.isEmpty()) {
      return value;
    }
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    NumberFormat format = index < styles.size() ? styles.get(index) : NumberFormat.GENERAL;
    try {
      return switch (type) {
        case "", "n" -> format.text(new BigDecimal(value), dayZero);
        case "s" -> format.text(strings.get(Integer.parseInt(value)));
        case "b" -> value.equals("0") || value.equals("false") ? "FALSE" : "TRUE";
        case "d" -> isoTime(value, format);
        default -> format.text(value);
      };
    } catch (NumberFormatException | DateTimeParseException unusual) {
      // Such as NaN, or a time with an offset. It matters only in a column that is read.
      return value;
    }
  }

  /** The cell holds a date, a time of day, both, or a duration. */
  private String isoTime(String value, NumberFormat format) {
    if (value.startsWith("P")) {
      return format.time(Duration.parse(value).toMillis(), dayZero);
    }
    if (value.indexOf('T') <= 0) {
      return value.replace("T", "");
    }
    // Spreadsheets know no zones, and some writers add a Z to every time.
    LocalDateTime time = LocalDateTime.parse(value.replace("Z", ""));
    long millis =
        Duration.between(DAY_ZERO_1900.atStartOfDay(), time).plusNanos(500_000).toMillis();
    return millis < 0 ? value : format.time(millis, DAY_ZERO_1900);
  }

  private void readStrings(Elements xml) throws XMLStreamException {
    while (xml.nextWithin(0)) {
      if (xml.is("si")) {
        strings.add(xml.richText());
      }
    }
  }

  /** Named styles and conditional formats have elements of the same names, in other lists. */
  private void readStyles(Elements xml) throws XMLStreamException {
    Map<Integer, NumberFormat> formats = new HashMap<>();
    while (xml.nextWithin(0)) {
      if (xml.is("numFmts") || xml.is("cellXfs")) {
        for (int list = xml.depth(); xml.nextWithin(list); ) {
          int id = Integer.parseInt("0" + xml.attribute("numFmtId"));
          if (xml.is("numFmt")) {
            formats.put(id, NumberFormat.of(xml.attribute("formatCode")));
          } else if (xml.is("xf")) {
            styles.add(formats.computeIfAbsent(id, NumberFormat::builtIn));
          }
        }
      }
    }
  }
}
