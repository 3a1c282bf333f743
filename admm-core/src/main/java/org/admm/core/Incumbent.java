package org.admm.core;

/** The best point so far: the cheapest feasible one, or else the one nearest to feasible. */
final class Incumbent {
  private final Workspace work;
  private final Certificate certificate;
  private final Iterate best;
  private boolean present;
  private boolean feasible;
  private boolean stationary;
  private double score;

  Incumbent(Workspace work, Certificate certificate) {
    this.work = work;
    this.certificate = certificate;
    best = new Iterate(work.problem);
  }

  void reset() {
    present = false;
    feasible = false;
    stationary = false;
  }

  /** Keeps the iterate if it is better. */
  void offer(boolean atRest) {
    double tolerance = work.settings.tolerance();
    boolean nowFeasible = certificate.isFeasible(tolerance);
    double nowScore = nowFeasible ? certificate.objective() : certificate.measured().violation();
    // A point at rest wins a near tie, because only it can be reported as local.
    double tie = nowFeasible && atRest != stationary ? tolerance * Math.abs(nowScore) : 0;
    boolean better =
        nowFeasible == feasible ? nowScore < score + (atRest ? tie : -tie) : nowFeasible;
    if (!present || better) {
      best.copyFrom(work.iterate);
      present = true;
      feasible = nowFeasible;
      stationary = nowFeasible && atRest;
      score = nowScore;
    }
  }

  boolean isStationary() {
    return stationary;
  }

  /** Makes the best point the iterate. */
  void restore() {
    work.iterate.copyFrom(best);
    certificate.forget();
  }
}
