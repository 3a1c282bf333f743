package org.admm.examples;

import static org.junit.jupiter.api.Assumptions.abort;

/** What becomes of a test that needs a program which this machine lacks. */
public final class Prerequisite {
  private Prerequisite() {}

  /** Skips the test, or fails it under {@code -Dadmm.requireAll}, as CI runs. It never returns. */
  public static <T> T missing(String reason) {
    if (Boolean.getBoolean("admm.requireAll")) {
      throw new AssertionError("a test cannot run: " + reason);
    }
    return abort(reason);
  }
}
