package org.admm.phev.internal.powertrain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways to connect a vehicle's machines at a road speed, in m/s. This is all that differs
 * between layouts.
 */
interface Drivetrain {
  /** The traction motor, with the range of its power at the shaft. Its speed is NaN if unknown. */
  record Motor(Machine machine, double speed, double least, double most) {}

  /**
   * An engine at one speed, a fuel cell or a plug. Of its power, one share reaches the shaft and
   * another drives the generator. What is left is lost as slip.
   *
   * @param speed NaN if it is unknown
   * @param toGenerator negative where the generator drives, as it can in a power-split
   * @param drag the power that it takes from the shaft
   */
  record Source(
      Curve fuel,
      double speed,
      double least,
      double most,
      double toShaft,
      double toGenerator,
      Machine generator,
      double drag) {
    private static final Curve NO_FUEL = Curve.constant(0);

    static final Source OFF = dragging(0);

    static Source dragging(double drag) {
      return new Source(NO_FUEL, 0, 0, 0, 0, 0, Converter.LOSSLESS, drag);
    }

    static Source onShaft(Curve fuel, double speed, double most, double toShaft) {
      return new Source(fuel, speed, 0, most, toShaft, 0, Converter.LOSSLESS, 0);
    }

    static Source plug(double most, double efficiency) {
      return new Source(NO_FUEL, 0, 0, most, 0, 1, new Converter(Curve.constant(efficiency)), 0);
    }
  }

  /** Returns null if the motor cannot turn so fast. */
  @Nullable Motor motor(double speed, int gear);

  /** Returns the stopped engine, or null if it cannot be stopped. */
  default @Nullable Source stopped(double speed, int gear) {
    return Source.OFF;
  }

  /** Returns the running engine at each speed that it may take. */
  List<Source> running(double speed, int gear);
}
