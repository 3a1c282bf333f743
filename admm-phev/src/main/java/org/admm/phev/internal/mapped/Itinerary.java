package org.admm.phev.internal.mapped;

/** A gear, a state of the engine and its power for every stage. */
public final class Itinerary {
  private final GearedCourse course;
  public final int[] gear;
  public final boolean[] runs;
  public final double[] power;

  public Itinerary(GearedCourse course) {
    this.course = course;
    gear = new int[course.count];
    runs = new boolean[course.count];
    power = new double[course.count];
  }

  public void set(int k, int inGear, boolean running, double enginePower) {
    gear[k] = inGear;
    runs[k] = running;
    power[k] = enginePower;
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
      needs[k] = needed > pack.maxSoc ? beyondFull : Math.max(pack.minSoc + pack.tolerance, needed);
    }
    return needs;
  }

  /**
   * Drives it on the true maps. An itinerary from a fit or a grid misses its bounds by a little.
   * The first stages at which the engine runs anyway make that up, so it costs no start.
   */
  public GearedPowertrain drive() {
    Pack pack = course.pack;
    double[] needs = needs(pack.maxSoc);
    var vehicle = new GearedPowertrain(course);
    for (int k = 0; k < course.count; k++) {
      double enginePower = power[k];
      if (runs[k] && course.offers(k, gear[k], true)) {
        Split split = course.stages[k].in(gear[k]);
        double surplus = pack.after(vehicle.soc(k), terminals(k)) - needs[k + 1];
        if (Math.abs(surplus) > pack.tolerance / 2) {
          double exact = split.powerFor(pack.terminalsFor(vehicle.soc(k), needs[k + 1]));
          boolean better = surplus < 0 || split.fuelAt(exact) < split.fuelAt(enginePower);
          enginePower = better ? exact : enginePower;
        }
      }
      vehicle.step(gear[k], runs[k], enginePower, course.floor[k + 1]);
    }
    return vehicle;
  }

  /** Returns the power at the battery's terminals. */
  public double terminals(int k) {
    if (!course.offers(k, gear[k], runs[k])) {
      return course.leastTerminals(k);
    }
    Split split = course.stages[k].in(gear[k]);
    return runs[k] ? split.terminalsAt(split.clip(power[k])) : split.offTerminals;
  }
}
