package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.admm.examples.cycle.Synthetic.speed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnheadedTablesTest {
  private static final String IN_KMH = "--speed-unit=km/h";

  private static String wrapped(int width, String delimiter, boolean labelled) {
    var text = new StringBuilder();
    for (int s = 0; s <= SECONDS; s++) {
      String start = labelled ? "\n" + s + delimiter : "\n";
      text.append(s % width == 0 ? start : delimiter).append(Synthetic.row("{kmh}", s));
    }
    return text.substring(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          {s},45,{lon},{kmh} => column 4
          {s},{lon},-33,{height},{kmh} => column 5
          {lon},45,{s},{kmh} => column 4
          {s},{kmh},45,{lon} => column 2
          {n},{s},{kmh} => column 3
          {s},{height},{kmh} => column 3
          {s},0.02,{kmh} => column 3
          {s},{kmh},{mps} => column 2
          """)
  void theSpeedIsTheColumnWhoseValuesCanBeOne(String line, String column) {
    JsonNode json = assertTrip(cycle(rows(line), IN_KMH), "no heading");
    assertThat(json.at("/readAs/speed").asText()).startsWith(column);
  }

  @ParameterizedTest
  @CsvSource({"0, 20, 30", "0, 3, 200", "0, 1, 30", "20, 21, 200", "0, 2, 5000"})
  void speedsThatOnlyRiseAreReadHoweverGently(double from, double to, int seconds) {
    IntFunction<String> speed = s -> Double.toString(from + (to - from) * s / seconds);

    for (String text :
        List.of(lines(seconds, s -> s + "," + speed.apply(s)), lines(seconds, speed))) {
      assertThat(cycle(text, "--speed-unit=m/s").json().get("distanceKm").asDouble())
          .isCloseTo((from + to) / 2 * seconds / 1000, withinPercentage(0.1));
    }
  }

  @Test
  void twoColumnsThatCanBeSpeedsAreAskedAbout() {
    String text = lines(SECONDS, s -> s + "," + 7 * s % 80 + "," + 3.6 * speed(s));
    assertRefused(cycle(text, IN_KMH), "--speed-column", "column 2, column 3");
    assertTrip(cycle(text, IN_KMH, "--speed-column=3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{s},{lon}", "{s},45,{lon}", "{s},45,{lon},120"})
  void positionsAreNeverOfferedAsTheSpeed(String line) {
    Run run = cycle(rows(line), IN_KMH);
    assertRefused(run, "add headings");
    assertThat(run.err()).doesNotContain("--");
  }

  @Property(tries = 40, seed = "9")
  void speedsMayBeWrappedAtAnyWidth(
      @ForAll @IntRange(min = 3, max = 120) int width, @ForAll @IntRange(max = 3) int delimiter) {
    assertTrip(
        cycle(wrapped(width, List.of(" ", "\t", ",", "; ").get(delimiter), false), IN_KMH),
        "one second");
  }

  @Test
  void wrappedLinesMayBeLedByTheirSecondAndHaveATitle() {
    assertTrip(cycle("t,0,1,2,3,4,5,6,7,8,9\n" + wrapped(10, ",", true), IN_KMH), "one second");
    assertTrip(cycle("Speeds in km/h\n" + wrapped(10, " ", false)), "text above the table");
  }

  @Test
  void wrappedSpeedsNeedTheirUnitAndAllTheirNumbers() {
    assertRefused(cycle(wrapped(10, " ", false)), "--speed-unit");
    assertRefused(cycle("x" + wrapped(10, " ", false), IN_KMH), "line 1, value 1");
    assertRefused(
        cycle(wrapped(10, " ", false).replaceFirst("49.5", "x9.5"), IN_KMH),
        "line 3, value 2",
        "x9.5");
  }

  @Test
  void pairsOfTimeAndSpeedMayBeWrappedToo() {
    String pairs = lines(SECONDS, s -> Synthetic.row("{s} {kmh}", s) + (s % 4 == 3 ? "" : " ~"));
    assertTrip(cycle(pairs.replace("~\n", ""), IN_KMH));
  }
}
