package org.admm.phev.vehicle;

import java.util.Arrays;
import java.util.Locale;

/** Four production plug-in hybrids. The figures are from NREL's FASTSim vehicle database. */
public enum BuiltInVehicle {
  /** The Toyota Prius Prime. */
  PRIUS_PRIME(54, 0.25),
  /** The Chevrolet Volt. */
  VOLT(42, 0.31),
  /** The Ford C-Max Energi. */
  C_MAX(38, 0.37),
  /** The Hyundai Sonata PHEV. */
  SONATA(40, 0.34);

  /** FASTSim has no such figure; this one is an assumption. */
  private static final double START_FUEL_KJ = 10;

  private static final double[] ENGINE_FRACTIONS = {
    0, 0.005, 0.015, 0.04, 0.06, 0.1, 0.14, 0.2, 0.4, 0.6, 0.8, 1
  };
  private static final EfficiencyTable ATKINSON =
      new EfficiencyTable(
          ENGINE_FRACTIONS,
          new double[] {.10, .12, .28, .35, .375, .39, .40, .40, .38, .37, .36, .35});
  private static final EfficiencyTable OTTO =
      new EfficiencyTable(
          ENGINE_FRACTIONS,
          new double[] {.10, .12, .16, .22, .28, .33, .35, .36, .35, .34, .32, .30});
  // FASTSim blends the curve of a small motor into that of a large one, between these sizes.
  private static final double SMALL_MOTOR_KW = 7.5;
  private static final double LARGE_MOTOR_KW = 75;
  private static final double[] MOTOR_FRACTIONS = {
    0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.2, 0.4, 0.6, 0.8, 1
  };
  private static final double[] SMALL_MOTOR = {
    .12, .16, .21, .29, .35, .42, .75, .92, .93, .93, .92
  };
  private static final double[] LARGE_MOTOR = {
    .84, .86, .88, .90, .91, .92, .94, .95, .95, .94, .93
  };

  private static final EfficiencyTable MOTOR_OF_FIRST_RELEASE =
      new EfficiencyTable(
          MOTOR_FRACTIONS, new double[] {.83, .85, .87, .89, .90, .91, .93, .94, .94, .93, .92});

  private final double labelMpg;
  private final double labelKwhPerMile;

  BuiltInVehicle(double labelMpg, double labelKwhPerMile) {
    this.labelMpg = labelMpg;
    this.labelKwhPerMile = labelKwhPerMile;
  }

  /** Returns the short name, such as {@code prius-prime}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the EPA label's miles per US gallon, on fuel alone. */
  public double labelMpg() {
    return labelMpg;
  }

  /** Returns the EPA label's kWh per mile, at the wall. */
  public double labelKwhPerMile() {
    return labelKwhPerMile;
  }

  /** Returns the vehicle. */
  public Vehicle vehicle() {
    return switch (this) {
      case PRIUS_PRIME ->
          vehicle(
              "Toyota Prius Prime",
              new Vehicle.Body(1780, 0.27, 2.582, 0.006),
              new Vehicle.Engine(71, START_FUEL_KJ, ATKINSON),
              motor(53),
              battery(8.8, 60, 0.25));
      case VOLT ->
          vehicle(
              "Chevrolet Volt",
              new Vehicle.Body(1894, 0.30, 2.565, 0.007),
              new Vehicle.Engine(75, START_FUEL_KJ, OTTO),
              motor(111),
              battery(18.4, 115, 0.15));
      case C_MAX ->
          vehicle(
              "Ford C-Max Energi",
              new Vehicle.Body(1905, 0.335, 2.964, 0.007),
              new Vehicle.Engine(105, START_FUEL_KJ, ATKINSON),
              motor(65),
              battery(7.6, 68, 0.15));
      case SONATA ->
          vehicle(
              "Hyundai Sonata PHEV",
              new Vehicle.Body(1950, 0.30, 2.732, 0.007),
              new Vehicle.Engine(115, START_FUEL_KJ, ATKINSON),
              motor(50),
              battery(9.8, 68, 0.15));
    };
  }

  /**
   * Returns the vehicle as release 1.0.0 had it, with one motor curve for all four cars and no fade
   * of regeneration. On {@link VehicleModel#FITS} it gives the figures of that release.
   */
  public Vehicle firstRelease() {
    Vehicle now = vehicle();
    var motor = new Vehicle.Motor(now.motor().maxKw(), MOTOR_OF_FIRST_RELEASE);
    return vehicle(now.name(), now.body(), now.engine(), motor, now.battery());
  }

  private static Vehicle.Motor motor(double maxKw) {
    double large = Math.min(1, (maxKw - SMALL_MOTOR_KW) / (LARGE_MOTOR_KW - SMALL_MOTOR_KW));
    double[] blend = new double[MOTOR_FRACTIONS.length];
    // Rounded, so that the vehicle prints as a tidy file.
    Arrays.setAll(
        blend, i -> Math.rint(1e5 * (large * LARGE_MOTOR[i] + (1 - large) * SMALL_MOTOR[i])) / 1e5);
    return new Vehicle.Motor(
        maxKw, new EfficiencyTable(MOTOR_FRACTIONS, blend), Regeneration.FASTSIM);
  }

  private static Vehicle vehicle(
      String name,
      Vehicle.Body body,
      Vehicle.Engine engine,
      Vehicle.Motor motor,
      Vehicle.Battery battery) {
    return new Vehicle(name, body, engine, motor, battery, 0.3, 0.98);
  }

  private static Vehicle.Battery battery(double capacityKwh, double maxKw, double minSoc) {
    return new Vehicle.Battery(capacityKwh, maxKw, minSoc, 0.9, 0.97, 0.86);
  }
}
