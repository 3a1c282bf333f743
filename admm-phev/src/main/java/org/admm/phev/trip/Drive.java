package org.admm.phev.trip;

import java.util.stream.IntStream;
import org.admm.phev.cycle.Prices;
import org.admm.phev.internal.course.Simulator;
import org.admm.phev.internal.powertrain.Operation;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Stage;

/**
 * A trip as one strategy drives it, step by step. Immutable. Step k runs from second k to second k
 * + 1, and parked steps count. At each step, {@link #engineToShaftKw} + motor − brakes is the
 * trip's demand. A fuel cell counts as the engine.
 */
public final class Drive {
  private static final double RPM_PER_RAD_S = 30 / Math.PI;

  /** In kW. Less at the brakes of a step that drives is rounding. */
  private static final double ROUNDING = 1e-9;

  final Simulator driven;

  private final Trip trip;
  private final Pack pack;
  private final int[] stageOfStep;
  private final double seconds;

  Drive(Trip trip, Simulator driven, long startNanos) {
    stageOfStep = trip.route.stageOfStep;
    pack = trip.course.pack;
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

  /** Returns the same by mass, as hydrogen is counted. */
  public double fuelKg() {
    return driven.fuel() / trip.hybrid().fuel().kjPerGram() / 1000;
  }

  /** Returns the CO₂ from burning that fuel. */
  public double tailpipeCo2Kg() {
    return fuelKg() * trip.hybrid().fuel().co2PerGram();
  }

  /** Returns what a plan minimises: fuel, electricity and wear at the cycle's {@link Prices}. */
  public double cost() {
    return driven.cost() / trip.powertrain.kjPerUnit;
  }

  /**
   * Returns the fuel, corrected to another final state of charge. The difference in charge is
   * valued at the engine's best efficiency, so keep it small. The result is never negative.
   */
  public double fuelLitresAt(double finalSoc) {
    return Math.max(0, driven.fuel() + extraCharge(finalSoc) * trip.powertrain.bestFuelRatio)
        / trip.fuelKjPerLitre();
  }

  /**
   * Returns the fuel to compare with that of another drive: {@link #fuelLitresAt} its final charge.
   * Charge that is left over earns no credit, since the other was free to spend it.
   */
  public double fuelLitresBeside(Drive other) {
    boolean spare =
        finalSoc() > other.finalSoc()
            && Shortfalls.atTheEnd(trip.route, trip.course, other.finalSoc()) == null;
    return spare ? fuelLitres() : fuelLitresAt(other.finalSoc());
  }

  /**
   * Returns the share of a baseline's {@link #fuelLitresBeside fuel} saved; 0 if it never starts
   * its engine. If more than fuel has a price, it is the share of the baseline's {@link #cost}.
   */
  public double savingOver(Drive baseline) {
    if (!trip.cycle().prices().isFuelAlone()) {
      return baseline.cost() == 0 ? 0 : (baseline.cost() - cost()) / Math.abs(baseline.cost());
    }
    double rival = baseline.fuelLitresBeside(this);
    return rival > 0 && baseline.engineStarts() > 0 ? 1 - fuelLitres() / rival : 0;
  }

  /** Returns the energy drawn from the battery, net of what was stored. */
  public double batteryKwh() {
    return (driven.charge(0) - driven.charge(trip.course.count)) / Pack.KJ_PER_KWH;
  }

  /** Returns the energy taken from plugs. */
  public double plugKwh() {
    return IntStream.range(0, stageOfStep.length).mapToDouble(this::plugKw).sum() / Pack.KJ_PER_KWH;
  }

  /** Returns the state of charge at the end. */
  public double finalSoc() {
    return soc(stageOfStep.length);
  }

  /** Returns how often the engine starts. */
  public int engineStarts() {
    return driven.starts();
  }

  /** Returns the seconds of each run of the engine, in order. */
  public int[] engineRuns() {
    int[] runs = new int[engineStarts()];
    for (int step = 0, run = -1; step < stageOfStep.length; step++) {
      if (engineOn(step)) {
        run += step == 0 || !engineOn(step - 1) ? 1 : 0;
        runs[run]++;
      }
    }
    return runs;
  }

  /** Returns how often the gear changes. */
  public int gearShifts() {
    return driven.shifts();
  }

  /** Returns the same for each minute in which the vehicle is not parked. */
  public double shiftsPerMinute() {
    long driving =
        IntStream.range(0, stageOfStep.length).filter(step -> !trip.cycle().parked(step)).count();
    return driving == 0 ? 0 : 60.0 * gearShifts() / driving;
  }

  /** Returns the steps at which a minimum time or the largest shift had to give way. */
  public int breaches() {
    return driven.breaches();
  }

  /** Returns the gear of a step, counted from 1. A vehicle without maps has only the first. */
  public int gear(int step) {
    return Stage.gear(driven.move(stageOfStep[step]).option()) + 1;
  }

  /** Returns the state of charge at a second from 0 to the cycle's duration. */
  public double soc(int second) {
    return driven.soc(second == 0 ? 0 : stageOfStep[second - 1] + 1);
  }

  /** Returns whether the engine runs during a step. */
  public boolean engineOn(int step) {
    return Stage.runs(driven.move(stageOfStep[step]).option());
  }

  /** Returns the engine's power at its crankshaft, or a fuel cell's net electric power. */
  public double engineKw(int step) {
    return operation(step).enginePower();
  }

  /** Returns what the shaft gets of that; negative while a stopped engine drags. */
  public double engineToShaftKw(int step) {
    return operation(step).toShaft();
  }

  /** Returns the engine's speed: 0 while it is off, and NaN if it runs and has no map. */
  public double engineRpm(int step) {
    return RPM_PER_RAD_S * operation(step).engineSpeed();
  }

  /** Returns the engine's torque, likewise. */
  public double engineNm(int step) {
    return torque(engineKw(step), operation(step).engineSpeed());
  }

  /** Returns the motor's power at the shaft; negative when it generates. */
  public double motorKw(int step) {
    return operation(step).motorPower();
  }

  /** Returns the motor's speed; NaN if it has no map. */
  public double motorRpm(int step) {
    return RPM_PER_RAD_S * operation(step).motorSpeed();
  }

  /** Returns the motor's torque, likewise. */
  public double motorNm(int step) {
    return torque(motorKw(step), operation(step).motorSpeed());
  }

  /** Returns the mechanical power of a layout's generator; negative when it generates. */
  public double generatorKw(int step) {
    return Double.isNaN(operation(step).engineSpeed()) ? 0 : operation(step).generatorPower();
  }

  /** Returns the power that the friction brakes take, as seen from the shaft. */
  public double brakeKw(int step) {
    Operation operation = operation(step);
    double demand = trip.demandKw(step);
    double excess = operation.toShaft() + operation.motorPower() - demand;
    return excess > (demand < 0 ? 0 : ROUNDING) ? excess : 0;
  }

  /** Returns the power that leaves the battery's store; negative when it charges. */
  public double batteryKw(int step) {
    int stage = stageOfStep[step];
    return driven.charge(stage) - driven.charge(stage + 1);
  }

  /** Returns the battery's current, likewise; NaN if it has no circuit. */
  public double batteryAmps(int step) {
    return trip.mappedVehicle().isPresent()
        ? 1000 * pack.capacity * (soc(step) - soc(step + 1))
        : Double.NaN;
  }

  /** Returns the power taken from a plug. */
  public double plugKw(int step) {
    return trip.cycle().chargerKw(step) > 0 ? operation(step).plugPower() : 0;
  }

  /** Returns the fuel power of a step, with the fuel of a start or a shift. */
  public double fuelKw(int step) {
    return trip.route.begins(step)
        ? operation(step).fuel() + driven.switchFuel(stageOfStep[step])
        : 0;
  }

  /** Adds up where the energy came from and where it went. */
  public EnergyBalance energyBalance() {
    double wheels = 0;
    double engineLoss = 0;
    double electricLoss = 0;
    double transmissionLoss = 0;
    double brakes = 0;
    double auxiliaries = 0;
    for (int step = 0; step < stageOfStep.length; step++) {
      Operation operation = operation(step);
      double onBoard = trip.cycle().parked(step) ? 0 : trip.powertrain.auxiliary;
      wheels += trip.wheelKw(step);
      engineLoss += fuelKw(step) - operation.toShaft() + operation.generatorPower();
      electricLoss +=
          batteryKw(step)
              + operation.plugPower()
              - operation.generatorPower()
              - operation.motorPower()
              - onBoard;
      transmissionLoss += trip.demandKw(step) - trip.wheelKw(step);
      brakes += brakeKw(step);
      auxiliaries += onBoard;
    }
    double kwh = Pack.KJ_PER_KWH;
    return new EnergyBalance(
        driven.fuel() / kwh,
        batteryKwh(),
        wheels / kwh,
        engineLoss / kwh,
        electricLoss / kwh,
        transmissionLoss / kwh,
        brakes / kwh,
        auxiliaries / kwh,
        plugKwh());
  }

  private Operation operation(int step) {
    return driven.move(stageOfStep[step]).operation(pack);
  }

  private double extraCharge(double finalSoc) {
    double extra = pack.energy(finalSoc) - pack.energy(finalSoc());
    return Math.abs(extra) <= Pack.CHARGE_TOLERANCE ? 0 : extra;
  }

  private static double torque(double kw, double speed) {
    return speed == 0 ? 0 : 1000 * kw / speed;
  }
}
