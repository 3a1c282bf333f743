package org.admm.core.internal.part;

import org.admm.api.spi.StateSubproblem;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.subproblem.StandardStates;

/** The state update, guarded. */
public final class GuardedStates extends GuardedSubproblem<StateSubproblem> {
  GuardedStates(Model model, StateSubproblem part) {
    super(model, part, model.problem.states(), part instanceof StandardStates);
  }

  @Override
  public int first() {
    return model.firstState();
  }

  @Override
  public boolean isStated() {
    return matchesProblem() && model.problem.hasQuadraticStates();
  }

  @Override
  public void minimise(Split split, Iterate point) {
    read(split);
    try {
      part.minimise(target, penalty, point.x, sensitivity);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
    write(point.x, split);
  }

  public double minimumAtPrice(double[] price) {
    try {
      return Blame.requireNumber(part, part.minimumAtPrice(price));
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }
}
