package org.admm.phev.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VehicleTest {
  private static final Vehicle PRIUS = BuiltInVehicle.PRIUS_PRIME.vehicle();

  @Test
  void wheelPowerIsInertiaRollingClimbingAndDragAtTheMeanSpeed() {
    double angle = Math.atan(0.05);
    double force =
        1780 * 2
            + 1780 * 9.81 * (0.006 * Math.cos(angle) + Math.sin(angle))
            + 0.5 * 1.2 * 0.27 * 2.582 * 11 * 11;

    assertThat(PRIUS.wheelKw(10, 12, 0.05)).isCloseTo(force * 11 / 1000, within(1e-12));
  }

  @Test
  void theTransmissionLosesPowerInBothDirections() {
    assertThat(PRIUS.shaftKw(49)).isCloseTo(50, within(1e-12));
    assertThat(PRIUS.shaftKw(-50)).isCloseTo(-49, within(1e-12));
  }

  @Test
  void theFuelFitEqualsAnIndependentWeightedPolynomialFit() {
    PowerFit fit = PRIUS.fuelFit();

    // From numpy.polyfit, with the weights 1/fuel.
    assertThat(fit.quadratic()).isCloseTo(0.00764904, within(1e-8));
    assertThat(fit.linear()).isCloseTo(2.32492721, within(1e-8));
    assertThat(fit.constant()).isCloseTo(1.45942133, within(1e-8));
    assertThat(fit.rmsError()).isBetween(0.005, fit.maxError());
  }

  @Test
  void theBatteryFitFollowsTheTableAtWorkingPowers() {
    double oneWay = 0.94 * Math.sqrt(0.97);

    assertThat(PRIUS.batteryFit().at(26.5)).isCloseTo(26.5 / oneWay, within(0.4));
    assertThat(PRIUS.batteryFit().at(-26.5)).isCloseTo(-26.5 * oneWay, within(0.4));
  }

  @Property(tries = 100, seed = "7")
  void anyTableGivesConvexFitsThatCreateNoEnergyInTheMotor(@ForAll long seed) {
    double[] efficiencies = new SplittableRandom(seed).doubles(4, 0.05, 1).toArray();
    var table = new EfficiencyTable(new double[] {0, 0.1, 0.5, 1}, efficiencies);
    var vehicle =
        new Vehicle(
            "synthetic",
            PRIUS.body(),
            new Vehicle.Engine(80, 10, table),
            new Vehicle.Motor(50, table),
            PRIUS.battery(),
            0.3,
            0.98);

    for (PowerFit fit : new PowerFit[] {vehicle.fuelFit(), vehicle.batteryFit()}) {
      assertThat(Math.min(fit.quadratic(), Math.min(fit.linear(), fit.constant()))).isNotNegative();
    }
    for (int kw = -50; kw <= 50; kw++) {
      assertThat(vehicle.batteryFit().at(kw)).isGreaterThanOrEqualTo(kw);
    }
  }
}
