package org.admm.phev.vehicle;

import static org.admm.phev.vehicle.Vehicle.AIR_DENSITY;
import static org.admm.phev.vehicle.Vehicle.GRAVITY;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's mass, and the force A + B·v + C·v² that slows it on a level road. On a slope A counts
 * as rolling resistance, so it falls with the cosine. Immutable.
 */
public final class RoadLoad {
  private static final double NEWTONS_PER_POUND = 4.4482216152605;
  private static final double METRES_PER_SECOND_PER_MPH = 0.44704;

  private final double massKg;
  private final double a;
  private final double b;
  private final double c;
  private final Vehicle.@Nullable Body body;

  private RoadLoad(double massKg, double a, double b, double c, Vehicle.@Nullable Body body) {
    this.massKg = massKg;
    this.a = a;
    this.b = b;
    this.c = c;
    this.body = body;
  }

  /** Returns the load of a body's drag and rolling resistance. */
  public static RoadLoad of(Vehicle.Body body) {
    return new RoadLoad(
        body.massKg(),
        body.massKg() * GRAVITY * body.rollingResistance(),
        0,
        AIR_DENSITY / 2 * body.dragCoefficient() * body.frontalAreaM2(),
        body);
  }

  /**
   * Returns the load of a coast-down test, with coefficients in N, N/(m/s) and N/(m/s)². B may be
   * negative, as fits often make it.
   *
   * @throws IllegalArgumentException if a figure is out of range, or the force is ever negative
   */
  public static RoadLoad coastDown(double massKg, double a, double b, double c) {
    return measured(massKg, a, b, c, 1, 1);
  }

  /** Returns the same from the EPA's units: lbf, lbf/mph and lbf/mph². The mass is still in kg. */
  public static RoadLoad epaCoastDown(double massKg, double a, double b, double c) {
    return measured(massKg, a, b, c, NEWTONS_PER_POUND, METRES_PER_SECOND_PER_MPH);
  }

  private static RoadLoad measured(
      double massKg, double a, double b, double c, double force, double speed) {
    Ranges.requireMass(massKg);
    Ranges.require("a", a, 0, Math.ceil(massKg * GRAVITY / 2 / force));
    Ranges.require("c", c, 0, Math.ceil(50 * speed * speed / force));
    Ranges.require("b", b, -1000, 1000);
    if (b < 0 && b * b > 4 * a * c) {
      throw new IllegalArgumentException(
          "b is " + Ranges.text(b) + ", which makes the road push the vehicle at some speeds");
    }
    return new RoadLoad(massKg, a * force, b * force / speed, c * force / (speed * speed), null);
  }

  /** Returns the mass, with passengers and load. */
  public double massKg() {
    return massKg;
  }

  /** Returns A, in N. */
  public double a() {
    return a;
  }

  /** Returns B, in N/(m/s). */
  public double b() {
    return b;
  }

  /** Returns C, in N/(m/s)². */
  public double c() {
    return c;
  }

  /** Returns the body that it was made of, if any. */
  public Optional<Vehicle.Body> body() {
    return Optional.ofNullable(body);
  }

  /** Returns the power at the wheels, as {@link Vehicle#wheelKw} does. */
  public double wheelKw(double fromSpeed, double toSpeed, double grade) {
    double speed = (fromSpeed + toSpeed) / 2;
    double road = (a + massKg * GRAVITY * grade) / Math.sqrt(1 + grade * grade);
    return (massKg * (toSpeed - fromSpeed) + road + (b + c * speed) * speed) * speed / 1000;
  }

  /** Returns a body with the same force at rest and at 100 km/h, as far as its ranges allow. */
  Vehicle.Body nearestBody() {
    if (body != null) {
      return body;
    }
    double dragArea = Math.max(0, c + b / (100 / 3.6)) / (AIR_DENSITY / 2);
    double area = Math.min(30, Math.max(1, dragArea));
    return new Vehicle.Body(
        massKg, Math.min(3, dragArea / area), area, Math.min(0.5, a / (massKg * GRAVITY)));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RoadLoad load
        && massKg == load.massKg
        && a == load.a
        && b == load.b
        && c == load.c
        && Objects.equals(body, load.body);
  }

  @Override
  public int hashCode() {
    return Objects.hash(massKg, a, b, c);
  }

  @Override
  public String toString() {
    return massKg + " kg against " + a + " + " + b + "·v + " + c + "·v² N";
  }
}
