package org.admm.examples.bench;

/** A solver that is set up for one problem, and solves it from a cold start as often as asked. */
@FunctionalInterface
interface Trial {
  Attempt solve();
}
