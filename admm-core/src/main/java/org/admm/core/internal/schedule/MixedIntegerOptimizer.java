package org.admm.core.internal.schedule;

import java.util.List;
import java.util.Objects;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Optimizer;
import org.admm.core.internal.solve.Result;
import org.admm.core.internal.solve.Start;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with modes. Each {@link Search} in turn proposes schedules or raises the bound,
 * until one says that the rest are not needed.
 */
public final class MixedIntegerOptimizer implements Optimizer {
  private static final double HELD_FOR_RECOVERY = 0.5;

  private final Configuration configuration;
  private final FlatProblem problem;
  private final SwitchedProblem switched;
  private final SearchState state;
  private final ScheduleSolver solver;
  private final RangeProbing probing;
  private final ConvexRelaxation relaxation;
  private final BranchAndCut trees;
  private final UnchangedProblem unchanged;
  private final List<Search> searches;
  private final PreviousSchedule previousSchedule;
  private Previous previous = Previous.NONE;

  /** A plan whose holder may be used again. */
  private @Nullable Result outdated;

  private boolean fellBack;
  private boolean wasInfeasible;
  private boolean isSearchedOut;

  public MixedIntegerOptimizer(
      Configuration configuration, FlatProblem problem, Budget budget, SoftSets softSets) {
    this.configuration = configuration;
    this.problem = problem;
    Footprint.require(problem);
    Configuration.Parts parts = configuration.makeParts();
    switched = new SwitchedProblem(problem, softSets);
    state = new SearchState(switched, configuration, budget);
    solver = new ScheduleSolver(switched, state, configuration, parts);
    probing = new RangeProbing(switched, parts.inputs());
    relaxation = new ConvexRelaxation(switched, configuration, state);
    previousSchedule = new PreviousSchedule(switched, state, solver);
    unchanged = new UnchangedProblem(previousSchedule, configuration.settings().tolerance());
    trees =
        new BranchAndCut(
            switched,
            state,
            () ->
                new TreeSearch(
                    switched,
                    state,
                    relaxation,
                    solver,
                    parts,
                    configuration.settings().tolerance()));
    searches =
        List.of(
            unchanged,
            new LagrangianSearch(switched, state, solver, configuration.settings(), parts),
            start -> switched.hasSchedule() ? Search.Outcome.CONTINUE : Search.Outcome.INFEASIBLE,
            trees::repair,
            previousSchedule,
            new PricedCounts(switched, state, solver, this::solveOther),
            trees::dive,
            new Diving(switched, state, relaxation, solver, trees),
            trees::improve);
  }

  @Override
  public Result solve(boolean warm) {
    switched.inputs.forEach(SwitchedInput::restart);
    state.effort.begin(!configuration.isAuxiliary());
    Result result = conclude(search(warm ? previous : Previous.NONE, false));
    previous = state.incumbent.isPresent() ? new Previous(result, 0, 0) : Previous.NONE;
    state.incumbent.release();
    if (result.status() == Status.INFEASIBLE) {
      new Conflicts(switched, state.budget, other -> solveOther(other).status())
          .explain(result, relaxation);
    }
    if (result.status() != Status.SOLVED && result.status() != Status.LOCAL) {
      unchanged.forget();
    } else if (relaxation.isBuilt() || trees.isLinear()) {
      unchanged.remember();
    }
    return result;
  }

  /**
   * A step that has no plan to fall back on searches until it has one. Any other keeps to its
   * budget, and leaves half of that for a recovery until it has a plan.
   */
  @Override
  public Result step() {
    boolean mayFallBack = previous.life() > 0 && !configuration.isAuxiliary();
    boolean isLastTry = switched.softSets.areSoft();
    if (previous.exists()) {
      state.spare(previous.plan(), outdated);
    }
    state.budget.holdBack(mayFallBack && !isLastTry ? HELD_FOR_RECOVERY : 0);
    state.effort.begin(false);
    Status status = search(isLastTry && !mayFallBack ? Previous.NONE : previous, !mayFallBack);
    state.budget.holdBack(0);
    fellBack =
        mayFallBack
            && isLastTry
            && state.effort.limit() != null
            && previousSchedule.fallBack(previous);
    wasInfeasible = isLastTry ? wasInfeasible : status == Status.INFEASIBLE;
    Result result = conclude(status);
    if (state.hasPlan() || !mayFallBack) {
      outdated = previous.result();
      // With soft constraints any schedule is feasible. A plan made with them is good for no longer
      // than the last, unless they had to give way and a search has run.
      boolean isNew =
          !isLastTry || !mayFallBack || (wasInfeasible && state.bound > Double.NEGATIVE_INFINITY);
      int life = !state.hasPlan() ? 0 : isNew ? problem.stages() : previous.life();
      previous = state.incumbent.isPresent() ? new Previous(result, 0, life) : Previous.NONE;
    }
    return result;
  }

