package org.admm.core.internal.strategy;

import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.admm.AdmmLoop;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.model.Carry;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.Convexity;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Incumbent;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/** A solve from start to end: rounds of ADMM, and when the finishers take over from it. */
final class Solve {
  // Rounds of ADMM double in length between these, and each ends with a try of the finishers.
  private static final int FIRST_ROUND = 60;
  private static final int LONGEST_ROUND = 240;

  /** The rounds in which a nonconvex problem looks for other basins. */
  private static final int RESTARTS = 3;

  /** A nonconvex iteration that is still this far from feasible after the restarts is cycling. */
  private static final double CYCLING = 1e-3;

  private static final int LAST_STIFFENING = 12;

  private final Model model;
  private final GuardedParts parts;
  private final Settings settings;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Divergence divergence;
  private final Incumbent incumbent;
  private final Lazy<LinearQuadratic> recursion;
  private final Lazy<AdmmLoop> admm;
  private final Finishers finishers;
  private final Iterate iterate;
  private final Lazy<Probe> probe;
  private boolean nonconvex;
  private boolean seeded;

  Solve(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Recipe recipe,
      Judges judges,
      Lazy<Probe> probe) {
    this.model = model;
    this.parts = parts;
    settings = recipe.settings();
    monitor = judges.monitor();
    certificate = judges.certificate();
    divergence = judges.divergence();
    incumbent = new Incumbent(model, iterate, settings, certificate);
    recursion = new Lazy<>(() -> new LinearQuadratic(model));
    admm =
        new Lazy<>(() -> new AdmmLoop(model, iterate, parts, settings, judges, recursion, probe));
    finishers = new Finishers(model, iterate, parts, recipe, judges, incumbent, recursion, probe);
    this.probe = probe;
    this.iterate = iterate;
  }

  /**
   * Goes on from the starting point that the monitor has just judged, and leaves the answer in the
   * iterate.
   *
   * @param anytime whether a solve that is cut short leaves its latest point, rather than its best
   */
  Status run(Start start, boolean anytime) {
    begin(anytime);
    if (start == Start.WARM || start == Start.FROM_RELAXED) {
      finishers.offer(Occasion.WARM_START);
    }
    divergence.checkReachable();
    if (start != Start.RESUMED) {
      finishers.offer(Occasion.OPENING);
    }
    if (monitor.isRunning()) {
      alternate(start != Start.COLD);
    }
    return anytime && monitor.wasCutShort() ? monitor.status() : settle();
  }

  /** Takes a few passes of ADMM from the starting point, and judges none of them. */
  void sketch(int passes) {
    monitor.begin(0, passes + 1, Double.POSITIVE_INFINITY);
    if (monitor.isRunning()) {
      admm.get().sketch(passes);
    }
  }

  /** Follows the model to the next solve. */
  void carryOver(Carry carry) {
    if (admm.isMade()) {
      admm.get().carryOver(carry);
    }
  }

  /** Allocates all that a later solve could need. */
  void reserve() {
    recursion.get().reserve();
    admm.get().reserve();
    finishers.reserve();
    incumbent.reserve();
    certificate.reserve();
    divergence.reserve();
  }

  private void begin(boolean anytime) {
    incumbent.reset();
    finishers.traits.setRound(0);
    finishers.traits.setAnytime(anytime);
    if (!parts.coupling.isDefault()) {
      // Now, so that a size it cannot take is refused before any work.
      admm.get().prepare();
    }
  }

  private void alternate(boolean warm) {
    AdmmLoop loop = admm.get();
    if (parts.coupling.isDefault()) {
      loop.prepare();
    }
    incumbent.offer(false);
    loop.start(warm);
    finishers.haveRun();
    for (int round = 0, end = FIRST_ROUND; monitor.isRunning(); ) {
      if (loop.runTo(end)) {
        finishers.offer(Occasion.SETTLED);
      } else if (monitor.isRunning()) {
        finishRound(loop, round++);
        finishers.traits.setRound(round);
        end += Math.min(end, LONGEST_ROUND);
      }
      if (finishers.haveRun() && monitor.isRunning()) {
        loop.resume();
      }
    }
    if (monitor.wasCutShort()) {
      loop.finish();
    }
  }

  private void finishRound(AdmmLoop loop, int round) {
    if (settings.algorithm() == Settings.Algorithm.PAPER
        || certificate.isOptimal(settings.tolerance())) {
      // Only the stopping rule wants more.
      return;
    }
    boolean atRest = loop.isAtRest();
    incumbent.offer(atRest);
    if (incumbent.isOptimal()) {
      monitor.judge(0, null);
    }
    finishers.offer(Occasion.AFTER_ROUND);
    if (monitor.isRunning() && round == 0) {
      nonconvex =
          model.dynamics.isCurved()
              || (!parts.hasPriceLimits()
                  && Convexity.isRefuted(model, parts, probe.get(), iterate));
      seeded = false;
    }
    if (monitor.isRunning() && nonconvex && (round >= RESTARTS - 1 || isFarOff())) {
      faceNonconvexity(loop, round);
    }
    if (monitor.isRunning()
        && (loop.hasStalled() || (atRest && (round >= RESTARTS || parts.hasPriceLimits())))) {
      monitor.giveUp();
    }
  }

  /** A curved map often hides a convex problem, which only needs more passes. */
  private boolean isFarOff() {
    return !model.dynamics.isCurved()
        || monitor.violation() > CYCLING
        || Math.abs(certificate.objective() - certificate.lowerBound())
            > CYCLING * certificate.sizeOfCost();
  }

  /** A gap that stays open may be real. Tries other basins and a better bound before saying so. */
  private void faceNonconvexity(AdmmLoop loop, int round) {
    certificate.tightenBound();
    if (!seeded) {
      seeded = true;
      finishers.offer(Occasion.OPEN_GAP);
    }
    if (!monitor.isRunning()) {
      return;
    }
    if (incumbent.isStationary() && (settings.polish() || round >= RESTARTS - 1)) {
      monitor.end(Status.LOCAL);
    } else if (round >= RESTARTS && round < LAST_STIFFENING && monitor.violation() > CYCLING) {
      loop.stiffen();
    }
  }

  private Status settle() {
    Status status = monitor.status();
    if (settings.algorithm() == Settings.Algorithm.PAPER
        || status == Status.STOPPED
        || (parts.hasPriceLimits() && status != Status.SOLVED)) {
      return status;
    }
    if (status != Status.SOLVED) {
      if (status != Status.LOCAL) {
        incumbent.offer(false);
      }
      incumbent.restore();
      // A bound found later may close the gap of a point found earlier.
      if (monitor.wasCutShort()
          || status == Status.INFEASIBLE
          || status == Status.UNBOUNDED
          || !certificate.isOptimal(settings.tolerance())) {
        return status;
      }
    }
    certificate.adoptProvingPrices();
    return Status.SOLVED;
  }
}
