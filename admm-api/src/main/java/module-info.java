/** The problem, settings, results and the four SPIs. */
module org.admm.api {
  requires static org.jspecify;

  exports org.admm.api;
  exports org.admm.api.spi;
}
