package org.admm.core.internal.solve;

import org.admm.api.ControlProblem;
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
import org.admm.core.internal.part.Breakdown;
import org.admm.core.internal.part.Convexity;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.BestIterate;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Incumbent;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Termination;
import org.admm.linalg.internal.Vectors;

/**
 * Which method runs when, in a solve without modes: rounds of ADMM, and the finishers between them.
 */
final class Strategy {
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
  private final BestIterate best;
  private final Lazy<LinearQuadratic> recursion;
  private final Lazy<AdmmLoop> admm;
  private final Finishers finishers;
  private final Iterate iterate;
  private final Lazy<Probe> probe;
  private final Configuration configuration;
  private boolean probed;
  private boolean nonconvex;
  private boolean seeded;

  Strategy(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Configuration configuration,
      Termination termination,
      Lazy<Probe> probe) {
    this.model = model;
    this.parts = parts;
    this.configuration = configuration;
    settings = configuration.settings();
    monitor = termination.monitor();
    certificate = termination.certificate();
    divergence = termination.divergence();
    best =
        new BestIterate(
            new Incumbent<>(() -> new Iterate(model), settings.tolerance(), 0),
            iterate,
            certificate,
            settings.tolerance());
    recursion = new Lazy<>(() -> new LinearQuadratic(model, parts.coupling.recursion()));
    admm =
        new Lazy<>(
            () -> new AdmmLoop(model, iterate, parts, settings, termination, recursion, probe));
    finishers =
        new Finishers(model, iterate, parts, configuration, termination, best, recursion, probe);
    this.probe = probe;
    this.iterate = iterate;
  }

  /**
   * Goes on from the starting point that the monitor has just judged, and leaves the answer in the
   * iterate.
   *
   * @param anytime whether a solve that is cut short leaves its latest point, rather than its best
   * @param patience the iterations after which it gives up at the end of a round
   */
  Status run(Start start, boolean anytime, int patience) {
    begin(anytime);
    try {
      iterate(start, patience);
    } catch (Breakdown overflow) {
      monitor.end(Status.ITERATION_LIMIT, Cause.BREAKDOWN);
      best.restore();
      if (!best.incumbent().isFeasible()) {
        probeFeasibility();
      }
      return monitor.status();
    }
    return anytime && monitor.wasCutShort() ? monitor.status() : settle();
  }

  private void iterate(Start start, int patience) {
    if (start == Start.FROM_RELAXED) {
      divergence.checkInfeasible(iterate.costate, iterate.outputPrice);
    }
    if (start == Start.WARM || start == Start.FROM_RELAXED) {
      finishers.offer(Occasion.WARM_START);
    }
    divergence.checkReachable();
    finishers.offer(start == Start.RESUMED ? Occasion.RESUMING : Occasion.OPENING);
    if (monitor.isRunning()) {
      alternate(start != Start.COLD, patience);
    }
  }

  /** Forgets the best point. A second attempt at the same problem does not, so it ends no worse. */
  void forgetBest() {
    best.incumbent().reset();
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
    best.incumbent().point();
    certificate.reserve();
    divergence.reserve();
  }

  private void begin(boolean anytime) {
    probed = false;
    finishers.traits.setRound(0);
    finishers.traits.setAnytime(anytime);
    if (!parts.coupling.hasRecursion()) {
      // A coupling solver may refuse a problem that is too large, which it should do before any
      // work.
      admm.get().prepare();
    }
  }

  private void alternate(boolean warm, int patience) {
    AdmmLoop loop = admm.get();
    if (parts.coupling.hasRecursion()) {
      loop.prepare();
    }
    best.offer(false);
    loop.start(warm);
    finishers.haveRun();
    for (int round = 0, end = FIRST_ROUND; monitor.isRunning(); ) {
      if (loop.runTo(end)) {
        finishers.offer(Occasion.SETTLED);
      } else if (monitor.isRunning()) {
        finishRound(loop, round++);
        finishers.traits.setRound(round);
        end += Math.min(end, LONGEST_ROUND);
        if (monitor.isRunning() && monitor.iteration() > patience) {
          monitor.giveUp();
        }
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
    best.offer(atRest);
    if (best.isOptimal()) {
      monitor.judge(0, null);
    }
    finishers.offer(Occasion.AFTER_ROUND);
    if (monitor.isRunning() && round == 0) {
      nonconvex =
          model.dynamics.isCurved() || Convexity.isRefuted(model, parts, probe.get(), iterate);
      seeded = false;
    }
    if (monitor.isRunning() && nonconvex && (round >= RESTARTS - 1 || isFarOff())) {
      faceNonconvexity(loop, round);
    }
    if (monitor.isRunning() && round >= RESTARTS && !best.incumbent().isFeasible()) {
      probeFeasibility();
    }
    if (monitor.isRunning()
        && (loop.hasStalled()
            || (atRest && round >= RESTARTS && (nonconvex || loop.isPastCertifying())))) {
      monitor.giveUp();
    }
    if (monitor.isRunning() && round > 0 && !nonconvex) {
      loop.rebalance();
    }
  }

  /**
   * The costs blur ADMM's proof of infeasibility. So a solve that has long found no feasible point
   * asks once for one without them.
   */
  private void probeFeasibility() {
    if (probed || configuration.isAuxiliary() || model.softSets.areSoft()) {
      return;
    }
    probed = true;
    Configuration asStated = configuration.auxiliaryAsStated(FeasibilityProbe.SETTINGS);
    if (new FeasibilityProbe(asStated, model.problem, monitor.budget).whole()
        == Status.INFEASIBLE) {
      monitor.end(Status.INFEASIBLE, model.dynamics.hasMapFunction() ? Cause.SAMPLED : Cause.PLAIN);
    }
  }

  /**
   * A curved map often hides a convex problem, which only needs more iterations. It is given them,
   * unless speed is all that was asked for and the iterate is still far off.
   */
  private boolean isFarOff() {
    boolean far =
        monitor.violation() > CYCLING
            || Math.abs(certificate.objective() - certificate.lowerBound())
                > CYCLING * certificate.sizeOfCost();
    return !model.dynamics.isCurved() || (far && settings.method() == Settings.Method.AUTO);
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
    if (best.incumbent().isStationary() && (settings.polish() || round >= RESTARTS - 1)) {
      monitor.end(Status.LOCAL);
    } else if (round >= RESTARTS && round < LAST_STIFFENING && monitor.violation() > CYCLING) {
      loop.stiffen();
    }
  }

  /** An iterate that nearly obeys the dynamics may be far better than the last one that did. */
  private void offerRollout(Status status) {
    if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
      return;
    }
    int n = model.problem.states();
    for (int k = 0; k < model.problem.stages(); k++) {
      model.dynamics.step(k, iterate.v, iterate.x);
      model.clipStates(iterate.x, k * n, (k + 1) * n);
    }
    if (Vectors.within(iterate.x, ControlProblem.NO_BOUND, model.states.count)) {
      if (!parts.states.matchesProblem()) {
        probe.get().project(iterate);
        System.arraycopy(probe.get().answer.x, 0, iterate.x, 0, model.states.count);
      }
      certificate.forget();
      best.offer(false);
    }
  }

  private Status settle() {
    Status status = monitor.status();
    if (settings.algorithm() == Settings.Algorithm.PAPER || status == Status.STOPPED) {
      return status;
    }
    if (status != Status.SOLVED) {
      if (status != Status.LOCAL) {
        best.offer(false);
        offerRollout(status);
      }
      best.restore();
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
