package org.admm.core.internal.part;

import org.admm.api.spi.InputSubproblem;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/** The input update, guarded. */
public final class GuardedInputs extends GuardedSubproblem<InputSubproblem> {
  GuardedInputs(Model model, InputSubproblem part) {
    super(model, part, model.problem.inputs());
  }

  @Override
  public int first() {
    return 0;
  }

  @Override
  public boolean isStated() {
    return matchesProblem() && model.problem.hasQuadraticInputs();
  }

  @Override
  public void minimise(Split split, Iterate point) {
    read(split);
    try {
      part.minimise(target, penalty, point.u, point.v, sensitivity);
      Blame.requireFinite(part, point.u, count(), width);
      Blame.requireFinite(part, point.v, count(), width);
    } catch (RuntimeException e) {
      throw blame(e, target, penalty);
    }
    write(point.v, split);
  }

  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    try {
      return Blame.requireNumber(part, part.minimiseAtPrice(price, u, v));
    } catch (RuntimeException e) {
      throw Blame.on(part, e, price, count());
    }
  }

  public double minimumAtPrices(double[] price, double[] directPrice) {
    try {
      return Blame.requireNumber(part, part.minimumAtPrices(price, directPrice));
    } catch (RuntimeException e) {
      throw Blame.on(part, e, price, count());
    }
  }
}
