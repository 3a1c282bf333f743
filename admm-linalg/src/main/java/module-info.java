/** Factorisations, decay bounds and polynomial roots. */
// The modules that share the internals are built after this one.
@SuppressWarnings("module")
module org.admm.linalg {
  requires static org.jspecify;

  exports org.admm.linalg;
  exports org.admm.linalg.internal to
      org.admm.core,
      org.admm.phev;
}
