package org.admm.core.internal.certificate;

/** What is known of the present point of a solve, or of a search for a schedule. */
public interface Assessment {
  double objective();

  double lowerBound();

  double violation();

  /** Returns the 2-norm of the errors in the dynamics. */
  double residualNorm();

  boolean isOptimal(double tolerance);

  /** Notes which method has just produced the point. */
  default void madeBy(String method) {}
}
