package org.admm.examples.cycle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.format;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks written part by part, with what ECMA-376 allows and few programs write. */
class WorkbookFormatTest {
  private static final String LINK =
      "<Relationship Id='%s' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/%<s' Target='%s'/>";
  private static final String TIME = "<c><v>{s}</v></c>";
  private static final String SPEED = "<c><v>{mps}</v></c>";

  /** Strict namespaces, unusual names of parts, and no references in rows or cells. */
  private static Run workbook(String settings, String format, IntFunction<String> cells)
      throws IOException {
    Map<String, String> parts = new HashMap<>();
    parts.put(
        "_rels/.rels",
        "<Relationships>" + format(LINK, "officeDocument", "/Book/main.xml") + "</Relationships>");
    parts.put(
        "book/_rels/main.xml.rels",
        "<Relationships>"
            + format(LINK, "worksheet", "../data.xml")
            + format(LINK, "styles", "styles.xml")
            + format(LINK, "sharedStrings", "texts.xml")
            + "</Relationships>");
    parts.put(
        "book/main.xml",
        "<x:workbook xmlns:x='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:r='urn:r'>"
            + "<x:sheets><x:sheet name='Log' r:id='worksheet'/></x:sheets>"
            + settings
            + "</x:workbook>");
    parts.put(
        "book/texts.xml",
        "<sst><si><r><t>Speed_x000A_</t></r><r><t>(m/s)</t></r><rPh><t>mph</t></rPh></si></sst>");
    if (!format.isEmpty()) {
      parts.put(
          "book/styles.xml",
          "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
              + format
              + "'/></numFmts>"
              + "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='33'/></cellXfs>"
              + "<dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs></styleSheet>");
    }
    parts.put(
        "data.xml",
        "<worksheet><sheetData><row><c t='inlineStr'><is><t>Time</t></is></c><c t='s'><v>0</v></c>"
            + "<c t='str'><v>Grade</v></c></row>"
            + lines(SECONDS, s -> "<row>" + Synthetic.row(cells.apply(s), s) + "</row>")
            + "</sheetData></worksheet>");
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return cycle(bytes.toByteArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.0% | 0.02
          0.0"%" | 2
          0.0\\% | 2
          0.0" %";[Red]-0.0" %" | 2
          General"%" | 2
          0 [$%-409] | 2
          0"‰" | 20
          0.0,"%" | 2000
          0.00_% | 0.02
          0.00*% | 0.02
          0.00" (days; hours)" | 0.02
          """)
  void onlyAnUnquotedPercentSignScalesButAnyThatShowsIsAUnit(String format, String value)
      throws IOException {
    Run run = workbook("", format, s -> TIME + SPEED + "<c s='1'><v>" + value + "</v></c>");
    assertThat(assertTrip(run).get("climbMetres").asDouble()).isCloseTo(30, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-05T{clock}",
        "2024-03-05T{clock}.250Z",
        "2024-03-05T{clock}+01:00",
        "1899-12-30T{clock}",
        "{clock}",
        "T{clock}",
        "PT{s}S"
      })
  void cellsOfTheDateTypeAreTimes(String time) throws IOException {
    assertTrip(workbook("", "", s -> "<c t='d'><v>" + time + "</v></c>" + SPEED));
  }

  @Test
  void aNumberTypedAsTextKeepsTheUnitOfItsFormat() throws IOException {
    Run run = workbook("", "0.0\"%\"", s -> TIME + SPEED + "<c s='1' t='str'><v>0,1</v></c>");
    assertThat(assertTrip(run).get("climbMetres").asDouble()).isCloseTo(1.5, within(0.01));
  }

  @Test
  void anEastAsianBuiltInFormatShowsATime() throws IOException {
    assertTrip(workbook("", "0", s -> "<c s='2'><v>" + (0.5 + s / 86_400.0) + "</v></c>" + SPEED));
  }

  /**
   * Only on the right date, 31 March 2024, is the jump from 2:00 to 3:00 the start of summer time.
   */
  @ParameterizedTest
  @CsvSource({"0, 45382", "1, 43920"})
  void datesCountFrom1900Or1904(int from1904, int day) throws IOException {
    IntFunction<String> time =
        s -> "<c s='1'><v>" + (day + (7150.0 + s + (s < 50 ? 0 : 3600)) / 86_400) + "</v></c>";
    assertTrip(
        workbook(
            "<x:workbookPr date1904='" + from1904 + "'/>",
            "d.m.yy h:mm",
            s -> time.apply(s) + SPEED),
        "summer time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"''|''", "''|<v/>", "''|<v>0</v>", "<x:calcPr fullCalcOnLoad='1'/>|<v>0</v>"})
  void formulasThatWereNeverCalculatedAreRefused(String settings, String result)
      throws IOException {
    String formula = "<c><f>1+1</f>" + result + "</c>";
    assertRefused(workbook(settings, "", s -> TIME + formula), "formula", "recalculate");
    assertRefused(workbook(settings, "", s -> formula + SPEED), "formula", "recalculate");
  }

  @Test
  void formulasWithResultsAreReadAndOthersMatterOnlyWhereTheyAreUsed() throws IOException {
    String calculated = TIME + "<c><f>A2</f><v>{mps}</v></c>";
    String onLoad = "<x:calcPr fullCalcOnLoad='true'/>";
    String level = "<c><f>A2*0</f><v>0</v></c>";
    assertTrip(
        workbook(
            onLoad,
            "",
            s ->
                calculated
                    + "<c/><c><f>1</f></c><c t='b'><v>1</v></c><c t='e'><v>#DIV/0!</v></c>"));
    assertTrip(workbook("", "", s -> calculated + level));
    assertTrip(workbook("", "", s -> TIME + SPEED + level), "saved as 0");
    assertRefused(workbook(onLoad, "", s -> TIME + SPEED + level), "row 2, column 3", "formula");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c t='s'><v>7</v></c>", "<c r='ZZZZ1'><v>1</v></c>", "<c><v>1</c>"})
  void aBrokenCellIsDamage(String cell) throws IOException {
    assertRefused(workbook("", "", s -> TIME + cell), "damaged");
  }
}
