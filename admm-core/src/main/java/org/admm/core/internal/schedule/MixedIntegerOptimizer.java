package org.admm.core.internal.schedule;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.admm.api.Conflict;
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

/**
 * Solves a problem with modes. Each {@link Search} in turn proposes schedules or raises the bound,
 * until one says that the rest are not needed.
 */
public final class MixedIntegerOptimizer implements Optimizer {
  private final Configuration configuration;
  private final FlatProblem problem;
  private final SwitchedProblem switched;
  private final SearchState state;
  private final ScheduleSolver solver;
  private final RangeProbing probing;
  private final Relaxation relaxation;
  private final UnchangedProblem unchanged;
  private final List<Search> searches;
  private Search.Previous previous = new Search.Previous(0, false);

  public MixedIntegerOptimizer(
      Configuration configuration, FlatProblem problem, Budget budget, SoftSets softSets) {
    this.configuration = configuration;
    this.problem = problem;
    Configuration.Parts parts = configuration.makeParts();
    switched = new SwitchedProblem(problem, softSets);
    state = new SearchState(switched, configuration, budget);
    solver = new ScheduleSolver(switched, state, configuration, parts);
    probing = new RangeProbing(switched, parts.inputs());
    relaxation = new Relaxation(switched, configuration, state);
    var previousSchedule = new PreviousSchedule(switched, state, solver);
    unchanged = new UnchangedProblem(previousSchedule, configuration.settings().tolerance());
    searches =
        List.of(
            unchanged,
            new LagrangianSearch(switched, state, solver, configuration.settings(), parts),
            previousSchedule,
            new Diving(switched, state, relaxation, solver),
            new BranchAndBound(switched, state, relaxation, solver));
  }

  @Override
  public Result solve(boolean warm) {
    switched.inputs.forEach(SwitchedInput::restart);
    Result result = conclude(search(warm, false));
    state.incumbent.release();
    if (result.status() == Status.INFEASIBLE) {
      Conflict at = conflict();
      result.failAt(at.kind(), at.stage(), at.entry());
    }
    if (result.status() != Status.SOLVED && result.status() != Status.LOCAL) {
      unchanged.forget();
    } else if (relaxation.isBuilt()) {
      unchanged.remember();
    }
    return result;
  }

  @Override
  public Result step() {
    return conclude(search(true, true));
  }

  private Status search(boolean warm, boolean insistsOnPlan) {
    Search.Previous start = warm ? previous : new Search.Previous(0, false);
    previous = new Search.Previous(0, false);
    state.begin(insistsOnPlan);
    relaxation.reset();
    switched.load();
    probing.narrowModes();

    Search.Outcome outcome = Search.Outcome.CONTINUE;
    for (int i = 0; i < searches.size() && outcome == Search.Outcome.CONTINUE; i++) {
      outcome = searches.get(i).run(start);
    }
    previous = new Search.Previous(state.incumbent.isPresent() ? problem.stages() : 0, false);
    return switch (outcome) {
      case CONTINUE, DONE -> verdict();
      case STOPPED -> Status.STOPPED;
      case INFEASIBLE -> Status.INFEASIBLE;
      case UNBOUNDED -> Status.UNBOUNDED;
    };
  }

  private Status verdict() {
    if (state.boundHolds && state.closesGap(state.bound)) {
      return Status.SOLVED;
    }
    if (!state.hasPlan() && state.bound == Double.POSITIVE_INFINITY) {
      return Status.INFEASIBLE;
    }
    return Objects.requireNonNullElse(
        state.budget.exhaustion(), state.hasPlan() ? Status.LOCAL : Status.ITERATION_LIMIT);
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
        status == Status.ITERATION_LIMIT && state.budget.exhaustion() == null
            ? Cause.NO_SCHEDULE
            : Cause.PLAIN);
    return result;
  }

  /** Where even the relaxation fails, that is the quicker to find. */
  private Conflict conflict() {
    Settings settings = Settings.tuned().withTolerance(configuration.settings().tolerance());
    Function<ControlProblem, Status> decide =
        start ->
            new MixedIntegerOptimizer(
                    configuration.auxiliary(settings),
                    new FlatProblem(start),
                    state.budget.share(settings.maxIterations()),
                    new SoftSets())
                .search(false, false);
    return relaxation
        .conflict()
        .orElseGet(() -> new Conflicts(switched).first(state.budget, decide));
  }

  @Override
  public boolean hasFailed() {
    return !state.hasPlan() && state.incumbent.point().status() != Status.STOPPED;
  }

  @Override
  public boolean waiveMinimumTimes() {
    if (switched.hasSchedule()) {
      return false;
    }
    switched.inputs.forEach(input -> input.start.remaining = 0);
    if (!switched.hasSchedule()) {
      throw new InvalidProblemException(
          "modes", "no schedule has a mode that is offered at every stage");
    }
    return true;
  }

  @Override
  public Model scaledModel() {
    return (relaxation.isBuilt() ? relaxation.optimizer() : solver.last()).scaledModel();
  }

  @Override
  public void moveOn() {
    for (int s = 0; s < switched.inputs.size(); s++) {
      switched.inputs.get(s).pass(state.schedule[s][0]);
    }
    previous = new Search.Previous(previous.stages(), true);
    solver.moveOn();
  }

  /** Each input is taken to have stayed in its mode. */
  @Override
  public void skip() {
    switched.inputs.forEach(input -> input.pass(input.start.mode));
    previous = new Search.Previous(0, false);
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
    for (int s = 0; s < switched.inputs.size(); s++) {
      for (int k = 0; k < plan.stages(); k++) {
        state.schedule[s][k] = (byte) plan.mode(k, switched.inputs.get(s).index);
      }
    }
    previous = new Search.Previous(plan.stages(), false);
  }
}
