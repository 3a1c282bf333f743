package org.admm.phev.subproblem;

import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.subproblem.StandardStates;

/**
 * The charge update: a projection on the battery's limits. A terminal price or a charge reference
 * shifts the point that is projected, and a soft limit lets it go part of the way.
 *
 * <p>This is the closed-form path of {@link StandardStates}, guaranteed: a cost that would need a
 * numerical search is refused.
 */
public final class ProjectionStates implements StateSubproblem {
  private final StateSubproblem closedForm = new StandardStates();

  /** Creates a part for one solver. */
  public ProjectionStates() {}

  @Override
  public void prepare(FlatProblem problem) {
    if (!problem.hasQuadraticStates()) {
      throw new InvalidProblemException(
          "stateCost",
          "a projection needs a cost that is at most quadratic; StandardStates takes any");
    }
    closedForm.prepare(problem);
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] charge, double[] sensitivity) {
    closedForm.minimise(target, penalty, charge, sensitivity);
  }

  @Override
  public double minimumAtPrice(double[] price) {
    return closedForm.minimumAtPrice(price);
  }

  @Override
  public double cost(double[] charge) {
    return closedForm.cost(charge);
  }

  @Override
  public boolean hasSensitivities() {
    return closedForm.hasSensitivities();
  }

  @Override
  public boolean matchesProblem() {
    return closedForm.matchesProblem();
  }
}
