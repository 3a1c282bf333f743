package org.admm.core.subproblem;

import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;
import org.jspecify.annotations.Nullable;

/**
 * The default state update: the problem's own cost and its hard or soft bounds, entry by entry.
 *
 * <p>A quadratic cost is minimised exactly and without allocation. One given as a function is
 * searched numerically, which allocates where the function is not smooth.
 */
public final class StandardStates implements StateSubproblem {
  private StateSubproblem method = new QuadraticStates();
  private @Nullable FlatProblem problem;

  /** Creates a part for one solver. */
  public StandardStates() {}

  @Override
  public void prepare(FlatProblem problem) {
    if (!problem.equals(this.problem)) {
      this.problem = problem;
      method = problem.hasQuadraticStates() ? new QuadraticStates() : new GeneralStates(problem);
    }
    method.prepare(problem);
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    method.minimise(target, penalty, x, sensitivity);
  }

  @Override
  public double minimumAtPrice(double[] price) {
    return method.minimumAtPrice(price);
  }

  @Override
  public double cost(double[] x) {
    return method.cost(x);
  }

  @Override
  public boolean hasSensitivities() {
    return true;
  }

  @Override
  public boolean matchesProblem() {
    return true;
  }

  @Override
  public boolean alwaysMatchesProblem() {
    return true;
  }
}
