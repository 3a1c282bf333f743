package org.admm.phev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.Admm;
import org.admm.core.guice.BandedCouplingModule;
import org.admm.phev.subproblem.CubicRootInputs;
import org.admm.phev.subproblem.ProjectionStates;
import org.junit.jupiter.api.Test;

class PhevModuleTest {
  private final Injector injector =
      Guice.createInjector(Modules.override(new PhevModule()).with(new BandedCouplingModule(1e-8)));

  /** The demand is 1, and the battery gives m + 0.2·m² for a motor power of m = 1 − u. */
  private final ControlProblem.Builder steadyDrive =
      ControlProblem.horizon(20)
          .initialState(11)
          .inputMap(Quadratic.of(new double[] {-0.2}, new double[] {1.4}, new double[] {-1.2}))
          .inputCost(Quadratic.linear(1))
          .inputBounds(0, 2)
          .stateBounds(0, 12);

  @Test
  void theHybridsUpdatesSpreadTheChargeEvenlyOverASteadyDrive() {
    Solution plan = injector.getInstance(Admm.class).solverFor(steadyDrive.build()).solve();

    assertThat(injector.getInstance(InputSubproblem.class)).isInstanceOf(CubicRootInputs.class);
    assertThat(injector.getInstance(StateSubproblem.class)).isInstanceOf(ProjectionStates.class);
    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(20 * 0.5, within(2e-5));
  }

  @Test
  void theProjectionRefusesACostThatNeedsASearch() {
    ControlProblem problem = steadyDrive.stateCost((k, i, x) -> Math.exp(-x)).build();

    assertThatThrownBy(() -> injector.getInstance(Admm.class).solverFor(problem).solve())
        .hasMessageStartingWith("stateCost");
  }
}
