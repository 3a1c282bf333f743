package org.admm.core;

import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;
import org.admm.core.subproblem.StandardInputs;

/**
 * A user's own part that does what the default does, without saying that it matches the problem.
 */
class ForwardingInputs implements InputSubproblem {
  private final InputSubproblem inner = new StandardInputs();

  @Override
  public void prepare(FlatProblem problem) {
    inner.prepare(problem);
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    inner.minimise(target, penalty, u, v, sensitivity);
  }

  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    return inner.minimiseAtPrice(price, u, v);
  }

  @Override
  public double cost(double[] u) {
    return inner.cost(u);
  }

  @Override
  public boolean hasSensitivities() {
    return true;
  }
}
