package org.admm.examples.cycle;

import static org.admm.examples.cycle.Synthetic.SECONDS;
import static org.admm.examples.cycle.Synthetic.cycle;
import static org.admm.examples.cycle.Synthetic.format;
import static org.admm.examples.cycle.Synthetic.lines;
import static org.admm.examples.cycle.Synthetic.metres;
import static org.admm.examples.cycle.Synthetic.speed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.examples.Run;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.io.CycleFile;
import org.admm.phev.trip.Trip;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Degrades clean cycles as loggers do. All but the NEDC are skipped unless they lie beside us. */
class SmoothingTest {
  private static final String HEADINGS = "time (s),speed (m/s)\n";

  /** Of a degree at the equator. */
  private static final double NORTH_METRES = 110_574;

  private static final double EAST_METRES = 111_319;

  private static CycleFile read(Path file) {
    return CycleFile.read(file);
  }

  private static CycleFile read(String text) throws IOException {
    Path file = Files.writeString(Files.createTempFile("synthetic", ".csv"), text);
    try {
      return read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static DriveCycle clean(String name) {
    if (name.equals("nedc")) {
      return DriveCycle.nedc();
    }
    Path file = Path.of("../../shared/cycles", name + ".csv");
    assumeTrue(Files.exists(file));
    return read(file).cycle();
  }

  private static String held(DriveCycle cycle, int seconds) {
    return HEADINGS
        + lines(cycle.durationSeconds(), s -> s + "," + cycle.speed(s / seconds * seconds));
  }

  /** Drives round a circle, with noise of this standard deviation on both coordinates. */
  private static String track(DriveCycle cycle, double radius, double noise, int hold) {
    var random = new Random(1);
    double[] metres = new double[cycle.durationSeconds() + 1];
    for (int s = 1; s < metres.length; s++) {
      metres[s] = metres[s - 1] + cycle.meanSpeed(s - 1);
    }
    return "time (s),latitude,longitude\n"
        + lines(
            cycle.durationSeconds(),
            s -> {
              double angle = metres[s / hold * hold] / radius;
              double north = radius * Math.sin(angle) + noise * random.nextGaussian();
              double east = radius * Math.cos(angle) + noise * random.nextGaussian();
              return format("%d,%.9f,%.9f", s, north / NORTH_METRES, 10 + east / EAST_METRES);
            });
  }

  /** Returns the work at the wheels, without the steps that give back more than the floor. */
  private static double work(DriveCycle cycle, double floor) {
    double work = 0;
    for (int s = 0; s < cycle.durationSeconds(); s++) {
      work +=
          Math.max(
              floor,
              BuiltInVehicle.PRIUS_PRIME.vehicle().wheelKw(cycle.speed(s), cycle.speed(s + 1), 0));
    }
    return work;
  }

  private static void assertLike(DriveCycle clean, String log, boolean inEnergy)
      throws IOException {
    DriveCycle read = read(log).cycle();
    assertThat(read.durationSeconds()).isEqualTo(clean.durationSeconds());
    assertThat(read.distanceMetres()).isCloseTo(clean.distanceMetres(), withinPercentage(2));
    for (BuiltInVehicle car : BuiltInVehicle.values()) {
      assertThat(Trip.builder(car.vehicle(), read).build().shortfall()).isEmpty();
    }
    if (inEnergy) {
      for (double floor : new double[] {Double.NEGATIVE_INFINITY, 0}) {
        assertThat(work(read, floor)).isCloseTo(work(clean, floor), withinPercentage(15));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nedc", "udds", "us06", "wltc_3b"})
  void aCycleWhoseSpeedIsHeldCanBeDrivenOnAboutItsEnergy(String name) throws IOException {
    DriveCycle clean = clean(name);
    for (int seconds = 2; seconds <= 10; seconds++) {
      assertLike(clean, held(clean, seconds), seconds <= 5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nedc", "udds", "us06", "wltc_3b"})
  void aCycleWhosePositionsJitterCanBeDrivenOnAboutItsEnergy(String name) throws IOException {
    DriveCycle clean = clean(name);
    for (int noise = 1; noise <= 5; noise++) {
      assertLike(clean, track(clean, 5000, noise, 1), noise <= 3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nedc", "udds", "us06", "wltc_3b", "hwfet"})
  void aCleanCycleStaysExactlyAsItIsAlsoInWholeMilesPerHour(String name) throws IOException {
    DriveCycle clean = clean(name);
    DriveCycle read = read(held(clean, 1)).cycle();
    for (int s = 0; s <= clean.durationSeconds(); s++) {
      assertThat(read.speed(s)).isEqualTo(clean.speed(s));
    }
    String rounded =
        lines(clean.durationSeconds(), s -> s + "," + Math.round(clean.speed(s) / 0.44704));
    assertThat(read("time,mph\n" + rounded).smoothingSeconds()).isZero();
    assertThat(read(track(clean, 5000, 0, 1)).smoothingSeconds()).isZero();
  }

  @Test
  void tightBendsKeepTheirLength() throws IOException {
    assertLike(DriveCycle.nedc(), track(DriveCycle.nedc(), 80, 3, 1), true);
  }

  @Test
  void positionsThatAreRepeatedAreSmoothed() throws IOException {
    assertLike(DriveCycle.nedc(), track(DriveCycle.nedc(), 5000, 0, 5), true);
  }

  @Test
  void noisySpeedsAreSmoothed() throws IOException {
    DriveCycle clean = DriveCycle.nedc();
    var random = new Random(2);
    String log =
        lines(
            1180,
            s -> s + "," + (clean.speed(s) + (clean.speed(s) > 4 ? random.nextGaussian() : 0)));
    assertLike(clean, HEADINGS + log, true);
  }

  /** Pulls at over 4 m/s² with a pause for each gear, and brakes at 9 m/s², every 12 s. */
  private static double racing(double second) {
    double time = second % 12;
    double pulling = 2 * Math.floor(time / 3) + Math.min(time % 3, 2) + 0.1 * time;
    return 15 + Math.min(4 * pulling, 9 * (12 - time));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 25})
  void aCleanRacingLapIsNotNoise(int hertz) {
    String log =
        HEADINGS + lines(120 * hertz, i -> (double) i / hertz + "," + racing((double) i / hertz));
    Run run = cycle(log);
    assertThat(run.err()).isEmpty();
    assertThat(run.json().get("maxSpeedKmh").asDouble())
        .isCloseTo(3.6 * racing(9), withinPercentage(3));
  }

  @Test
  void whatWasDoneIsSaidAndTheFlagOverridesIt() {
    String log = held(DriveCycle.nedc(), 5);
    Run run = cycle(log);
    assertThat(run.err()).contains("every 5 s", "over 7 s", "--smooth").hasLineCount(1);
    assertThat(run.json().at("/readAs/smoothing").asText()).startsWith("over 7 s");
    assertThat(cycle(log, "--smooth=2.5").json().get("smoothingSeconds").asDouble()).isEqualTo(2.5);
    assertThat(cycle(log, "--smooth=off").json().get("smoothingSeconds").asDouble()).isZero();
    assertThat(cycle(log, "--smooth=-1").err()).contains("--smooth", "auto, off, or seconds");
  }

  @Test
  void parkingOutlastsSmoothing() {
    String log = lines(SECONDS + 10, s -> (s < 5 ? s : s + 1000) + "," + speed(s / 4 * 4 - 10));
    assertThat(cycle(HEADINGS + log).json().get("parkedSeconds").asInt()).isEqualTo(1001);
  }

  @Property(tries = 25, seed = "7")
  void smoothingKeepsTheDistanceAtAnyRateAndHold(
      @ForAll @IntRange(min = 1, max = 10) int hertz,
      @ForAll @IntRange(min = 2, max = 10) int hold) {
    String log =
        HEADINGS
            + lines(110 * hertz, i -> (double) i / hertz + "," + speed(i / hertz / hold * hold));
    JsonNode smoothed = cycle(log).json();
    assertThat(smoothed.get("smoothingSeconds").asDouble()).isGreaterThan(hold);
    assertThat(smoothed.get("distanceKm").asDouble())
        .isCloseTo(
            cycle(log, "--smooth=off").json().get("distanceKm").asDouble(), withinPercentage(0.5));
  }
}
