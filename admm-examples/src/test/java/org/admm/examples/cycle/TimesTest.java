package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.format;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.metres;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.admm.examples.cycle.Synthetic.speed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static Run timed(String heading, IntFunction<String> time) {
    return cycle(heading + ";speed (m/s)\n" + lines(SECONDS, s -> time.apply(s) + ";" + speed(s)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          yyyy-MM-dd'T'HH:mm:ss.SSSXXX | en
          yyyy/MM/dd HH:mm:ss | en
          dd.MM.yyyy HH:mm:ss,SSS | de
          dd/MM/yy HH:mm:ss | en
          MM/dd/yy HH:mm:ss | en
          yy/MM/dd HH:mm:ss | en
          yy-MMM-dd HH:mm:ss | en
          M/d/yyyy h:mm:ss a | en
          dd-MMM-yyyy HH:mm:ss.SSS | en
          dd-MMM-yyyy HH:mm:ss.SSS | fr
          dd-MMM-yyyy HH:mm:ss.SSS | de
          EEE MMM dd HH:mm:ss 'GMT'xxx yyyy | en
          EEE MMM dd HH:mm:ss zzz yyyy | en
          MMMM d, yyyy h:mm:ss a | en
          yyyyMMdd'T'HHmmss'Z' | en
          yyyyMMddHHmmss | en
          yyyy年M月d日 H:mm:ss | zh
          HH:mm:ss | en
          h:mm:ss a | en
          mm:ss.S | en
          HHmmss.SS | en
          """)
  void timestampsOfThisFormCarryOnOverMidnight(String pattern, String language) {
    var form = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
    for (String evening : List.of("2024-02-29T23:59:30", "2024-03-04T23:59:30")) {
      ZonedDateTime start = LocalDateTime.parse(evening).atZone(ZoneId.of("Europe/Paris"));
      assertTrip(timed("time", s -> start.plusSeconds(s).format(form)));
    }
  }

  @Test
  void anOffsetCarriesTheTimeOverTheEndOfSummerTime() {
    ZonedDateTime start = ZonedDateTime.parse("2024-10-27T02:59:30+02:00[Europe/Paris]");
    assertTrip(
        timed("time", s -> start.plusSeconds(s).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME)));
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Paris, 2024-03-31T00:59:10Z",
    "Europe/London, 2024-10-27T00:59:10Z",
    "America/New_York, 2023-11-05T05:59:10Z",
    "Australia/Sydney, 2024-10-05T15:59:10Z"
  })
  void aLocalClockCarriesOnOverAChangeOfSummerTime(ZoneId zone, Instant start) {
    for (String pattern :
        List.of(
            "yyyy-MM-dd HH:mm:ss",
            "EEE MMM dd HH:mm:ss zzz yyyy",
            "M/d/yyyy h:mm:ss a zzzz",
            "dd.MM.yyyy HH:mm:ss VV",
            "HH:mm:ss zzz",
            "HH:mm:ss")) {
      var form = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(zone);
      assertTrip(timed("time", s -> form.format(start.plusSeconds(s))), "summer time", "line 52");
      assertTrip(timed("time", s -> form.format(start.plusSeconds(SECONDS - s))), "summer time");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024-05-06 01:59:59, 2024-05-06 03:00:00, 3601",
    "2024-03-31 13:59:59, 2024-03-31 15:00:00, 3601",
    "2024-03-31 01:59:59 UTC, 2024-03-31 03:00:00 UTC, 3601",
    "2024-03-31 01:59:59 JST, 2024-03-31 03:00:00 JST, 3601",
    "2024-03-30 22:00:00 CET, 2024-03-31 08:00:00 CEST, 32400",
    "2024-05-06 13:59:59 CEST, 2024-05-06 15:00:00 EEST, 1",
    "2024-10-27 02:50:00, 2024-10-27 02:10:00, 1200"
  })
  void aPauseIsToldFromAChangeOfTheClock(String before, String after, int seconds) {
    String text =
        "time,speed (m/s)\n"
            + before
            + ",0\n"
            + after
            + ",0\n"
            + after.replaceFirst("(:\\d\\d:)00", "$101")
            + ",0\n";
    assertThat(cycle(text).json().get("durationSeconds").asInt()).isEqualTo(seconds + 1);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1000, 1_000_000, 1_000_000_000})
  void unixTimeIsToldByItsSize(long perSecond) {
    assertTrip(timed("timestamp", s -> "" + (1_700_000_000L + s) * perSecond));
  }

  @Test
  void aSpreadsheetsSerialDatesCarryOnOverTheEndOfSummerTime() {
    // Day 45592 is 27 October 2024, and the clock goes back at 3:00.
    assertTrip(
        timed("time", s -> "" + (45_592 + (10_750.0 + s - (s < 50 ? 0 : 3600)) / 86_400)),
        "summer time");
  }

  @Test
  void otherUnitsOfTimeAreConverted() {
    assertTrip(timed("time (min)", s -> "" + s / 60.0));
    assertTrip(timed("time_ms", s -> "" + 1000 * s));
    assertTrip(timed("time", s -> format("0 days 00:%02d:%02d", s / 60, s % 60)));
    assertTrip(timed("time", s -> "" + (45_000.5 + s / 86_400.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "de-DE", "fr-FR", "de-CH"})
  void thousandsMayBeGrouped(String tag) {
    Locale locale = Locale.forLanguageTag(tag);
    String text =
        lines(
            SECONDS,
            s ->
                String.format(locale, "%,d;%.2f;%,.1f", 950 + s, speed(s), 990 + 0.02 * metres(s)));
    JsonNode json = assertTrip(cycle("time;speed (m/s);altitude (m)\n" + text));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, withinPercentage(1));
  }

  @Test
  void stepsThatSuitSecondsAndMillisecondsAlikeAreWarnedOf() {
    assertThat(cycle("time,speed (m/s)\n" + lines(500, i -> 10 * i + ",5")).err())
        .contains("--time-unit");
  }

  @Test
  void threeDecimalsAreNotThousands() {
    assertTrip(timed("time", s -> s == 0 ? "0" : s + ".000"));
    assertTrip(cycle("time;speed (m/s)\n" + rows("{n},000;{mps,}")));
  }

  @Test
  void theColumnWhoseTimeMovesOnWithEveryRowIsChosen() {
    String text = lines(2 * SECONDS, i -> i / 2 + "," + i / 2.0 + "," + speed(i / 2.0));
    assertTrip(cycle("GPS Time,Device Time,speed (m/s)\n" + text));
  }

  @Test
  void rowsMayRunFromNewestToOldest() {
    assertTrip(timed("time", s -> "" + (SECONDS - s)), "newest to oldest");
  }

  @Test
  void aStrayTimeIsDroppedButAClockThatStartsAgainIsRefused() {
    assertTrip(timed("time", s -> s == 50 ? "0" : "" + s), "out of order", "line 52");
    assertTrip(timed("time", s -> s == 50 ? "5000" : "" + s), "out of order", "line 52");
    assertRefused(timed("time", s -> "" + s % 50), "line 52", "goes back by 49");
  }

  @Test
  void timestampsThatLostTheirSecondsAreRefused() {
    assertRefused(timed("time", s -> "3/5/2024 10:0" + s / 30), "lack their seconds");
  }

  @Test
  void aCycleOverTheLimitIsRefusedWithTheLimit() {
    assertRefused(cycle("time (s),speed (m/s)\n0,0\n1,0\n1e12,0\n"), "line 4", "1000000 s");
  }
}
