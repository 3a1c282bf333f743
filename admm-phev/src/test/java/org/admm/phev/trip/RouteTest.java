package org.admm.phev.trip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.cycle.Prices;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.SyntheticVehicle;
import org.junit.jupiter.api.Test;

class RouteTest {
  private static final MappedVehicle SERIES = SyntheticVehicle.SERIES.vehicle();

  private final TripPlanner planner = new TripPlanner();

  /** The NEDC, five minutes at a plug, and the NEDC's last 400 s again. */
  private static DriveCycle withAStop(double kw) {
    DriveCycle lap = DriveCycle.nedc();
    double[] speeds = new double[1881];
    Arrays.setAll(
        speeds,
        second ->
            second <= 1180 ? lap.speed(second) : second <= 1480 ? 0 : lap.speed(second - 700));
    return DriveCycle.of(speeds).withCharger(1180, 1480, kw);
  }

  private Drive planned(DriveCycle route) {
    Trip trip = Trip.builder(SERIES, route).initialSoc(0.25).finalSoc(0.25).build();
    Drive drive = planner.plan(trip).drive();
    MappedAudit.obeysTheModel(drive);
    assertThat(drive.cost())
        .isCloseTo(Baselines.dynamicProgramming(trip, 0.5).cost(), withinPercentage(0.5));
    return drive;
  }

  @Test
  void thePlanChargesAtAPlugOnlyIfThatIsCheaperThanTheEngine() {
    // The engine stores a kWh for about a third of a litre.
    Drive cheap = planned(withAStop(11).withPrices(Prices.money(1.8, 0.2)));
    Drive dear =
        planned(
            withAStop(11).withPrices(Prices.money(1.8, 0.2)).withChargers(plugs(11), plugs(0.9)));

    assertThat(cheap.plugKwh()).isCloseTo(11 * 300 / 3600.0, withinPercentage(0.1));
    assertThat(dear.plugKwh()).isCloseTo(0, within(1e-4));
  }

  private static double[] plugs(double value) {
    double[] values = new double[1880];
    Arrays.fill(values, 1180, 1480, value);
    return values;
  }

  @Test
  void thePlanTakesFromAStrongPlugJustWhatTheRestNeeds() {
    Drive drive =
        planned(
            withAStop(50).withPrices(Prices.money(1.8, 0.2)).withChargers(plugs(50), plugs(0.3)));

    assertThat(drive.plugKwh()).isBetween(1.0, 3.0);
    assertThat(drive.finalSoc()).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void wearMakesThePlanSpareTheBattery() {
    double free = throughput(planned(DriveCycle.nedc()));

    assertThat(
            throughput(
                planned(DriveCycle.nedc().withPrices(Prices.money(1.8, 0).withWear(0.2, 0)))))
        .isLessThan(0.8 * free);
    assertThat(
            throughput(
                planned(DriveCycle.nedc().withPrices(Prices.money(1.8, 0).withWear(0, 0.01)))))
        .isLessThan(0.9 * free);
  }

  private static double throughput(Drive drive) {
    return IntStream.range(0, 1180).mapToDouble(step -> Math.abs(drive.batteryKw(step))).sum();
  }

  @Test
  void aZoneThatTheBatteryCannotCrossIsNamedWithTheTimeAndTheEnergy() {
    DriveCycle standing = SyntheticTrips.steady(600, 0, 0).withZeroEmission(0, 600);
    Trip trip = Trip.builder(SERIES, standing).initialSoc(0.2).build();

    Shortfall lack = trip.shortfall().orElseThrow();

    assertThat(lack.missing()).isCloseTo(0.3 * 600 / 3600, withinPercentage(0.1));
    assertThat(trip.describe(lack)).contains("at 0 s", "0.0500 kWh short in a zone");
  }

  @Test
  void lapsAndPartsKeepTheRoute() {
    DriveCycle part = withAStop(11).withZeroEmission(10, 20).laps(2).between(1880, 3760);

    assertThat(List.of(part.zeroEmission(9), part.zeroEmission(10), part.zeroEmission(20)))
        .containsExactly(false, true, false);
    assertThat(part.chargerKw(1200)).isEqualTo(11);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> part.withCharger(10, 20, 7))
        .withMessageContaining("moves");
  }
}
