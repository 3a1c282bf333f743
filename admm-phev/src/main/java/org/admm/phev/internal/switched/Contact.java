package org.admm.phev.internal.switched;

import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/**
 * Finds where a stretch must touch a bound on charge. A contact is written as the index of the
 * charge, negated for the upper bound; 0 is none.
 */
final class Contact {
  private Contact() {}

  /**
   * Returns where the charge is furthest out of bounds. In a convex problem the optimum touches the
   * bound there.
   */
  static int worstViolation(
      Stages stages, Stretch stretch, boolean[] running, double[] power, double[] floor) {
    double full = stages.model.chargeMax;
    double charge = stretch.charge;
    double worst = PowerModel.CHARGE_TOLERANCE / 2;
    int contact = 0;
    for (int k = stretch.from; k < stretch.to - 1; k++) {
      charge += running[k] ? stages.gain(k, power[k]) : stages.offGain[k];
      if (floor[k + 1] - charge > worst) {
        worst = floor[k + 1] - charge;
        contact = k + 1;
      } else if (charge - full > worst) {
        worst = charge - full;
        contact = -(k + 1);
      }
    }
    return contact;
  }

  /**
   * Returns the first contact of a stretch with a surplus, on which the engine gives its least and
   * the brakes take what a full battery cannot. There is none if that keeps the bounds.
   */
  static int withSurplus(Stages stages, Stretch stretch, double[] floor) {
    double full = stages.model.chargeMax;
    double charge = stretch.charge;
    double worst = PowerModel.CHARGE_TOLERANCE / 2;
    int lowest = 0;
    int lastFull = 0;
    for (int k = stretch.from + 1; k <= stretch.to; k++) {
      charge += stages.leastGain[k - 1];
      double deficit = (k == stretch.to ? stretch.target : floor[k]) - charge;
      if (charge > full) {
        if (lowest != 0) {
          break;
        }
        charge = full;
        lastFull = k;
      } else if (deficit > worst) {
        worst = deficit;
        lowest = k;
      }
    }
    if (lowest != 0 && lastFull != 0) {
      return -lastFull;
    }
    return lowest == stretch.to ? 0 : lowest;
  }
}
