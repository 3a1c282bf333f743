package org.admm.phev.internal.course;

import java.util.Arrays;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Powertrain;
import org.admm.phev.internal.powertrain.Stage;
import org.jspecify.annotations.Nullable;

/** What a strategy needs to know of a trip: its stages, and the charges to start and to keep. */
public final class Course {
  public final Powertrain powertrain;
  public final Pack pack;
  public final Dwell dwell;
  public final Stage[] stages;
  public final int count;
  public final Dwell.State initialState;
  public final double initialSoc;
  public final double finalSoc;

  /** By the start of each stage: the most charge that the vehicle can have. */
  public final double[] reach;

  /** The least from which all later bounds can be kept, as far as they are within reach. */
  public final double[] floor;

  /** Tells which shifts lead to a breach later; null if shifts are free. */
  private final @Nullable Schedules shifts;

  public Course(
      Powertrain powertrain,
      Dwell dwell,
      Stage[] stages,
      Dwell.State initialState,
      double initialSoc,
      double finalSoc) {
    this.powertrain = powertrain;
    this.dwell = dwell;
    this.stages = stages;
    this.initialState = initialState;
    this.initialSoc = initialSoc;
    this.finalSoc = finalSoc;
    pack = powertrain.pack;
    count = stages.length;
    reach = new double[count + 1];
    reach[0] = initialSoc;
    for (int k = 0; k < count; k++) {
      reach[k + 1] = Math.min(pack.maxSoc, pack.after(reach[k], stages[k].leastTerminals));
    }
    floor = new double[count + 1];
    floor[count] = Math.min(finalSoc, reach[count]);
    for (int k = count - 1; k >= 0; k--) {
      double needed = pack.before(floor[k + 1], stages[k].leastTerminals);
      floor[k] = Math.min(reach[k], Math.max(pack.minSoc, needed));
    }
    shifts =
        dwell.limitsShifts()
            ? new Schedules(
                powertrain,
                stages,
                dwell.withRun(1),
                (k, costs) ->
                    Arrays.setAll(
                        costs, option -> stages[k].offers(option) ? 0 : Double.POSITIVE_INFINITY))
            : null;
  }

  /** Returns the least energy allowed at the start of each stage, and at the end. */
  public double[] leastEnergies() {
    double[] least = new double[count + 1];
    Arrays.fill(least, pack.energy(pack.minSoc));
    least[count] = pack.energy(finalSoc);
    return least;
  }

  /**
   * Returns the options of a stage that make the fewest breaches, now and later.
   *
   * @param stage stage k, or what was measured in its place
   * @param k the count of stages or more, if nothing is known of what follows
   */
  public long admitted(int k, Stage stage, Dwell.State state) {
    if (!dwell.limitsAnything()) {
      return stage.offered;
    }
    long admitted = 0;
    long fewest = Long.MAX_VALUE;
    for (int option = 0; option < powertrain.options; option++) {
      if (stage.offers(option)) {
        double later =
            shifts == null || k >= count ? 0 : shifts.from(k + 1, dwell.after(state, option));
        long breaches = dwell.breaches(state, stage, option) + Math.round(later / Dwell.BREACH);
        admitted = (breaches < fewest ? 0 : admitted) | (breaches <= fewest ? 1L << option : 0);
        fewest = Math.min(fewest, breaches);
      }
    }
    return admitted;
  }
}
