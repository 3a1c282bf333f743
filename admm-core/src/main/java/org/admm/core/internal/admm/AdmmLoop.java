package org.admm.core.internal.admm;

import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/** The ADMM loop: passes of one {@link Iteration}, each counted and judged. */
public final class AdmmLoop {
  private static final int CERTIFY_EVERY = 4;
  private static final int DIVERGENCE_CHECK_EVERY = 25;

  private final Iteration iteration;
  private final Settings settings;
  private final Certificate certificate;
  private final Monitor monitor;
  private final Divergence divergence;

  public AdmmLoop(
      Model model, Iterate iterate, GuardedParts parts, Settings settings, Judges judges) {
    iteration =
        settings.algorithm() == Settings.Algorithm.PAPER
            ? new PublishedIteration(model, iterate, parts, settings)
            : new TunedIteration(model, iterate, parts, settings);
    this.settings = settings;
    certificate = judges.certificate();
    monitor = judges.monitor();
    divergence = judges.divergence();
  }

  /** Begins at the iterate. A warm start keeps the penalties learnt so far. */
  public void start(boolean warm) {
    iteration.start(warm);
  }

  /** Takes this many passes, unless the solve ends first. */
  public void run(int passes) {
    for (int done = 1; done <= passes && monitor.isRunning(); done++) {
      iteration.step();
      certificate.forget();
      monitor.count(done % CERTIFY_EVERY == 0 ? 0 : Double.POSITIVE_INFINITY, iteration);
      if (done % DIVERGENCE_CHECK_EVERY == 0) {
        divergence.checkInfeasible(iteration.costateChange());
        divergence.checkUnbounded();
      }
    }
  }

  /** Takes the coupling solver back from a finisher. */
  public void resume() {
    iteration.refactor();
  }

  /** Returns whether ADMM has stopped moving, with a gap that more passes will not close. */
  public boolean isAtRest() {
    double gap = certificate.objective() - certificate.lowerBound();
    double allowance = settings.tolerance() * certificate.sizeOfCost();
    return gap > allowance && iteration.unrest() <= Math.min(allowance, gap / 1000);
  }

  /** Raises the least penalties, which ends the cycling of a nonconvex problem. */
  public void stiffen() {
    iteration.stiffen();
  }

  /** Moves the penalties one stage earlier. */
  public void shift() {
    iteration.shift();
  }
}
