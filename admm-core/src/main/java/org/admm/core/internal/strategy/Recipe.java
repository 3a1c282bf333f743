package org.admm.core.internal.strategy;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.admm.api.ControlProblem;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.internal.progress.Budget;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;

/** The settings, and the makers of the parts, from which any number of solvers are assembled. */
public record Recipe(
    Settings settings,
    Supplier<? extends InputSubproblem> inputs,
    Supplier<? extends StateSubproblem> states,
    Supplier<? extends CouplingSolver> coupling,
    Supplier<? extends StoppingRule> stoppingRule,
    Consumer<Progress> listener,
    Maker switched) {

  /** Makes what solves a problem with modes, which is itself built on solves without. */
  public interface Maker {
    Solving make(Recipe recipe, ControlProblem problem, Budget budget);
  }

  /** Solves a problem with modes from its data alone. */
  Solution solveSwitched(ControlProblem problem, Budget budget) {
    return switched
        .make(forData(Settings.tuned().withTolerance(settings.tolerance())), problem, budget)
        .solve(false);
  }

  /** The parts of one solver. */
  public record Instances(
      InputSubproblem inputs,
      StateSubproblem states,
      CouplingSolver coupling,
      StoppingRule stoppingRule) {}

  public Instances instantiate() {
    return new Instances(inputs.get(), states.get(), coupling.get(), stoppingRule.get());
  }

  public Recipe withListener(Consumer<Progress> other) {
    return new Recipe(settings, inputs, states, coupling, stoppingRule, other, switched);
  }

  /** For a problem with other inputs, which only the default input update can take. */
  public Recipe forData(Settings other) {
    return new Recipe(
            other, StandardInputs::new, states, coupling, stoppingRule, listener, switched)
        .forProbe(other);
  }

  /** Keeps only what defines the feasible set. */
  public Recipe forProbe(Settings probe) {
    return new Recipe(
        probe,
        inputs,
        states,
        TridiagonalCoupling::new,
        () -> StoppingRules.defaultFor(probe),
        progress -> {},
        switched);
  }
}
