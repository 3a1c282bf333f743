package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.METRES;
import static org.admm.examples.cycle.Synthetic.assertRefused;
import static org.admm.examples.cycle.Synthetic.assertTrip;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of simulators, whose units are in their manuals and not in their headings. */
class DialectsTest {
  private static void assertClimb(JsonNode json, double grade) {
    assertThat(json.get("climbMetres").asDouble()).isCloseTo(grade * METRES, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timestep_time;vehicle_id;vehicle_angle;vehicle_pos;vehicle_speed;vehicle_slope",
        "Timestep Time;Vehicle Id;Vehicle Angle;Vehicle Pos;Vehicle Speed;Vehicle Slope",
        "time;id;angle;pos;speed;slope"
      })
  void sumoHasMetresPerSecondAndDegrees(String headings) {
    String text = headings + "\n" + rows("{s};ego;90;{m};{mps};0.1");
    assertClimb(assertTrip(cycle(text)), Math.toRadians(0.1));
    assertClimb(assertTrip(cycle(text, "--grade-unit=percent")), 0.001);
    assertRefused(cycle(text.replace("\n50;ego", "\n50;van")), "line 52", "another vehicle");
  }

  @Test
  void vectoInTimeHasKilometresPerHourAndPercent() {
    assertClimb(assertTrip(cycle("<t>,<v>,<grad>\n" + rows("{s},{kmh},0.1"))), 0.001);
  }

  @Test
  void headingsThatAreOnlyLikeVectosLeaveADoubt() {
    String text = "t,v,grad\n" + rows("{s},{kmh},0.1");
    assertRefused(cycle(text), "--speed-unit");
    assertClimb(assertTrip(cycle(text, "--speed-unit=km/h"), "percent", "--grade-unit"), 0.001);
  }

  @Test
  void theSameWordsInAnotherTableFixNoUnit() {
    for (String heading : new String[] {"slope", "grad"}) {
      String text = "time,speed (km/h)," + heading + "\n" + rows("{s},{kmh},0.1");
      assertClimb(assertTrip(cycle(text)), 0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vehicle_id", "VehId", "Car no.", "Vehicle"})
  void twoVehiclesAreRefusedHoweverAlikeTheirSpeeds(String heading) {
    String headings = "time," + heading + ",speed (km/h)\n";
    assertTrip(cycle(headings + rows("{s},a,{kmh}")));
    assertRefused(
        cycle(headings + rows("{s},a,{kmh}\n{s},b,{kmh}")),
        "line 3, column 2",
        "\"b\" is another vehicle than \"a\"");
  }
}
