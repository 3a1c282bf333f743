package org.admm.examples.bench.peer;

/** A solver that is not written in Java, and that a small program serves. */
public enum NativePeer {
  IPOPT("Ipopt", "On Debian or Ubuntu: apt-get install coinor-libipopt-dev g++ pkg-config"),
  OSQP(
      "OSQP",
      "It needs a C++ compiler and OSQP 1, such as conda-forge's libosqp. Set "
          + Drivers.OSQP_PREFIX
          + " to the directory that holds its include and lib.");

  private final String title;
  private final String howToInstall;

  NativePeer(String title, String howToInstall) {
    this.title = title;
    this.howToInstall = howToInstall;
  }

  public String howToInstall() {
    return howToInstall;
  }

  @Override
  public String toString() {
    return title;
  }
}
