package org.admm.core.internal.progress;

import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;

/** The best point so far: the cheapest feasible one, or else the one nearest to feasible. */
public final class Incumbent {
  /** In tolerances. */
  private static final double TIE = 20;

  private final Iterate iterate;
  private final Settings settings;
  private final Certificate certificate;
  private final Lazy<Iterate> best;
  private boolean present;
  private boolean feasible;
  private boolean stationary;
  private double score;

  public Incumbent(Model model, Iterate iterate, Settings settings, Certificate certificate) {
    this.iterate = iterate;
    this.settings = settings;
    this.certificate = certificate;
    best = new Lazy<>(() -> new Iterate(model));
  }

  public void reserve() {
    best.get();
  }

  public void reset() {
    present = false;
    feasible = false;
    stationary = false;
  }

  /** Keeps the iterate if it is better. */
  public void offer(boolean atRest) {
    certificate.awaitPrices();
    double tolerance = settings.tolerance();
    boolean nowFeasible = certificate.isFeasible(tolerance);
    double nowScore = nowFeasible ? certificate.honestCost() : certificate.measured().violation();
    // A point at rest wins a near tie, because only it can be reported as local.
    double tie = nowFeasible && atRest != stationary ? TIE * tolerance * Math.abs(nowScore) : 0;
    boolean better =
        nowFeasible == feasible ? nowScore < score + (atRest ? tie : -tie) : nowFeasible;
    if (!present || better) {
      best.get().copyFrom(iterate);
      present = true;
      feasible = nowFeasible;
      stationary = nowFeasible && atRest;
      score = nowScore;
    }
  }

  /**
   * Returns whether a bound found since has certified the best point, which is then the iterate.
   * Where the constraints leave only one point, the methods circle it and never land.
   */
  public boolean isOptimal() {
    if (!feasible
        || !(score - certificate.lowerBound() <= settings.tolerance() * Math.abs(score) / 2)) {
      return false;
    }
    best.get().swap(iterate);
    certificate.forget();
    if (certificate.isOptimal(settings.tolerance())) {
      return true;
    }
    best.get().swap(iterate);
    certificate.forget();
    return false;
  }

  public boolean isStationary() {
    return stationary;
  }

  /** Makes the best point the iterate. */
  public void restore() {
    iterate.copyFrom(best.get());
    certificate.forget();
  }
}
