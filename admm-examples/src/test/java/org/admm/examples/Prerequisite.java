package org.admm.examples;

import org.opentest4j.TestAbortedException;

/** What becomes of a test that needs a program which this machine lacks. */
public final class Prerequisite {
  private Prerequisite() {}

  /** Returns what skips the test, or fails it under {@code -Dadmm.requireAll}, as CI runs. */
  public static RuntimeException missing(String reason) {
    return Boolean.getBoolean("admm.requireAll")
        ? new IllegalStateException("a test cannot run: " + reason)
        : new TestAbortedException(reason);
  }
}
