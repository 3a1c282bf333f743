package org.admm.core;

import java.util.List;
import java.util.Objects;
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
import org.admm.core.internal.schedule.MixedIntegerOptimizer;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.sqp.PlantData;
import org.admm.core.nonlinear.NonlinearProblem;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;
import org.jspecify.annotations.Nullable;

/**
 * Makes solvers and controllers from settings and parts. Immutable, so threads may share it.
 *
 * <pre>
 * Solution plan = Admm.solver(problem).solve();
 * </pre>
 */
public final class Admm {
  private final Configuration configuration;

  private Admm(Configuration configuration) {
    this.configuration = configuration;
  }

  private Admm(Builder builder) {
    Settings settings = builder.settings;
    Supplier<? extends StoppingRule> rule = builder.stoppingRule;
    configuration =
        new Configuration(
            settings,
            builder.inputs,
            builder.states,
            builder.coupling,
            rule == null ? () -> StoppingRules.defaultFor(settings) : rule,
            builder.listener,
            MixedIntegerOptimizer::new,
            false);
  }

  /** Returns a solver with the default settings and parts. */
  public static Solver solver(ControlProblem problem) {
    return builder().build().solverFor(problem);
  }

  /** The same for a nonlinear plant. */
  public static Solver solver(NonlinearProblem problem) {
    return builder().build().solverFor(problem);
  }

  /** Returns a solver with these settings and the default parts. */
  public static Solver solver(ControlProblem problem, Settings settings) {
    return builder().settings(settings).build().solverFor(problem);
  }

  /** Starts from the default settings and parts. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the settings. */
  public Settings settings() {
    return configuration.settings();
  }

  /** Returns a copy that shows every iterate to one more listener. */
  public Admm observedBy(Consumer<Progress> listener) {
    return new Admm(configuration.withListener(configuration.listener().andThen(listener)));
  }

  /** Returns a solver for this problem, with parts of its own. */
  public Solver solverFor(ControlProblem problem) {
    return new Solver(configuration, problem, null);
  }

  /** The same for a nonlinear plant, each of whose convex steps the parts solve. */
  public Solver solverFor(NonlinearProblem problem) {
    return new Solver(configuration, problem.goals(), new PlantData(problem));
  }

  /**
   * Solves independent problems on all cores, and returns the solutions in the same order. It runs
   * in the calling thread's fork-join pool, or else the common one. A listener is called from all
   * its threads.
   */
  public List<Solution> solveAll(List<ControlProblem> problems) {
    return new Batch(this).solve(problems);
  }

  /** Returns a controller that plans over this problem's horizon at every step. */
  public Controller recedingController(ControlProblem problem) {
    return new Controller(configuration, problem, null, false);
  }

  /** The same for a nonlinear plant. */
  public Controller recedingController(NonlinearProblem problem) {
    return new Controller(configuration, problem.goals(), new PlantData(problem), false);
  }

  /** Returns a controller that plans to this problem's last stage, one stage nearer each step. */
  public Controller shrinkingController(ControlProblem problem) {
    return new Controller(configuration, problem, null, true);
  }

  /** The same for a nonlinear plant. */
  public Controller shrinkingController(NonlinearProblem problem) {
    return new Controller(configuration, problem.goals(), new PlantData(problem), true);
  }

  /**
   * Collects settings and parts. Parts keep state, so each supplier must give a new one each time.
   */
  public static final class Builder {
    private Settings settings = Settings.tuned();
    private Supplier<? extends InputSubproblem> inputs = StandardInputs::new;
    private Supplier<? extends StateSubproblem> states = StandardStates::new;
    private Supplier<? extends CouplingSolver> coupling = TridiagonalCoupling::new;
    private @Nullable Supplier<? extends StoppingRule> stoppingRule;
    private Consumer<Progress> listener = progress -> {};

    private Builder() {}

    /** Sets how to solve. */
    public Builder settings(Settings settings) {
      this.settings = Objects.requireNonNull(settings);
      return this;
    }

    /** Replaces the input update. */
    public Builder inputs(Supplier<? extends InputSubproblem> inputs) {
      this.inputs = Objects.requireNonNull(inputs);
      return this;
    }

    /** Replaces the state update. */
    public Builder states(Supplier<? extends StateSubproblem> states) {
      this.states = Objects.requireNonNull(states);
      return this;
    }

    /** Replaces the coupling solver. */
    public Builder coupling(Supplier<? extends CouplingSolver> coupling) {
      this.coupling = Objects.requireNonNull(coupling);
      return this;
    }

    /** Replaces the settings' stopping rule. Their budgets still apply. */
    public Builder stoppingRule(Supplier<? extends StoppingRule> stoppingRule) {
      this.stoppingRule = Objects.requireNonNull(stoppingRule);
      return this;
    }

    /** Shows the starting point and every iterate to a listener, on the solving thread. */
    public Builder listener(Consumer<Progress> listener) {
      this.listener = Objects.requireNonNull(listener);
      return this;
    }

    /** Returns the factory. */
    public Admm build() {
      return new Admm(this);
    }
  }
}
