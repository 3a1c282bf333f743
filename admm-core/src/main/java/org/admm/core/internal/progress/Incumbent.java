package org.admm.core.internal.progress;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The best point so far: the cheapest feasible one, or else the one nearest to feasible.
 *
 * @param <P> what holds a point
 */
public final class Incumbent<P> {
  /** A stationary point wins over one that is cheaper by fewer than this many tolerances. */
  private static final double TIE = 20;

  private final Supplier<P> holders;
  private final double tolerance;
  private final double leastGain;
  private @Nullable P holder;
  private boolean present;
  private boolean feasible;
  private boolean stationary;
  private double score;

  /**
   * Creates it.
   *
   * @param leastGain the share of the cost that a feasible point must save to replace another
   */
  public Incumbent(Supplier<P> holders, double tolerance, double leastGain) {
    this.holders = holders;
    this.tolerance = tolerance;
    this.leastGain = leastGain;
  }

  /** Forgets the point, but leaves its values in the holder. */
  public void reset() {
    present = false;
    feasible = false;
    stationary = false;
  }

  /**
   * Returns whether a point is better. If so, the caller must write it to {@link #point}.
   *
   * @param itsScore its cost if it is feasible, and otherwise its violation
   */
  public boolean admits(boolean isFeasible, double itsScore, boolean isStationary) {
    double margin = isFeasible ? leastGain * Math.abs(score) : 0;
    if (isFeasible && isStationary != stationary) {
      // Only a stationary point can be reported as local.
      margin = (isStationary ? -TIE : TIE) * tolerance * Math.abs(itsScore);
    }
    boolean better = !present || (isFeasible == feasible ? itsScore < score - margin : isFeasible);
    if (better) {
      present = true;
      feasible = isFeasible;
      stationary = isFeasible && isStationary;
      score = itsScore;
    }
    return better;
  }

  public P point() {
    if (holder == null) {
      holder = holders.get();
    }
    return holder;
  }

  /** Leaves the holder to whoever has it now. Later points go to a new one. */
  public void release() {
    holder = null;
  }

  public boolean isPresent() {
    return present;
  }

  public boolean isFeasible() {
    return feasible;
  }

  public boolean isStationary() {
    return stationary;
  }

  /** Returns the cost of the best feasible point, which is infinite if there is none. */
  public double cost() {
    return feasible ? score : Double.POSITIVE_INFINITY;
  }
}
