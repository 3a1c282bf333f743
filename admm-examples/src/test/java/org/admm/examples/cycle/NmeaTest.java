package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.format;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.metres;
import static org.admm.examples.cycle.Synthetic.speed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NmeaTest {
  private static final String RMC = "RMC,{time},A,{at},{knots},90.0,{date},,,A";
  private static final String GGA = "GGA,{time},{at},1,08,0.9,{height},M,46.9,M,,";

  /** Westwards along the equator, over the midnight of a new year. */
  private static String sentence(String talker, String form, int second) {
    LocalDateTime time = LocalDateTime.parse("2023-12-31T23:59:10").plusSeconds(second);
    String body =
        talker
            + Synthetic.row(
                form.replace("{time}", time.format(DateTimeFormatter.ofPattern("HHmmss.SS")))
                    .replace("{date}", time.format(DateTimeFormatter.ofPattern("ddMMyy")))
                    .replace(
                        "{at}",
                        format("0000.0000,N,010%010.7f,W", metres(second) * 21_600 / 40_075_017))
                    .replace("{knots}", format("%.3f", speed(second) * 3600 / 1852)),
                second);
    return format("$%s*%02X", body, body.chars().reduce(0, (a, b) -> a ^ b));
  }

  private static String log(String talker, String... forms) {
    return lines(
        SECONDS,
        s ->
            Stream.of(forms)
                .map(form -> sentence(talker, form, s))
                .collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"GP", "GN", "GL", "BD"})
  void anyTalkerGivesSpeedAndHeight(String talker) {
    JsonNode json = assertTrip(cycle(log(talker, GGA, "GSV,3,1,11,03,03,111,00", RMC)));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {RMC, GGA, "GLL,{at},{time},A,A", "GNS,{time},{at},AN,09,0.9,{height},46.9,,"})
  void oneKindOfSentenceIsEnough(String form) {
    assertTrip(cycle(log("GP", form)));
  }

  @Test
  void aSpeedWithoutATimeBelongsToTheFixBeforeIt() {
    JsonNode json = assertTrip(cycle(log("GP", GGA, "VTG,90.0,T,,M,,N,{kmh},K,A")));
    assertThat(json.at("/readAs/speed").asText()).contains("knots");
  }

  @Test
  void whatALoggerWritesAroundASentenceIsIgnored() {
    assertTrip(cycle(log("GP", RMC).replace("$", "NMEA,$").replace("\n", ",1700000000\r\n")));
    assertTrip(cycle(log("GP", RMC).replaceAll("\\*..", "")));
  }

  @Test
  void voidFixesAndBadChecksumsAreDropped() {
    String good = sentence("GP", RMC, 50);
    String text = log("GP", RMC);
    assertTrip(cycle(text.replace(good, sentence("GP", "RMC,{time},V,{at},1.0,,{date},,,N", 50))));
    assertTrip(cycle(text.replace(good, good.replace("48.596", "43.596"))), "checksum", "line 51");
  }

  @Test
  void aLogWithoutAFixIsRefused() {
    assertRefused(cycle(log("GP", "RMC,{time},V,,,,,,,{date},,,N")), "valid fixes");
  }
}
