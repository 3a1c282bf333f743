package org.admm.phev.internal.powertrain;

/**
 * What a step asks of a vehicle.
 *
 * @param speed the mean, in m/s
 * @param demand at the shaft; negative when braking
 * @param parked whether it is switched off
 * @param zeroEmission whether its engine must be off
 * @param chargerKw the most that a plug gives; 0 if there is none
 * @param chargerCost the kJ of fuel that cost as much as a kJ from that plug
 */
public record Load(
    double speed,
    double demand,
    boolean parked,
    boolean zeroEmission,
    double chargerKw,
    double chargerCost) {
  /** Returns the load of another motion at the same place. */
  public Load withMotion(double otherSpeed, double otherDemand) {
    return otherSpeed > 0 || otherDemand > 0
        ? new Load(otherSpeed, otherDemand, false, zeroEmission, 0, 0)
        : new Load(0, 0, parked, zeroEmission, chargerKw, chargerCost);
  }

  boolean barsEngine() {
    return parked || zeroEmission || chargerKw > 0;
  }
}
