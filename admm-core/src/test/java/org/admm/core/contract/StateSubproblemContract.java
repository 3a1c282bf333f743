package org.admm.core.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.api.spi.StateSubproblem;
import org.junit.jupiter.api.Test;

/** Extend this to test a {@link StateSubproblem}. */
public abstract class StateSubproblemContract extends SubproblemContract<StateSubproblem> {
  /** For subclasses. */
  protected StateSubproblemContract() {}

  /** A part with a set of its own passes, since that does not depend on the stated bounds. */
  @Test
  public void aSoftBoundGivesWayAtItsPenalty() {
    assertGivesWay(Field.STATE_PENALTY);
  }

  /** A part that cannot take such a penalty passes if it throws {@link InvalidProblemException}. */
  @Test
  public void aSoftBoundGivesWayAtItsQuadraticPenalty() {
    assertGivesWay(ExtraField.STATE_QUADRATIC_PENALTY);
  }

  private void assertGivesWay(ProblemField penalty) {
    Random random = new Random(1);
    for (int i = 0; i < Samples.PROBLEMS; i++) {
      FlatProblem data = new FlatProblem(problem(random));
      double[] target = random.doubles((long) data.stages() * data.states(), -10, 10).toArray();
      data.set(Field.STATE_PENALTY, filled(data.states(), Double.POSITIVE_INFINITY));
      data.set(ExtraField.STATE_QUADRATIC_PENALTY, new double[data.states()]);
      double[] hard = answer(data, penalty, penalty.absent(), target);
      double[] dear;
      try {
        dear = answer(data, penalty, 1e9, target);
      } catch (InvalidProblemException refusesSoftBounds) {
        continue;
      }
      double[] cheap = answer(data, penalty, 1e-9, target);
      data.set(Field.STATE_LOWER, filled(data.states(), Double.NEGATIVE_INFINITY));
      data.set(Field.STATE_UPPER, filled(data.states(), Double.POSITIVE_INFINITY));
      double[] free = answer(data, penalty, penalty.absent(), target);

      double error = 100 * Math.sqrt(tolerance());
      assertArrayEquals(
          free, cheap, error, "a soft bound that costs next to nothing must not hold");
      assertArrayEquals(hard, dear, error, "a soft bound with a vast penalty must hold");
    }
  }

  private double[] answer(FlatProblem data, ProblemField penalty, double value, double[] target) {
    data.set(penalty, filled(data.states(), value));
    StateSubproblem part = create();
    part.prepare(data);
    double[] x = new double[target.length];
    part.minimise(target, filled(x.length, 1), x, new double[x.length]);
    return x;
  }

  private static double[] filled(int count, double value) {
    return DoubleStream.generate(() -> value).limit(count).toArray();
  }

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
    double perUnit = data.array(Field.STATE_PENALTY)[index];
    double perSquare = data.stated(ExtraField.STATE_QUADRATIC_PENALTY)[index];
    return data.stateCost(index / data.states(), index % data.states(), x)
        + (outside > 0
            ? outside * ((Double.isFinite(perUnit) ? perUnit : 0) + perSquare * outside)
            : 0);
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
    return Double.isFinite(data.array(Field.STATE_PENALTY)[index])
        || data.stated(ExtraField.STATE_QUADRATIC_PENALTY)[index] > 0;
  }
}
