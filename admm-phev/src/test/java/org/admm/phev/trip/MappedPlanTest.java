package org.admm.phev.trip;

import static org.admm.phev.trip.MappedTrips.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Status;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MachineMap;
import org.admm.phev.vehicle.MappedVehicle;
import org.junit.jupiter.api.Test;

class MappedPlanTest {
  private final TripPlanner planner = new TripPlanner();

  private static double kj(Drive drive) {
    return drive.fuelLitres() * drive.trip().fuelKjPerLitre();
  }

  private static Trip sustainingNedc() {
    return Trip.builder(CAR, DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.5).build();
  }

  @Property(tries = 60, seed = "1")
  void planAndRuleObeyTheTrueMapsAndTheSolverIsWithinAStartOfTheRuleOrBetter(@ForAll long seed) {
    Trip trip = MappedTrips.feasible(seed, 200 + Math.floorMod(seed, 500));
    TripPlan plan = planner.plan(trip);
    Drive rule = Baselines.cdcs(trip);

    MappedAudit.obeysTheModel(plan.drive());
    MappedAudit.obeysTheModel(rule);
    assertThat(plan.drive().fuelLitres()).isGreaterThanOrEqualTo(plan.fuelLowerBoundLitres());
    Audit.theSolverRivalsTheRule(plan, rule);
    assertThat(plan.status()).isEqualTo(plan.gap() <= 1e-6 ? Status.SOLVED : Status.LOCAL);
  }

  @Property(tries = 12, seed = "2")
  void dynamicProgrammingNeverBeatsTheBoundAndComesCloseToThePlan(@ForAll long seed) {
    Trip trip = MappedTrips.feasible(seed, 400);
    TripPlan plan = planner.plan(trip);
    Drive dp = Baselines.dynamicProgramming(trip, 0.5);

    MappedAudit.obeysTheModel(dp);
    assertThat(dp.fuelLitres()).isGreaterThan(plan.fuelLowerBoundLitres() - 1e-9);
    // These batteries are tiny, and on so short a trip a start or two is more than one percent.
    assertThat(kj(plan.drive())).isCloseTo(kj(dp), within(0.02 * kj(dp) + 30));
  }

  @Test
  void aSustainedNedcIsAsGoodAsDynamicProgrammingAndCertifiedOnTheTrueMaps() {
    Trip trip = sustainingNedc();
    TripPlan plan = planner.plan(trip);

    assertThat(plan.drive().fuelLitres())
        .isCloseTo(Baselines.dynamicProgramming(trip).fuelLitres(), withinPercentage(0.2));
    assertThat(plan.gap()).isBetween(0.0, 0.003);
    assertThat(plan.passes()).containsKeys("admm", "priceSearch");
    assertThat(plan.drive().savingOver(Baselines.cdcs(trip))).isGreaterThan(0.02);
  }

  @Test
  void anEngineOfConstantEfficiencyBurnsTheWorkOverThatInAnyGear() {
    double[] speeds = {0, 1000};
    var engine =
        new MappedVehicle.Engine(
            CAR.engine().torqueLimit(),
            // Bilinear in speed and torque: 200 kW of work for 500 kW of fuel at 43 kJ/g.
            new MachineMap(speeds, new double[] {0, 200}, new double[][] {{0, 0}, {0, 500 / 43.0}}),
            0);
    var motor =
        new MappedVehicle.Motor(
            1.5,
            CAR.motor().torqueLimit(),
            new MachineMap(new double[] {0}, new double[] {0}, new double[][] {{1}}));
    var cells =
        new BatteryCircuit(
            25, new double[] {0}, new double[] {350}, new double[] {0}, new double[] {0});
    var gearbox = new MappedVehicle.Gearbox(CAR.gearbox().ratios(), 0.31, 0);
    var ideal =
        new MappedVehicle(
            "ideal",
            CAR.body(),
            CAR.fuel(),
            gearbox,
            engine,
            motor,
            new MappedVehicle.Battery(cells, 55, 0.2, 0.9),
            0,
            1);
    Trip trip = Trip.builder(ideal, DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.45).build();

    for (Drive drive :
        List.of(planner.plan(trip).drive(), Baselines.dynamicProgramming(trip, 0.2))) {
      double fromBattery = 0.05 * 25 * 350 / 1000;
      assertThat(drive.energyBalance().fuel())
          .isCloseTo((drive.energyBalance().wheels() - fromBattery) / 0.4, withinPercentage(0.1));
    }
  }

