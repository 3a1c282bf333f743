package org.admm.phev.trip;

import static org.admm.phev.trip.SyntheticTrips.PRIUS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Status;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.vehicle.VehicleModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClosedLoopTest {
  private final TripPlanner planner = new TripPlanner();

  private static Trip nedc(EngineMode mode) {
    return Trip.builder(PRIUS, DriveCycle.nedc()).initialSoc(0.33).engine(mode).build();
  }

  @ParameterizedTest
  @EnumSource(EngineMode.class)
  void perfectForecastEndsWithinHalfAPercentOfTheOpenLoop(EngineMode mode) {
    Trip trip = nedc(mode);
    double open = planner.plan(trip).drive().fuelLitres();

    for (ClosedLoop loop : new ClosedLoop[] {ClosedLoop.shrinking(), ClosedLoop.receding(100)}) {
      TripPlan closed = planner.drive(trip, loop);

      Audit.obeysTheModel(closed.drive());
      assertThat(closed.drive().fuelLitres()).isCloseTo(open, withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @EnumSource(EngineMode.class)
  void wrongForecastKeepsTheChargeInBoundsAndSomeOfTheSaving(EngineMode mode) {
    Trip trip = nedc(mode);
    TripPlan closed = planner.drive(trip, ClosedLoop.shrinking().withForecastError(0.2, 1));

    Audit.obeysTheModel(closed.drive());
    assertThat(closed.status()).isEqualTo(Status.LOCAL);
    assertThat(closed.drive().savingOver(Baselines.cdcs(trip))).isPositive();
  }

  @Property(tries = 16, seed = "6")
  void anyLoopObeysTheModelOrSaysWhatItLacked(
      @ForAll long seed, @ForAll EngineMode mode, @ForAll VehicleModel model) {
    Trip trip = SyntheticTrips.feasible(seed, 150, mode, model);
    int horizon = 1 + Math.floorMod(seed / 2, 200);
    double error = seed % 2 == 0 ? 0 : 0.2;

    TripPlan closed =
        planner.drive(trip, ClosedLoop.receding(horizon).withForecastError(error, seed));

    if (error == 0 || closed.shortfall().isEmpty()) {
      Audit.obeysTheModel(closed.drive());
      assertThat(closed.gap()).isNotNegative();
    } else {
      assertThat(closed.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(closed.shortfall().orElseThrow().missing()).isPositive();
    }
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    assertThat(fuelWithSeed(7)).isEqualTo(fuelWithSeed(7)).isNotEqualTo(fuelWithSeed(8));
  }

  private double fuelWithSeed(long seed) {
    ClosedLoop loop = ClosedLoop.receding(60).withForecastError(0.2, seed);
    return planner.drive(nedc(EngineMode.SWITCHED), loop).drive().fuelLitres();
  }

  @Test
  void theForecastErrorHasTheStatedSizeAndLastsAboutAMinute() {
    int seconds = 400_000;
    DriveCycle forecast =
        ClosedLoop.shrinking()
            .withForecastError(0.2, 3)
            .forecast(SyntheticTrips.steady(seconds + 60, 1, 0));
    double variance = 0;
    double covariance = 0;
    for (int k = 0; k < seconds; k++) {
      variance += (forecast.speed(k) - 1) * (forecast.speed(k) - 1) / seconds;
      covariance += (forecast.speed(k) - 1) * (forecast.speed(k + 60) - 1) / seconds;
    }

    assertThat(Math.sqrt(variance)).isCloseTo(0.2, within(0.01));
    // Two lags of τ give the correlation (1 + t/τ)·exp(−t/τ).
    assertThat(covariance / variance).isCloseTo(3 * Math.exp(-2), within(0.05));
  }
}
