package org.admm.phev.vehicle;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A made-up car of each layout. Their maps come from textbook forms of the losses. */
public enum SyntheticVehicle {
  /** A parallel plug-in hybrid with six gears. */
  PARALLEL("synthetic"),
  /** A mild parallel hybrid, with a launch clutch and an engine that cannot be declutched. */
  MILD("synthetic-mild"),
  /** A series plug-in hybrid, with an engine and a generator. */
  SERIES("synthetic-series"),
  /** A series hybrid on hydrogen. */
  FUEL_CELL("synthetic-fuel-cell"),
  /** A power-split plug-in hybrid. */
  POWER_SPLIT("synthetic-power-split");

  private static final MappedVehicle.Fuel PETROL = new MappedVehicle.Fuel(43, 745);

  /** At 700 bar. */
  private static final MappedVehicle.Fuel HYDROGEN = new MappedVehicle.Fuel(120, 40);

  private static final List<Double> SIX_GEARS = List.of(14.0, 8.4, 5.6, 4.1, 3.2, 2.6);
  private static final List<Double> ONE_GEAR = List.of(3.6);

  private final String id;

  SyntheticVehicle(String id) {
    this.id = id;
  }

  /** Returns the short name, such as {@code synthetic-series}. */
  public String id() {
    return id;
  }

  /** Returns the vehicle. */
  public MappedVehicle vehicle() {
    return switch (this) {
      case PARALLEL ->
          car(
              "six-speed hybrid",
              1600,
              SIX_GEARS,
              new Layout.Parallel(engine()),
              motor(1.5, 1),
              battery(25, 55));
      case MILD ->
          car(
              "mild hybrid",
              1350,
              SIX_GEARS,
              new Layout.Parallel(engine(), true, drag()),
              motor(1, 0.3),
              battery(3, 15));
      case SERIES ->
          car(
              "series hybrid",
              1700,
              ONE_GEAR,
              new Layout.Series(engine(), generator(1), 1),
              motor(1.5, 2.2),
              battery(40, 90));
      case FUEL_CELL ->
          car("fuel-cell car", 1750, ONE_GEAR, fuelCell(), motor(1.5, 2.2), battery(6, 40));
      case POWER_SPLIT ->
          car(
              "power-split hybrid",
              1600,
              ONE_GEAR,
              new Layout.PowerSplit(engine(), generator(0.8), 2.6),
              motor(1.5, 1.8),
              battery(25, 55));
    };
  }

  private static MappedVehicle car(
      String name,
      double massKg,
      List<Double> ratios,
      Layout layout,
      MappedVehicle.Motor motor,
      MappedVehicle.Battery battery) {
    return new MappedVehicle(
        "Synthetic " + name,
        RoadLoad.of(new Vehicle.Body(massKg, 0.29, 2.3, 0.008)),
        layout instanceof Layout.FuelCell ? HYDROGEN : PETROL,
        new MappedVehicle.Gearbox(ratios, 0.31, ratios.size() > 1 ? 1 : 0),
        layout,
        motor,
        battery,
        0.3,
        0.95);
  }

  private static MappedVehicle.Engine engine() {
    return new MappedVehicle.Engine(
        new TorqueLimit(
            new double[] {100, 150, 200, 300, 400, 500, 600},
            new double[] {95, 120, 135, 145, 150, 145, 130}),
        map(steps(100, 50, 11), steps(0, 15, 11), SyntheticVehicle::gramsPerSecond),
        10);
  }

  /** The friction of the Willans line. */
  private static TorqueLimit drag() {
    double[] speeds = steps(100, 100, 6);
    return new TorqueLimit(
        speeds, Arrays.stream(speeds).map(speed -> tidy(friction(speed))).toArray());
  }

  /** The compressor's power counts most at low load, and the stack's resistance at high. */
  private static Layout fuelCell() {
    List<Double> powers = List.of(3.0, 6.0, 10.0, 15.0, 20.0, 30.0, 45.0, 60.0, 80.0);
    return new Layout.FuelCell(
        powers,
        powers.stream()
            .map(kw -> tidy((2.5 + 1.45 * kw + 0.007 * kw * kw) / HYDROGEN.kjPerGram()))
            .toList(),
        30);
  }

  /** A machine of size 1 gives 50 kW. A larger one has more torque at the same efficiency. */
  private static MappedVehicle.Motor motor(double ratio, double size) {
    return new MappedVehicle.Motor(
        ratio,
        new TorqueLimit(
            new double[] {0, 250, 300, 400, 500, 600, 800, 1000},
            scaled(size, 200, 200, 166, 124, 99, 82, 61, 49)),
        map(
            new double[] {0, 50, 100, 200, 300, 400, 600, 800, 1000},
            scaled(size, -200, -150, -100, -60, -30, -10, 0, 10, 30, 60, 100, 150, 200),
            (speed, torque) -> motorEfficiency(speed, torque / size)));
  }

  private static Layout.Generator generator(double size) {
    MappedVehicle.Motor machine = motor(1, size);
    return new Layout.Generator(machine.torqueLimit(), machine.efficiencyMap());
  }

  /** A smaller pack has cells that are built for power, so its resistance rises only by a root. */
  private static MappedVehicle.Battery battery(double capacityAh, double maxKw) {
    double resistance = Math.sqrt(25 / capacityAh);
    return new MappedVehicle.Battery(
        new BatteryCircuit(
            capacityAh,
            new double[] {0, 0.1, 0.2, 0.4, 0.6, 0.8, 1},
            new double[] {300, 332, 342, 352, 364, 380, 400},
            scaled(resistance, 0.24, 0.19, 0.16, 0.14, 0.13, 0.13, 0.13),
            scaled(resistance, 0.17, 0.16, 0.15, 0.14, 0.14, 0.15, 0.18)),
        maxKw,
        0.2,
        0.9);
  }

  private static double friction(double speed) {
    return 14 + 4e-5 * speed * speed;
  }

  /** A Willans line, with friction that grows with speed and a richer mixture near full load. */
  private static double gramsPerSecond(double speed, double torque) {
    double indicated = 0.43 - 4e-7 * Math.pow(speed - 280, 2);
    double enrichment = 1 + 6e-5 * Math.pow(Math.max(0, torque - 100), 2);
    return speed
        * (torque + friction(speed))
        * enrichment
        / indicated
        / (1000 * PETROL.kjPerGram());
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

  private static double[] scaled(double factor, double... values) {
    return Arrays.stream(values).map(value -> tidy(factor * value)).toArray();
  }

  /** Rounds a value, so that the vehicle prints as a tidy file. */
  private static double tidy(double value) {
    return Math.rint(1000 * value) / 1000;
  }

  private static MachineMap map(double[] speeds, double[] torques, DoubleBinaryOperator value) {
    double[][] values = new double[speeds.length][torques.length];
    for (int i = 0; i < speeds.length; i++) {
      for (int j = 0; j < torques.length; j++) {
        values[i][j] = tidy(value.applyAsDouble(speeds[i], torques[j]));
      }
    }
    return new MachineMap(speeds, torques, values);
  }
}
