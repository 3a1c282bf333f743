package org.admm.core;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;

/** A user's own set with nothing optional: two states within a disc, at no cost. */
final class DiscStates implements StateSubproblem {
  private final double radius;
  private int stages;

  DiscStates(double radius) {
    this.radius = radius;
  }

  @Override
  public void prepare(FlatProblem problem) {
    stages = problem.stages();
  }

  @Override
  public boolean needsUniformPenalty() {
    return true;
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] x, double[] sensitivity) {
    for (int i = 0; i < 2 * stages; i += 2) {
      double shrink = Math.max(1, Math.hypot(target[i], target[i + 1]) / radius);
      x[i] = target[i] / shrink;
      x[i + 1] = target[i + 1] / shrink;
      Arrays.fill(sensitivity, i, i + 2, shrink > 1 ? 0 : 1);
    }
  }

  @Override
  public double cost(double[] x) {
    return 0;
  }
}
