package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.format;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.admm.examples.Run;
import org.admm.phev.cycle.DriveCycle;
import org.junit.jupiter.api.Test;

/** Logs the NEDC with several sensors, of which one may fail. */
class RivalSpeedsTest {
  private static final DriveCycle NEDC = DriveCycle.nedc();
  private static final String OBD = "OBD speed (m/s)";
  private static final String GPS = "GPS speed (m/s)";
  private static final double METRES_PER_DEGREE = 111_319.5;

  private static final IntToDoubleFunction SOUND = NEDC::speed;

  private static final List<IntToDoubleFunction> STALLED =
      List.of(RivalSpeedsTest::frozen, RivalSpeedsTest::bridged);

  /** Keeps its last value for four minutes. */
  private static double frozen(int s) {
    return NEDC.speed(s > 900 && s < 1150 ? 900 : s);
  }

  /** The logger draws a line across the time for which it heard nothing. */
  private static double bridged(int s) {
    return s > 810 && s < 1150
        ? NEDC.speed(810) + (NEDC.speed(1150) - NEDC.speed(810)) * (s - 810) / 340
        : NEDC.speed(s);
  }

  private static String log(String headings, IntToDoubleFunction... columns) {
    return "time (s),"
        + headings
        + "\n"
        + lines(
            NEDC.durationSeconds(),
            s ->
                List.of(columns).stream()
                    .map(column -> format("%.8f", column.applyAsDouble(s)))
                    .collect(Collectors.joining(",", s + ",", "")));
  }

  /** Returns the longitudes of a drive along the equator. */
  private static IntToDoubleFunction eastwards(IntToDoubleFunction speed) {
    double[] metres = new double[NEDC.durationSeconds() + 1];
    for (int s = 1; s < metres.length; s++) {
      metres[s] = metres[s - 1] + (speed.applyAsDouble(s - 1) + speed.applyAsDouble(s)) / 2;
    }
    return s -> 10 + metres[s] / METRES_PER_DEGREE;
  }

  private static void assertReadFrom(Run run, String heading) {
    assertThat(run.json().at("/readAs/speed").asText()).contains(heading);
    assertThat(1000 * run.json().get("distanceKm").asDouble())
        .isCloseTo(NEDC.distanceMetres(), withinPercentage(0.5));
  }

  @Test
  void aStalledColumnGivesWayToOneThatFollowsThePositions() {
    for (IntToDoubleFunction stalled : STALLED) {
      Run run = cycle(log(OBD + "," + GPS + ",lat,lon", stalled, SOUND, s -> 0, eastwards(SOUND)));
      assertReadFrom(run, GPS);
      assertThat(run.err()).contains(OBD, "stalls", "the positions", "--speed-column");
    }
  }

  @Test
  void ofTwoColumnsAloneTheOneThatStandsStillGivesWay() {
    for (IntToDoubleFunction stalled : STALLED) {
      assertReadFrom(cycle(log(OBD + "," + GPS, stalled, SOUND)), GPS);
      assertReadFrom(cycle(log(OBD + "," + GPS, SOUND, stalled)), OBD);
    }
  }

  @Test
  void aReceiverInATunnelDoesNotOutvoteTheVehicle() {
    IntToDoubleFunction lost = s -> s > 845 && s < 890 ? 0 : NEDC.speed(s);
    Run run = cycle(log(OBD + "," + GPS + ",lat,lon", SOUND, lost, s -> 0, eastwards(lost)));
    assertReadFrom(run, OBD);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aSensorThatLagsOrReadsALittleHighIsNoRival() {
    Run run = cycle(log(OBD + "," + GPS, SOUND, s -> 1.05 * NEDC.speed(Math.max(0, s - 3))));
    assertReadFrom(run, OBD);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aDisputeThatNothingSettlesIsWarnedOf() {
    Run run = cycle(log(OBD + "," + GPS, SOUND, s -> 1.6 * NEDC.speed(s)));
    assertReadFrom(run, OBD);
    assertThat(run.err()).contains("far from", GPS, "--speed-column");
  }

  @Test
  void anOnlyColumnThatStallsIsWarnedOfUnlessItWasAskedFor() {
    String log = log(OBD + ",lat,lon", RivalSpeedsTest::bridged, s -> 0, eastwards(SOUND));
    assertThat(cycle(log).err()).contains("far from the positions", "--speed-column");
    assertReadFrom(cycle(log, "--speed-column=none"), "positions");
    assertThat(cycle(log, "--speed-column=obd").err()).isEmpty();
  }
}
