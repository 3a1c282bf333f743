package org.admm.phev.internal.course;

import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Split;
import org.admm.phev.internal.powertrain.Stage;

/** An option and a power for every stage. */
public final class Itinerary {
  public final int[] option;
  public final double[] power;

  private final Course course;

  public Itinerary(Course course) {
    this.course = course;
    option = new int[course.count];
    power = new double[course.count];
  }

  public void set(int k, int itsOption, double itsPower) {
    option[k] = itsOption;
    power[k] = itsPower;
  }

  /**
   * Returns, for the start of each stage, the least charge with which the rest keeps its bounds.
   *
   * @param beyondFull stands for a charge that the battery cannot hold
   */
  public double[] needs(double beyondFull) {
    Pack pack = course.pack;
    double[] needs = new double[course.count + 1];
    // The margin keeps rounding on the right side of the bounds.
    needs[course.count] = Math.min(pack.maxSoc, course.finalSoc + pack.tolerance);
    for (int k = course.count - 1; k >= 0; k--) {
      double next = needs[k + 1];
      double needed = next > pack.maxSoc ? next : pack.before(next, terminals(k));
      needs[k] =
          needed > pack.maxSoc + pack.tolerance
              ? beyondFull
              : pack.clip(Math.max(pack.minSoc + pack.tolerance, needed));
    }
    return needs;
  }

  /**
   * Drives it. An itinerary from a fit or a grid misses its bounds by a little. The first stages at
   * which the engine runs anyway make that up, so it costs no start.
   */
  public Simulator drive() {
    Pack pack = course.pack;
    double[] needs = needs(pack.maxSoc);
    var vehicle = new Simulator(course);
    for (int k = 0; k < course.count; k++) {
      double u = power[k];
      if (course.stages[k].offers(option[k]) && course.stages[k].in(option[k]).last() > 0) {
        Split split = course.stages[k].in(option[k]);
        double soc = vehicle.soc(k);
        double surplus = pack.after(soc, terminals(k)) - needs[k + 1];
        if (Math.abs(surplus) > pack.tolerance / 2) {
          double exact = split.powerFor(pack.terminalsFor(soc, needs[k + 1]));
          boolean better =
              surplus < 0 || netCost(split, soc, exact) < netCost(split, soc, split.clip(u));
          u = better ? exact : u;
        }
      }
      vehicle.step(option[k], u);
    }
    return vehicle;
  }

  /** Returns the power at the battery's terminals. */
  public double terminals(int k) {
    Stage stage = course.stages[k];
    if (!stage.offers(option[k])) {
      return stage.leastTerminals;
    }
    Split split = stage.in(option[k]);
    return split.terminalsAt(split.clip(power[k]));
  }

  /** A surplus is worth only what it is credited with at the end. */
  private double netCost(Split split, double soc, double u) {
    double gain = course.pack.losses(soc).gain(split.terminalsAt(u));
    return split.costAt(u) - course.powertrain.chargeValue * gain;
  }
}
