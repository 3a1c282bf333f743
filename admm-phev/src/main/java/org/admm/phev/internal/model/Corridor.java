package org.admm.phev.internal.model;

/**
 * The charges that matter before each stage of a stretch of a trip. Entry k is for the start of
 * stage k, so there is one more than there are stages.
 */
public final class Corridor {
  /** The least charge asked for, lowered to what the vehicle can reach by then. */
  public final double[] bound;

  /** The least charge from which all later bounds can be kept. */
  public final double[] floor;

  private final Stages stages;

  public Corridor(Stages stages) {
    this.stages = stages;
    bound = new double[stages.count + 1];
    floor = new double[stages.count + 1];
  }

  /** Fits the corridor to a stretch that begins with this charge and asks for {@code least}. */
  public void fit(int from, int to, double charge, double[] least) {
    double full = stages.model.chargeMax;
    double[] mostGain = stages.mostGain;
    double reach = charge;
    for (int k = from; k < to; k++) {
      reach += mostGain[k];
      reach = reach > full ? full : reach;
      bound[k + 1] = least[k + 1] > reach ? reach : least[k + 1];
    }
    double needed = Double.NEGATIVE_INFINITY;
    for (int k = to; k > from; k--) {
      needed = needed > bound[k] ? needed : bound[k];
      floor[k] = needed;
      needed -= mostGain[k - 1];
    }
    bound[from] = charge;
    floor[from] = needed;
  }

  /**
   * Returns, for the start of each stage, the charge that finishes the trip with the least engine
   * power at every stage, or infinity if the battery cannot hold that much. More is of no use.
   */
  public static double[] enough(Stages stages, double[] least) {
    double[] enough = new double[stages.count + 1];
    double needed = Double.NEGATIVE_INFINITY;
    for (int k = stages.count; k >= 0; k--) {
      needed = Math.max(needed, least[k]);
      if (needed > stages.model.chargeMax + PowerModel.CHARGE_TOLERANCE) {
        needed = Double.POSITIVE_INFINITY;
      }
      enough[k] = needed;
      needed -= k > 0 ? stages.leastGain[k - 1] : 0;
    }
    return enough;
  }
}
