package org.admm.phev.vehicle;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A made-up compact car, whose maps come from textbook forms of the losses. */
final class SyntheticVehicle {
  private static final MappedVehicle.Fuel PETROL = new MappedVehicle.Fuel(43, 745);

  private SyntheticVehicle() {}

  static MappedVehicle build() {
    return new MappedVehicle(
        "Synthetic six-speed hybrid",
        RoadLoad.of(new Vehicle.Body(1600, 0.29, 2.3, 0.008)),
        PETROL,
        new MappedVehicle.Gearbox(List.of(14.0, 8.4, 5.6, 4.1, 3.2, 2.6), 0.31, 1),
        new MappedVehicle.Engine(
            new TorqueLimit(
                new double[] {100, 150, 200, 300, 400, 500, 600},
                new double[] {95, 120, 135, 145, 150, 145, 130}),
            map(steps(100, 50, 11), steps(0, 15, 11), SyntheticVehicle::gramsPerSecond),
            10),
        new MappedVehicle.Motor(
            1.5,
            new TorqueLimit(
                new double[] {0, 250, 300, 400, 500, 600, 800, 1000},
                new double[] {200, 200, 166, 124, 99, 82, 61, 49}),
            map(
                new double[] {0, 50, 100, 200, 300, 400, 600, 800, 1000},
                new double[] {-200, -150, -100, -60, -30, -10, 0, 10, 30, 60, 100, 150, 200},
                SyntheticVehicle::motorEfficiency)),
        new MappedVehicle.Battery(
            new BatteryCircuit(
                25,
                new double[] {0, 0.1, 0.2, 0.4, 0.6, 0.8, 1},
                new double[] {300, 332, 342, 352, 364, 380, 400},
                new double[] {0.24, 0.19, 0.16, 0.14, 0.13, 0.13, 0.13},
                new double[] {0.17, 0.16, 0.15, 0.14, 0.14, 0.15, 0.18}),
            55,
            0.2,
            0.9),
        0.3,
        0.95);
  }

  /** A Willans line, with friction that grows with speed and a richer mixture near full load. */
  private static double gramsPerSecond(double speed, double torque) {
    double friction = 14 + 4e-5 * speed * speed;
    double indicated = 0.43 - 4e-7 * Math.pow(speed - 280, 2);
    double enrichment = 1 + 6e-5 * Math.pow(Math.max(0, torque - 100), 2);
    return speed * (torque + friction) * enrichment / indicated / (1000 * PETROL.kjPerGram());
  }

  /** Losses in the copper, the iron and the inverter. With no power it is that of a little. */
  private static double motorEfficiency(double speed, double torque) {
    double turning = Math.max(speed, 20);
    double pulling = Math.max(Math.abs(torque), 4);
    double loss = 0.08 * pulling * pulling + 0.6 * turning + 6e-4 * turning * turning + 80;
    return 0.97 * turning * pulling / (turning * pulling + loss);
  }

  private static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  /** Rounds the values, so that the vehicle prints as a tidy file. */
  private static MachineMap map(double[] speeds, double[] torques, DoubleBinaryOperator value) {
    double[][] values = new double[speeds.length][torques.length];
    for (int i = 0; i < speeds.length; i++) {
      for (int j = 0; j < torques.length; j++) {
        values[i][j] = Math.rint(1000 * value.applyAsDouble(speeds[i], torques[j])) / 1000;
      }
    }
    return new MachineMap(speeds, torques, values);
  }
}
