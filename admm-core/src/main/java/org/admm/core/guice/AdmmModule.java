package org.admm.core.guice;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Provides;
import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.Admm;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;

/**
 * Provides {@link Admm}, from bindings of {@link Settings} and the four parts. Replace any of them
 * with {@code Modules.override}. Parts keep state, so leave their bindings unscoped: each solver
 * then gets its own.
 */
public final class AdmmModule extends AbstractModule {
  /** Creates the module with the defaults. */
  public AdmmModule() {}

  @Override
  protected void configure() {
    bind(Settings.class).toInstance(Settings.tuned());
    bind(InputSubproblem.class).to(StandardInputs.class);
    bind(StateSubproblem.class).to(StandardStates.class);
    bind(CouplingSolver.class).to(TridiagonalCoupling.class);
  }

  @Provides
  static StoppingRule stoppingRule(Settings settings) {
    return StoppingRules.defaultFor(settings);
  }

  @Provides
  static Admm admm(
      Settings settings,
      Provider<InputSubproblem> inputs,
      Provider<StateSubproblem> states,
      Provider<CouplingSolver> coupling,
      Provider<StoppingRule> stoppingRule) {
    return Admm.builder()
        .settings(settings)
        .inputs(inputs::get)
        .states(states::get)
        .coupling(coupling::get)
        .stoppingRule(stoppingRule::get)
        .build();
  }
}
