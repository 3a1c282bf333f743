package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.format;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.metres;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of segments and of distances. A double slash with spaces around it is a line end. */
class SchedulesTest {
  private static Run table(String text, String... flags) {
    return cycle(text.replace(" // ", "\n"), flags);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start_kmh,end_kmh,duration // 0,0,10 // 0,90,20 // 90,90,40 // 90,0,20 // 0,0,10",
        "Dauer [s];Von [m/s];Bis // 10;0;0 // 20;0;25 // 40;25;25 // 20;25;0 // 10;0;0 ",
        "v0 (m/s),v1 (m/s),dt // 0,0,0:10 // 0,25,0:20 // 25,25,0:40 // 25,0,0:20 // 0,0,0:10",
        "t_start,t_end,v_start_mps,v_end_mps // 5,15,0,0 // 15,35,0,25 // 35,75,25,25 // 75,95,25,0 // 95,105,0,0",
        "No,Speed (km/h),Duration (s),Total time (s) // 1,0,10,10 // 2,0-90,20,30 // 3,90,40,70 // 4,90–0,20,90 // 5,0,10,100",
        "duration,end speed (m/s) // 10,0 // 20,25 // 40,25 // 20,0 // 10,0"
      })
  void segmentsAreRamps(String text) {
    assertTrip(table(text));
  }

  @Test
  void segmentsWithoutHeadingsAreToldByTheirJoints() {
    String text = "0,0,0,10 // 0,25,1.25,20 // 25,25,0,40 // 25,0,-1.25,20 // 0,0,0,10";
    assertRefused(table(text), "--speed-unit");
    assertTrip(table(text, "--speed-unit=m/s"));
  }

  @Test
  void aSegmentKeepsItsGradeToItsEndAndALongOneIsNoGap() {
    JsonNode json =
        table(
                "from (m/s),to (m/s),duration,grade (%) // 10,10,600,1 // 10,10,600,0 // 10,0,10,0 // 0,0,900,0")
            .json();
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(60, within(0.01));
    assertThat(json.get("parkedSeconds").asInt()).isZero();
  }

  @Test
  void segmentsThatDoNotJoinAreWarnedOf() {
    Run run = table("from (m/s),to (m/s),duration // 0,10,10 // 12,12,10");
    assertThat(run.err()).contains("another speed", "line 3");
    assertThat(run.json().get("distanceKm").asDouble()).isCloseTo(0.169, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          duration (s),speed (km/h) // 10,0 // 20,90 // 10,0 => held or reached
          start_kmh,end_kmh,acceleration // 0,90,1 // 90,0,-1 => no column headed duration
          start_kmh,end_kmh,duration // 0,90,20 // 90,0,-20 => line 3, column 3
          distance,speed (km/h) // 0,50 // 900,50 => unit of its distances
          <s>,<v>,<stop> // 0,50,0 // 900,50,0 // 800,50,0 => line 4, column 1
          <s>,<v>,<stop> // 0,0,0 // 900,0,0 => no speed
          """)
  void aScheduleInDoubtIsRefusedWithoutAFlagThatWouldMisreadIt(String text, String cause) {
    Run run = table(text);
    assertRefused(run, cause);
    assertThat(run.err()).doesNotContain("--");
  }

  /** At 1 m/s², reaching 20 m/s and stopping again add 20 s to the 50 s of each kilometre. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<s>,<v>,<grad>,<stop>",
        "s,v,grad [%],stop",
        "s,v,grad,stop",
        "S,V,Grad,Stop",
        "Distance (m),Speed (km/h),Slope (%),Stop time (s)"
      })
  void targetSpeedsAreDrivenWithTheirStops(String headings) {
    JsonNode json =
        table(headings + " // 0,0,0.2,5 // 1,72,0.2,0 // 1000,72,0,30 // 2000,0,0,5").json();
    assertThat(json.get("durationSeconds").asInt()).isEqualTo(5 + 70 + 30 + 70 + 5);
    assertThat(json.get("distanceKm").asDouble()).isCloseTo(2, within(1e-6));
    assertThat(json.get("maxSpeedKmh").asDouble()).isCloseTo(72, within(1e-6));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(2, within(0.01));
  }

  @Test
  void speedsAgainstDistanceAreThoseOfTheDrive() {
    JsonNode json =
        table("km,speed (m/s),elevation (m) // 0,0,0 // 0.25,25,5 // 1.25,25,25 // 1.5,0,30")
            .json();
    assertThat(json.get("durationSeconds").asInt()).isEqualTo(80);
    assertThat(json.get("distanceKm").asDouble()).isCloseTo(1.5, within(1e-6));
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(30, within(0.1));
  }

  @Test
  void aLogWithAnOdometerOrADurationIsStillALog() {
    assertTrip(
        cycle("distance (m),speed (km/h)\n" + rows("{m},{kmh}"), "--time-column=none"),
        "one second");
    assertTrip(cycle("<t>,<s>,<v> [km/h]\n" + rows("{s},{m},{kmh}")));
    assertTrip(cycle("Duration (s),speed (km/h)\n" + rows("{s},{kmh}")));
    String everyOther = lines(SECONDS / 2, i -> Synthetic.row("{s},2,{kmh}", 2 * i));
    assertTrip(cycle("Idő,dt,speed (km/h)\n" + everyOther), "no heading names a time");
  }

  @Property(tries = 40, seed = "8")
  void anyRouteOfTargetsIsDrivenToItsEndWithinThem(@ForAll long seed) {
    var random = new Random(seed);
    var text = new StringBuilder("<s>,<v>,<grad>,<stop>\n0,0,0,2\n");
    int metres = 0;
    for (int row = 0; row < 20; row++) {
      metres += 1 + random.nextInt(random.nextBoolean() ? 5 : 900);
      text.append(
          format("%d,%d,0,%d\n", metres, 10 * random.nextInt(10), random.nextInt(5) == 0 ? 9 : 0));
    }
    JsonNode json = cycle(text + format("%d,0,0,2\n", metres + 100)).json();
    assertThat(1000 * json.get("distanceKm").asDouble())
        .isCloseTo(metres + 100, withinPercentage(0.5));
    assertThat(json.get("maxSpeedKmh").asDouble()).isLessThan(90.001);
  }
}
