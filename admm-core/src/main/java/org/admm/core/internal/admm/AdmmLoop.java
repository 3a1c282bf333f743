package org.admm.core.internal.admm;

import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Carry;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedCoupling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Passes;
import org.admm.core.internal.progress.Termination;

/** The ADMM loop: passes of one {@link Iteration}, each counted and judged. */
public final class AdmmLoop {
  private static final int WATCH_EVERY = 10;

  /** A pass gains at most a digit, so a violation tells how many need no certificate. */
  private static final double DIGITS_PER_PASS = 0.7;

  private static final int LONGEST_UNCERTIFIED = 8;
  private static final int PASSES_PER_CERTIFICATE = 16;

  /**
   * Progress is a halving. ADMM has stalled after this many passes without, and twice those before.
   */
  private static final int PATIENCE = 300;

  /** The same where the penalties cannot adapt freely. */
  private static final int HAMPERED_PATIENCE = 5000;

  /** So is a rise of the bound by this share of its distance from the cost. */
  private static final double NOTICEABLE = 0.02;

  /** A bound this many times the cost's size belongs to no plan, and would rise for ever. */
  private static final double DIVERGED = 1e9;

  private static final int FIRST_PAUSE = 6;

  /** A certificate without a bound may need residuals as small as this share of the tolerance. */
  private static final double RESIDUALS_NEED = 1e-4;

  private final Model model;
  private final Iteration iteration;
  private final Runnable writePrices;
  private final Settings settings;
  private final GuardedCoupling coupling;
  private final Certificate certificate;
  private final Monitor monitor;
  private final Divergence divergence;
  private int passes;
  private int nextCertificate;
  private int nextPause;
  private int lastProgress;
  private double leastViolation;
  private double leastUnrest;
  private double leastGap;
  private double watchedBound;

  public AdmmLoop(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Settings settings,
      Termination termination,
      Lazy<LinearQuadratic> recursion,
      Lazy<Probe> probe) {
    iteration =
        settings.algorithm() == Settings.Algorithm.PAPER
            ? new PublishedIteration(model, iterate, parts, settings)
            : new TunedIteration(model, iterate, parts, settings, recursion, probe);
    writePrices = iteration::writePrices;
    this.model = model;
    this.settings = settings;
    coupling = parts.coupling;
    certificate = termination.certificate();
    monitor = termination.monitor();
    divergence = termination.divergence();
  }

  /** Takes in the model's present data. A coupling solver may refuse them. */
  public void prepare() {
    iteration.prepare();
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    iteration.reserve();
  }

  /** Begins at the iterate. A warm start keeps what was learnt of the penalties. */
  public void start(boolean warm) {
    iteration.start(warm);
    certificate.forget();
    passes = 0;
    nextCertificate = warm ? 1 : 2;
    nextPause = FIRST_PAUSE;
    expectProgress();
  }

  /**
   * Takes passes until it has taken this many in all, the solve ends, or the held entries have
   * settled. Returns whether they have, so that a finisher is worth a try.
   */
  public boolean runTo(int total) {
    boolean settled = false;
    while (passes < total && monitor.isRunning() && !settled) {
      if (passes + 1 == total) {
        iteration.markAnswer();
      }
      iteration.step();
      boolean certifies =
          ++passes >= nextCertificate || passes == total || monitor.budget.iterationsLeft() == 1;
      if (certifies) {
        iteration.present();
      }
      certificate.forget(writePrices);
      monitor.count(Passes.ADMM, certifies ? 0 : Double.POSITIVE_INFINITY, iteration);
      if (certifies && monitor.isRunning()) {
        scheduleCertificate();
      }
      if (passes % WATCH_EVERY == 0 && monitor.isRunning()) {
        watch();
      }
      settled = settings.polish() && passes >= nextPause && iteration.hasSettled();
    }
    certificate.awaitPrices();
    nextPause = settled ? 2 * passes : nextPause;
    return settled;
  }

