package org.admm.core.subproblem;

import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.jspecify.annotations.Nullable;

/**
 * The default input update: the problem's own cost, map and box, entry by entry.
 *
 * <p>Quadratic data are minimised exactly and without allocation. A cost or map given as a function
 * is searched numerically. The search allocates where the function is not smooth, and can miss a
 * dip narrower than a sixteenth of the box, away from its ends and from zero.
 */
public final class StandardInputs implements InputSubproblem {
  private InputSubproblem method = new QuadraticInputs();
  private @Nullable FlatProblem problem;

  /** Creates a part for one solver. */
  public StandardInputs() {}

  @Override
  public void prepare(FlatProblem problem) {
    if (!problem.equals(this.problem)) {
      this.problem = problem;
      method = problem.hasQuadraticInputs() ? new QuadraticInputs() : new GeneralInputs(problem);
    }
    method.prepare(problem);
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    method.minimise(target, penalty, u, v, sensitivity);
  }

  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    return method.minimiseAtPrice(price, u, v);
  }

  @Override
  public double minimumAtPrices(double[] price, double[] directPrice) {
    return method.minimumAtPrices(price, directPrice);
  }

  @Override
  public double cost(double[] u) {
    return method.cost(u);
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
