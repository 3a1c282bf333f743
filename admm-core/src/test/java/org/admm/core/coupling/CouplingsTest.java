package org.admm.core.coupling;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.contract.CouplingSolverContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class CouplingsTest {
  @Nested
  class Tridiagonal extends CouplingSolverContract {
    @Override
    protected CouplingSolver create() {
      return new TridiagonalCoupling();
    }
  }

  @Nested
  class Dense extends CouplingSolverContract {
    @Override
    protected CouplingSolver create() {
      return new DenseCoupling();
    }
  }

  @Nested
  class Banded extends CouplingSolverContract {
    @Override
    protected CouplingSolver create() {
      return new BandedCoupling(tolerance());
    }
  }

  @Nested
  class BandedMuchNarrowerThanTheHorizon extends CouplingSolverContract {
    @Override
    protected CouplingSolver create() {
      return new BandedCoupling(tolerance());
    }

    @Override
    protected ControlProblem problem(Random random) {
      return ControlProblem.horizon(100)
          .initialState(0)
          .set(Field.A, random.doubles(100, -1.1, 1.1).toArray())
          .set(Field.B, 10)
          .build();
    }

    @Override
    protected double tolerance() {
      return 1e-6;
    }
  }

  @Test
  void theDenseSolverRefusesALongHorizonAndNamesTheAlternative() {
    assertThatThrownBy(() -> new DenseCoupling().prepare(integrator(100_000)))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll("100000 by 100000", "tridiagonal");
  }

  @Test
  void theBandedSolverRefusesABandThatWouldNotFit() {
    CouplingSolver banded = new BandedCoupling();
    banded.prepare(integrator(100_000));
    double[] small = new double[100_000];
    Arrays.fill(small, 1e-12);
    double[] ones = Arrays.stream(small).map(weight -> 1).toArray();

    assertThatThrownBy(() -> banded.factor(small, ones))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("tridiagonal");
  }

  @Test
  void theBandedSolverRefusesAnErrorAtWhichTheIterationCouldDiverge() {
    assertThatIllegalArgumentException().isThrownBy(() -> new BandedCoupling(1));
    assertThatIllegalArgumentException().isThrownBy(() -> new BandedCoupling(Double.NaN));
  }

  private static FlatProblem integrator(int stages) {
    return new FlatProblem(ControlProblem.horizon(stages).initialState(0).build());
  }
}
