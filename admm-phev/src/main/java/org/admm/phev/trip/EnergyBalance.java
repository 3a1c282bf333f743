package org.admm.phev.trip;

/**
 * Where the energy of a drive came from and went, in kWh. Fuel, battery and plug add up to the
 * rest.
 *
 * @param fuel burnt, starts included
 * @param battery drawn, net of what was stored
 * @param wheels the net work against drag, rolling resistance, height and speed
 * @param engineLoss heat from the engine or the fuel cell, with any slip and drag
 * @param electricLoss heat from the motor, the generator, the charger and the battery
 * @param transmissionLoss heat from the transmission
 * @param brakes heat from the friction brakes
 * @param auxiliaries used on board
 * @param plug taken from plugs
 */
public record EnergyBalance(
    double fuel,
    double battery,
    double wheels,
    double engineLoss,
    double electricLoss,
    double transmissionLoss,
    double brakes,
    double auxiliaries,
    double plug) {
  /** Makes the balance of a drive with no plug. */
  public EnergyBalance(
      double fuel,
      double battery,
      double wheels,
      double engineLoss,
      double electricLoss,
      double transmissionLoss,
      double brakes,
      double auxiliaries) {
    this(fuel, battery, wheels, engineLoss, electricLoss, transmissionLoss, brakes, auxiliaries, 0);
  }

  /** Returns the energy that is not accounted for: zero, to rounding. */
  public double residual() {
    double losses = engineLoss + electricLoss + transmissionLoss + brakes;
    return fuel + battery + plug - wheels - auxiliaries - losses;
  }
}
