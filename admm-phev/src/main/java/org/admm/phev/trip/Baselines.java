package org.admm.phev.trip;

import org.admm.phev.internal.baseline.DepleteThenSustain;
import org.admm.phev.internal.baseline.DynamicProgram;
import org.admm.phev.internal.baseline.Ecms;

/**
 * Strategies to compare a plan with. They drive the same model under the same limits and on the
 * same route, and end with at least the final charge. Each throws {@link InfeasibleTripException}
 * for a trip with a shortfall.
 */
public final class Baselines {
  private Baselines() {}

  /**
   * Drives by the usual rule, charge-depleting then charge-sustaining (CD-CS): on the battery down
   * to the final charge, and from there with the engine following the load and stopping when there
   * is none. With gears, it shifts to the most economical one for the load, if that is clearly so.
   */
  public static Drive cdcs(Trip trip) {
    trip.requireFeasible();
    long start = System.nanoTime();
    return new Drive(trip, DepleteThenSustain.drive(trip.course), start);
  }

  /**
   * Drives by the equivalent consumption minimisation strategy (ECMS), with the one equivalence
   * factor that is best for this trip. Finding that factor takes knowing the whole trip.
   */
  public static Drive ecms(Trip trip) {
    trip.requireFeasible();
    long start = System.nanoTime();
    return new Drive(trip, Ecms.tuned(trip.course), start);
  }

  /**
   * Drives by ECMS with a factor that adapts to the charge as it goes, and so needs only the trip's
   * length. It is the fair rival of a closed loop.
   */
  public static Drive adaptiveEcms(Trip trip) {
    trip.requireFeasible();
    long start = System.nanoTime();
    return new Drive(trip, Ecms.adaptive(trip.course), start);
  }

  /** Drives by dynamic programming, on a grid of charge that suits the engine's power. */
  public static Drive dynamicProgramming(Trip trip) {
    return dynamicProgramming(trip, 1);
  }

  /**
   * Drives by dynamic programming, on a grid {@code refinement} times as fine as the usual one. The
   * time grows in proportion to it.
   *
   * @throws IllegalArgumentException if it is not positive, or the tables would not fit in memory
   */
  public static Drive dynamicProgramming(Trip trip, double refinement) {
    trip.requireFeasible();
    if (!(refinement > 0 && Double.isFinite(refinement))) {
      throw new IllegalArgumentException("the refinement must be positive, but is " + refinement);
    }
    long start = System.nanoTime();
    return new Drive(trip, new DynamicProgram(trip.course, refinement).drive(), start);
  }
}
