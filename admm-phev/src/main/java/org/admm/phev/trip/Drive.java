package org.admm.phev.trip;

import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Trace;

/**
 * A trip as one strategy drives it, step by step. Immutable. Step k runs from second k to second k
 * + 1, and parked steps count. At each step, engine + motor − brakes is the trip's demand.
 */
public final class Drive {
  private final Trip trip;
  private final Trace driven;
  private final int[] stageOfStep;
  private final double seconds;

  Drive(Trip trip, Trace driven, long startNanos) {
    stageOfStep = trip.route.stageOfStep;
    this.trip = trip;
    this.driven = driven;
    this.seconds = (System.nanoTime() - startNanos) / 1e9;
  }

  /** Returns the trip. */
  public Trip trip() {
    return trip;
  }

  /** Returns the time that the strategy took to compute. */
  public double seconds() {
    return seconds;
  }

  /** Returns the fuel burnt, starts and shifts included. */
  public double fuelLitres() {
    return driven.fuel() / trip.fuelKjPerLitre();
  }

  /**
   * Returns the fuel, corrected to another final state of charge. The difference in charge is
   * valued at the engine's best efficiency, so keep it small. The result is never negative.
   */
  public double fuelLitresAt(double finalSoc) {
    double extraCharge = trip.model.energy(finalSoc) - trip.model.energy(finalSoc());
    if (Math.abs(extraCharge) <= PowerModel.CHARGE_TOLERANCE) {
      return fuelLitres();
    }
    double fuel = driven.fuel() + extraCharge * trip.model.bestFuelRatio();
    return Math.max(0, fuel) / trip.fuelKjPerLitre();
  }

  /**
   * Returns the fuel to compare with that of another drive: {@link #fuelLitresAt} its final charge.
   * With maps, charge that is left over earns no credit, since the other was free to spend it.
   */
  public double fuelLitresBeside(Drive other) {
    boolean spare =
        finalSoc() > other.finalSoc()
            && trip.finalShortfall(trip.model.energy(other.finalSoc())) == null;
    return spare && trip.mappedVehicle().isPresent()
        ? fuelLitres()
        : fuelLitresAt(other.finalSoc());
  }

  /**
   * Returns the share of a baseline's {@link #fuelLitresBeside fuel} saved; 0 if it never starts
   * its engine.
   */
  public double savingOver(Drive baseline) {
    double rival = baseline.fuelLitresBeside(this);
    return rival > 0 && baseline.engineStarts() > 0 ? 1 - fuelLitres() / rival : 0;
  }

  /** Returns the energy drawn from the battery, net of what was stored. */
  public double batteryKwh() {
    return (driven.charge(0) - driven.charge(trip.route.stages)) / PowerModel.KJ_PER_KWH;
  }

  /** Returns the state of charge at the end. */
  public double finalSoc() {
    return soc(stageOfStep.length);
  }

  /** Returns how often the engine starts. */
  public int engineStarts() {
    return driven.starts();
  }

  /** Returns how often the gear changes. */
  public int gearShifts() {
    return driven.shifts();
  }

  /** Returns the gear of a step, counted from 1. A vehicle without maps has only the first. */
  public int gear(int step) {
    return driven.gear(stageOfStep[step]) + 1;
  }

  /** Returns the state of charge at a second from 0 to the cycle's duration. */
  public double soc(int second) {
    int index = second == 0 ? 0 : stageOfStep[second - 1] + 1;
    // Dividing by the capacity may round a charge at its limit to just beyond it.
    double soc = driven.soc(index);
    var battery = trip.vehicle().battery();
    return Math.max(battery.minSoc(), Math.min(battery.maxSoc(), soc));
  }

  /** Returns whether the engine runs during a step. */
  public boolean engineOn(int step) {
    return driven.running(stageOfStep[step]);
  }

  /** Returns the engine's power at the shaft. */
  public double engineKw(int step) {
    return driven.enginePower(stageOfStep[step]);
  }

  /** Returns the motor's power at the shaft; negative when it generates. */
  public double motorKw(int step) {
    return driven.motorPower(stageOfStep[step]);
  }

  /** Returns the power that the friction brakes take, as seen from the shaft. */
  public double brakeKw(int step) {
    double demand = trip.demandKw(step);
    return demand < 0 ? Math.max(0, engineKw(step) + motorKw(step) - demand) : 0;
  }

  /** Returns the power that leaves the battery's store; negative when it charges. */
  public double batteryKw(int step) {
    int stage = stageOfStep[step];
    return driven.charge(stage) - driven.charge(stage + 1);
  }

  /** Returns the fuel power of a step, with the fuel of a start or a shift. */
  public double fuelKw(int step) {
    boolean stillParked = step > 0 && stageOfStep[step] == stageOfStep[step - 1];
    return stillParked ? 0 : driven.fuel(stageOfStep[step]);
  }

  /** Adds up where the energy came from and where it went. */
  public EnergyBalance energyBalance() {
    DriveCycle cycle = trip.cycle();

    double wheels = 0;
    double engineLoss = 0;
    double electricLoss = 0;
    double transmissionLoss = 0;
    double brakes = 0;
    double auxiliaries = 0;
    for (int step = 0; step < cycle.durationSeconds(); step++) {
      double wheelKw = trip.route.wheelKw(cycle, step);
      wheels += wheelKw;
      engineLoss += fuelKw(step) - engineKw(step);
      electricLoss += driven.electricLoss(stageOfStep[step], cycle.meanSpeed(step) > 0);
      transmissionLoss += trip.demandKw(step) - wheelKw;
      brakes += brakeKw(step);
      auxiliaries += cycle.parked(step) ? 0 : trip.vehicle().auxiliaryKw();
    }
    double kwh = PowerModel.KJ_PER_KWH;
    return new EnergyBalance(
        driven.fuel() / kwh,
        batteryKwh(),
        wheels / kwh,
        engineLoss / kwh,
        electricLoss / kwh,
        transmissionLoss / kwh,
        brakes / kwh,
        auxiliaries / kwh);
  }
}