  /** Takes the coupling step back from a finisher. */
  public void resume() {
    iteration.refactor();
  }

  /** Returns whether ADMM has stopped moving, with a gap that more passes will not close. */
  public boolean isAtRest() {
    double gap = Math.abs(certificate.objective() - certificate.lowerBound());
    return iteration.unrest()
        <= Math.min(settings.tolerance() * certificate.sizeOfCost(), gap / 1000);
  }

  /**
   * For a loop at rest: returns false if it has no bound, and its residuals, which must then
   * certify it, may still fall far enough.
   */
  public boolean isPastCertifying() {
    return certificate.lowerBound() > Double.NEGATIVE_INFINITY
        || iteration.unrest() <= RESIDUALS_NEED * settings.tolerance() * certificate.sizeOfCost();
  }

  /** Returns whether the passes have long brought nothing. */
  public boolean hasStalled() {
    return passes - lastProgress
        > Math.max(isHampered() ? HAMPERED_PATIENCE : PATIENCE, 2 * lastProgress);
  }

  /** After a round: scales all penalties so that the primal and dual residuals come closer. */
  public void rebalance() {
    if (!isHampered()) {
      iteration.rebalance();
    }
  }

  /** Raises the least penalties, which ends the cycling of a nonconvex problem. */
  public void stiffen() {
    iteration.stiffen();
  }

  /** Learns from the last pass of a solve that the next will go on from. */
  public void finish() {
    iteration.finish();
  }

  /** Follows the model to the next solve. */
  public void carryOver(Carry carry) {
    iteration.carryOver(carry);
  }

  private boolean isHampered() {
    return settings.penalties().isPresent() || coupling.leastPenaltyRatio() > 0;
  }

  private void expectProgress() {
    lastProgress = passes;
    watchedBound = Double.NEGATIVE_INFINITY;
    leastViolation = Double.POSITIVE_INFINITY;
    leastUnrest = Double.POSITIVE_INFINITY;
    leastGap = Double.POSITIVE_INFINITY;
  }

  private void scheduleCertificate() {
    double digits =
        settings.algorithm() == Settings.Algorithm.PAPER
            ? 0
            : Math.log10(monitor.violation() / settings.tolerance());
    int wait = (int) Math.min(LONGEST_UNCERTIFIED, digits / DIGITS_PER_PASS);
    nextCertificate =
        passes
            + Math.max(
                Math.max(1, wait), Math.min(LONGEST_UNCERTIFIED, passes / PASSES_PER_CERTIFICATE));
  }

  /** While a large multiplier builds up, nothing moves but the bound. */
  private void watchBound() {
    double bound = certificate.lowerBound();
    double noticeable =
        Math.max(
            NOTICEABLE * Math.abs(certificate.objective() - bound),
            settings.tolerance() * certificate.sizeOfCost());
    double natural = certificate.sizeOfCost() + model.scaling.stageCost() * model.problem.stages();
    if (!(bound - watchedBound <= noticeable) && !(bound > DIVERGED * natural)) {
      lastProgress = watchedBound > Double.NEGATIVE_INFINITY ? passes : lastProgress;
      watchedBound = bound;
    }
  }

  private void watch() {
    double violation = monitor.violation();
    double unrest = iteration.unrest();
    double gap =
        violation < settings.tolerance()
            ? certificate.objective() - certificate.lowerBound()
            : leastGap;
    if (violation < leastViolation / 2
        || unrest < leastUnrest / 2
        || (gap > 0 && gap < leastGap / 2)) {
      leastGap = gap > 0 ? Math.min(leastGap, gap) : leastGap;
      lastProgress = passes;
      leastViolation = Math.min(leastViolation, violation);
      leastUnrest = Math.min(leastUnrest, unrest);
    }
    if (passes - lastProgress > PATIENCE / 2) {
      watchBound();
    }
    if (lastProgress < passes || passes > 2 * WATCH_EVERY) {
      divergence.checkPriceDrift();
      divergence.checkUnbounded();
    }
  }
}
