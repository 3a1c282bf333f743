package org.admm.core.subproblem;

import java.util.Random;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.contract.InputSubproblemContract;
import org.admm.core.contract.StateSubproblemContract;
import org.junit.jupiter.api.Nested;

class StandardPartsContractTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Nested
  class QuadraticInputsInBoxes extends InputSubproblemContract {
    @Override
    protected InputSubproblem create() {
      return new StandardInputs();
    }
  }

  @Nested
  class ManyInputsWithVanishingTermsAndOpenBoxes extends InputSubproblemContract {
    @Override
    protected InputSubproblem create() {
      return new StandardInputs();
    }

    @Override
    protected ControlProblem problem(Random random) {
      return boxed(random, 60)
          .set(Field.INPUT_MAP_QUADRATIC, sometimes(0, random, 60, -1, 1))
          .set(Field.INPUT_MAP_LINEAR, random.doubles(60, 0.1, 1).toArray())
          .set(Field.INPUT_COST_QUADRATIC, sometimes(0, random, 60, 0, 1))
          .set(Field.INPUT_COST_LINEAR, sometimes(0, random, 60, -1, 1))
          .build();
    }
  }

  @Nested
  class InputLambdasWithSeveralBasins extends InputSubproblemContract {
    @Override
    protected InputSubproblem create() {
      return new StandardInputs();
    }

    @Override
    protected ControlProblem problem(Random random) {
      return boxed(random, 6)
          .inputMap((stage, entry, u) -> Math.sin(2 * u + stage) + u / 2)
          .inputCost((stage, entry, u) -> Math.cosh(u - 0.1 * stage) + Math.abs(u - 0.3))
          .build();
    }
  }

  @Nested
  class QuadraticStatesInBoxes extends StateSubproblemContract {
    @Override
    protected StateSubproblem create() {
      return new StandardStates();
    }
  }

  @Nested
  class StatesWithOnlyATerminalPrice extends StateSubproblemContract {
    @Override
    protected StateSubproblem create() {
      return new StandardStates();
    }

    @Override
    protected ControlProblem problem(Random random) {
      return boxed(random, 4).set(Field.STATE_COST_LINEAR, 0, 0, 0, 1).build();
    }
  }

  @Nested
  class SoftStates extends StateSubproblemContract {
    @Override
    protected StateSubproblem create() {
      return new StandardStates();
    }

    @Override
    protected ControlProblem problem(Random random) {
      return boxed(random, 4)
          .set(Field.STATE_COST_QUADRATIC, sometimes(0, random, 4, 0, 1))
          .set(Field.STATE_PENALTY, sometimes(NONE, random, 4, 0.1, 3))
          .set(ExtraField.STATE_QUADRATIC_PENALTY, sometimes(0, random, 4, 0, 3))
          .build();
    }
  }

  @Nested
  class SoftStateLambdas extends StateSubproblemContract {
    @Override
    protected StateSubproblem create() {
      return new StandardStates();
    }

    @Override
    protected ControlProblem problem(Random random) {
      return boxed(random, 4)
          .stateCost((stage, entry, x) -> Math.pow(x - stage, 4) / 10)
          .set(Field.STATE_PENALTY, sometimes(NONE, random, 4, 0.1, 3))
          .set(ExtraField.STATE_QUADRATIC_PENALTY, sometimes(0, random, 4, 0, 3))
          .build();
    }
  }

  private static ControlProblem.Builder boxed(Random random, int stages) {
    return ControlProblem.horizon(stages)
        .initialState(0)
        .set(Field.INPUT_LOWER, sometimes(-NONE, random, stages, -2, 0))
        .set(Field.INPUT_UPPER, sometimes(NONE, random, stages, 0, 2))
        .set(Field.STATE_LOWER, sometimes(-NONE, random, stages, -2, 0))
        .set(Field.STATE_UPPER, sometimes(NONE, random, stages, 0, 2));
  }

  private static double[] sometimes(
      double special, Random random, int count, double from, double to) {
    return random.doubles(count, from, to).map(x -> random.nextInt(4) == 0 ? special : x).toArray();
  }
}
