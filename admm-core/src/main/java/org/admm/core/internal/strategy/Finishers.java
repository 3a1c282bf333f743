package org.admm.core.internal.strategy;

import java.util.List;
import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.QuadraticModel;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.finisher.activeset.ActiveSetFinisher;
import org.admm.core.internal.finisher.interior.GridSeedFinisher;
import org.admm.core.internal.finisher.interior.InteriorPoint;
import org.admm.core.internal.finisher.interior.InteriorPointFinisher;
import org.admm.core.internal.finisher.newton.NewtonFinisher;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.progress.Incumbent;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/** Chooses among the finishers, and takes the iterate back from one that fails. */
final class Finishers {
  private final List<Finisher> inOrder;
  private final Traits traits;
  private final Iterate iterate;
  private final Iterate resumePoint;
  private final Incumbent incumbent;
  private final Certificate certificate;
  private final Monitor monitor;

  Finishers(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Settings settings,
      Judges judges,
      Incumbent incumbent) {
    var expansion = new Lazy<>(() -> new QuadraticModel(model, iterate));
    var interior =
        new Lazy<>(() -> new InteriorPoint(model, iterate, settings, expansion.get(), judges));
    inOrder =
        !settings.polish()
            ? List.of()
            : List.of(
                new ActiveSetFinisher(model, expansion, judges),
                new NewtonFinisher(model, iterate, parts, settings, judges),
                new InteriorPointFinisher(interior),
                new GridSeedFinisher(model, iterate, judges, interior));
    traits = new Traits(parts, settings);
    this.iterate = iterate;
    this.incumbent = incumbent;
    resumePoint = new Iterate(model.problem());
    certificate = judges.certificate();
    monitor = judges.monitor();
  }

  /** Runs each finisher that suits, until the solve ends. Returns whether one came to rest. */
  boolean offer(Occasion occasion, int round) {
    traits.setRound(round);
    boolean atRest = false;
    for (int i = 0; i < inOrder.size() && monitor.isRunning(); i++) {
      if (inOrder.get(i).suits(traits, occasion)) {
        atRest |= run(inOrder.get(i), occasion) == Finisher.Outcome.AT_REST;
      }
    }
    return atRest;
  }

  void reserve() {
    inOrder.forEach(Finisher::reserve);
  }

  private Finisher.Outcome run(Finisher finisher, Occasion occasion) {
    incumbent.offer(false);
    resumePoint.copyFrom(iterate);
    Finisher.Outcome outcome;
    do {
      outcome = finisher.run(traits, occasion);
      if (outcome == Finisher.Outcome.AT_REST) {
        certificate.tightenBound();
        incumbent.offer(true);
      }
      if (monitor.isRunning()) {
        certificate.forget();
        incumbent.offer(false);
        iterate.copyFrom(resumePoint);
        certificate.forget();
      }
    } while (outcome == Finisher.Outcome.WILL_RETRY);
    return outcome;
  }
}
