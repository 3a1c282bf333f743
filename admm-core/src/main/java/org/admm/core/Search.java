package org.admm.core;

import org.admm.api.Settings;
import org.admm.api.Status;
import org.jspecify.annotations.Nullable;

/** The order in which ADMM and the finishers take their turns. */
final class Search {
  private static final int FIRST_BATCH = 60;
  private static final int CERTIFY_EVERY = 4;
  private static final int DIVERGENCE_CHECK_EVERY = 25;

  private final Workspace work;
  private final Monitor monitor;
  private final Certificate certificate;
  private final StartingPoint start;
  private final Incumbent incumbent;
  private final Divergence divergence;
  private final Iterate resumePoint;

  // Made when first needed: most solves use one of them.
  private @Nullable Iteration admm;
  private @Nullable NewtonFinisher newton;
  private @Nullable InteriorPointFinisher interiorPoint;

  Search(Workspace work, Monitor monitor, Certificate certificate, Divergence divergence) {
    this.work = work;
    this.monitor = monitor;
    this.certificate = certificate;
    this.divergence = divergence;
    start = new StartingPoint(work);
    incumbent = new Incumbent(work, certificate);
    resumePoint = new Iterate(work.problem);
  }

  /** Leaves the answer, or the best point so far, in the workspace's iterate. */
  Status run(boolean warm) {
    if (warm) {
      start.warm();
    } else {
      start.cold();
    }
    incumbent.reset();
    divergence.reset();
    monitor.begin();
    if (monitor.isRunning()) {
      incumbent.offer(false);
      if (warm) {
        start.rescale();
      }
      divergence.checkReachable();
    }
    if (monitor.isRunning() && interiorPointGoesFirst()) {
      resumePoint.copyFrom(work.iterate);
      finishByInteriorPoint(false);
      resume();
    }
    if (monitor.isRunning()) {
      alternate(warm);
    }
    return settle();
  }

  private void alternate(boolean warm) {
    Iteration iteration = admm();
    iteration.start(warm);
    int round = 0;
    for (int batch = FIRST_BATCH; monitor.isRunning(); batch = Math.min(2 * batch, 2000), round++) {
      iterate(iteration, batch);
      if (!monitor.isRunning() || !(iteration instanceof TunedIteration tuned)) {
        continue;
      }
      certificate.lowerBound();
      incumbent.offer(
          tuned.unrest() <= work.settings.tolerance() * Math.abs(certificate.objective()));
      resumePoint.copyFrom(work.iterate);
      if (work.settings.polish() && work.parts.allowNewton()) {
        newton().run(60 + batch / 4);
        resume();
        tuned.refactor();
      }
      if (monitor.isRunning() && round < 2 && interiorPointApplies()) {
        finishByInteriorPoint(round == 0 && interiorPointGoesFirst());
        resume();
      }
      if (monitor.isRunning() && work.dynamics.isCurved()) {
        if (incumbent.isStationary()) {
          monitor.end(Status.LOCAL);
        } else if (round >= 3 && round < 12) {
          tuned.policy.stiffen(4);
        }
      }
    }
  }

  /** The ADMM loop. */
  private void iterate(Iteration iteration, int count) {
    for (int done = 1; done <= count && monitor.isRunning(); done++) {
      iteration.step();
      monitor.count(done % CERTIFY_EVERY == 0 ? 0 : Double.POSITIVE_INFINITY, iteration);
      if (done % DIVERGENCE_CHECK_EVERY == 0 && monitor.isRunning()) {
        divergence.checkInfeasible(iteration.costateChange());
        if (monitor.isRunning()) {
          divergence.checkUnbounded();
        }
      }
    }
  }

  private void finishByInteriorPoint(boolean near) {
    if (interiorPoint().run(near)) {
      certificate.lowerBound();
      incumbent.offer(true);
    }
  }

  /** After a finisher that did not end the solve, goes back to where it started. */
  private void resume() {
    if (monitor.isRunning()) {
      incumbent.offer(false);
      work.iterate.copyFrom(resumePoint);
      certificate.forget();
    }
  }

  private Status settle() {
    Status status = monitor.status();
    boolean published = work.settings.algorithm() == Settings.Algorithm.PAPER;
    if (status == Status.SOLVED
        || status == Status.STOPPED
        || (published && status != Status.INFEASIBLE)) {
      return status;
    }
    if (status != Status.LOCAL) {
      incumbent.offer(false);
    }
    incumbent.restore();
    return status == Status.LOCAL && certificate.isOptimal(work.settings.tolerance())
        ? Status.SOLVED
        : status;
  }

  /** Measured: on quadratic data no opening by ADMM repays its passes, unless it was asked for. */
  private boolean interiorPointGoesFirst() {
    return interiorPointApplies()
        && work.parts.hasDefaultCoupling()
        && work.settings.penalties().isEmpty();
  }

  private boolean interiorPointApplies() {
    return work.settings.polish() && work.parts.areQuadratic();
  }

  /** Allocates all that a later solve could need. */
  void reserve() {
    admm();
    newton();
    interiorPoint().reserve();
  }

  /** Moves the last solution one stage earlier, as the next warm start. */
  void shift() {
    work.iterate.shift();
    if (admm != null) {
      admm.shift();
    }
  }

  private Iteration admm() {
    if (admm == null) {
      admm =
          work.settings.algorithm() == Settings.Algorithm.PAPER
              ? new PublishedIteration(work)
              : new TunedIteration(work);
    }
    return admm;
  }

  private NewtonFinisher newton() {
    if (newton == null) {
      newton = new NewtonFinisher(work, monitor, certificate);
    }
    return newton;
  }

  private InteriorPointFinisher interiorPoint() {
    if (interiorPoint == null) {
      interiorPoint = new InteriorPointFinisher(work, monitor, certificate, divergence);
    }
    return interiorPoint;
  }
}
