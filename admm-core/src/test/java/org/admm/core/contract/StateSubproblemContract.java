package org.admm.core.contract;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.StateSubproblem;

/** Extend this to test a {@link StateSubproblem}. */
public abstract class StateSubproblemContract extends SubproblemContract<StateSubproblem> {
  /** For subclasses. */
  protected StateSubproblemContract() {}

  @Override
  int width(FlatProblem data) {
    return data.states();
  }

  @Override
  double lower(FlatProblem data, int index) {
    return isSoft(data, index) ? Double.NEGATIVE_INFINITY : data.array(Field.STATE_LOWER)[index];
  }

  @Override
  double upper(FlatProblem data, int index) {
    return isSoft(data, index) ? Double.POSITIVE_INFINITY : data.array(Field.STATE_UPPER)[index];
  }

  @Override
  double mapped(FlatProblem data, int index, double x) {
    return x;
  }

  @Override
  double cost(FlatProblem data, int index, double x) {
    double outside =
        Math.max(
            data.array(Field.STATE_LOWER)[index] - x, x - data.array(Field.STATE_UPPER)[index]);
    return data.stateCost(index / data.states(), index % data.states(), x)
        + (outside > 0 ? outside * data.array(Field.STATE_PENALTY)[index] : 0);
  }

  @Override
  void minimise(
      StateSubproblem part,
      FlatProblem data,
      double[] target,
      double[] penalty,
      double[] x,
      double[] sensitivity) {
    part.minimise(target, penalty, x, sensitivity);
  }

  @Override
  double minimumAtPrice(StateSubproblem part, FlatProblem data, double[] price) {
    return part.minimumAtPrice(price);
  }

  private static boolean isSoft(FlatProblem data, int index) {
    return Double.isFinite(data.array(Field.STATE_PENALTY)[index]);
  }
}
