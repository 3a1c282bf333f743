package org.admm.phev.vehicle;

import java.util.Collections;
import java.util.List;

/**
 * A parallel hybrid with maps, gears and a battery circuit. The engine drives the gearbox's input
 * shaft through a clutch, and the motor is geared to that shaft. Every constructor throws an {@link
 * IllegalArgumentException} that names a figure out of range.
 *
 * @param name for people to read
 * @param body what resists motion
 * @param fuel what the engine burns
 * @param gearbox between the shaft and the wheels
 * @param engine the combustion engine
 * @param motor the electric machine, which also generates
 * @param battery the traction battery
 * @param auxiliaryKw drawn at the battery's terminals whenever the vehicle is not parked
 * @param transmissionEfficiency between the shaft and the wheels, either way
 */
public record MappedVehicle(
    String name,
    RoadLoad body,
    Fuel fuel,
    Gearbox gearbox,
    Engine engine,
    Motor motor,
    Battery battery,
    double auxiliaryKw,
    double transmissionEfficiency) {

  /** Checks the figures. */
  public MappedVehicle {
    Ranges.require("auxiliaryKw", auxiliaryKw, 0, battery.maxKw());
    Ranges.requireEfficiency("transmissionEfficiency", transmissionEfficiency);
    MapChecks.requireFuelForWork(engine, fuel);
  }

  /** Returns a compact plug-in hybrid with six gears. Its maps are made up, not measured. */
  public static MappedVehicle synthetic() {
    return SyntheticVehicle.build();
  }

  /**
   * A fuel.
   *
   * @param kjPerGram its lower heating value
   * @param gramsPerLitre its density
   */
  public record Fuel(double kjPerGram, double gramsPerLitre) {
    /** Checks the figures. */
    public Fuel {
      Ranges.require("kjPerGram", kjPerGram, 5, 150);
      Ranges.require("gramsPerLitre", gramsPerLitre, 10, 2000);
    }
  }

  /**
   * A gearbox. A trip starts in the first gear.
   *
   * @param ratios of the shaft's speed to the wheels', with the final drive; up to 32
   * @param wheelRadiusM the rolling radius
   * @param shiftFuelKj the fuel that each change of gear costs, however many gears it skips
   */
  public record Gearbox(List<Double> ratios, double wheelRadiusM, double shiftFuelKj) {
    /** Each gear takes three of an input's modes, and a bit of an int. */
    private static final int MOST_GEARS = 32;

    /** Checks the figures, and copies the list. */
    public Gearbox {
      ratios = List.copyOf(ratios);
      if (ratios.isEmpty() || ratios.size() > MOST_GEARS) {
        throw new IllegalArgumentException(
            "ratios has " + ratios.size() + " entries; it must have from 1 to " + MOST_GEARS);
      }
      for (int i = 0; i < ratios.size(); i++) {
        Ranges.require("ratios[" + i + "]", ratios.get(i), 0.1, 500);
      }
      Ranges.require("wheelRadiusM", wheelRadiusM, 0.05, 2);
      Ranges.require("shiftFuelKj", shiftFuelKj, 0, 5000);
    }

    /** Returns the shaft's speed in a gear, counted from 1, at a road speed in m/s. */
    public double shaftRadS(int gear, double speed) {
      return speed * ratios.get(gear - 1) / wheelRadiusM;
    }
  }

  /**
   * A combustion engine.
   *
   * @param torqueLimit which also gives the speeds at which it can run
   * @param fuelMap in grams per second
   * @param startFuelKj the fuel that one start costs
   */
  public record Engine(TorqueLimit torqueLimit, MachineMap fuelMap, double startFuelKj) {
    /** Checks the figures. */
    public Engine {
      MapChecks.requirePower(torqueLimit);
      Ranges.requireStartFuel(startFuelKj);
    }
  }

  /**
   * An electric machine with its inverter.
   *
   * @param ratio of its speed to the shaft's
   * @param torqueLimit either way, from rest up to its highest speed
   * @param efficiencyMap fractions, with negative torques for generating. It may be 0 where the
   *     speed or the torque is.
   */
  public record Motor(double ratio, TorqueLimit torqueLimit, MachineMap efficiencyMap) {
    /** Checks the figures. */
    public Motor {
      Ranges.require("ratio", ratio, 0.01, 100);
      if (torqueLimit.speedRadS()[0] != 0) {
        throw new IllegalArgumentException(
            "torqueLimit.speedRadS must start at 0, since the motor alone pulls away");
      }
      MapChecks.requirePower(torqueLimit);
      MapChecks.requireEfficiencies(efficiencyMap);
    }
  }

  /**
   * A traction battery.
   *
   * @param circuit its capacity, voltage and resistance
   * @param maxKw the most power at its terminals, in or out
   * @param minSoc the lowest state of charge allowed, as a fraction
   * @param maxSoc the highest
   */
  public record Battery(BatteryCircuit circuit, double maxKw, double minSoc, double maxSoc) {
    /** Checks the figures. */
    public Battery {
      Ranges.requireCapacity("circuit, as energy in kWh,", circuit.energyKwh(1));
      Ranges.requirePower("maxKw", maxKw);
      Ranges.requireChargeLimits(minSoc, maxSoc);
    }
  }

  /** Returns the highest road speed, in m/s, at which some gear keeps the motor within its own. */
  public double topSpeed() {
    double[] speeds = motor.torqueLimit.speedRadS();
    double longest = Collections.min(gearbox.ratios);
    return speeds[speeds.length - 1] / motor.ratio / longest * gearbox.wheelRadiusM;
  }

  /** Returns the engine's work over the energy of its fuel, at a point of its map. */
  public double engineEfficiency(double speedRadS, double torqueNm) {
    double work = speedRadS * torqueNm / 1000;
    return work > 0 ? work / (engine.fuelMap.at(speedRadS, torqueNm) * fuel.kjPerGram) : 0;
  }

  /** Returns the highest such efficiency within the torque limit. */
  public double bestEngineEfficiency() {
    return MapChecks.bestEfficiency(engine, fuel);
  }

  /**
   * Returns the nearest vehicle without maps. It has the same name, mass, powers and battery size,
   * and each machine gives each power at its best speed.
   */
  public Vehicle withoutMaps() {
    return BestLines.of(this);
  }
}
