package org.admm.phev.vehicle;

/**
 * A parallel plug-in hybrid: engine and motor add their power on one shaft. Every constructor
 * throws an {@link IllegalArgumentException} that names a figure out of range.
 *
 * @param name for people to read
 * @param body what resists motion
 * @param engine the combustion engine
 * @param motor the electric machine, which also generates
 * @param battery the traction battery
 * @param auxiliaryKw drawn from the battery whenever the vehicle is not parked
 * @param transmissionEfficiency between the shaft and the wheels, either way
 */
public record Vehicle(
    String name,
    Body body,
    Engine engine,
    Motor motor,
    Battery battery,
    double auxiliaryKw,
    double transmissionEfficiency)
    implements Hybrid {

  static final double GRAVITY = 9.81;
  static final double AIR_DENSITY = 1.2;

  /** Checks the figures. */
  public Vehicle {
    Ranges.require("auxiliaryKw", auxiliaryKw, 0, battery.maxKw());
    Ranges.requireEfficiency("transmissionEfficiency", transmissionEfficiency);
  }

  /**
   * What resists motion.
   *
   * @param massKg with passengers and load
   * @param dragCoefficient C_d
   * @param frontalAreaM2 in square metres
   * @param rollingResistance C_rr
   */
  public record Body(
      double massKg, double dragCoefficient, double frontalAreaM2, double rollingResistance) {
    /** Checks the figures. */
    public Body {
      Ranges.requireMass(massKg);
      Ranges.require("dragCoefficient", dragCoefficient, 0, 3);
      Ranges.require("frontalAreaM2", frontalAreaM2, 0, 30);
      Ranges.require("rollingResistance", rollingResistance, 0, 0.5);
    }
  }

  /**
   * A combustion engine.
   *
   * @param maxKw full power at the shaft
   * @param startFuelKj the fuel that one start costs
   * @param efficiency from fuel to the shaft
   */
  public record Engine(double maxKw, double startFuelKj, EfficiencyTable efficiency) {
    /** Checks the figures. */
    public Engine {
      Ranges.requirePower("maxKw", maxKw);
      Ranges.requireStartFuel(startFuelKj);
    }
  }

  /**
   * An electric machine with its inverter.
   *
   * @param maxKw full power at the shaft, either way
   * @param efficiency between the battery's terminals and the shaft, either way
   * @param regeneration how much of the braking power it may recover
   */
  public record Motor(double maxKw, EfficiencyTable efficiency, Regeneration regeneration) {
    /** Makes a motor that may recover all of the braking power. */
    public Motor(double maxKw, EfficiencyTable efficiency) {
      this(maxKw, efficiency, Regeneration.FULL);
    }

    /** Checks the figures. */
    public Motor {
      Ranges.requirePower("maxKw", maxKw);
    }
  }

  /**
   * A traction battery.
   *
   * @param capacityKwh the energy held at a state of charge of 1
   * @param maxKw the most power in or out
   * @param minSoc the lowest state of charge allowed, as a fraction
   * @param maxSoc the highest
   * @param roundTripEfficiency of charging and then discharging
   * @param chargerEfficiency from the wall to the battery
   */
  public record Battery(
      double capacityKwh,
      double maxKw,
      double minSoc,
      double maxSoc,
      double roundTripEfficiency,
      double chargerEfficiency) {
    /** Checks the figures. */
    public Battery {
      Ranges.requireCapacity("capacityKwh", capacityKwh);
      Ranges.requirePower("maxKw", maxKw);
      Ranges.requireChargeLimits(minSoc, maxSoc);
      Ranges.requireEfficiency("roundTripEfficiency", roundTripEfficiency);
      Ranges.requireEfficiency("chargerEfficiency", chargerEfficiency);
    }
  }

  @Override
  public Ratings ratings() {
    return new Ratings(
        engine.maxKw,
        engine.startFuelKj,
        motor.maxKw,
        battery.maxKw,
        battery.capacityKwh,
        battery.minSoc,
        battery.maxSoc,
        battery.chargerEfficiency,
        1);
  }

  @Override
  public RoadLoad roadLoad() {
    return RoadLoad.of(body);
  }

  /** Returns {@link Petrol}. */
  @Override
  public MappedVehicle.Fuel fuel() {
    return Petrol.FUEL;
  }

  @Override
  public Regeneration regeneration() {
    return motor.regeneration;
  }

  @Override
  public double wheelKw(double fromSpeed, double toSpeed, double grade) {
    double speed = (fromSpeed + toSpeed) / 2;
    double cosine = 1 / Math.sqrt(1 + grade * grade);
    double road = GRAVITY * (body.rollingResistance + grade) * cosine;
    double drag = AIR_DENSITY / 2 * body.dragCoefficient * body.frontalAreaM2 * speed * speed;
    return (body.massKg * (toSpeed - fromSpeed + road) + drag) * speed / 1000;
  }

  @Override
  public double shaftKw(double wheelKw) {
    return Hybrid.super.shaftKw(wheelKw);
  }

  /** Fits the fuel power of the running engine against its power at the shaft. */
  public PowerFit fuelFit() {
    return PowerFits.fuel(engine);
  }

  /**
   * Fits the power that leaves the battery's store against the motor's power at the shaft, with the
   * losses of both and without the auxiliaries.
   */
  public PowerFit batteryFit() {
    return PowerFits.battery(motor, battery);
  }
}
