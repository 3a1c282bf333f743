package org.admm.phev.trip;

import static org.admm.phev.trip.SyntheticTrips.PRIUS;
import static org.admm.phev.trip.SyntheticTrips.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TripTest {
  @ParameterizedTest
  @EnumSource(EngineMode.class)
  void theBrakesTakeALongDescentOnceTheBatteryIsFull(EngineMode mode) {
    Trip trip = Trip.builder(PRIUS, steady(3000, 20, -0.08)).initialSoc(0.8).engine(mode).build();
    TripPlan plan = new TripPlanner().plan(trip);

    Audit.obeysTheModel(plan.drive());
    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.drive().finalSoc()).isCloseTo(0.9, within(1e-12));
    assertThat(plan.drive().energyBalance().brakes()).isGreaterThan(10);
  }

  @Test
  void parkingIsOneStageAndDrawsNothing() {
    boolean[] parked = new boolean[10_000];
    Arrays.fill(parked, 100, 9_900, true);
    Trip trip = Trip.builder(PRIUS, steady(10_000, 0, 0).withParking(parked)).build();

    assertThat(trip.alwaysOnProblem().stages()).isEqualTo(201);
    assertThat(new TripPlanner().plan(trip).drive().batteryKwh())
        .isCloseTo(200 * 0.3 / Math.sqrt(0.97) / 3600, within(1e-12));
  }

  @Test
  void missingPowerIsReportedWithItsTime() {
    Trip trip = Trip.builder(PRIUS, DriveCycle.of(20, 20, 20, 25, 25)).build();

    Shortfall shortfall = trip.shortfall().orElseThrow();

    assertThat(shortfall.kind()).isEqualTo(Shortfall.Kind.POWER);
    assertThat(shortfall.second()).isEqualTo(2);
    // 200.25 kW of acceleration, 2.36 of rolling and 4.76 of drag, through 98%, against 71 + 53.
    assertThat(shortfall.missing()).isCloseTo(87.6, within(0.05));
    assertThatThrownBy(() -> new TripPlanner().plan(trip))
        .isInstanceOf(InfeasibleTripException.class)
        .hasMessageContaining("at 2 s");
  }

  @Test
  void missingChargeIsReportedWhenTheBatteryRunsOutAndTheSolverAgrees() {
    Trip trip = SyntheticTrips.onFits(PRIUS, steady(2000, 30, 0.15)).build();
    double drain = PRIUS.batteryFit().at(trip.demandKw(0) - 71) + 0.3;
    int second = (int) (0.65 * 8.8 * 3600 / drain);

    Shortfall shortfall = trip.shortfall().orElseThrow();

    assertThat(shortfall.kind()).isEqualTo(Shortfall.Kind.CHARGE);
    assertThat(shortfall.second()).isEqualTo(second);
    assertThat(shortfall.missing())
        .isCloseTo(2000 * drain / 3600 - 0.65 * 8.8, withinPercentage(1e-6));
    assertThat(Admm.solver(trip.alwaysOnProblem()).solve().infeasibility().orElseThrow().stage())
        .isEqualTo(second);
  }

  @Test
  void finalChargeOutOfReachIsReportedAtTheEnd() {
    Trip trip = Trip.builder(PRIUS, steady(60, 10, 0)).initialSoc(0.3).finalSoc(0.9).build();

    assertThat(trip.shortfall().orElseThrow().kind()).isEqualTo(Shortfall.Kind.FINAL_CHARGE);
    assertThat(trip.shortfall().orElseThrow().second()).isEqualTo(60);
  }

  @Test
  void chargeOutsideTheBatterysLimitsIsRefused() {
    Trip.Builder trip = Trip.builder(PRIUS, DriveCycle.nedc());

    for (double soc : new double[] {0.2, 0.95, 80, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> trip.initialSoc(soc))
          .withMessageContaining("from 0.25 to 0.9");
    }
  }
}
