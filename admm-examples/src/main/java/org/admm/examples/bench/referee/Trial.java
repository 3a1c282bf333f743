package org.admm.examples.bench.referee;

/** A solver that is set up for one problem, and solves it from a cold start as often as asked. */
@FunctionalInterface
public interface Trial {
  Attempt solve();
}
