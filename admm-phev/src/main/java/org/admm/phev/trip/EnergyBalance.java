package org.admm.phev.trip;

/**
 * Where the energy of a drive came from and went, in kWh. The first two add up to the rest.
 *
 * @param fuel burnt, starts included
 * @param battery drawn, net of what was stored
 * @param wheels the net work against drag, rolling resistance, height and speed
 * @param engineLoss heat from the engine
 * @param electricLoss heat from the motor and the battery
 * @param transmissionLoss heat from the transmission
 * @param brakes heat from the friction brakes
 * @param auxiliaries used on board
 */
public record EnergyBalance(
    double fuel,
    double battery,
    double wheels,
    double engineLoss,
    double electricLoss,
    double transmissionLoss,
    double brakes,
    double auxiliaries) {

  /** Returns the energy that is not accounted for: zero, to rounding. */
  public double residual() {
    double losses = engineLoss + electricLoss + transmissionLoss + brakes;
    return fuel + battery - wheels - auxiliaries - losses;
  }
}
