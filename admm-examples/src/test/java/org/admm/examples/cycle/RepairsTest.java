package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.METRES;
import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.admm.examples.cycle.Synthetic.speed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairsTest {
  private static final String HEADINGS = "time (s),speed (m/s)\n";
  private static final String LOG = HEADINGS + rows("{s},{mps}");

  private static Run pausedAfter(int second, int pause) {
    return cycle(HEADINGS + lines(SECONDS, s -> (s > second ? s + pause - 1 : s) + "," + speed(s)));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 120, 30_000})
  void aGapAtRestIsParkingAndNeedsNoWarning(int pause) {
    Run run = pausedAfter(5, pause);
    assertThat(run.err()).isEmpty();
    assertThat(run.json().get("parkedSeconds").asInt()).isEqualTo(pause);
    assertThat(run.json().get("durationSeconds").asInt()).isEqualTo(SECONDS + pause - 1);
    assertThat(run.json().get("distanceKm").asDouble()).isCloseTo(1.5, within(1e-9));
  }

  @Test
  void aShortGapWhileMovingIsBridgedWithAWarningThatSaysWhere() {
    JsonNode json =
        assertTrip(
            cycle(LOG.replaceAll("(?m)^4\\d,.*\n", "")), "gap", "11 s after line 41 (at 39 s)");
    assertThat(json.get("parkedSeconds").asInt()).isZero();
  }

  @Test
  void aLongGapWhileMovingDoesNotInventADrive() {
    Run run = pausedAfter(50, 3600);
    assertThat(run.err()).contains("3600 s after line 52");
    // Braking from 25 m/s and getting back to it take 25² / 1.5 m, in place of one second's 25 m.
    assertThat(1000 * run.json().get("distanceKm").asDouble())
        .isCloseTo(METRES - 25 + 625 / 1.5, within(1.0));
    assertThat(run.json().get("parkedSeconds").asInt()).isEqualTo(3600 - 2 * 17);
  }

  @Test
  void cornerPointsHaveNeitherGapsNorParking() {
    JsonNode json = assertTrip(cycle(HEADINGS + "0,0\n10,0\n30,25\n70,25\n90,0\n100,0\n"));
    assertThat(json.get("gaps")).isEmpty();
  }

  @Test
  void aRepeatedTimeIsAveragedWithAWarning() {
    assertTrip(
        cycle(LOG.replace("50,25.0\n", "50,24\n50,26\n")), "repeated time", "line 53 (at 50 s)");
  }

  @Test
  void twoSpeedsAtOneCornerAreAStep() {
    Run run = cycle(HEADINGS + "0,0\n10,0\n10,4\n21,4\n21,0\n30,0\n");
    assertThat(run.err()).contains("repeated time", "line 4", "line 6");
    assertThat(run.json().get("distanceKm").asDouble()).isCloseTo(0.044, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "70.8", "6553.5", "-1", "34"})
  void aSpikeIsReplacedWithAWarning(String spike) {
    assertTrip(cycle(LOG.replace("\n50,25.0", "\n50," + spike)), "spike", "line 52 (at 50 s)");
    assertTrip(
        cycle(LOG.replaceAll("\n(5[012]),25.0", "\n$1," + spike)), "spike", "line 52 (at 50 s)");
  }

  @Test
  void aSpikeAtEitherEndIsReplaced() {
    assertTrip(
        cycle(LOG.replace("\n0,0.0", "\n0,70").replace("100,0.0", "100,70")),
        "line 2 ",
        "line 102 ");
  }

  @Test
  void anEmergencyStopIsNoSpike() {
    Run run = cycle(HEADINGS + "0,27\n1,27\n2,18\n3,9\n4,0\n5,0\n");
    assertThat(run.err()).isEmpty();
    assertThat(run.json().get("distanceKm").asDouble()).isCloseTo(0.0675, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "-", "#N/A"})
  void aMissingSpeedIsSkippedWithAWarning(String missing) {
    assertTrip(cycle(LOG.replace("\n50,25.0", "\n50," + missing)), "line 52");
  }

  @Test
  void reversingCountsAsDistance() {
    assertTrip(cycle(HEADINGS + rows("{s},-{mps}")), "reverse");
  }

  @ParameterizedTest
  @CsvSource({
    "grade, 0.02",
    "grade (%), 2",
    "grade_pct, 2",
    "grade, 2%",
    "slope (deg), 1.1458",
    "slope_rad, 0.019997",
    "Steigung [Grad], 1.1458",
    "gradient (‰), 20",
    "elevation (m), {height}",
    "GPS Altitude(m), {height}"
  })
  void everyWayToGiveAHillGivesItsClimb(String heading, String cell) {
    JsonNode json =
        assertTrip(cycle("time,speed (m/s)," + heading + "\n" + rows("{s},{mps}," + cell)));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, withinPercentage(0.1));
  }

  @Test
  void aGradeTooLargeForAFractionIsReadAsPercentWithAWarning() {
    JsonNode json =
        assertTrip(cycle("time,speed (m/s),grade\n" + rows("{s},{mps},2")), "--grade-unit");
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0.45, 39.76, kept", "-0.6, 29.3, kept", "-999, 30, dropped"})
  void oneSteepValueDoesNotMakePercentOfFractions(String outlier, double climb, String fate) {
    String text = rows("{s},{mps},0.02").replace("50,25.0,0.02", "50,25.0," + outlier);
    JsonNode json =
        assertTrip(cycle("time,speed (m/s),grade\n" + text), "in fraction", fate, "line 52");
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(climb, withinPercentage(3));
  }

  @Test
  void oneHillOnALevelRoadIsPercentAndAMiddlingBulkIsAskedAbout() {
    String hill = lines(SECONDS, s -> s + "," + speed(s) + "," + (s / 5 == 10 ? 4 : 0.1));
    assertTrip(cycle("time,speed (m/s),grade\n" + hill), "in percent");
    String middling = rows("{s},{mps},0.2").replace("50,25.0,0.2", "50,25.0,0.5");
    assertRefused(cycle("time,speed (m/s),grade\n" + middling), "--grade-unit");
  }

  @Test
  void anAltimeterThatDriftsAtRestClimbsNothing() {
    String text = lines(SECONDS, s -> s + "," + speed(s) + "," + (100 + Math.min(s, 9)));
    JsonNode json = assertTrip(cycle("time,speed (m/s),altitude (ft)\n" + text));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(0, within(1e-9));
  }
}
