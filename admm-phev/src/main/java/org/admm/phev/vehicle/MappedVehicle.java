package org.admm.phev.vehicle;

import java.util.Collections;
import java.util.List;

/**
 * A hybrid with maps, gears and a battery circuit. The motor is geared to the gearbox's input
 * shaft, and the {@link Layout} says what the engine drives. Every constructor throws an {@link
 * IllegalArgumentException} that names a figure out of range.
 *
 * @param name for people to read
 * @param body what resists motion
 * @param fuel what the engine burns
 * @param gearbox between the shaft and the wheels
 * @param layout the engine or the fuel cell, and how it is connected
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
    Layout layout,
    Motor motor,
    Battery battery,
    double auxiliaryKw,
    double transmissionEfficiency)
    implements Hybrid {
  /** A vehicle with maps states no charger, so it gets that of the built-in cars. */
  private static final double CHARGER_EFFICIENCY = 0.86;

  /** Checks the figures. */
  public MappedVehicle {
    Ranges.require("auxiliaryKw", auxiliaryKw, 0, battery.maxKw());
    Ranges.requireEfficiency("transmissionEfficiency", transmissionEfficiency);
    MapChecks.requireFuelForWork(layout, fuel);
  }

  /** Makes a parallel hybrid, whose engine drives the shaft through a plain clutch. */
  public MappedVehicle(
      String name,
      RoadLoad body,
      Fuel fuel,
      Gearbox gearbox,
      Engine engine,
      Motor motor,
      Battery battery,
      double auxiliaryKw,
      double transmissionEfficiency) {
    this(
        name,
        body,
        fuel,
        gearbox,
        new Layout.Parallel(engine),
        motor,
        battery,
        auxiliaryKw,
        transmissionEfficiency);
  }

  /** Returns a compact plug-in hybrid with six gears. Its maps are made up, not measured. */
  public static MappedVehicle synthetic() {
    return SyntheticVehicle.PARALLEL.vehicle();
  }

  /**
   * A fuel.
   *
   * @param kjPerGram its lower heating value
   * @param gramsPerLitre its density
   * @param co2PerGram the grams of CO₂ that burning a gram gives
   */
  public record Fuel(double kjPerGram, double gramsPerLitre, double co2PerGram) {
    /** No other fuel holds half as much energy as hydrogen's 120 kJ/g. */
    private static final double LEAST_FOR_HYDROGEN = 100;

    /** The EPA's 8,887 g of CO₂ for a US gallon of petrol. */
    private static final double CO2_PER_KJ = 8887 / (33.7 * 3600);

    /** Makes hydrogen, or else a fuel that gives as much CO₂ for its energy as petrol does. */
    public Fuel(double kjPerGram, double gramsPerLitre) {
      this(kjPerGram, gramsPerLitre, kjPerGram >= LEAST_FOR_HYDROGEN ? 0 : CO2_PER_KJ * kjPerGram);
    }

    /** Checks the figures. */
    public Fuel {
      Ranges.require("kjPerGram", kjPerGram, 5, 150);
      Ranges.require("gramsPerLitre", gramsPerLitre, 10, 2000);
      Ranges.require("co2PerGram", co2PerGram, 0, 50);
    }

    /** Returns whether it is hydrogen, by its heating value. Hydrogen is counted in kilograms. */
    public boolean isHydrogen() {
      return kjPerGram >= LEAST_FOR_HYDROGEN;
    }

    /** Returns the unit that it is sold in: {@code kg} for hydrogen, and otherwise {@code L}. */
    public String unit() {
      return isHydrogen() ? "kg" : "L";
    }

    /** Returns the energy in one {@link #unit}. */
    public double kjPerUnit() {
      return kjPerGram * (isHydrogen() ? 1000 : gramsPerLitre);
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
    /** Each gear takes three of an input's modes. */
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
   * @param regeneration how much of the braking power it may recover
   */
  public record Motor(
      double ratio, TorqueLimit torqueLimit, MachineMap efficiencyMap, Regeneration regeneration) {
    /** Makes a motor that may recover all of the braking power. */
    public Motor(double ratio, TorqueLimit torqueLimit, MachineMap efficiencyMap) {
      this(ratio, torqueLimit, efficiencyMap, Regeneration.FULL);
    }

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

  /**
   * Returns the combustion engine.
   *
   * @throws IllegalStateException if the vehicle has a fuel cell instead
   */
  public Engine engine() {
    if (layout instanceof Layout.WithEngine burning) {
      return burning.engine();
    }
    throw new IllegalStateException(name + " has a fuel cell, and no engine");
  }

  @Override
  public Ratings ratings() {
    return new Ratings(
        layout.maxKw(),
        layout.startFuelKj(),
        motor.torqueLimit.maxKw(),
        battery.maxKw,
        battery.circuit.energyKwh(1),
        battery.minSoc,
        battery.maxSoc,
        CHARGER_EFFICIENCY,
        gearbox.ratios.size());
  }

  @Override
  public RoadLoad roadLoad() {
    return body;
  }

  @Override
  public Regeneration regeneration() {
    return motor.regeneration;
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
    return work > 0 ? work / (engine().fuelMap.at(speedRadS, torqueNm) * fuel.kjPerGram) : 0;
  }

  /** Returns the highest such efficiency within the torque limit, or that of the fuel cell. */
  public double bestEngineEfficiency() {
    return MapChecks.bestEfficiency(layout, fuel);
  }

  /**
   * Returns the nearest vehicle without maps. It has the same name, mass, powers and battery size,
   * and each machine gives each power at its best speed. It is a parallel hybrid, whatever this one
   * is.
   */
  public Vehicle withoutMaps() {
    return BestLines.of(this);
  }
}
