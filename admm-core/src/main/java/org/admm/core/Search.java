package org.admm.core;

import org.admm.api.Settings;
import org.admm.api.Status;

/** A solve from start to end: the ADMM loop, and when the finishers take over from it. */
final class Search {
  // Rounds of ADMM double in length between these, and each ends with a try of the finishers.
  private static final int FIRST_ROUND = 60;
  private static final int LONGEST_ROUND = 2000;

  private static final int CERTIFY_EVERY = 4;
  private static final int DIVERGENCE_CHECK_EVERY = 25;
  private static final int NEWTON_PASSES = 60;
  private static final int WARM_NEWTON_PASSES = 20;

  /** The rounds after which the interior-point finisher is tried. */
  private static final int RESTARTS = 3;

  // How far the interior-point finisher may move from the iterate as it starts.
  private static final double AFRESH = 1;
  private static final double NEAR = 0.1;
  private static final double[] NEAR_SEED = {0.01, 0.1, 0.001};

  /** A nonconvex iteration that is still this far from feasible after the restarts is cycling. */
  private static final double CYCLING = 1e-3;

  private static final int LAST_STIFFENING = 12;

  private final Workspace work;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Divergence divergence;
  private final Methods methods;
  private final StartingPoint start;
  private final Incumbent incumbent;
  private final Iterate resumePoint;

  Search(
      Workspace work,
      Monitor monitor,
      Certificate certificate,
      Divergence divergence,
      Methods methods) {
    this.work = work;
    this.monitor = monitor;
    this.certificate = certificate;
    this.divergence = divergence;
    this.methods = methods;
    start = new StartingPoint(work);
    incumbent = new Incumbent(work, certificate);
    resumePoint = new Iterate(work.problem);
  }

  /** Leaves the answer, or the best point so far, in the workspace's iterate. */
  Status run(boolean warm, int iterationLimit) {
    begin(warm, iterationLimit);
    if (monitor.isRunning() && warm && work.settings.polish()) {
      finishFromWarmStart();
    }
    divergence.checkReachable();
    if (monitor.isRunning() && interiorPointGoesFirst()) {
      handOver(false);
      finishByInteriorPoint(AFRESH);
    }
    if (monitor.isRunning()) {
      alternate(warm);
    }
    return settle();
  }

  private void begin(boolean warm, int iterationLimit) {
    if (warm) {
      start.warm();
    } else {
      start.cold();
    }
    incumbent.reset();
    divergence.reset();
    monitor.begin(iterationLimit);
  }

  private void alternate(boolean warm) {
    Iteration admm = methods.admm();
    admm.start(warm);
    for (int round = 0, length = FIRST_ROUND; monitor.isRunning(); round++) {
      iterate(admm, length);
      if (monitor.isRunning() && admm instanceof TunedIteration tuned) {
        handOver(isAtRest(tuned));
        tryFinishers(tuned, round, NEWTON_PASSES + length / 4);
        if (monitor.isRunning() && work.dynamics.isCurved()) {
          faceNonconvexity(tuned, round);
        }
      }
      length = Math.min(2 * length, LONGEST_ROUND);
    }
  }

  /** The ADMM loop. */
  private void iterate(Iteration admm, int count) {
    for (int done = 1; done <= count && monitor.isRunning(); done++) {
      admm.step();
      certificate.forget();
      monitor.count(done % CERTIFY_EVERY == 0 ? 0 : Double.POSITIVE_INFINITY, admm);
      if (done % DIVERGENCE_CHECK_EVERY == 0) {
        divergence.checkInfeasible(admm.costateChange());
        divergence.checkUnbounded();
      }
    }
  }

  /** Returns whether ADMM has stopped moving, with a gap that more passes will not close. */
  private boolean isAtRest(TunedIteration tuned) {
    double gap = certificate.objective() - certificate.lowerBound();
    double allowance = work.settings.tolerance() * certificate.sizeOfCost();
    return gap > allowance && tuned.unrest() <= Math.min(allowance, gap / 1000);
  }

  private void tryFinishers(TunedIteration tuned, int round, int newtonPasses) {
    if (work.settings.polish() && work.parts.allowNewton()) {
      methods.newton().run(newtonPasses);
      resume();
      if (monitor.isRunning()) {
        tuned.refactor();
      }
    }
    if (monitor.isRunning() && round < RESTARTS && interiorPointApplies()) {
      finishByInteriorPoint(round > 0 || interiorPointGoesFirst() ? NEAR : AFRESH);
    }
  }

  /** A gap that stays open may be real. Tries other basins and a better bound before saying so. */
  private void faceNonconvexity(TunedIteration tuned, int round) {
    certificate.tightenBound();
    boolean seeded = round == 0 && interiorPointApplies() && finishFromGridSeed();
    if (!monitor.isRunning()) {
      return;
    }
    if (incumbent.isStationary() && (seeded || round >= RESTARTS - 1)) {
      monitor.end(Status.LOCAL);
    } else if (round >= RESTARTS && round < LAST_STIFFENING && monitor.violation() > CYCLING) {
      tuned.policy.stiffen();
    }
  }

  private boolean finishFromGridSeed() {
    GridSeed seed = GridSeed.tryFor(work, divergence.reach, monitor.budget);
    for (int attempt = 0;
        seed != null && attempt < NEAR_SEED.length && monitor.isRunning();
        attempt++) {
      seed.place();
      if (finishByInteriorPoint(NEAR_SEED[attempt])) {
        return true;
      }
    }
    return false;
  }

  /** Near the last solution a few Newton steps usually suffice. */
  private void finishFromWarmStart() {
    handOver(false);
    if (interiorPointGoesFirst()) {
      methods.activeSet().run();
    } else if (work.parts.allowNewton()) {
      methods.newton().run(WARM_NEWTON_PASSES);
    }
    resume();
  }

  /** Returns whether the finisher came to rest at a point that it could not certify. */
  private boolean finishByInteriorPoint(double freedom) {
    boolean atRest = methods.interiorPoint().run(freedom);
    if (atRest) {
      certificate.tightenBound();
      incumbent.offer(true);
    }
    resume();
    return atRest;
  }

  private void handOver(boolean atRest) {
    incumbent.offer(atRest);
    resumePoint.copyFrom(work.iterate);
  }

  /** After a finisher that did not end the solve, goes back to where it took over. */
  private void resume() {
    if (monitor.isRunning()) {
      certificate.forget();
      incumbent.offer(false);
      work.iterate.copyFrom(resumePoint);
      certificate.forget();
    }
  }

  private Status settle() {
    Status status = monitor.status();
    if (work.settings.algorithm() == Settings.Algorithm.PAPER || status == Status.STOPPED) {
      return status;
    }
    if (status != Status.SOLVED) {
      if (status != Status.LOCAL) {
        incumbent.offer(false);
      }
      incumbent.restore();
      // A bound found later may close the gap of a point found earlier.
      if (status != Status.LOCAL || !certificate.isOptimal(work.settings.tolerance())) {
        return status;
      }
    }
    certificate.adoptProvingCostates();
    return Status.SOLVED;
  }

  /**
   * On quadratic data an opening by ADMM does not repay its passes. A chosen coupling solver or
   * fixed penalties ask for one all the same.
   */
  private boolean interiorPointGoesFirst() {
    return interiorPointApplies()
        && work.parts.areQuadratic()
        && work.parts.hasDefaultCoupling()
        && !work.hasFixedPenalties;
  }

  private boolean interiorPointApplies() {
    return work.settings.polish() && work.parts.matchProblem();
  }
}
