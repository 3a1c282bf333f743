package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.speed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static byte[] workbook(Consumer<org.dhatim.fastexcel.Workbook> content)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "synthetic", "1.0")) {
      content.accept(book);
    }
    return bytes.toByteArray();
  }

  private static Worksheet trip(Worksheet sheet, double scale) {
    sheet.value(2, 1, "Time");
    sheet.value(2, 2, "Speed (m/s)");
    for (int s = 0; s <= SECONDS; s++) {
      sheet.value(3 + s, 1, s);
      sheet.value(3 + s, 2, scale * speed(s));
    }
    return sheet;
  }

  @Test
  void theCycleIsFoundBehindASheetOfNotes() throws IOException {
    assertTrip(
        cycle(
            workbook(
                book -> {
                  book.newWorksheet("Notes").value(0, 0, "Read me");
                  trip(book.newWorksheet("Data"), 1);
                })));
  }

  @Test
  void aSecondCycleIsWarnedOfAndCanBeChosen() throws IOException {
    byte[] two =
        workbook(
            book -> {
              trip(book.newWorksheet("Slow"), 0.5);
              trip(book.newWorksheet("Fast"), 1);
            });
    assertThat(cycle(two).err()).contains("--sheet", "Fast");
    assertTrip(cycle(two, "--sheet", "fast"));
    assertRefused(cycle(two, "--sheet", "3"), "\"Slow\", \"Fast\"");
  }

  @ParameterizedTest
  @CsvSource({
    "45000.9995, yyyy-mm-dd hh:mm:ss",
    "45000.5, m/d/yy h:mm",
    "0, mm:ss",
    "0.9995, [h]:mm:ss"
  })
  void timesAndPercentagesAreReadAsTheyShow(double start, String form) throws IOException {
    byte[] bytes =
        workbook(
            book -> {
              Worksheet sheet = trip(book.newWorksheet("Log"), 1);
              sheet.value(2, 3, "Grade (%)");
              for (int s = 0; s <= SECONDS; s++) {
                sheet.value(3 + s, 1, start + s / 86_400.0);
                sheet.style(3 + s, 1).format(form).set();
                sheet.value(3 + s, 3, 0.02);
                sheet.style(3 + s, 3).format("0.0%").set();
              }
            });
    assertThat(assertTrip(cycle(bytes)).get("climbMetres").asDouble()).isCloseTo(30, within(0.01));
  }

  @Test
  void aBadCellIsNamedBySheetAndRow() throws IOException {
    byte[] bytes = workbook(book -> trip(book.newWorksheet("Log"), 1).value(9, 2, "fast"));
    assertRefused(cycle(bytes), "sheet \"Log\", row 10, column 3");
  }

  @Test
  void aCutOffWorkbookIsRefused() throws IOException {
    byte[] bytes = workbook(book -> trip(book.newWorksheet("Log"), 1));
    assertRefused(cycle(Arrays.copyOf(bytes, bytes.length / 2)), "damaged");
  }

  @Test
  void anArchiveThatUnpacksBeyondTheLimitIsRefused() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i <= 200; i++) {
        zip.write(megabyte);
      }
    }
    assertRefused(cycle(bytes.toByteArray()), "limit of 200 MB");
  }
}
