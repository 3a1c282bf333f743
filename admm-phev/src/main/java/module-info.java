/** Energy management for plug-in hybrids. Guice is optional, and so are the libraries for files. */
@SuppressWarnings("requires-automatic")
module org.admm.phev {
  requires transitive org.admm.core;
  requires java.xml;
  requires static com.fasterxml.jackson.databind;
  requires static com.github.albfernandez.juniversalchardet;
  requires static com.google.guice;
  requires static jakarta.inject;
  requires static org.apache.commons.compress;
  requires static org.apache.commons.csv;
  requires static org.jspecify;

  exports org.admm.phev;
  exports org.admm.phev.cycle;
  exports org.admm.phev.io;
  exports org.admm.phev.subproblem;
  exports org.admm.phev.trip;
  exports org.admm.phev.vehicle;

  opens org.admm.phev to
      com.google.guice;
}
