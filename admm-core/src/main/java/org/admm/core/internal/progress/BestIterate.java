package org.admm.core.internal.progress;

import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;

/**
 * Moves points between a solve's iterate and its {@link Incumbent}, as the certificate rates them.
 */
public record BestIterate(
    Incumbent<Iterate> incumbent, Iterate iterate, Certificate certificate, double tolerance) {
  /** Keeps the iterate if it is better. */
  public void offer(boolean stationary) {
    certificate.awaitPrices();
    boolean feasible = certificate.isFeasible(tolerance);
    if (incumbent.admits(
        feasible, feasible ? certificate.honestCost() : certificate.violation(), stationary)) {
      incumbent.point().copyFrom(iterate);
    }
  }

  /**
   * Returns whether a bound found since has certified the best point, which is then the iterate.
   * Where the constraints leave only one point, the methods circle it and never land.
   */
  public boolean isOptimal() {
    double cost = incumbent.cost();
    if (!incumbent.isFeasible()
        || !(cost - certificate.lowerBound() <= tolerance * Math.abs(cost) / 2)) {
      return false;
    }
    swap();
    boolean optimal = certificate.isOptimal(tolerance);
    if (!optimal) {
      swap();
    }
    return optimal;
  }

  /** Makes the best point the iterate. There must be one. */
  public void restore() {
    iterate.copyFrom(incumbent.point());
    certificate.forget();
  }

  private void swap() {
    incumbent.point().swap(iterate);
    certificate.forget();
  }
}
