package org.admm.phev.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.table.Knots;
import org.admm.phev.trip.TripController.Command;
import org.admm.phev.trip.TripController.Condition;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.SyntheticVehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TripControllerTest {
  private final TripPlanner planner = new TripPlanner();

  private static Trip sustained(Hybrid vehicle) {
    return Trip.builder(vehicle, DriveCycle.nedc()).initialSoc(0.5).finalSoc(0.5).build();
  }

  /**
   * The car needs 6% more than its model, and its battery holds 10% less behind twice the
   * resistance.
   */
  @ParameterizedTest
  @EnumSource(
      value = SyntheticVehicle.class,
      names = {"PARALLEL", "FUEL_CELL"})
  void aCarThatIsWorseThanItsModelStillMeetsItsDemandAndItsFinalCharge(SyntheticVehicle layout) {
    MappedVehicle car = layout.vehicle();
    Trip trip = sustained(car);
    BatteryCircuit cells = car.battery().circuit();
    TripController controller = planner.controller(trip);
    double soc = 0.5;
    int starts = 0;
    boolean on = false;
    for (int k = 0; k < 1180; k++) {
      double wheelKw = trip.wheelKw(k) * (trip.wheelKw(k) > 0 ? 1.06 : 1);
      Command split = controller.step(soc, trip.cycle().meanSpeed(k), wheelKw);
      boolean onShaft = layout == SyntheticVehicle.PARALLEL;
      assertThat(split.motorKw() + (onShaft ? split.engineKw() : 0))
          .isGreaterThan(car.shaftKw(wheelKw) - 1e-6);
      double rotor =
          car.gearbox().shaftRadS(split.gear(), trip.cycle().meanSpeed(k)) * car.motor().ratio();
      double eta =
          car.motor().efficiencyMap().at(rotor, rotor > 0 ? 1000 * split.motorKw() / rotor : 0);
      double watts =
          1000
              * (split.motorKw() * Math.pow(eta, split.motorKw() > 0 ? -1 : 1)
                  + 0.3
                  - (onShaft ? 0 : split.engineKw()));
      double volts = Knots.at(cells.soc(), cells.volts(), soc);
      double ohms = 2 * Knots.at(cells.soc(), cells.dischargeOhms(), soc);
      soc -=
          (volts - Math.sqrt(volts * volts - 4 * ohms * watts))
              / (2 * ohms)
              / 3600
              / (0.9 * cells.capacityAh());
      starts += split.engineOn() && !on ? 1 : 0;
      on = split.engineOn();
    }

    assertThat(soc).isCloseTo(0.5, within(0.015));
    assertThat(starts).isLessThanOrEqualTo(2 * planner.plan(trip).drive().engineStarts() + 1);
  }

  @Test
  void whatItCannotMendIsAStatusAndNoException() {
    Trip trip =
        Trip.builder(SyntheticTrips.PRIUS, SyntheticTrips.steady(4, 20, 0)).initialSoc(0.3).build();
    TripController controller = planner.controller(trip);

    assertThat(controller.step(0.3, 20, 7).status()).isEqualTo(Condition.OK);
    Command beyond = controller.step(0.3, 20, 500);
    Command low = controller.step(0.2499, 20, 7);
    Command high = controller.step(0.9001, 20, -20);
    Command late = controller.step(0.3, 20, 7);

    assertThat(beyond.status()).isEqualTo(Condition.POWER_LIMITED);
    assertThat(beyond.engineKw() + beyond.motorKw()).isCloseTo(71 + 53, within(1e-6));
    assertThat(low.status()).isEqualTo(Condition.CHARGE_OUTSIDE_LIMITS);
    assertThat(low.engineKw()).isGreaterThan(7);
    assertThat(high.status()).isEqualTo(Condition.CHARGE_OUTSIDE_LIMITS);
    assertThat(high.motorKw()).isBetween(-1.0, 0.0);
    assertThat(late.status()).isEqualTo(Condition.BEYOND_FORECAST);
    assertThat(late.engineKw() + late.motorKw()).isCloseTo(7 / 0.98, within(1e-9));
  }

  @Test
  void aNewForecastWithAZoneMakesItChargeBeforehand() {
    DriveCycle cruise = SyntheticTrips.steady(400, 20, 0);
    Trip trip = Trip.builder(MappedTrips.CAR, cruise.between(0, 10)).initialSoc(0.22).build();
    TripController controller = planner.controller(trip);
    assertThat(controller.step(0.22, 20, trip.wheelKw(0)).engineOn()).isFalse();

    controller.forecast(cruise.withZeroEmission(50, 400));

    Command split = controller.step(0.22, 20, trip.wheelKw(0));
    assertThat(split.motorKw()).isLessThan(-20);
  }

  @Test
  void itGoesOnFromWhatWasReallyApplied() {
    Trip trip =
        Trip.builder(MappedTrips.CAR, SyntheticTrips.steady(60, 20, 0))
            .minimumRunSeconds(10)
            .minimumGearSeconds(5)
            .build();
    TripController controller = planner.controller(trip);
    assertThat(controller.step(0.9, 20, 6).engineOn()).isFalse();

    controller.applied(true, 6);

    Command next = controller.step(0.89, 20, 6);
    assertThat(next.engineOn()).isTrue();
    assertThat(next.gear()).isEqualTo(6);
  }

  @Test
  void aWarmUpChangesNoCommandAndASpentDeadlineStillMeetsTheDemand() {
    Trip trip =
        Trip.builder(MappedTrips.CAR, SyntheticTrips.steady(300, 25, 0))
            .initialSoc(0.5)
            .finalSoc(0.5)
            .build();
    TripController warm = planner.controller(trip);
    TripController hurried = planner.controller(trip);
    warm.warmUp(Duration.ofMillis(50));
    hurried.deadline(Duration.ZERO);

    Command split = hurried.step(0.5, 25, 12);

    assertThat(warm.step(0.5, 25, 12)).isEqualTo(planner.controller(trip).step(0.5, 25, 12));
    assertThat(split.status()).isEqualTo(Condition.UNFINISHED);
    assertThat(split.engineKw() + split.motorKw()).isCloseTo(12 / 0.95, within(1e-9));
  }
}