  private Status search(Previous start, boolean insistsOnPlan) {
    state.begin(insistsOnPlan);
    relaxation.reset();
    trees.reset();
    switched.load();
    probing.narrowModes();

    Search.Outcome outcome = Search.Outcome.CONTINUE;
    for (int i = 0; i < searches.size() && outcome == Search.Outcome.CONTINUE; i++) {
      outcome = searches.get(i).run(start);
    }
    trees.settle();
    if (!state.incumbent.isPresent()
        && state.effort.limit() != null
        && !(start.exists() && previousSchedule.fallBack(start))
        && switched.hasSchedule()) {
      // The starting point of any schedule is a better answer than none.
      solver.solve(Start.COLD);
    }
    return switch (outcome) {
      case CONTINUE, DONE -> verdict();
      case STOPPED -> Status.STOPPED;
      case INFEASIBLE -> Status.INFEASIBLE;
      case UNBOUNDED -> Status.UNBOUNDED;
    };
  }

  private Status verdict() {
    // Without a plan, any budget that has run out is worth reporting.
    Status limit = state.effort.limit();
    limit = limit == null && !state.hasPlan() ? state.budget.exhaustion() : limit;
    isSearchedOut = limit == null;
    if (state.boundHolds && state.closesGap(state.bound)) {
      return Status.SOLVED;
    }
    if (!state.hasPlan() && state.bound == Double.POSITIVE_INFINITY) {
      return Status.INFEASIBLE;
    }
    return Objects.requireNonNullElse(
        limit, state.hasPlan() ? Status.LOCAL : Status.ITERATION_LIMIT);
  }

  /** Completes the incumbent as the result of the whole problem. */
  private Result conclude(Status status) {
    state.budget.suspend(false);
    Result result = state.incumbent.point();
    if (!state.incumbent.isPresent()) {
      result.describeNothing(problem);
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      result.setModes(switched.inputs.get(s).index, state.schedule[s]);
    }
    result.conclude(status, state.boundHolds ? state.bound : Double.NEGATIVE_INFINITY);
    result.count(state.budget.passes);
    result.explain(
        status == Status.ITERATION_LIMIT && isSearchedOut ? Cause.NO_SCHEDULE : Cause.PLAIN);
    return result;
  }

  /** Solves a problem that is made from this one. */
  private Result solveOther(ControlProblem other) {
    Settings settings = Settings.tuned().withTolerance(configuration.settings().tolerance());
    var optimizer =
        new MixedIntegerOptimizer(
            configuration.auxiliary(settings),
            new FlatProblem(other),
            state.budget.share(settings.maxIterations()),
            new SoftSets());
    return optimizer.conclude(optimizer.search(Previous.NONE, false));
  }

  @Override
  public boolean hasFailed() {
    return !fellBack && !state.hasPlan() && state.incumbent.point().status() != Status.STOPPED;
  }

  @Override
  public boolean waiveRulesOfModes() {
    return switched.waiveRules();
  }

  @Override
  public Model scaledModel() {
    return relaxation.scaledModel();
  }

  @Override
  public void moveOn() {
    for (int s = 0; s < switched.inputs.size(); s++) {
      switched.inputs.get(s).pass(state.schedule[s][0]);
    }
    previous = previous.movedOn();
    solver.moveOn();
  }

  /** Each input is taken to have stayed in its mode. */
  @Override
  public void skip() {
    switched.inputs.forEach(input -> input.pass(input.start.mode));
    previous = Previous.NONE;
  }

  @Override
  public void narrowToModes(double[] lower, double[] upper) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      SwitchedInput input = switched.inputs.get(s);
      lower[input.index] = input.choices[state.schedule[s][0]].lower[0];
      upper[input.index] = input.choices[state.schedule[s][0]].upper[0];
    }
  }

  @Override
  public void noteModes(int input) {
    switched.input(input).noteUpdate();
    unchanged.forget();
  }

  @Override
  public void previousMode(int index, int mode, int stages) {
    SwitchedInput input = switched.input(index);
    if (mode < 0 || mode >= input.choices.length || stages < 1) {
      throw new InvalidProblemException(
          "previousMode",
          "it must be one of "
              + input.choices.length
              + " modes, counted from 0, for at least one stage");
    }
    input.startIn(mode, stages);
  }

  @Override
  public void restartCounts(int input) {
    switched.input(input).counts.restart();
  }

  @Override
  public Modes modesNow(int input) {
    return switched.input(input).restated();
  }

  @Override
  public int[] history(int input) {
    return switched.input(input).history();
  }

  @Override
  public void takeHistory(int input, int[] history) {
    switched.input(input).takeHistory(history);
  }

  @Override
  public void takePlan(Result plan) {
    var own = new Result(problem);
    own.describe("", plan.stages(), Double.NaN, Double.POSITIVE_INFINITY);
    for (int s = 0; s < switched.inputs.size(); s++) {
      for (int k = 0; k < plan.stages(); k++) {
        state.schedule[s][k] = (byte) plan.mode(k, switched.inputs.get(s).index);
      }
      own.setModes(switched.inputs.get(s).index, state.schedule[s]);
    }
    previous = new Previous(own, 0, 0);
  }
}
