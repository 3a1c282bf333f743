package org.admm.phev.internal.model;

import java.util.Arrays;

/** What a strategy needs to know of a trip: its stages, and the charges to start and to keep. */
public final class Course {
  public final PowerModel model;
  public final Stages stages;
  public final Corridor corridor;
  public final double initialCharge;

  /** The least charge allowed at the start of each stage, and at the end. */
  public final double[] least;

  /** See {@link Corridor#enough}. */
  public final double[] enough;

  public Course(Stages stages, double initialCharge, double finalCharge) {
    this.stages = stages;
    this.initialCharge = initialCharge;
    model = stages.model;
    least = new double[stages.count + 1];
    Arrays.fill(least, model.chargeMin);
    least[stages.count] = finalCharge;
    corridor = stages.newCorridor();
    corridor.fit(0, stages.count, initialCharge, least);
    enough = corridor.enough(least);
  }
}
