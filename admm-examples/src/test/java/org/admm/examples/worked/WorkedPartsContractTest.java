package org.admm.examples.worked;

import java.util.Random;
import org.admm.api.ControlProblem;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.contract.CouplingSolverContract;
import org.admm.core.contract.InputSubproblemContract;
import org.admm.core.contract.StoppingRuleContract;
import org.junit.jupiter.api.Nested;

class WorkedPartsContractTest {
  @Nested
  class TheThrustLimit extends InputSubproblemContract {
    @Override
    protected InputSubproblem create() {
      return new ThrustLimit(1);
    }

    @Override
    protected ControlProblem problem(Random random) {
      return ControlProblem.horizon(5).initialState(0, 0, 0).inputBounds(-1, 1).build();
    }
  }

  @Nested
  class TheThomasAlgorithm extends CouplingSolverContract {
    @Override
    protected CouplingSolver create() {
      return new ThomasCoupling();
    }

    @Override
    protected ControlProblem problem(Random random) {
      return problem(random, 1, 1);
    }
  }

  @Nested
  class TheRuleOfACent extends StoppingRuleContract {
    @Override
    protected StoppingRule create() {
      return new CustomParts.WithinACent();
    }
  }
}
