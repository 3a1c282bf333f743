package org.admm.phev.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class MappedVehicleTest {
  private static final MappedVehicle CAR = MappedVehicle.synthetic();

  @Test
  void aMapIsBilinearWithinItsGridAndConstantBeyond() {
    var map =
        new MachineMap(
            new double[] {100, 200}, new double[] {10, 30}, new double[][] {{1, 3}, {2, 8}});

    assertThat(map.at(150, 20)).isEqualTo(3.5);
    assertThat(map.at(125, 30)).isEqualTo(4.25);
    assertThat(map.at(0, 0)).isEqualTo(1);
    assertThat(map.at(900, 20)).isEqualTo(5);
  }

  @Test
  void theMostPowerMayLieBetweenTwoPointsOfTheLimit() {
    var limit = new TorqueLimit(new double[] {0, 400}, new double[] {100, 0});

    assertThat(limit.maxKw()).isCloseTo(200 * 50 / 1000.0, within(1e-12));
    assertThat(limit.at(401)).isNaN();
  }

  @Test
  void theEnergyOfACircuitIsTheAreaUnderItsVoltage() {
    double[] ohms = {0.1, 0.1};
    var cells =
        new BatteryCircuit(10, new double[] {0.2, 0.6}, new double[] {300, 400}, ohms, ohms);

    assertThat(cells.energyKwh(1))
        .isCloseTo(10 * (0.2 * 300 + 0.4 * 350 + 0.4 * 400) / 1000, within(1e-12));
  }

  @Test
  void coastDownFiguresInTheUnitsOfTheEpaGiveItsHorsepower() {
    // 30 + 0.2·50 + 0.02·50² = 90 lbf at 50 mph, and 375 lbf·mph is one horsepower.
    double speed = 50 * 0.44704;

    assertThat(RoadLoad.epaCoastDown(1500, 30, 0.2, 0.02).wheelKw(speed, speed, 0))
        .isCloseTo(12 * 0.74570, withinPercentage(0.001));
  }

  @Test
  void theLoadOfABodyIsThatOfAVehicleWithoutMaps() {
    Vehicle volt = BuiltInVehicle.VOLT.vehicle();

    assertThat(RoadLoad.of(volt.body()).wheelKw(20, 21, 0.07))
        .isCloseTo(volt.wheelKw(20, 21, 0.07), within(1e-10));
  }

  @Test
  void figuresThatNoVehicleHasAreRefusedByName() {
    double[] one = {100};
    var thrifty =
        new MappedVehicle.Engine(
            CAR.engine().torqueLimit(), new MachineMap(one, one, new double[][] {{0.01}}), 10);

    assertThatThrownBy(
            () ->
                new MappedVehicle(
                    "x",
                    CAR.body(),
                    CAR.fuel(),
                    CAR.gearbox(),
                    thrifty,
                    CAR.motor(),
                    CAR.battery(),
                    0,
                    1))
        .hasMessageContaining("more work than its fuel holds");
    assertThatThrownBy(
            () ->
                new MappedVehicle.Motor(
                    1, CAR.motor().torqueLimit(), new MachineMap(one, one, new double[][] {{91}})))
        .hasMessageContaining("efficiencyMap");
    assertThatThrownBy(() -> new TorqueLimit(new double[] {200, 100}, new double[] {1, 1}))
        .hasMessageContaining("speedRadS[1]");
    assertThatThrownBy(() -> RoadLoad.coastDown(1500, 10, -20, 0.4)).hasMessageContaining("push");
  }
}
