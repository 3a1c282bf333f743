package org.admm.core.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.StoppingRule;
import org.admm.core.Admm;
import org.admm.core.coupling.BandedCoupling;
import org.admm.core.stopping.StoppingRules;
import org.junit.jupiter.api.Test;

class AdmmModuleTest {
  /** Ten inputs of 0.1 fill the store, each 0.9 short of its target. */
  private static final ControlProblem PROBLEM =
      ControlProblem.horizon(10)
          .initialState(0)
          .inputCost(Quadratic.tracking(new double[] {1}, new double[] {1}))
          .stateBounds(-1, 1)
          .build();

  @Test
  void theDefaultsSolveAProblem() {
    assertThat(solve(injector(Modules.EMPTY_MODULE)).objective()).isCloseTo(8.1, within(1e-5));
  }

  @Test
  void anOverrideGivesEachSolverABandedCouplingOfItsOwn() {
    Injector injector = injector(new BandedCouplingModule(1e-8));

    assertThat(injector.getInstance(CouplingSolver.class))
        .isInstanceOf(BandedCoupling.class)
        .isNotSameAs(injector.getInstance(CouplingSolver.class));
    assertThat(solve(injector).objective()).isCloseTo(8.1, within(1e-5));
  }

  @Test
  void theStoppingRuleFollowsTheSettingsUnlessItIsBound() {
    Settings paper = Settings.paper().withTolerance(0.1);
    Module settings = binder -> binder.bind(Settings.class).toInstance(paper);
    Module rule = binder -> binder.bind(StoppingRule.class).toInstance(StoppingRules.iterations(1));

    assertThat(solve(injector(settings)).iterations())
        .isEqualTo(Admm.solver(PROBLEM, paper).solve().iterations());
    assertThat(solve(injector(Modules.combine(settings, rule))).status())
        .isEqualTo(Status.ITERATION_LIMIT);
  }

  private static Injector injector(Module override) {
    return Guice.createInjector(Modules.override(new AdmmModule()).with(override));
  }

  private static Solution solve(Injector injector) {
    return injector.getInstance(Admm.class).solverFor(PROBLEM).solve();
  }
}
