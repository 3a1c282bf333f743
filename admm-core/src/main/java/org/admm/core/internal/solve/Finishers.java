package org.admm.core.internal.solve;

import java.util.List;
import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.finisher.interior.InteriorPoint;
import org.admm.core.internal.finisher.interior.InteriorPointFinisher;
import org.admm.core.internal.finisher.interior.SeedFinisher;
import org.admm.core.internal.finisher.newton.NewtonFinisher;
import org.admm.core.internal.finisher.pieces.PiecesFinisher;
import org.admm.core.internal.finisher.price.PriceFinisher;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.Breakdown;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.core.internal.progress.BestIterate;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Termination;

/** Chooses among the finishers, and takes the iterate back from one that fails. */
final class Finishers {
  final Traits traits;

  private final List<Finisher> inOrder;
  private final Iterate iterate;
  private final Lazy<Iterate> resumePoint;
  private final BestIterate best;
  private final Certificate certificate;
  private final Monitor monitor;
  private boolean anyRan;

  Finishers(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Configuration configuration,
      Termination termination,
      BestIterate best,
      Lazy<LinearQuadratic> recursion,
      Lazy<Probe> probe) {
    Settings settings = configuration.settings();
    var interior =
        new Lazy<>(() -> new InteriorPoint(model, iterate, settings, recursion.get(), termination));
    inOrder =
        !settings.polish()
            ? List.of()
            : List.of(
                new NewtonFinisher(model, iterate, parts, settings, termination, recursion),
                new PriceFinisher(model, iterate, termination),
                new InteriorPointFinisher(interior),
                new SeedFinisher(model, iterate, best, termination, probe, interior),
                new PiecesFinisher(
                    model,
                    iterate,
                    parts,
                    termination,
                    probe,
                    problem ->
                        configuration.solveWithModes(problem, termination.monitor().budget)));
    traits = new Traits(parts, settings, termination.monitor());
    this.iterate = iterate;
    this.best = best;
    resumePoint = new Lazy<>(() -> new Iterate(model));
    certificate = termination.certificate();
    monitor = termination.monitor();
  }

  /** Runs each finisher that suits, until the solve ends. Returns whether one came to rest. */
  boolean offer(Occasion occasion) {
    boolean atRest = false;
    for (int i = 0; i < inOrder.size() && monitor.isRunning(); i++) {
      if (inOrder.get(i).suits(traits, occasion)) {
        atRest |= run(inOrder.get(i), occasion) == Finisher.Outcome.AT_REST;
      }
    }
    return atRest;
  }

  /** Returns whether any has run since the last call. */
  boolean haveRun() {
    boolean ran = anyRan;
    anyRan = false;
    return ran;
  }

  void reserve() {
    resumePoint.get();
    inOrder.forEach(Finisher::reserve);
  }

  private Finisher.Outcome run(Finisher finisher, Occasion occasion) {
    anyRan = true;
    best.offer(false);
    resumePoint.get().copyFrom(iterate);
    Finisher.Outcome outcome;
    do {
      try {
        outcome = finisher.run(traits, occasion);
      } catch (Breakdown overflow) {
        iterate.copyFrom(resumePoint.get());
        certificate.forget();
        return Finisher.Outcome.GAVE_UP;
      }
      if (outcome == Finisher.Outcome.AT_REST) {
        certificate.tightenBound();
        best.offer(true);
      }
      if (monitor.isRunning() || (monitor.wasCutShort() && outcome != Finisher.Outcome.UNDER_WAY)) {
        certificate.forget();
        best.offer(false);
        iterate.copyFrom(resumePoint.get());
        certificate.forget();
      }
    } while (outcome == Finisher.Outcome.WILL_RETRY);
    return outcome;
  }
}
