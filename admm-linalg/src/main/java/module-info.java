/** Factorisations, decay bounds and polynomial roots. */
// The modules that share the internals are built after this one.
@SuppressWarnings("module")
module org.admm.linalg {
  requires static org.jspecify;

  exports org.admm.linalg;
  exports org.admm.linalg.internal to
      org.admm.core,
      org.admm.phev;
  exports org.admm.linalg.internal.panel to
      org.admm.core;
  exports org.admm.linalg.internal.parabola to
      org.admm.core,
      org.admm.phev;
  exports org.admm.linalg.internal.riccati to
      org.admm.core;
  exports org.admm.linalg.internal.sparse to
      org.admm.core;
}
