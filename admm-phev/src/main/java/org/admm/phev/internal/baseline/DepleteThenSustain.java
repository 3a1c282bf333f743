package org.admm.phev.internal.baseline;

import org.admm.phev.internal.model.Course;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Powertrain;
import org.admm.phev.internal.model.Stages;

/**
 * The CD-CS rule. The engine starts when the charge would fall below the level to sustain. It then
 * follows the load, never below its most efficient power, and refills a small buffer so that it
 * does not start again at once. It stops when the buffer is full or the load that it followed
 * vanishes.
 *
 * <p>The rule looks ahead in two ways only, both to keep a comparison fair: it stores what a later
 * climb cannot do without, and it stores nothing that would be left over at the end.
 */
public final class DepleteThenSustain {
  /** The buffer, in seconds of the engine's full power. */
  static final double BUFFER_SECONDS = 5;

  /** The power that refills the buffer, as a share of the engine's full power. */
  static final double CHARGING_SHARE = 0.1;

  /** The level leaves this share of the usable charge free for what braking recovers. */
  static final double BRAKING_HEADROOM = 0.1;

  private DepleteThenSustain() {}

  public static Powertrain drive(Course course) {
    Stages stages = course.stages;
    PowerModel model = course.model;
    double headroom = BRAKING_HEADROOM * (model.chargeMax - model.chargeMin);
    double level = Math.min(course.least[stages.count], model.chargeMax - headroom);
    double full = Math.min(level + BUFFER_SECONDS * model.engineMax, model.chargeMax);
    double charging = CHARGING_SHARE * model.engineMax;
    var vehicle = new Powertrain(course);
    double bestPower = model.bestPower();
    boolean sustaining = false;
    boolean startedWithoutLoad = false;
    for (int k = 0; k < stages.count; k++) {
      double charge = vehicle.charge();
      double electric = charge + stages.leastGain[k];
      if (charge >= course.enough[k] - PowerModel.CHARGE_TOLERANCE) {
        sustaining = false;
      } else {
        boolean loaded = stages.demand[k] > 0;
        boolean low = electric < (loaded ? level : model.chargeMin);
        startedWithoutLoad = !loaded && (low || startedWithoutLoad);
        boolean refills = sustaining && charge < full && (loaded || startedWithoutLoad);
        sustaining = stages.kind[k] != Stages.PARKED && (low || refills);
      }
      // An engine that cannot stop gains nothing from a buffer, so it just holds the level.
      double power =
          model.alwaysOn
              ? stages.powerFor(k, Math.min(level - charge, charging))
              : Math.max(Math.max(0, stages.demand[k]) + charging, bestPower);
      vehicle.step(sustaining, sustaining ? power : 0);
    }
    return vehicle;
  }
}
