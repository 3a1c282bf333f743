package org.admm.phev.internal.fit;

import java.util.Arrays;
import org.admm.phev.internal.powertrain.Pack;

/**
 * The charges that matter before each stage of a stretch of a trip. Entry k is for the start of
 * stage k, so there is one more than there are stages.
 */
public final class Corridor {
  /** The brakes shed this much more, in kJ, so that rounding cannot close the way through. */
  private static final double HEADROOM = 1e-7;

  /** The least charge asked for, lowered to what the vehicle can reach by then. */
  public final double[] bound;

  /** The least charge from which all later bounds can be kept. */
  public final double[] floor;

  public final double[] leastGain;
  private final double[] mostGain;
  private final double full;

  /** Follows the arrays, which hold each stage's gain with the least and the most engine power. */
  public Corridor(double[] leastGain, double[] mostGain, double full) {
    this.leastGain = leastGain;
    this.mostGain = mostGain;
    this.full = full;
    bound = new double[mostGain.length + 1];
    floor = new double[mostGain.length + 1];
  }

  /** Fits the corridor to a stretch that begins with this charge and asks for {@code least}. */
  public void fit(int from, int to, double charge, double[] least) {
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
   * Writes what a full battery makes the friction brakes take, as a negative gain, with stage
   * {@code from} first.
   *
   * <p>So the brakes need no input of their own. Follow the lowest charge that a plan can have:
   * where even that would overfill the battery, every plan is full, and a best plan sheds just what
   * this one sheds.
   */
  public void shed(int from, int to, double[] shed) {
    Arrays.fill(shed, 0);
    double lowest = bound[from];
    for (int k = from; k < to; k++) {
      lowest += leastGain[k];
      if (lowest > full) {
        double kept = Math.min(full, Math.max(full - HEADROOM, floor[k + 1]));
        shed[k - from] = kept - lowest;
        lowest = kept;
      }
      lowest = lowest < floor[k + 1] ? floor[k + 1] : lowest;
    }
  }

  /**
   * Returns, for the start of each stage, the charge that finishes the trip with the least engine
   * power at every stage, or infinity if the battery cannot hold that much. More is of no use.
   */
  public double[] enough(double[] least) {
    double[] enough = new double[bound.length];
    double needed = Double.NEGATIVE_INFINITY;
    for (int k = leastGain.length; k >= 0; k--) {
      needed = Math.max(needed, least[k]);
      if (needed > full + Pack.CHARGE_TOLERANCE) {
        needed = Double.POSITIVE_INFINITY;
      }
      enough[k] = needed;
      needed -= k > 0 ? leastGain[k - 1] : 0;
    }
    return enough;
  }
}
