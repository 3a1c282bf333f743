package org.admm.core;

import org.admm.api.Settings;
import org.jspecify.annotations.Nullable;

/** ADMM and the finishers of one solver, each made when first needed: most solves use only one. */
final class Methods {
  private final Workspace work;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Divergence divergence;
  private @Nullable Iteration admm;
  private @Nullable NewtonFinisher newton;
  private @Nullable QuadraticModel model;
  private @Nullable ActiveSetFinisher activeSet;
  private @Nullable InteriorPointFinisher interiorPoint;

  Methods(Workspace work, Monitor monitor, Certificate certificate, Divergence divergence) {
    this.work = work;
    this.monitor = monitor;
    this.certificate = certificate;
    this.divergence = divergence;
  }

  /** Allocates all that a later solve could need. */
  void reserve() {
    admm();
    newton();
    activeSet();
    interiorPoint().reserve();
  }

  /** Moves the penalties one stage earlier. */
  void shift() {
    if (admm != null) {
      admm.shift();
    }
  }

  Iteration admm() {
    if (admm == null) {
      admm =
          work.settings.algorithm() == Settings.Algorithm.PAPER
              ? new PublishedIteration(work)
              : new TunedIteration(work);
    }
    return admm;
  }

  NewtonFinisher newton() {
    if (newton == null) {
      newton = new NewtonFinisher(work, monitor, certificate);
    }
    return newton;
  }

  ActiveSetFinisher activeSet() {
    if (activeSet == null) {
      activeSet = new ActiveSetFinisher(work, model(), monitor, certificate);
    }
    return activeSet;
  }

  InteriorPointFinisher interiorPoint() {
    if (interiorPoint == null) {
      interiorPoint = new InteriorPointFinisher(work, model(), monitor, certificate, divergence);
    }
    return interiorPoint;
  }

  private QuadraticModel model() {
    if (model == null) {
      model = new QuadraticModel(work);
    }
    return model;
  }
}
