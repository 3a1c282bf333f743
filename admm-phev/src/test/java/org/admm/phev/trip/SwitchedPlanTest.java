package org.admm.phev.trip;

import static org.admm.phev.trip.Audit.kj;
import static org.admm.phev.trip.SyntheticTrips.PRIUS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Status;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.EfficiencyTable;
import org.admm.phev.vehicle.Vehicle;
import org.admm.phev.vehicle.VehicleModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SwitchedPlanTest {
  private final TripPlanner planner = new TripPlanner();

  @Property(tries = 40, seed = "1")
  void theBestOfAllSchedulesLiesBetweenTheBoundAndThePlan(@ForAll long seed) {
    Trip trip = SyntheticTrips.feasible(seed, 7, EngineMode.SWITCHED, VehicleModel.FITS);
    TripPlan plan = planner.plan(trip);

    double best = FixedSchedule.leastFuel(trip);

    assertThat(best)
        .isBetween(kj(plan.fuelLowerBoundLitres()) - 1e-4, kj(plan.drive().fuelLitres()) + 1e-4);
    assertThat(kj(Baselines.dynamicProgramming(trip).fuelLitres())).isGreaterThan(best - 1e-4);
  }

  @Property(tries = 80, seed = "2")
  void planAndRuleObeyTheModelAndEndAlikeAndTheSolverIsWithinAStartOfTheRuleOrBetter(
      @ForAll long seed, @ForAll VehicleModel model) {
    Trip trip =
        SyntheticTrips.feasible(seed, 1 + Math.floorMod(seed, 1000), EngineMode.SWITCHED, model);
    TripPlan plan = planner.plan(trip);
    Drive rule = Baselines.cdcs(trip);

    Audit.obeysTheModel(plan.drive());
    Audit.obeysTheModel(rule);
    assertThat(plan.drive().finalSoc()).isCloseTo(rule.finalSoc(), within(1e-7));
    assertThat(plan.drive().fuelLitres()).isGreaterThanOrEqualTo(plan.fuelLowerBoundLitres());
    Audit.theSolverRivalsTheRule(plan, rule);
    assertThat(plan.status()).isEqualTo(plan.gap() <= 1e-6 ? Status.SOLVED : Status.LOCAL);
  }

  @Property(tries = 15, seed = "3")
  void dynamicProgrammingNeverBeatsTheBoundAndComesCloseToThePlan(
      @ForAll long seed, @ForAll VehicleModel model) {
    Trip trip = SyntheticTrips.feasible(seed, 600, EngineMode.SWITCHED, model);
    TripPlan plan = planner.plan(trip);
    Drive dp = Baselines.dynamicProgramming(trip, 0.5);

    Audit.obeysTheModel(dp);
    assertThat(kj(dp.fuelLitres())).isGreaterThan(kj(plan.fuelLowerBoundLitres()) - 1e-4);
    // On so short a trip a start or two is more than one percent.
    assertThat(kj(plan.drive().fuelLitres()))
        .isCloseTo(kj(dp.fuelLitres()), within(0.01 * kj(dp.fuelLitres()) + 30));
  }

  @ParameterizedTest
  @EnumSource(BuiltInVehicle.class)
  void tripWithinElectricRangeBurnsNothing(BuiltInVehicle builtIn) {
    Trip trip = Trip.builder(builtIn.vehicle(), DriveCycle.nedc()).build();
    TripPlan plan = planner.plan(trip);

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.drive().fuelLitres()).isZero();
    assertThat(plan.drive().engineStarts()).isZero();
    assertThat(Baselines.dynamicProgramming(trip).fuelLitres()).isZero();
  }

  @Test
  void theFitsGiveTheFiguresOfTheFirstRelease() {
    Trip trip = SyntheticTrips.onFits(PRIUS, DriveCycle.nedc().laps(6)).build();

    assertThat(planner.plan(trip).drive().fuelLitres()).isCloseTo(0.284, withinPercentage(0.5));
  }

  @Test
  void aSlowHourDrawsWhatTheTablesSay() {
    Trip trip =
        Trip.builder(BuiltInVehicle.VOLT.firstRelease(), SyntheticTrips.steady(3600, 30 / 3.6, 0))
            .build();

    // 1.378 kW at the shaft, from a motor of 84.2%, and 0.3 kW on board, through the root of 0.97.
    assertThat(planner.plan(trip).drive().batteryKwh()).isCloseTo(1.966, within(1e-3));
  }

  @Test
  void standingWithAnEmptyBatteryRunsTheEngineOnceForTheAuxiliaries() {
    Trip trip =
        SyntheticTrips.onFits(PRIUS, SyntheticTrips.steady(600, 0, 0)).initialSoc(0.25).build();
    Drive drive = planner.plan(trip).drive();

    Audit.obeysTheModel(drive);
    assertThat(drive.engineOn(0)).isTrue();
    assertThat(drive.engineStarts()).isEqualTo(1);
    // 0.3 kW for 600 s, from an engine of 40% at best, and one start.
    assertThat(kj(drive.fuelLitres())).isCloseTo(0.3 * 600 / 0.4 + 10, withinPercentage(5));
  }

  @Test
  void theRuleFillsItsBufferAtRestAndDoesNotStartAgainAndAgain() {
    Trip trip = Trip.builder(PRIUS, SyntheticTrips.steady(3600, 0, 0)).initialSoc(0.25).build();

    // An hour takes 1080 kJ, and the buffer holds 355.
    assertThat(Baselines.cdcs(trip).engineStarts()).isBetween(3, 4);
  }

  @Test
  void theRuleLeavesRoomForBrakingWhenItMustEndFull() {
    Trip trip = Trip.builder(PRIUS, DriveCycle.nedc()).finalSoc(0.9).build();

    assertThat(Baselines.cdcs(trip).energyBalance().brakes()).isCloseTo(0, within(1e-9));
  }

  @Test
  void slowCruisePulsesBetweenTheBoundsOfASmallBattery() {
    Vehicle small = SyntheticTrips.withCapacity(PRIUS, 0.5);
    Trip trip = Trip.builder(small, SyntheticTrips.steady(3000, 10, 0)).build();
    Drive drive = planner.plan(trip).drive();

    Audit.obeysTheModel(drive);
    assertThat(drive.engineStarts()).isGreaterThan(3);
    assertThat(drive.fuelLitres())
        .isCloseTo(Baselines.dynamicProgramming(trip).fuelLitres(), withinPercentage(1));
  }

  @Test
  void thePriceIsTheFuelThatOneMoreUnitOfChargeSaves() {
    Trip.Builder trip = Trip.builder(PRIUS, DriveCycle.nedc().laps(8));
    TripPlan less = planner.plan(trip.initialSoc(0.6).build());
    TripPlan more = planner.plan(trip.initialSoc(0.65).build());

    double saved = kj(less.drive().fuelLitres() - more.drive().fuelLitres());

    assertThat(less.price(0)).isCloseTo(saved / (0.05 * 8.8 * 3600), withinPercentage(1));
  }

  @Test
  void machinesOfConstantEfficiencyBurnTheWorkOverThatEfficiency() {
    double[] ends = {0, 1};
    var engine = new Vehicle.Engine(70, 0, new EfficiencyTable(ends, new double[] {0.4, 0.4}));
    var motor = new Vehicle.Motor(70, new EfficiencyTable(ends, new double[] {1, 1}));
    var battery = new Vehicle.Battery(1, 70, 0.2, 0.9, 1, 1);
    var ideal = new Vehicle("ideal", PRIUS.body(), engine, motor, battery, 0, 1);
    for (EngineMode mode : EngineMode.values()) {
      Trip trip = Trip.builder(ideal, DriveCycle.nedc()).engine(mode).build();
      TripPlan plan = planner.plan(trip);
      EnergyBalance energy = plan.drive().energyBalance();

      assertThat(energy.fuel())
          .isCloseTo((energy.wheels() - energy.battery()) / 0.4, withinPercentage(0.01));
      assertThat(plan.gap()).isBetween(0.0, 1e-4);
    }
  }
}
