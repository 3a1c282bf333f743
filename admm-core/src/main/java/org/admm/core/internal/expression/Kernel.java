package org.admm.core.internal.expression;

/** Compiled expressions. It has no state, so threads may share it. */
public interface Kernel {
  /**
   * Evaluates the expressions at a point, and writes all that are not always zero.
   *
   * @param work as long as {@link #workLength}
   */
  void run(double[] point, double[] work, double[] value, double[] jacobian, double[] hessian);

  int workLength();
}
