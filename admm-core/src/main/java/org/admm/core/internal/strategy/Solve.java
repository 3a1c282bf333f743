package org.admm.core.internal.strategy;

import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.admm.AdmmLoop;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Incumbent;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/** A solve from start to end: rounds of ADMM, and when the finishers take over from it. */
final class Solve {
  // Rounds of ADMM double in length between these, and each ends with a try of the finishers.
  private static final int FIRST_ROUND = 60;
  private static final int LONGEST_ROUND = 2000;

  /** The rounds in which a nonconvex problem looks for other basins. */
  private static final int RESTARTS = 3;

  /** A nonconvex iteration that is still this far from feasible after the restarts is cycling. */
  private static final double CYCLING = 1e-3;

  private static final int LAST_STIFFENING = 12;

  private final Dynamics dynamics;
  private final Settings settings;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Divergence divergence;
  private final StartingPoint start;
  private final Incumbent incumbent;
  private final Lazy<AdmmLoop> admm;
  private final Finishers finishers;

  Solve(Model model, Iterate iterate, GuardedParts parts, Settings settings, Judges judges) {
    dynamics = model.dynamics();
    this.settings = settings;
    monitor = judges.monitor();
    certificate = judges.certificate();
    divergence = judges.divergence();
    start = new StartingPoint(model, iterate, parts, settings);
    incumbent = new Incumbent(model, iterate, settings, certificate);
    admm = new Lazy<>(() -> new AdmmLoop(model, iterate, parts, settings, judges));
    finishers = new Finishers(model, iterate, parts, settings, judges, incumbent);
  }

  /** Leaves the answer, or the best point so far, in the iterate. */
  Status run(boolean warm, int iterationLimit) {
    begin(warm, iterationLimit);
    if (warm) {
      finishers.offer(Occasion.WARM_START, 0);
    }
    divergence.checkReachable();
    finishers.offer(Occasion.OPENING, 0);
    if (monitor.isRunning()) {
      admm.get().start(warm);
    }
    for (int round = 0, passes = FIRST_ROUND; monitor.isRunning(); round++) {
      admm.get().run(passes);
      if (monitor.isRunning() && settings.algorithm() == Settings.Algorithm.TUNED) {
        finishRound(round);
      }
      passes = Math.min(2 * passes, LONGEST_ROUND);
    }
    return settle();
  }

  /** Moves what ADMM keeps between solves one stage earlier. */
  void shift() {
    if (admm.isMade()) {
      admm.get().shift();
    }
  }

  /** Allocates all that a later solve could need. */
  void reserve() {
    admm.get();
    finishers.reserve();
    certificate.reserve();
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

  private void finishRound(int round) {
    incumbent.offer(admm.get().isAtRest());
    finishers.offer(Occasion.AFTER_ROUND, round);
    if (monitor.isRunning() && dynamics.isCurved()) {
      faceNonconvexity(round);
    }
    if (monitor.isRunning() && settings.polish()) {
      admm.get().resume();
    }
  }

  /** A gap that stays open may be real. Tries other basins and a better bound before saying so. */
  private void faceNonconvexity(int round) {
    certificate.tightenBound();
    boolean seeded = finishers.offer(Occasion.OPEN_GAP, round);
    if (!monitor.isRunning()) {
      return;
    }
    if (incumbent.isStationary() && (seeded || round >= RESTARTS - 1)) {
      monitor.end(Status.LOCAL);
    } else if (round >= RESTARTS && round < LAST_STIFFENING && monitor.violation() > CYCLING) {
      admm.get().stiffen();
    }
  }

  private Status settle() {
    Status status = monitor.status();
    if (settings.algorithm() == Settings.Algorithm.PAPER || status == Status.STOPPED) {
      return status;
    }
    if (status != Status.SOLVED) {
      if (status != Status.LOCAL) {
        incumbent.offer(false);
      }
      incumbent.restore();
      // A bound found later may close the gap of a point found earlier.
      if (status != Status.LOCAL || !certificate.isOptimal(settings.tolerance())) {
        return status;
      }
    }
    certificate.adoptProvingCostates();
    return Status.SOLVED;
  }
}