  @Test
  void dearerShiftsMakeFewer() {
    MappedVehicle stiff =
        MappedTrips.with(
            new MappedVehicle.Gearbox(CAR.gearbox().ratios(), 0.31, 30), CAR.battery());
    Trip trip = Trip.builder(stiff, DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.5).build();

    assertThat(planner.plan(trip).drive().gearShifts())
        .isLessThan(planner.plan(sustainingNedc()).drive().gearShifts() / 2);
  }

  @Test
  void theRuleHoldsAHighGearAtASteadySpeed() {
    Drive rule = Baselines.cdcs(Trip.builder(CAR, SyntheticTrips.steady(300, 30, 0)).build());

    assertThat(rule.gearShifts()).isEqualTo(1);
    assertThat(rule.gear(299)).isGreaterThanOrEqualTo(4);
  }

  @Property(tries = 20, seed = "3")
  void chargeThatTheRuleLeavesUnusedNeverMakesTheSavingNegative(@ForAll long seed) {
    Trip trip = Trip.builder(CAR, SyntheticTrips.road(new SplittableRandom(seed), 400)).build();
    Assume.that(trip.shortfall().isEmpty());

    assertThat(planner.plan(trip).drive().savingOver(Baselines.cdcs(trip))).isBetween(0.0, 1.0);
  }

  @Test
  void aClosedLoopWithAPerfectForecastEndsWithinHalfAPercentOfThePlan() {
    Trip trip = sustainingNedc();
    double open = planner.plan(trip).drive().fuelLitres();

    for (ClosedLoop loop : List.of(ClosedLoop.shrinking(), ClosedLoop.receding(200))) {
      Drive closed = planner.drive(trip, loop).drive();

      MappedAudit.obeysTheModel(closed);
      assertThat(closed.fuelLitres()).isCloseTo(open, withinPercentage(0.5));
    }
  }

  @Property(tries = 15, seed = "4")
  void anyLoopObeysTheTrueMapsOrSaysWhatItLacked(@ForAll long seed) {
    Trip trip = MappedTrips.feasible(seed, 200);
    double error = seed % 2 == 0 ? 0 : 0.2;

    TripPlan closed =
        planner.drive(
            trip,
            ClosedLoop.receding(1 + Math.floorMod(seed / 2, 250)).withForecastError(error, seed));

    if (error == 0 || closed.shortfall().isEmpty()) {
      MappedAudit.obeysTheModel(closed.drive());
      assertThat(closed.gap()).isNotNegative();
    } else {
      assertThat(closed.status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void aSpeedThatNoGearAllowsIsNamedWithItsTime() {
    // The motor's 1000 rad/s, over 1.5 and 14, times 0.31 m, is 53.1 km/h.
    MappedVehicle oneGear =
        MappedTrips.with(new MappedVehicle.Gearbox(List.of(14.0), 0.31, 1), CAR.battery());
    Trip trip = Trip.builder(oneGear, DriveCycle.of(new double[] {13, 14, 15, 16})).build();

    assertThatThrownBy(() -> planner.plan(trip))
        .isInstanceOf(InfeasibleTripException.class)
        .hasMessageContainingAll("at 2 s", "55.8 km/h", "above 53.1 km/h", "too fast");
  }

  @Test
  void aClimbTooSlowForTheEngineToHelpIsNamed() {
    Trip trip =
        Trip.builder(
                MappedTrips.with(new MappedVehicle.Gearbox(List.of(3.0), 0.31, 1), CAR.battery()),
                SyntheticTrips.steady(5, 2, 0.3))
            .build();

    assertThat(trip.describe(trip.shortfall().orElseThrow()))
        .contains("at 0 s", "7.2 km/h", "no gear lets the engine help");
  }

  @Test
  void standingWithAnEmptyBatteryRunsOutSinceTheEngineCannotTurn() {
    Shortfall lack =
        Trip.builder(CAR, SyntheticTrips.steady(60, 0, 0))
            .initialSoc(0.2)
            .build()
            .shortfall()
            .orElseThrow();

    assertThat(lack.kind()).isEqualTo(Shortfall.Kind.CHARGE);
    assertThat(lack.missing()).isCloseTo(0.3 * 60 / 3600, withinPercentage(0.1));
  }
}
