package org.admm.core.internal.part;

import org.admm.api.FlatProblem;
import org.admm.api.SolverPartException;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.RiccatiRecursion;
import org.admm.core.internal.model.KernelRecursion;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Calls the coupling solver, and names it if it throws or returns what cannot be a solution. */
public final class GuardedCoupling {
  /** The square of a smaller residual may vanish in the products of a correct solver. */
  private static final double LEAST_CHECKED = 1e-100;

  private final CouplingSolver part;
  private final @Nullable RiccatiRecursion recursion;
  private boolean checked;
  private int count;
  private int width;

  GuardedCoupling(CouplingSolver part) {
    this.part = part;
    recursion = part.recursion().orElse(null);
  }

  public boolean hasRecursion() {
    return recursion != null;
  }

  /** Returns the part's recursion, or else the library's, which then serves only the finishers. */
  public RiccatiRecursion recursion() {
    return recursion == null ? new KernelRecursion() : new GuardedRecursion(part, recursion);
  }

  public double leastPenaltyRatio() {
    return part.leastPenaltyRatio();
  }

  public boolean factorsCheaply() {
    return part.factorsCheaply();
  }

  public void prepare(FlatProblem problem) {
    checked = false;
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
      Blame.requireFinite(part, step, count, width);
    } catch (RuntimeException e) {
      throw Blame.on(part, e, residual, count);
    }
    // S is positive definite, so residual·step is positive. Without this check, a finisher would
    // hide a solver that does nothing.
    if (!checked && Vectors.dot(residual, residual, count) > LEAST_CHECKED) {
      checked = true;
      if (!(Vectors.dot(residual, step, count) > 0)) {
        throw new SolverPartException(
            part.getClass().getName(),
            "returned a step that does not solve S·step = residual",
            null);
      }
    }
  }
}
