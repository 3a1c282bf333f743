package org.admm.phev.internal.powertrain;

import java.util.Arrays;
import java.util.List;
import org.admm.phev.internal.powertrain.Drivetrain.Motor;
import org.admm.phev.internal.powertrain.Drivetrain.Source;
import org.jspecify.annotations.Nullable;

/**
 * The power balance of one step, in one gear and at one speed of the engine. Immutable.
 *
 * <p>The engine gives the power u. The motor gives the rest of the demand, and the friction brakes
 * take what it cannot. Motor, generator and auxiliaries draw on the battery's terminals.
 */
final class Line {
  /** A table has at least this many cells. */
  private static final int LEAST_CELLS = 12;

  /** A limit may be passed by this many kW, for rounding. */
  static final double ROUNDING = 1e-9;

  /** The range of u that keeps every limit. It may be empty. */
  final double lower;

  final double upper;

  private final Powertrain powertrain;
  private final Motor motor;
  private final Source source;
  private final double demand;
  private final double auxiliary;

  /** What a kJ from a plug costs; NaN if the source is no plug. */
  private final double plugCost;

  private final double motorMin;
  private final double motorMax;

  Line(Powertrain powertrain, Motor motor, Source source, Load load) {
    this.powertrain = powertrain;
    this.motor = motor;
    this.source = source;
    double braking = load.demand() * powertrain.vehicle.regeneration().at(load.speed());
    demand = (load.demand() < 0 ? braking : load.demand()) + source.drag();
    auxiliary = load.parked() ? 0 : powertrain.auxiliary;
    plugCost = load.chargerKw() > 0 ? load.chargerCost() : Double.NaN;
    boolean generates = source.toGenerator() != 0;
    double mostOut = Math.max(powertrain.pack.mostOut, auxiliary);
    double mostIn = powertrain.pack.mostIn;
    Machine machine = motor.machine();
    motorMin = machine.powerDrawing(-mostIn - besideMotor(source.least()), motor.least());
    motorMax =
        generates || motor.most() <= 0
            ? motor.most()
            : machine.powerDrawing(mostOut - auxiliary, motor.most());

    double from = source.least();
    if (demand > motorMax) {
      from = Math.max(from, (demand - motorMax) / source.toShaft());
    }
    double to = source.most();
    if (source.toShaft() > 0 && source.toGenerator() <= 0) {
      // More would only heat the brakes.
      to = Math.min(to, Math.max(from, (demand - motorMin) / source.toShaft()));
    }
    if (generates && from <= to) {
      double first = terminals(from);
      double last = terminals(to);
      if (Math.min(first, last) > mostOut || first < -mostIn - ROUNDING) {
        to = Double.NEGATIVE_INFINITY;
      } else {
        double least = first > mostOut ? powerFor(mostOut, from, to) : from;
        to = last < -mostIn ? powerFor(-mostIn, from, to) : to;
        from = least;
      }
    }
    lower = from;
    upper = to;
  }

  boolean isPossible() {
    return lower <= upper;
  }

  /** Returns whether the battery takes or gives this power. */
  boolean allows(double terminals) {
    return terminals <= Math.max(powertrain.pack.mostOut, auxiliary) + ROUNDING
        && terminals >= -powertrain.pack.mostIn - ROUNDING;
  }

  /** Returns whether anything but fuel has a cost. */
  boolean isPriced() {
    return powertrain.wears() || plugCost > 0;
  }

  double fuel(double u) {
    return source.fuel().at(u);
  }

  double terminals(double u) {
    return motor.machine().at(motorPower(u)) + besideMotor(u);
  }

  /** Returns the fuel, with the price of a plug's power and the battery's wear. */
  double cost(double u, double fuel, double terminals) {
    return fuel + (Double.isNaN(plugCost) ? 0 : plugCost * u) + powertrain.wear(terminals);
  }

  /** Returns the u between two others that gives this power at the terminals, or comes nearest. */
  double powerFor(double terminals, double from, double to) {
    return Math.max(from, Math.min(to, Points.root(this::terminals, terminals, from, to)));
  }

  /** Returns powers that include every kink, so fuel and terminals are smooth between them. */
  double[] points() {
    if (lower == upper) {
      return new double[] {lower};
    }
    double[] ofFuel = source.fuel().knots();
    double[] ofMotor = source.toShaft() > 0 ? motor.machine().knots() : new double[0];
    double[] ofGenerator = source.generator().knots();
    double[] knots = Arrays.copyOf(ofFuel, ofFuel.length + ofMotor.length + ofGenerator.length + 2);
    int count = ofFuel.length;
    for (double power : ofMotor) {
      knots[count++] = (demand - power) / source.toShaft();
    }
    for (double power : ofGenerator) {
      knots[count++] = source.toGenerator() == 0 ? 0 : -power / source.toGenerator();
    }
    // The motor turns from driving to generating where the engine alone meets the demand.
    knots[count++] = source.toShaft() > 0 ? demand / source.toShaft() : 0;
    knots[count] = powertrain.wears() ? powerFor(0, lower, upper) : 0;
    return Points.between(lower, upper, knots, parabolas() == null ? LEAST_CELLS : 2 * LEAST_CELLS);
  }

  /**
   * Returns the least fuel at the upper end or beyond it, where the brakes would take the excess.
   */
  double leastFuelBeyond() {
    double[] knots = source.fuel().knots();
    double least = fuel(upper);
    for (double u = upper; u < source.most(); ) {
      u = Curve.next(knots, u, source.most());
      least = Math.min(least, fuel(u));
    }
    return least;
  }

  /** Returns the fuel and the terminals as quadratics in u, if that is exactly what they are. */
  @Nullable List<Parabola> parabolas() {
    if (source.fuel() instanceof Parabola fuel && motor.machine() instanceof Parabola drawn) {
      double alone = motorPower(0);
      double slope = 2 * drawn.quadratic() * alone + drawn.linear();
      return List.of(fuel, new Parabola(drawn.quadratic(), -slope, terminals(0)));
    }
    return null;
  }

  /**
   * Returns what each machine does.
   *
   * @param terminals the power that a full or an empty battery allows; NaN if it sets no limit
   */
  Operation operation(double u, double terminals) {
    double power = motorPower(u);
    if (!Double.isNaN(terminals)) {
      double electric = terminals - besideMotor(u);
      double allowed = motor.machine().powerDrawing(electric, electric > 0 ? motorMax : motorMin);
      // The motor stops generating into a full battery, but never drives against the brakes.
      power = Math.min(allowed, Math.max(0, power));
    }
    double actual = Double.isNaN(terminals) ? terminals(u) : terminals;
    boolean plugged = !Double.isNaN(plugCost);
    return new Operation(
        plugged ? 0 : u,
        source.speed(),
        source.toShaft() * u - source.drag(),
        plugged ? 0 : -source.toGenerator() * u,
        power,
        motor.speed(),
        plugged ? u : 0,
        actual,
        fuel(u),
        cost(u, fuel(u), actual));
  }

  private double motorPower(double u) {
    return Math.max(demand - source.toShaft() * u, motorMin);
  }

  private double besideMotor(double u) {
    return source.toGenerator() == 0
        ? auxiliary
        : auxiliary + source.generator().at(-source.toGenerator() * u);
  }
}
