package org.admm.examples.report.page;

import static org.admm.examples.report.page.Series.Style.BOUND;
import static org.admm.examples.report.page.Series.Style.LINE;
import static org.admm.examples.report.page.Series.Style.ON_OFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @TempDir Path directory;

  @Test
  void pointingAtOneChartShowsTheValuesOfAll() throws IOException {
    Browser browser = Browser.onDesktop(save(ramps())).point("Up", 0.75);

    assertThat(browser.position()).isEqualTo("Time 1:15");
    assertThat(browser.reading("Up", "value")).isEqualTo("37.5");
    assertThat(browser.reading("Down", "value")).isEqualTo("-75");
    assertThat(browser.reading("Switch", "late")).isEqualTo("on");
  }

  @Test
  void draggingZoomsEveryChartAndADoubleClickUndoesIt() throws IOException {
    Browser browser = Browser.onDesktop(save(ramps())).drag("Up", 0.2, 0.4);
    assertThat(browser.point("Down", 0.5).reading("Down", "value")).isEqualTo("-30");
    assertThat(browser.colouredPixels("Switch")).isZero();

    browser.doubleClick("Down");
    assertThat(browser.point("Up", 0.6).reading("Up", "value")).isEqualTo("30");
    assertThat(browser.colouredPixels("Switch")).isGreaterThan(1000);
  }

  @Test
  void onAPhoneAFingerReadsValuesAndTheButtonsZoom() throws IOException {
    Browser browser = Browser.onPhone(save(ramps())).touch("Up", 0.7);
    assertThat(browser.reading("Down", "value")).isEqualTo("-70");

    browser.tap("Zoom in").tap("Move left").touch("Up", 0.5);
    assertThat(Double.parseDouble(browser.reading("Down", "value"))).isCloseTo(-45, within(1.0));
    assertThat(browser.pageWidth()).isEqualTo(360);
  }

  @Test
  void aClickOnTheLegendHidesASeries() throws IOException {
    Browser browser = Browser.onDesktop(save(ramps()));
    assertThat(browser.colouredPixels("Up")).isPositive();
    assertThat(browser.hide("Up", "value").colouredPixels("Up")).isZero();
  }

  @Test
  void markupInAnyTextStaysText() throws IOException {
    String name = "</script><!--<img src=x>\" &amp; Škoda 車" + "w".repeat(80);
    var cell = new HeatMap.Cell(name, 0, false, name);
    Page page =
        new Page(name, name)
            .figures(List.of(new Figure(name, name, name, name)))
            .table(List.of(name), List.of(List.of(name)))
            .heatMaps(
                List.of(new HeatMap(name, name, List.of(name), name, List.of(name), List.of(cell))))
            .charts(Axis.counting(name, 3), List.of(line(name, i -> i)));

    Browser browser = Browser.onDesktop(save(page));

    assertThat(browser.texts("h1, header p, dt, b, h3, .table td, caption"))
        .hasSize(7)
        .containsOnly(name);
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void curvesOfAnySizeAreLabelledAndDrawnAtFullHeight() throws IOException {
    IntToDoubleFunction saw = i -> i % 2;
    List<Chart> charts =
        List.of(
            line("Plain", saw),
            line("Tiny", i -> 1e-40 * saw.applyAsDouble(i)),
            line("Huge", i -> 1e200 * saw.applyAsDouble(i)),
            line("Offset", i -> 1e6 + 0.01 * saw.applyAsDouble(i)),
            line("Far bound", saw).add("bound", Colour.RED, BOUND, i -> 1e20),
            Chart.logarithmic("Decades", "")
                .add("value", Colour.BLUE, LINE, i -> i % 2 == 0 ? 1e-90 : 1e60));

    Browser browser =
        Browser.onDesktop(save(new Page("", "").charts(Axis.counting("k", 201), charts)));

    long plain = browser.colouredPixels("Plain");
    assertThat(plain).isGreaterThan(20_000);
    assertThat(browser.chartTitles())
        .hasSize(6)
        .allMatch(browser::hasValueLabels)
        .allSatisfy(
            chart -> assertThat(browser.colouredPixels(chart)).isGreaterThan(plain * 3 / 4));
    assertThat(browser.point("Offset", 0.505).reading("Offset", "value")).isEqualTo("1.00000001e6");
  }

  @Test
  void aChartWithNothingToShowIsLeftOutAndALonePointIsDrawn() throws IOException {
    List<Chart> charts =
        List.of(line("Empty", i -> Double.NaN), line("Lone", i -> i == 8 ? 0 : Double.NaN));

    Browser browser =
        Browser.onDesktop(save(new Page("", "").charts(Axis.counting("k", 9), charts)));

    assertThat(browser.chartTitles()).containsExactly("Lone");
    assertThat(browser.colouredPixels("Lone")).isPositive();
  }

  @Test
  void aMillionPointsMakeASmallPageThatSaysItIsThinned() {
    Chart spike = line("Spike", i -> i == 654_321 ? 987_654 : Math.sin(i));

    String html = new Page("", "").charts(Axis.counting("k", 1_000_000), List.of(spike)).html();

    assertThat(html.length()).isLessThan(2_000_000);
    assertThat(html).contains(",987654,", "the least and the greatest of every 20 points");
  }

  @Test
  void thePageCarriesTheLicenceOfItsChartLibrary() {
    assertThat(new Page("", "").html()).contains("Leon Sorokin", "Permission is hereby granted");
  }

  private static Page ramps() {
    Chart strip =
        Chart.linear("Switch", "").add("late", Colour.ORANGE, ON_OFF, i -> i > 50 ? 1 : 0);
    return new Page("Ramps", "")
        .charts(Axis.seconds(101), List.of(line("Up", i -> i / 2.0), line("Down", i -> -i), strip));
  }

  private static Chart line(String title, IntToDoubleFunction values) {
    return Chart.linear(title, "").add("value", Colour.BLUE, LINE, values);
  }

  private Path save(Page page) throws IOException {
    return Files.writeString(directory.resolve("page.html"), page.html());
  }
}
