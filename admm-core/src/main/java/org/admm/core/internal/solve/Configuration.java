package org.admm.core.internal.solve;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;

/** The settings, and the makers of the parts, from which any number of optimizers are built. */
public record Configuration(
    Settings settings,
    Supplier<? extends InputSubproblem> inputs,
    Supplier<? extends StateSubproblem> states,
    Supplier<? extends CouplingSolver> coupling,
    Supplier<? extends StoppingRule> stoppingRule,
    Consumer<Progress> listener,
    Factory withModes,
    boolean isAuxiliary) {

  /** Makes the optimizer of a problem with modes, which belongs to the layer above this one. */
  public interface Factory {
    Optimizer make(
        Configuration configuration, FlatProblem problem, Budget budget, SoftSets softSets);
  }

  /** The parts of one optimizer. */
  public record Parts(
      InputSubproblem inputs,
      StateSubproblem states,
      CouplingSolver coupling,
      StoppingRule stoppingRule) {}

  /** Returns a working copy of a problem. It refuses one that cannot fit in the heap. */
  public static FlatProblem load(ControlProblem stated) {
    requireHeap(
        stated.stages(), numbersPerStage(stated.states() + stated.inputs() + stated.outputs()));
    return new FlatProblem(stated);
  }

  /** Returns about how many numbers a solve keeps of a stage with so many variables. */
  public static double numbersPerStage(double width) {
    return 60 * width + width * width;
  }

  public static void requireHeap(int stages, double numbersPerStage) {
    double needed = Double.BYTES * (double) stages * numbersPerStage;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new InvalidProblemException(
          "horizon",
          stages
              + " stages need about "
              + (long) (needed / 1e6)
              + " MB, but the heap holds "
              + heap / 1_000_000
              + " MB; raise it with -Xmx or shorten the horizon");
    }
  }

  public Optimizer optimizerFor(FlatProblem problem, Budget budget, SoftSets softSets) {
    return problem.modes().isEmpty()
        ? new ContinuousOptimizer(this, makeParts(), problem, budget, softSets)
        : withModes.make(this, problem, budget, softSets);
  }

  public Parts makeParts() {
    return new Parts(inputs.get(), states.get(), coupling.get(), stoppingRule.get());
  }

  public Configuration withListener(Consumer<Progress> other) {
    return new Configuration(
        settings, inputs, states, coupling, stoppingRule, other, withModes, isAuxiliary);
  }

  /** For the convex steps of a nonlinear solve: the same parts, but the settings' own rule. */
  public Configuration inner(Settings other) {
    return inner(other, () -> StoppingRules.defaultFor(other));
  }

  /** The same with another rule. */
  public Configuration inner(Settings other, Supplier<? extends StoppingRule> rule) {
    return new Configuration(
        other, inputs, states, coupling, rule, progress -> {}, withModes, true);
  }

  /** For an auxiliary solve. It keeps the subproblems, since they define the feasible set. */
  public Configuration auxiliary(Settings other) {
    return auxiliary(other, inputs, states);
  }

  /** For an auxiliary problem with other inputs, which only the default input update can take. */
  public Configuration auxiliaryWithOtherInputs(Settings other) {
    return auxiliary(other, StandardInputs::new, states);
  }

  /** For an auxiliary solve of what the problem itself states, whose sets contain the parts'. */
  Configuration auxiliaryAsStated(Settings other) {
    return auxiliary(other, StandardInputs::new, StandardStates::new);
  }

  /** Solves an auxiliary problem with modes, within the time of this budget. */
  Solution solveWithModes(ControlProblem problem, Budget budget) {
    Settings usual = Settings.tuned().withTolerance(settings.tolerance());
    return auxiliaryWithOtherInputs(usual)
        .optimizerFor(load(problem), budget.share(usual.maxIterations()), new SoftSets())
        .solve(false);
  }

  private Configuration auxiliary(
      Settings other,
      Supplier<? extends InputSubproblem> ofInputs,
      Supplier<? extends StateSubproblem> ofStates) {
    return new Configuration(
        other,
        ofInputs,
        ofStates,
        TridiagonalCoupling::new,
        () -> StoppingRules.defaultFor(other),
        progress -> {},
        withModes,
        true);
  }
}
