package org.admm.examples.cli;

import org.admm.api.Status;

/** The exit codes of every command. */
public final class ExitCode {
  /** Solved, or the command did its job. */
  public static final int OK = 0;

  /** Infeasible, unbounded, or out of iterations or time. */
  public static final int NO_SOLUTION = 1;

  /** Bad input or usage. */
  public static final int BAD_INPUT = 2;

  /** A fault in the program itself. */
  public static final int INTERNAL_ERROR = 70;

  private ExitCode() {}

  /** Returns the exit code for how a solve ended. A local optimum is a usable plan. */
  public static int of(Status status) {
    return status == Status.SOLVED || status == Status.LOCAL ? OK : NO_SOLUTION;
  }
}
