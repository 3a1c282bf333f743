package org.admm.core.internal.part;

import org.admm.api.FlatProblem;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.coupling.TridiagonalCoupling;

/** Calls the coupling solver, and names it if it throws or returns NaN. */
public final class GuardedCoupling {
  private final CouplingSolver part;
  private int count;
  private int width;

  GuardedCoupling(CouplingSolver part) {
    this.part = part;
  }

  /**
   * Returns whether it is the default, whose step the Riccati recursion takes in fewer products.
   */
  public boolean isDefault() {
    return part instanceof TridiagonalCoupling;
  }

  public double leastPenaltyRatio() {
    return part.leastPenaltyRatio();
  }

  public boolean factorsCheaply() {
    return part.factorsCheaply();
  }

  public void prepare(FlatProblem problem) {
    width = problem.states();
    count = problem.stages() * width;
    try {
      part.prepare(problem);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  public void factor(double[] inputWeights, double[] stateWeights) {
    try {
      part.factor(inputWeights, stateWeights);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  public void solve(double[] residual, double[] step) {
    try {
      part.solve(residual, step);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
    Blame.requireFinite(part, step, count, width);
  }
}
