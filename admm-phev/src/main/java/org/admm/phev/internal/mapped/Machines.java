package org.admm.phev.internal.mapped;

import org.admm.phev.vehicle.MappedVehicle;

/** A vehicle with maps as every strategy sees it. */
public final class Machines {
  public final Pack pack;
  public final int gears;
  public final double startFuel;
  public final double shiftFuel;
  public final double engineMax;

  /** The most that the motor gives on the battery alone, roughly. */
  public final double motorMax;

  /** The fuel per unit of work where the engine is most efficient. */
  public final double bestFuelRatio;

  final MappedVehicle vehicle;
  final double auxiliary;
  final double topSpeed;
  private final double[] engineTorques;
  private final double[] motorTorques;

  public Machines(MappedVehicle vehicle) {
    this.vehicle = vehicle;
    pack = new Pack(vehicle.battery());
    gears = vehicle.gearbox().ratios().size();
    startFuel = vehicle.engine().startFuelKj();
    shiftFuel = vehicle.gearbox().shiftFuelKj();
    engineMax = vehicle.engine().torqueLimit().maxKw();
    motorMax = Math.min(vehicle.motor().torqueLimit().maxKw(), pack.mostOut);
    auxiliary = vehicle.auxiliaryKw();
    topSpeed = vehicle.topSpeed();
    engineTorques = vehicle.engine().fuelMap().torqueNm();
    motorTorques = vehicle.motor().efficiencyMap().torqueNm();
    bestFuelRatio = 1 / vehicle.bestEngineEfficiency();
  }

  /** Returns the fuel of going from one gear and state of the engine to another. */
  public double switchFuel(int gear, boolean running, int nextGear, boolean runs) {
    return (gear != nextGear ? shiftFuel : 0) + (runs && !running ? startFuel : 0);
  }

  MapLine fuelLine(double shaft) {
    return new MapLine(
        vehicle.engine().fuelMap(), engineTorques, shaft, vehicle.fuel().kjPerGram());
  }

  MotorLine motorLine(double shaft) {
    MappedVehicle.Motor motor = vehicle.motor();
    return new MotorLine(
        new MapLine(motor.efficiencyMap(), motorTorques, shaft * motor.ratio(), 1));
  }

  /** Returns the engine's most power at a speed of the shaft, or NaN if it cannot run. */
  double engineLimit(double shaft) {
    return shaft * vehicle.engine().torqueLimit().at(shaft) / 1000;
  }

  /** Returns the same for the motor, by its torque alone. */
  double motorLimit(double shaft) {
    double rotor = shaft * vehicle.motor().ratio();
    return rotor * vehicle.motor().torqueLimit().at(rotor) / 1000;
  }
}
