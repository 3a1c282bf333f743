package org.admm.phev.internal.model;

import org.admm.phev.vehicle.PowerFit;
import org.admm.phev.vehicle.Vehicle;

/**
 * A vehicle as every strategy sees it. The running engine burns α₂u² + α₁u + α₀ for a power u. For
 * a motor power m the battery loses β₂m² + m, the auxiliaries' power, and β₀ while the wheels turn.
 */
public final class PowerModel {
  /** Charges this close, in kJ, count as equal. Rounding over a million steps stays below it. */
  public static final double CHARGE_TOLERANCE = 1e-6;

  public static final double KJ_PER_KWH = 3600;

  /** The least loss at full power, as a fraction. It makes the best split at a price unique. */
  private static final double LEAST_MOTOR_LOSS = 1e-5;

  /** Generating stops where another kW at the shaft would store less than this. */
  private static final double LEAST_MARGINAL_EFFICIENCY = 0.1;

  public final double alpha2;
  public final double alpha1;
  public final double alpha0;
  public final double beta2;
  public final double beta0;
  public final double auxiliary;
  public final double startFuel;
  public final double engineMax;
  public final double motorMax;
  public final double motorMin;
  public final double capacity;
  public final double chargeMin;
  public final double chargeMax;
  public final boolean alwaysOn;

  /** The fewest steps that the engine runs once started: 1 if there is no such limit. */
  public final int shortestRun;

  public PowerModel(Vehicle vehicle, boolean alwaysOn, int minimumRunSeconds) {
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
    this.alwaysOn = alwaysOn;
    shortestRun = alwaysOn ? 1 : Math.max(1, minimumRunSeconds);
  }

  /** Returns the fuel power of the running engine. */
  public double fuel(double power) {
    return (alpha2 * power + alpha1) * power + alpha0;
  }

  /** Returns the power at which the engine is most efficient. */
  public double bestPower() {
    return alpha0 > 0 ? Math.min(engineMax, Math.sqrt(alpha0 / alpha2)) : 0;
  }

  /** Returns the fuel per unit of work where the engine is most efficient. */
  public double bestFuelRatio() {
    double power = bestPower();
    return power > 0 ? fuel(power) / power : alpha1;
  }

  /** Solves β₂m² + m = power for m. */
  private double motorPowerDrawing(double power) {
    return 2 * power / (1 + Math.sqrt(Math.max(0, 1 + 4 * beta2 * power)));
  }
}
