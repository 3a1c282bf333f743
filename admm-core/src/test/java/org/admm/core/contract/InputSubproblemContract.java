package org.admm.core.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;

/** Extend this to test an {@link InputSubproblem}. */
public abstract class InputSubproblemContract extends SubproblemContract<InputSubproblem> {
  /** For subclasses. */
  protected InputSubproblemContract() {}

  @Override
  int width(FlatProblem data) {
    return data.inputs();
  }

  @Override
  double lower(FlatProblem data, int index) {
    return data.array(Field.INPUT_LOWER)[index];
  }

  @Override
  double upper(FlatProblem data, int index) {
    return data.array(Field.INPUT_UPPER)[index];
  }

  @Override
  double mapped(FlatProblem data, int index, double u) {
    return data.inputMap(index / data.inputs(), index % data.inputs(), u);
  }

  @Override
  double cost(FlatProblem data, int index, double u) {
    return data.inputCost(index / data.inputs(), index % data.inputs(), u);
  }

  @Override
  void minimise(
      InputSubproblem part,
      FlatProblem data,
      double[] target,
      double[] penalty,
      double[] u,
      double[] sensitivity) {
    double[] v = Samples.blank(data.stages() * data.inputs());
    part.minimise(target, penalty, u, v, sensitivity);
    requireMapped(data, u, v);
  }

  @Override
  double minimumAtPrice(InputSubproblem part, FlatProblem data, double[] price) {
    int count = data.stages() * data.inputs();
    double[] u = Samples.blank(count);
    double[] v = Samples.blank(count);
    double minimum = part.minimiseAtPrice(price, u, v);
    if (minimum != Double.NEGATIVE_INFINITY) {
      requireMapped(data, u, v);
      double attained = part.cost(u);
      for (int i = 0; i < count; i++) {
        attained -= price[i] * v[i];
      }
      assertEquals(attained, minimum, slack(attained), "the minimum at a price, beside its u's");
    }
    return minimum;
  }

  private void requireMapped(FlatProblem data, double[] u, double[] v) {
    int count = Samples.written("v", v).length;
    for (int i = 0; i < count; i++) {
      assertEquals(mapped(data, i, u[i]), v[i], slack(v[i]), "v[" + i + "], which must be b(u)");
    }
  }
}
