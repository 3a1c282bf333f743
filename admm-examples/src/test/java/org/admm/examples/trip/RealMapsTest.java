package org.admm.examples.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.admm.examples.cycle.CycleOptions;
import org.admm.examples.vehicle.VehicleChoice;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.VehicleModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Skipped unless the reference powertrain and the regulators' cycles lie beside the checkout. */
class RealMapsTest {
  private static final Path SHARED = Path.of("../../shared");
  private static final Path MAPS = SHARED.resolve("powertrains/parallel");

  @TempDir Path folder;

  @BeforeEach
  void needsTheMaps() {
    assumeTrue(Files.isDirectory(MAPS));
  }

  private static Trip trip(Path vehicle, String cycle, int laps, double soc, double finalSoc) {
    var warnings = new PrintWriter(Writer.nullWriter());
    DriveCycle lap =
        new CycleOptions().load(SHARED.resolve("cycles/" + cycle + ".csv").toString(), warnings);
    return VehicleChoice.resolve(List.of(vehicle.toString()), warnings)
        .get(0)
        .trip(lap.laps(laps), VehicleModel.TABLES)
        .initialSoc(soc)
        .finalSoc(finalSoc)
        .build();
  }

  private static double grams(Trip trip) {
    return new TripPlanner().plan(trip).drive().fuelLitres()
        * trip.mappedVehicle().orElseThrow().fuel().gramsPerLitre();
  }

  @ParameterizedTest
  @CsvSource({
    "udds, 1, 0.6, 0.6, 350.0",
    "hwfet, 1, 0.6, 0.6, 492.4",
    "wltc_3b, 1, 0.65, 0.55, 593.1",
    "udds, 3, 0.68, 0.45, 601.8"
  })
  void thePlanMatchesTheReferenceAndDynamicProgramming(
      String cycle, int laps, double soc, double finalSoc, double reference) {
    Trip trip = trip(MAPS.resolve("inline.json"), cycle, laps, soc, finalSoc);

    assertThat(grams(trip))
        .isCloseTo(reference, withinPercentage(0.2))
        .isCloseTo(
            749 * Baselines.dynamicProgramming(trip, 0.5).fuelLitres(), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"engine_bsfc_grid.csv", "engine_fuel_rows.csv"})
  void eachLayoutGivesThePlanOfTheInlineMaps(String fuelMap) throws IOException {
    Files.copy(MAPS.resolve(fuelMap), folder.resolve("engine_bsfc_grid.csv"));
    Files.copy(
        MAPS.resolve("motor_efficiency_grid.csv"), folder.resolve("motor_efficiency_grid.csv"));
    Path vehicle = Files.copy(MAPS.resolve("from_files.json"), folder.resolve("car.json"));

    assertThat(grams(trip(vehicle, "wltc_3b", 1, 0.65, 0.55)))
        .isCloseTo(
            grams(trip(MAPS.resolve("inline.json"), "wltc_3b", 1, 0.65, 0.55)),
            withinPercentage(0.01));
  }
}
