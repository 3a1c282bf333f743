package org.admm.phev.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Prices;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.SyntheticVehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every layout, with the limits on switching and the features of a route mixed at random. */
class LayoutsTest {
  private final TripPlanner planner = new TripPlanner();

  private static Trip.Builder sustained(Hybrid vehicle, DriveCycle cycle) {
    return Trip.builder(vehicle, cycle).initialSoc(0.5).finalSoc(0.5);
  }

  /** Returns the first trip from this seed that the vehicle can drive. */
  private static Trip mixed(SyntheticVehicle layout, long seed) {
    var random = new SplittableRandom(seed);
    MappedVehicle car = layout.vehicle();
    while (true) {
      DriveCycle route = SyntheticTrips.road(random, 240);
      int zone = random.nextInt(200);
      route = random.nextBoolean() ? route : route.withZeroEmission(zone, zone + 40);
      for (int step = 100; seed % 2 == 0 && step < 200; step++) {
        route = route.meanSpeed(step) > 0 ? route : route.withCharger(step, step + 1, 11);
      }
      if (random.nextBoolean()) {
        route =
            route.withPrices(
                Prices.money(car.fuel().isHydrogen() ? 8 : 1.7, random.nextDouble(0.6))
                    .withWear(0.05 * random.nextInt(2), 0.003 * random.nextInt(2)));
      }
      Trip trip =
          Trip.builder(car, route)
              .initialSoc(random.nextDouble(0.2, 0.3))
              .finalSoc(random.nextDouble(0.2, 0.3))
              .minimumRunSeconds(5 * random.nextInt(2))
              .minimumGearSeconds(2 * random.nextInt(2))
              .largestShift(random.nextInt(3))
              .followClosely(random.nextBoolean())
              .build();
      if (trip.shortfall().isEmpty()) {
        return trip;
      }
    }
  }

  @Property(tries = 25, seed = "1")
  void everyStrategyObeysTheMapsAndTheRouteAndNoneBeatsTheBound(
      @ForAll SyntheticVehicle layout, @ForAll long seed) {
    Trip trip = mixed(layout, seed);

    TripPlan plan = planner.plan(trip);

    for (Drive drive :
        List.of(
            plan.drive(),
            Baselines.cdcs(trip),
            Baselines.ecms(trip),
            Baselines.adaptiveEcms(trip),
            planner.drive(trip, ClosedLoop.receding(40)).drive())) {
      MappedAudit.obeysTheModel(drive);
      if (drive.breaches() == 0) {
        assertThat(drive.cost()).isGreaterThan(plan.costLowerBound() - 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(SyntheticVehicle.class)
  void thePlanIsAsGoodAsDynamicProgrammingAndBeatsBothRivals(SyntheticVehicle layout) {
    Trip trip = sustained(layout.vehicle(), DriveCycle.nedc()).build();

    Drive plan = planner.plan(trip).drive();

    MappedAudit.obeysTheModel(plan);
    assertThat(plan.fuelKg())
        .isCloseTo(Baselines.dynamicProgramming(trip).fuelKg(), withinPercentage(0.5));
    assertThat(plan.savingOver(Baselines.cdcs(trip))).isBetween(0.01, 0.15);
    assertThat(plan.savingOver(Baselines.ecms(trip))).isBetween(0.0, 0.08);
  }

  @Test
  void aLaunchClutchLetsTheEngineHelpOnAClimbAtWalkingPace() {
    MappedVehicle mild = SyntheticVehicle.MILD.vehicle();
    var plain =
        new MappedVehicle(
            "plain",
            mild.body(),
            mild.fuel(),
            mild.gearbox(),
            mild.engine(),
            mild.motor(),
            mild.battery(),
            0.3,
            0.95);
    DriveCycle climb = SyntheticTrips.steady(10, 1.5, 0.3);

    Drive drive = planner.plan(Trip.builder(mild, climb).build()).drive();

    assertThat(Trip.builder(plain, climb).build().shortfall()).isPresent();
    // The shaft turns at 1.5 × 14 / 0.31 rad/s, and the engine at its lowest 100.
    assertThat(drive.engineToShaftKw(5) / drive.engineKw(5)).isCloseTo(0.6774, within(1e-4));
  }

  @Test
  void theLimitsOnSwitchingHoldAndCostLittle() {
    Trip free = sustained(MappedTrips.CAR, DriveCycle.nedc()).build();
    Trip calm =
        sustained(MappedTrips.CAR, DriveCycle.nedc())
            .minimumGearSeconds(4)
            .largestShift(1)
            .minimumRunSeconds(20)
            .build();

    TripPlan plan = planner.plan(calm);

    for (Drive drive :
        List.of(
            plan.drive(),
            Baselines.cdcs(calm),
            Baselines.ecms(calm),
            planner.drive(calm, ClosedLoop.receding(60)).drive())) {
      for (int step = 1, held = 4; step < 1180; step++) {
        int shift = Math.abs(drive.gear(step) - drive.gear(step - 1));
        assertThat(shift).isLessThanOrEqualTo(held >= 4 ? 1 : 0);
        held = shift > 0 ? 1 : held + 1;
        assertThat(calm.cycle().meanSpeed(step) > 0 || drive.gear(step) == 1).isTrue();
      }
    }
    assertThat(plan.drive().breaches()).isZero();
    assertThat(Arrays.stream(plan.drive().engineRuns()).min().orElseThrow())
        .isGreaterThanOrEqualTo(20);
    assertThat(plan.drive().fuelLitres() / planner.plan(free).drive().fuelLitres())
        .isBetween(1.0, 1.04);
    assertThat(plan.gap()).isBetween(0.0, 0.01);
  }

  @Test
  void aVehicleThatFollowsCloselyFallsBehindOnlyWhereItMust() {
    Trip.Builder sprint =
        Trip.builder(SyntheticTrips.PRIUS, DriveCycle.of(20, 20, 20, 25, 25, 25, 25));
    assertThat(sprint.build().shortfall()).isPresent();

    Trip trip = sprint.followClosely(true).build();

    assertThat(trip.missedSeconds()).isEqualTo(1);
    assertThat(trip.demandKw(2)).isCloseTo(71 + 53, within(1e-6));
    assertThat(trip.missedMetres()).isCloseTo(25 - trip.cycle().speed(3), within(1e-9));
    Audit.obeysTheModel(planner.plan(trip).drive());
  }

  @Test
  void aVehicleThatFollowsCloselySlowsOnceItsBatteryIsEmpty() {
    Trip trip =
        Trip.builder(SyntheticTrips.PRIUS, SyntheticTrips.steady(300, 30, 0.15))
            .initialSoc(0.3)
            .followClosely(true)
            .build();

    assertThat(trip.cycle().speed(30)).isEqualTo(30);
    assertThat(trip.demandKw(299)).isBetween(69.0, 71.0);
    Audit.obeysTheModel(planner.plan(trip).drive());
  }
}
