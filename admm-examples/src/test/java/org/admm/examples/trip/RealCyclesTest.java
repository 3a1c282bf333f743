package org.admm.examples.trip;

import static org.admm.examples.Run.admm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.admm.api.Status;
import org.admm.examples.cycle.CycleOptions;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.EngineMode;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.VehicleModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Skipped unless the regulators' and the logged cycles lie beside the checkout. */
class RealCyclesTest {
  private static final Path CYCLES = Path.of("../../shared/cycles");

  private final TripPlanner planner = new TripPlanner();

  @BeforeEach
  void needsTheCycles() {
    assumeTrue(Files.isDirectory(CYCLES));
  }

  private static DriveCycle cycle(String name) {
    var warnings = new PrintWriter(Writer.nullWriter());
    return new CycleOptions().load(CYCLES.resolve(name + ".csv").toString(), warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hwfet",
        "udds",
        "us06",
        "wltc_3b",
        "short_trip_with_grade",
        "logged_day_commute",
        "logged_day_long",
        "long_haul"
      })
  void everyVehicleDrivesItFromFullAndEmptyOnNoMoreFuelThanTheRule(String name) {
    DriveCycle cycle = cycle(name);
    for (BuiltInVehicle builtIn : BuiltInVehicle.values()) {
      var battery = builtIn.vehicle().battery();
      for (double soc : new double[] {battery.minSoc(), battery.maxSoc()}) {
        for (EngineMode mode : EngineMode.values()) {
          Trip trip =
              Trip.builder(builtIn.firstRelease(), cycle)
                  .model(VehicleModel.FITS)
                  .initialSoc(soc)
                  .engine(mode)
                  .build();
          TripPlan plan = planner.plan(trip);
          Drive rule = Baselines.cdcs(trip);

          assertThat(plan.gap()).isBetween(0.0, mode == EngineMode.ALWAYS_ON ? 1e-6 : 0.01);
          assertThat(plan.drive().fuelLitres()).isLessThanOrEqualTo(rule.fuelLitres());
          assertThat(plan.drive().finalSoc()).isCloseTo(rule.finalSoc(), within(1e-7));
          assertThat(plan.drive().energyBalance().residual()).isCloseTo(0, within(1e-7));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"us06", "short_trip_with_grade", "logged_day_commute", "logged_day_long"})
  void onItsTablesACarIsCertifiedToOnePercentAndBeatsBothRivals(String name) {
    Trip trip = Trip.builder(BuiltInVehicle.C_MAX.vehicle(), cycle(name)).initialSoc(0.15).build();

    TripPlan plan = planner.plan(trip);

    assertThat(plan.gap()).isBetween(0.0, 0.01);
    assertThat(plan.drive().savingOver(Baselines.cdcs(trip))).isPositive();
    assertThat(plan.drive().savingOver(Baselines.ecms(trip))).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"wltc_3b,4", "udds,10", "us06,5", "long_haul,1"})
  void thePlanIsWithinOnePercentOfDynamicProgramming(String name, int laps) {
    DriveCycle all = cycle(name).laps(laps);
    DriveCycle cycle = laps == 1 ? all.between(3600, 7200) : all;
    for (BuiltInVehicle builtIn : List.of(BuiltInVehicle.PRIUS_PRIME, BuiltInVehicle.VOLT)) {
      Trip trip = Trip.builder(builtIn.vehicle(), cycle).build();
      Drive plan = planner.plan(trip).drive();
      Drive dp = Baselines.dynamicProgramming(trip);

      assertThat(plan.fuelLitres()).isCloseTo(dp.fuelLitres(), withinPercentage(1));
      assertThat(plan.finalSoc()).isCloseTo(dp.finalSoc(), within(1e-9));
    }
  }

  @Test
  void halvingTheGridMovesTheFuelByUnderATenthOfAPercent() {
    Trip trip = Trip.builder(BuiltInVehicle.SONATA.vehicle(), cycle("wltc_3b").laps(4)).build();

    assertThat(Baselines.dynamicProgramming(trip, 2).fuelLitres())
        .isCloseTo(Baselines.dynamicProgramming(trip).fuelLitres(), withinPercentage(0.1));
  }

  @Test
  void theClosedLoopMatchesTheOpenOneAndKeepsMostOfTheSavingUnderForecastError() {
    Trip trip = Trip.builder(BuiltInVehicle.PRIUS_PRIME.vehicle(), cycle("us06").laps(5)).build();
    Drive open = planner.plan(trip).drive();
    Drive rule = Baselines.cdcs(trip);
    TripPlan misled = planner.drive(trip, ClosedLoop.shrinking().withForecastError(0.2, 1));

    assertThat(planner.drive(trip, ClosedLoop.shrinking()).drive().fuelLitres())
        .isCloseTo(open.fuelLitres(), withinPercentage(0.5));
    assertThat(misled.status()).isEqualTo(Status.LOCAL);
    assertThat(misled.drive().savingOver(rule)).isGreaterThan(open.savingOver(rule) / 2);
  }

  @Test
  void anOptimalPlanBeatsTheLabelsEconomyByUpToAThird() {
    Path city = CYCLES.resolve("udds.csv");
    Path highway = CYCLES.resolve("hwfet.csv");
    JsonNode vehicles =
        admm("vehicle", "--city", city, "--highway", highway, "--json").json().get("vehicles");

    assertThat(vehicles).hasSize(4);
    for (JsonNode vehicle : vehicles) {
      assertThat(vehicle.get("kwhPerMile").asDouble())
          .isCloseTo(vehicle.get("labelKwhPerMile").asDouble(), withinPercentage(25));
      assertThat(vehicle.get("mpg").asDouble() / vehicle.get("labelMpg").asDouble())
          .isBetween(1.0, 1.34);
    }
  }
}
