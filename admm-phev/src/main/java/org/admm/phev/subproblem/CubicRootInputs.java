package org.admm.phev.subproblem;

import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.InputSubproblem;
import org.admm.core.subproblem.StandardInputs;

/**
 * The power split. Fuel and battery power are both quadratic in engine power, so each stage
 * minimises a quartic: the answer is the best real root of its cubic derivative, clipped to the
 * engine's range. It is the global minimiser, also with three real roots or no cubic term.
 *
 * <p>This is the closed-form path of {@link StandardInputs}, guaranteed: a problem that would need
 * a numerical search is refused, so the time of a step stays predictable.
 */
public final class CubicRootInputs implements InputSubproblem {
  private final InputSubproblem closedForm = new StandardInputs();

  /** Creates a part for one solver. */
  public CubicRootInputs() {}

  @Override
  public void prepare(FlatProblem problem) {
    if (!problem.hasQuadraticInputs()) {
      throw new InvalidProblemException(
          "inputMap",
          "the cubic-root update needs a quadratic input map and cost; StandardInputs takes any");
    }
    closedForm.prepare(problem);
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] power, double[] charge, double[] sensitivity) {
    closedForm.minimise(target, penalty, power, charge, sensitivity);
  }

  @Override
  public double minimiseAtPrice(double[] price, double[] power, double[] charge) {
    return closedForm.minimiseAtPrice(price, power, charge);
  }

  @Override
  public double cost(double[] power) {
    return closedForm.cost(power);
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
