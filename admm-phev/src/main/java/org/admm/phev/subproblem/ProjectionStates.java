package org.admm.phev.subproblem;

import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.StateSubproblem;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The paper's state update, for the charge: a projection on the battery's limits. A terminal price
 * or a charge reference shifts the point that is projected, and a soft limit lets it go part of the
 * way. A cost that would need a numerical search is refused.
 */
public final class ProjectionStates implements StateSubproblem {
  private final BoxedParabolas battery = new BoxedParabolas();

  /** Creates a part for one solver. */
  public ProjectionStates() {}

  @Override
  public void prepare(FlatProblem problem) {
    if (!problem.hasQuadraticStates()) {
      throw new InvalidProblemException(
          "stateCost",
          "a projection needs a cost that is at most quadratic; StandardStates takes any");
    }
    battery.count = problem.stages() * problem.states();
    battery.lower = problem.stated(Field.STATE_LOWER);
    battery.upper = problem.stated(Field.STATE_UPPER);
    battery.bounded = true;
    battery.penalty = problem.stated(Field.STATE_PENALTY);
    battery.quadraticPenalty = problem.stated(ExtraField.STATE_QUADRATIC_PENALTY);
    battery.soft =
        problem.has(Field.STATE_PENALTY) || problem.has(ExtraField.STATE_QUADRATIC_PENALTY);
    battery.weight = problem.stated(Field.STATE_COST_QUADRATIC);
    battery.target = problem.stated(ExtraField.STATE_COST_TARGET);
    battery.linear = problem.stated(Field.STATE_COST_LINEAR);
    battery.constant = problem.stated(Field.STATE_COST_CONSTANT);
    battery.costed =
        problem.has(Field.STATE_COST_QUADRATIC)
            || problem.has(Field.STATE_COST_LINEAR)
            || problem.has(Field.STATE_COST_CONSTANT);
  }

  @Override
  public void minimise(double[] target, double[] penalty, double[] charge, double[] sensitivity) {
    if (battery.costed || battery.soft) {
      battery.minimise(target, penalty, charge, sensitivity);
    } else {
      battery.project(target, penalty, charge, sensitivity);
    }
  }

  @Override
  public double minimumAtPrice(double[] price) {
    return battery.minimumAtPrice(price);
  }

  @Override
  public double cost(double[] charge) {
    return battery.sum(charge);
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
