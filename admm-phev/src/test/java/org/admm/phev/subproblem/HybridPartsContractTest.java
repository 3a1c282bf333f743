package org.admm.phev.subproblem;

import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.contract.InputSubproblemContract;
import org.admm.core.contract.StateSubproblemContract;
import org.junit.jupiter.api.Nested;

class HybridPartsContractTest {
  @Nested
  class CubicRoots extends InputSubproblemContract {
    @Override
    protected InputSubproblem create() {
      return new CubicRootInputs();
    }
  }

  @Nested
  class Projection extends StateSubproblemContract {
    @Override
    protected StateSubproblem create() {
      return new ProjectionStates();
    }
  }
}
