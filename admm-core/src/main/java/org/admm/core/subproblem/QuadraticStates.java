package org.admm.core.subproblem;

import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.internal.model.StatedCosts;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** The state update where the fields state the cost. */
final class QuadraticStates implements StateSubproblem {
  private final BoxedParabolas costs = new BoxedParabolas();

  @Override
  public void prepare(FlatProblem problem) {
    StatedCosts.ofStates(problem, costs);
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    costs.minimise(target, penalty, x, sensitivity);
  }

  @Override
  public double minimumAtPrice(double[] price) {
    return costs.minimumAtPrice(price);
  }

  @Override
  public double cost(double[] x) {
    return costs.sum(x);
  }
}
