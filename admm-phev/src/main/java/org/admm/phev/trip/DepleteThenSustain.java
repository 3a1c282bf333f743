package org.admm.phev.trip;

/**
 * The CD-CS rule. The engine starts when the charge would fall below the level to sustain. It then
 * follows the load and refills a small buffer, so that it runs well above idling and does not start
 * again at once. It stops when the load vanishes or the buffer is full.
 *
 * <p>The rule looks ahead in two ways only, both to keep a comparison fair: it stores what a later
 * climb cannot do without, and it stores nothing that would be left over at the end.
 */
final class DepleteThenSustain {
  /** The buffer, in seconds of the engine's full power. */
  private static final double BUFFER_SECONDS = 5;

  /** The power that refills the buffer, as a share of the engine's full power. */
  private static final double CHARGING_SHARE = 0.1;

  private DepleteThenSustain() {}

  static Powertrain drive(Trip trip) {
    Stages stages = trip.stages;
    PowerModel model = trip.model;
    double level = trip.least[stages.count];
    double buffer = BUFFER_SECONDS * model.engineMax;
    double charging = CHARGING_SHARE * model.engineMax;
    var vehicle = new Powertrain(trip);
    boolean sustaining = false;
    for (int k = 0; k < stages.count; k++) {
      double charge = vehicle.charge();
      double electric = charge + stages.leastGain[k];
      if (charge >= trip.enough[k] - PowerModel.CHARGE_TOLERANCE) {
        sustaining = false;
      } else if (stages.demand[k] > 0) {
        sustaining = electric < level || (sustaining && charge < level + buffer);
      } else {
        sustaining = electric < model.chargeMin;
      }
      // An engine that cannot stop gains nothing from a buffer, so it just holds the level.
      double power =
          model.alwaysOn
              ? stages.powerFor(k, Math.min(level - charge, charging))
              : Math.max(0, stages.demand[k]) + charging;
      vehicle.step(sustaining, sustaining ? power : 0);
    }
    return vehicle;
  }
}
