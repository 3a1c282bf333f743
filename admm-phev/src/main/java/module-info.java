/** Energy management for plug-in hybrids. Guice is optional. */
@SuppressWarnings("requires-automatic")
module org.admm.phev {
  requires transitive org.admm.core;
  requires static com.google.guice;
  requires static jakarta.inject;
  requires static org.jspecify;

  exports org.admm.phev;
  exports org.admm.phev.cycle;
  exports org.admm.phev.subproblem;
  exports org.admm.phev.trip;
  exports org.admm.phev.vehicle;

  opens org.admm.phev to
      com.google.guice;
}
