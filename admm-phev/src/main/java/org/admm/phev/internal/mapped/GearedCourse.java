package org.admm.phev.internal.mapped;

import java.util.Arrays;

/** What a strategy needs to know of a trip: its stages, and the charges to start and to keep. */
public final class GearedCourse {
  public final Machines machines;
  public final Pack pack;
  public final GearedStage[] stages;
  public final int count;

  /** Whether the engine runs wherever some gear lets it. */
  public final boolean alwaysOn;

  public final double initialSoc;
  public final double finalSoc;

  /** By the start of each stage: the most charge that the vehicle can have. */
  public final double[] reach;

  /** The least from which all later bounds can be kept, as far as they are within reach. */
  public final double[] floor;

  public GearedCourse(
      Machines machines,
      GearedStage[] stages,
      boolean alwaysOn,
      double initialSoc,
      double finalSoc) {
    this.machines = machines;
    this.stages = stages;
    this.alwaysOn = alwaysOn;
    this.initialSoc = initialSoc;
    this.finalSoc = finalSoc;
    pack = machines.pack;
    count = stages.length;
    reach = new double[count + 1];
    reach[0] = initialSoc;
    for (int k = 0; k < count; k++) {
      reach[k + 1] = Math.min(pack.maxSoc, pack.after(reach[k], leastTerminals(k)));
    }
    floor = new double[count + 1];
    floor[count] = Math.min(finalSoc, reach[count]);
    for (int k = count - 1; k >= 0; k--) {
      double needed = pack.before(floor[k + 1], leastTerminals(k));
      floor[k] = Math.min(reach[k], Math.max(pack.minSoc, needed));
    }
  }

  public boolean offers(int k, int gear, boolean runs) {
    return stages[k].offers(gear, runs, alwaysOn);
  }

  /** Returns the least power at the terminals that a stage allows. */
  public double leastTerminals(int k) {
    return stages[k].leastTerminals(alwaysOn);
  }

  /** Returns the least energy allowed at the start of each stage, and at the end. */
  public double[] leastEnergies() {
    double[] least = new double[count + 1];
    Arrays.fill(least, pack.energy(pack.minSoc));
    least[count] = pack.energy(finalSoc);
    return least;
  }
}
