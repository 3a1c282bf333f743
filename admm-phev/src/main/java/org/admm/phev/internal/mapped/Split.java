package org.admm.phev.internal.mapped;

import java.util.Arrays;
import org.admm.phev.internal.table.Knots;

/**
 * The ways to meet one stage's demand in one gear. Immutable.
 *
 * <p>Those with the engine running are tabulated by its power, at every knot of either map, so the
 * fuel is linear between the points and the power at the terminals is smooth. The motor gives the
 * rest of the demand, and the brakes take what it cannot.
 */
public final class Split {
  /** The table has at least this many cells. */
  private static final int LEAST_CELLS = 12;

  /** Knots closer than this share of the range are one. */
  private static final double SAME_KNOT = 1e-9;

  /** The power at the terminals with the engine off, or NaN if the motor alone is too weak. */
  public final double offTerminals;

  /**
   * By point, and empty if the engine cannot run: its power, the fuel, and that at the terminals.
   */
  public final double[] power;

  public final double[] fuel;
  public final double[] terminals;

  /** The power at the terminals in the middle of each cell. */
  public final double[] midway;

  /** The least fuel at the last point or beyond it, where the brakes would take the excess. */
  public final double leastFuelBeyond;

  private final Machines machines;
  private final double shaft;
  private final double demand;
  private final double motorMin;
  private final double motorMax;

  /** The demand must be within what the gear can give. */
  Split(Machines machines, double shaft, MotorLine motor, double motorMax, double demand) {
    this.machines = machines;
    this.shaft = shaft;
    this.demand = demand;
    this.motorMax = motorMax;
    motorMin =
        motor.powerDrawing(
            -machines.pack.mostIn - machines.auxiliary,
            motor.bestGenerating(-machines.motorLimit(shaft)));
    offTerminals = demand <= motorMax ? terminals(motor, 0) : Double.NaN;
    double engineMax = machines.engineLimit(shaft);
    MapLine burnt = machines.fuelLine(shaft);
    double upper = Math.max(0, Math.min(engineMax, demand - motorMin));
    power =
        Double.isNaN(engineMax)
            ? new double[0]
            : points(Math.min(upper, Math.max(0, demand - motorMax)), upper, burnt, motor);
    fuel = new double[power.length];
    terminals = new double[power.length];
    midway = new double[Math.max(0, power.length - 1)];
    for (int i = 0; i < power.length; i++) {
      fuel[i] = burnt.at(power[i]);
      terminals[i] = terminals(motor, power[i]);
      if (i > 0) {
        midway[i - 1] = terminals(motor, (power[i - 1] + power[i]) / 2);
      }
    }
    double least = canRun() ? fuel[last()] : Double.POSITIVE_INFINITY;
    for (double u = upper; u < engineMax; ) {
      u = burnt.next(u, engineMax);
      least = Math.min(least, burnt.at(u));
    }
    leastFuelBeyond = least;
  }

  /** Parking: nothing turns, and nothing is drawn. */
  Split(Machines machines) {
    this.machines = machines;
    shaft = 0;
    demand = 0;
    motorMin = 0;
    motorMax = 0;
    offTerminals = 0;
    power = new double[0];
    fuel = power;
    terminals = power;
    midway = power;
    leastFuelBeyond = Double.POSITIVE_INFINITY;
  }

  public boolean canRun() {
    return power.length > 0;
  }

  public int last() {
    return power.length - 1;
  }

  public double clip(double enginePower) {
    return enginePower > power[0] ? Math.min(enginePower, power[last()]) : power[0];
  }

  public double fuelAt(double enginePower) {
    return Knots.at(power, fuel, enginePower);
  }

  /** Returns the power at the terminals, for a power of the running engine. */
  public double terminalsAt(double enginePower) {
    int i = Knots.below(power, enginePower);
    return power[i] == enginePower
        ? terminals[i]
        : terminals(machines.motorLine(shaft), enginePower);
  }

  /** Returns the engine's power, within its range, that comes nearest to this at the terminals. */
  public double powerFor(double atTerminals) {
    if (atTerminals >= terminals[0] || atTerminals <= terminals[last()]) {
      return power[atTerminals >= terminals[0] ? 0 : last()];
    }
    return clip(demand - motorPowerFor(atTerminals));
  }

  double motorPower(double enginePower) {
    return Math.max(demand - enginePower, motorMin);
  }

  double motorPowerFor(double atTerminals) {
    double electric = atTerminals - machines.auxiliary;
    return machines.motorLine(shaft).powerDrawing(electric, electric > 0 ? motorMax : motorMin);
  }

  private double terminals(MotorLine motor, double enginePower) {
    return motor.drawn(motorPower(enginePower)) + machines.auxiliary;
  }

  private double[] points(double lower, double upper, MapLine burnt, MotorLine motor) {
    double[] ofMotor = motor.efficiency.powers;
    double[] knots = Arrays.copyOf(burnt.powers, burnt.powers.length + ofMotor.length + 2);
    for (int i = 0; i < ofMotor.length; i++) {
      knots[burnt.powers.length + i] = demand - ofMotor[i];
    }
    // The motor turns from driving to generating where the engine alone meets the demand.
    knots[knots.length - 2] = demand;
    knots[knots.length - 1] = upper;
    Arrays.sort(knots);
    double range = upper - lower;
    double[] points = new double[knots.length + LEAST_CELLS + 1];
    points[0] = lower;
    int count = 1;
    for (double knot : knots) {
      double from = points[count - 1];
      double to = knot > upper - SAME_KNOT * range ? upper : knot;
      if (to - from > SAME_KNOT * range) {
        int cells = (int) Math.ceil(LEAST_CELLS * (to - from) / range);
        for (int cell = 1; cell < cells; cell++) {
          points[count++] = from + (to - from) * cell / cells;
        }
        points[count++] = to;
      }
    }
    return Arrays.copyOf(points, count);
  }
}
