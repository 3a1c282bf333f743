package org.admm.phev.trip;

import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;

/**
 * A vehicle as every strategy sees it. The running engine burns α₂u² + α₁u + α₀ for a power u. For
 * a motor power m the battery loses β₂m² + m, the auxiliaries' power, and β₀ while the wheels turn.
 */
final class PowerModel {
  /** Charges this close, in kJ, count as equal. Rounding over a million steps stays below it. */
  static final double CHARGE_TOLERANCE = 1e-6;

  static final double KJ_PER_KWH = 3600;

  /** The least loss at full power, as a fraction. It makes the best split at a price unique. */
  private static final double LEAST_MOTOR_LOSS = 1e-5;

  /** Generating stops where another kW at the shaft would store less than this. */
  private static final double LEAST_MARGINAL_EFFICIENCY = 0.1;

  final double alpha2;
  final double alpha1;
  final double alpha0;
  final double beta2;
  final double beta0;
  final double auxiliary;
  final double startFuel;
  final double engineMax;
  final double motorMax;
  final double motorMin;
  final double capacity;
  final double chargeMin;
  final double chargeMax;
  final boolean alwaysOn;

  /** The fewest steps that the engine runs once started: 1 if there is no such limit. */
  final int shortestRun;

  PowerModel(Vehicle vehicle, EngineMode mode, int minimumRunSeconds) {
    PowerFit fuel = vehicle.fuelFit();
    PowerFit electric = vehicle.batteryFit();
    Vehicle.Battery battery = vehicle.battery();
    double motorKw = vehicle.motor().maxKw();
    alpha2 = fuel.quadratic();
    alpha1 = fuel.linear();
    alpha0 = fuel.constant();
    beta2 = Math.max(electric.quadratic(), LEAST_MOTOR_LOSS / motorKw);
    beta0 = electric.constant();
    auxiliary = vehicle.auxiliaryKw();
    startFuel = vehicle.engine().startFuelKj();
    engineMax = vehicle.engine().maxKw();
    motorMax = Math.min(motorKw, motorPowerDrawing(battery.maxKw() - auxiliary - beta0));
    motorMin =
        Math.max(
            Math.max(-motorKw, (LEAST_MARGINAL_EFFICIENCY - 1) / (2 * beta2)),
            motorPowerDrawing(-battery.maxKw() - auxiliary));
    capacity = battery.capacityKwh() * KJ_PER_KWH;
    chargeMin = battery.minSoc() * capacity;
    chargeMax = battery.maxSoc() * capacity;
    alwaysOn = mode == EngineMode.ALWAYS_ON;
    shortestRun = alwaysOn ? 1 : Math.max(1, minimumRunSeconds);
  }

  /** Returns the fuel power of the running engine. */
  double fuel(double power) {
    return (alpha2 * power + alpha1) * power + alpha0;
  }

  /** Returns the power at which the engine is most efficient. */
  double bestPower() {
    return alpha0 > 0 ? Math.min(engineMax, Math.sqrt(alpha0 / alpha2)) : 0;
  }

  /** Returns the fuel per unit of work where the engine is most efficient. */
  double bestFuelRatio() {
    double power = bestPower();
    return power > 0 ? fuel(power) / power : alpha1;
  }

  /** Solves β₂m² + m = power for m. */
  private double motorPowerDrawing(double power) {
    return 2 * power / (1 + Math.sqrt(Math.max(0, 1 + 4 * beta2 * power)));
  }
}
