/**
 * The solver, its default parts and the controller. Guice is optional, and so is Jackson, for
 * files.
 */
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module org.admm.core {
  requires transitive org.admm.api;
  requires transitive org.admm.linalg;
  requires transitive commons.math3;
  requires transitive ejml.core;
  requires ejml.ddense;
  requires static com.fasterxml.jackson.databind;
  requires static com.google.guice;
  requires static jakarta.inject;
  requires static org.jspecify;
  requires static org.objectweb.asm;

  exports org.admm.core;
  exports org.admm.core.coupling;
  exports org.admm.core.estimation;
  exports org.admm.core.guice;
  exports org.admm.core.io;
  exports org.admm.core.linear;
  exports org.admm.core.nonlinear;
  exports org.admm.core.simulation;
  exports org.admm.core.stopping;
  exports org.admm.core.subproblem;
  exports org.admm.core.io.internal to
      org.admm.phev;

  opens org.admm.core.guice to
      com.google.guice;
}
