package org.admm.core.internal.part;

import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.RiccatiRecursion;
import org.jspecify.annotations.Nullable;

/** Calls the recursion of a coupling solver, and names that part if it throws. */
record GuardedRecursion(CouplingSolver part, RiccatiRecursion recursion)
    implements RiccatiRecursion {
  @Override
  public void resize(int capacity, int states, int inputs, boolean inputBlocks) {
    try {
      recursion.resize(capacity, states, inputs, inputBlocks);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  @Override
  public void setDynamics(int stages, double[] a, int strideA, double[] b, int strideB) {
    try {
      recursion.setDynamics(stages, a, strideA, b, strideB);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  @Override
  public void factor(double[] curvature, double[] slope, @Nullable Blocks blocks) {
    try {
      recursion.factor(curvature, slope, blocks);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  @Override
  public void setDefect(double @Nullable [] defect) {
    try {
      recursion.setDefect(defect);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  @Override
  public void solve(double[] gradient, double[] step) {
    try {
      recursion.solve(gradient, step);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  @Override
  public void costates(double[] step, double[] costates) {
    try {
      recursion.costates(step, costates);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }
}
