package org.admm.phev.io.internal.workbook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.admm.core.io.internal.Refusal;
import org.admm.phev.io.internal.format.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Turns the sheets of an .xlsx workbook into text, with times and units as they show. It reads the
 * XML itself, since the small libraries fail on date cells and hide whether formulas are stale.
 */
public final class Workbook {
  private static final String USUAL_PART = "xl/workbook.xml";

  private record Sheet(int number, String name, boolean visible, String linkId) {}

  private final List<Sheet> sheets = new ArrayList<>();
  private boolean from1904;
  private boolean awaitsCalculation;

  private Workbook(Elements xml) throws XMLStreamException {
    while (xml.nextWithin(0)) {
      if (xml.is("sheet")) {
        boolean visible = xml.attribute("state").matches("|visible");
        sheets.add(
            new Sheet(sheets.size() + 1, xml.attribute("name"), visible, xml.attribute("id")));
      } else if (xml.is("workbookPr")) {
        from1904 |= xml.flag("date1904");
      } else if (xml.is("calcPr")) {
        awaitsCalculation = xml.flag("fullCalcOnLoad");
      }
    }
  }

  /** Returns whether a file is a workbook. It refuses the binary files that are taken for one. */
  public static boolean isOne(byte[] bytes) {
    String magic = new String(bytes, 0, Math.min(bytes.length, 6), StandardCharsets.ISO_8859_1);
    if (magic.startsWith("\320\317\21\340")) {
      throw new Refusal("is an .xls or a password-protected workbook; save it as .xlsx or CSV");
    }
    if (magic.startsWith("\37\213")) {
      throw new Refusal("is compressed; unpack it first");
    }
    if (magic.equals("MATLAB") && bytes.length > 128 && (bytes[124] == 0 || bytes[125] == 0)) {
      throw new Refusal("is a MAT-file; save its table as CSV");
    }
    return magic.startsWith("PK\3\4");
  }

  /** Returns the sheet of this name or number, or without one the visible sheets. */
  public static List<Grid> sheets(byte[] bytes, @Nullable String wanted) {
    try {
      return sheets(new Archive(bytes), wanted);
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ArithmeticException fault) {
      throw new Refusal("is a damaged workbook; open it and save it again", fault);
    }
  }

  private static List<Grid> sheets(Archive archive, @Nullable String wanted)
      throws IOException, XMLStreamException {
    String part =
        part(archive.links(""), link -> link.kind().equals("officeDocument")).orElse(USUAL_PART);
    Workbook book =
        part.endsWith(".xml") && archive.has(part) ? new Workbook(archive.open(part)) : null;
    if (book == null || book.sheets.isEmpty()) {
      throw new Refusal("is an archive but no workbook; unpack it, or save it as .xlsx or CSV");
    }
    List<Archive.Link> links = archive.links(part);
    var texts = new CellTexts(archive, links, book.from1904);
    List<Grid> grids = new ArrayList<>();
    for (Sheet sheet : book.select(wanted)) {
      String cells = part(links, link -> link.id().equals(sheet.linkId())).orElse("");
      grids.add(new SheetReader(archive, texts, sheet.name(), cells).read(book.awaitsCalculation));
    }
    return grids;
  }

  private static Optional<String> part(List<Archive.Link> links, Predicate<Archive.Link> wanted) {
    return links.stream().filter(wanted).map(Archive.Link::part).findFirst();
  }

  private List<Sheet> select(@Nullable String wanted) {
    if (wanted == null) {
      return sheets.stream().filter(Sheet::visible).toList();
    }
    Stream<Sheet> named = sheets.stream().filter(sheet -> sheet.name().equalsIgnoreCase(wanted));
    Stream<Sheet> numbered = sheets.stream().filter(sheet -> wanted.equals("" + sheet.number()));
    String names =
        sheets.stream().map(sheet -> Refusal.quote(sheet.name())).collect(Collectors.joining(", "));
    return List.of(
        Stream.concat(named, numbered)
            .findFirst()
            .orElseThrow(
                () -> new Refusal("the sheet " + Refusal.quote(wanted) + " is none of " + names)));
  }
}
