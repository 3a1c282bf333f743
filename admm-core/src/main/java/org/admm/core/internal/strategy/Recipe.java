package org.admm.core.internal.strategy;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.stopping.StoppingRules;

/** The settings, and the makers of the parts, from which any number of solvers are assembled. */
public record Recipe(
    Settings settings,
    Supplier<? extends InputSubproblem> inputs,
    Supplier<? extends StateSubproblem> states,
    Supplier<? extends CouplingSolver> coupling,
    Supplier<? extends StoppingRule> stoppingRule,
    Consumer<Progress> listener) {

  /** The parts of one solver. */
  record Instances(
      InputSubproblem inputs,
      StateSubproblem states,
      CouplingSolver coupling,
      StoppingRule stoppingRule) {}

  Instances instantiate() {
    return new Instances(inputs.get(), states.get(), coupling.get(), stoppingRule.get());
  }

  /** Keeps only what defines the feasible set. */
  Recipe forProbe(Settings probe) {
    return new Recipe(
        probe,
        inputs,
        states,
        TridiagonalCoupling::new,
        () -> StoppingRules.defaultFor(probe),
        progress -> {});
  }
}
