package org.admm.core.internal.switched;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.modes.price.PriceSearch;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.internal.strategy.Result;
import org.admm.core.internal.strategy.Solves;
import org.admm.core.internal.strategy.Solving;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The solves of one problem with modes. Each schedule makes it a problem with none; the searches
 * choose among those.
 */
public final class SwitchedSolves implements Solving {
  /** Parts that have shown the problem's own ranges are asked about every so many warm plans. */
  private static final int CHECK_EVERY = 16;

  private static final double USUAL_GAP = 1e-3;

  // In stages times modes: for warm solves too, and for a cold one alone.
  private static final int QUICK_TO_SEARCH = 1000;
  private static final int WORTH_SEARCHING = 4000;

  final FlatProblem problem;

  final SwitchedProblem switched;
  final Ledger ledger;

  private final Recipe recipe;
  private final Schedules schedules;
  private final PartSurvey survey;
  private final ByPrices byPrices;
  private @Nullable Relaxation relaxation;

  /** Whether the input update has turned out to allow other inputs than the problem does. */
  private boolean surveysParts;

  /** The stages of the last plan, or 0. */
  private int planned;

  private boolean movedOn;

  /**
   * Whether prices alone were not enough at the cold start. Warm solves keep to that, so that their
   * time is predictable.
   */
  private boolean searchesOn;

  private int uncheckedSteps;
  private boolean rangesKnown;

  /** What the last solve found by a full search, until the modes change or a controller steps. */
  private @Nullable Searched searched;

  @SuppressWarnings("ArrayRecordComponent") // Only the array's values are compared.
  private record Searched(long revision, double[] start, double cost, double bound) {
    boolean isOf(FlatProblem problem) {
      return revision == problem.revision() && Arrays.equals(start, problem.initialState());
    }
  }

  public SwitchedSolves(Recipe recipe, ControlProblem stated, Budget budget) {
    Solves.requireMemory(stated);
    this.recipe = recipe;
    problem = new FlatProblem(stated);
    switched = new SwitchedProblem(problem);
    ledger = new Ledger(switched, recipe, budget);
    Recipe.Instances parts = recipe.instantiate();
    schedules = new Schedules(switched, ledger, recipe, parts);
    survey = new PartSurvey(switched, parts, recipe.settings().tolerance());
    byPrices = new ByPrices(switched, ledger, survey, recipe.settings().tolerance());
  }

  @Override
  public FlatProblem problem() {
    return problem;
  }

  @Override
  public void update(int input, Modes modes) {
    problem.setModes(input, modes);
    switched.input(input).noteUpdate();
    searched = null;
  }

  /** Solves from the modes' own initial ones. */
  @Override
  public Result solve(boolean warm) {
    switched.inputs.forEach(
        input ->
            input.start.mode = Objects.requireNonNull(problem.modes().get(input.index)).initial());
    Status status = search(warm, false);
    Result result = conclude(status);
    ledger.release();
    if (status == Status.INFEASIBLE) {
      Conflict at = conflict();
      result.failAt(at.kind(), at.stage(), at.entry());
    }
    boolean finished = status == Status.SOLVED || status == Status.LOCAL;
    searched =
        finished && (relaxation != null || searched != null)
            ? new Searched(
                problem.revision(),
                problem.initialState().clone(),
                result.objective(),
                ledger.bound)
            : null;
    return result;
  }

  /** Where even a mixture of modes fails, that is the quicker to find. */
  private Conflict conflict() {
    Recipe probe = recipe.forProbe(Settings.tuned().withTolerance(recipe.settings().tolerance()));
    return Optional.ofNullable(relaxation)
        .flatMap(hull -> hull.conflict(new Restriction(switched.inputs, problem.stages())))
        .orElseGet(
            () ->
                new Conflicts(switched)
                    .first(
                        ledger.budget,
                        start ->
                            new SwitchedSolves(probe, start, ledger.budget).search(false, false)));
  }

  /** Makes the next solve start from the last schedule a stage later. */
  void moveOn() {
    movedOn = true;
  }

  /** Returns the relaxation of the last solve, if it needed one. */
  @Nullable Relaxation relaxation() {
    return relaxation;
  }

  /** Leaves the best plan in the ledger. */
  Status search(boolean warm, boolean insistsOnPlan) {
    int lastStages = warm ? planned : 0;
    boolean shifted = movedOn;
    searched = searched != null && warm && !shifted && searched.isOf(problem) ? searched : null;
    planned = 0;
    movedOn = false;
    relaxation = null;
    surveysParts &= warm;
    rangesKnown &= warm;
    ledger.begin(insistsOnPlan);
    schedules.begin();
    try {
      Status status = run(lastStages, shifted);
      planned = ledger.hasAttempt() ? problem.stages() : 0;
      return status;
    } finally {
      ledger.budget.suspend(false);
    }
  }

  /** After a search that found no plan: rounds the mixture that leaves the constraints least. */
  void steerBack() {
    Relaxation hull = Objects.requireNonNull(relaxation);
    var root = new Restriction(switched.inputs, problem.stages());
    hull.solveSoftly(root);
    var rounding = new Rounding(switched, ledger, hull, schedules, root);
    for (int s = 0; s < switched.inputs.size(); s++) {
      rounding.roundToNearest(s, root);
    }
    schedules.solveSoftly();
  }

  /** Completes the best plan as a result. */
  Result conclude(Status status) {
    Result result = ledger.best;
    if (!ledger.hasAttempt()) {
      result.describeNothing(problem);
    }
    for (int s = 0; s < switched.inputs.size(); s++) {
      result.setModes(switched.inputs.get(s).index, ledger.schedule[s]);
    }
    result.conclude(status, schedules.statedCostHolds() ? ledger.bound : Double.NEGATIVE_INFINITY);
    result.count(ledger.passes);
    return result;
  }

  private Status run(int lastStages, boolean shifted) {
    if (!load()) {
      return Status.INFEASIBLE;
    }
    boolean warm = lastStages > 0;
    if (warm && !rangesKnown && !survey.hasStandardInputs() && hasSchedule()) {
      rangesKnown = true;
      surveysParts |= survey.narrowModes();
    }
    if (warm && lastPlanStands()) {
      return verdict();
    }
    if (!warm) {
      byPrices.forget();
    }
    if (byPrices.load(work() > QUICK_TO_SEARCH)
        && planByPrices(warm, shifted)
        && isGoodEnough(warm)) {
      return verdict();
    }
    if (!surveysParts && !survey.hasStandardInputs()) {
      surveysParts = true;
      if (!load()) {
        return Status.INFEASIBLE;
      }
    }
    if (warm && !ledger.hasPlan() && followLastSchedule(lastStages, shifted) == Status.UNBOUNDED) {
      return Status.UNBOUNDED;
    }
    return ledger.hasPlan() && ledger.isOver() ? verdict() : roundAndBranch();
  }

  /** An unchanged problem is not searched again, unless the parts now judge its plan otherwise. */
  private boolean lastPlanStands() {
    Searched last = searched;
    if (last == null) {
      return false;
    }
    followLastSchedule(problem.stages(), false);
    double slack = recipe.settings().tolerance() * Math.abs(last.cost);
    if (ledger.hasPlan() && Math.abs(ledger.best.objective() - last.cost) <= 2 * slack) {
      ledger.raiseBound(last.bound);
      return true;
    }
    searched = null;
    return false;
  }

  /** Returns false if the modes alone allow no schedule. */
  private boolean load() {
    switched.load();
    if (surveysParts && hasSchedule()) {
      survey.narrowModes();
    }
    return PriceSearch.suits(problem) || hasSchedule();
  }

  private boolean hasSchedule() {
    return IntStream.range(0, switched.inputs.size())
        .allMatch(s -> switched.cheapest(s, (k, mode) -> 0) < Double.POSITIVE_INFINITY);
  }

  /**
   * Prices leave a gap of about a switch that is no fault of the plan. A wider one is worth a
   * search, where that is quick.
   */
  private boolean isGoodEnough(boolean warm) {
    SwitchedInput input = switched.inputs.get(0);
    double gap = ledger.best.objective() - ledger.bound;
    double usual =
        Math.max(
            USUAL_GAP * Math.abs(ledger.best.objective()),
            2 * Vectors.largest(input.switchCost, 0, 1, input.switchCost.length));
    long work = work();
    searchesOn = warm ? searchesOn : work <= QUICK_TO_SEARCH && (gap > usual || isSmall());
    return ledger.isOver()
        || (gap <= usual ? warm || !searchesOn : !searchesOn && (warm || work > WORTH_SEARCHING));
  }

  private long work() {
    int modes = switched.inputs.get(0).choices.length;
    return Math.round((double) problem.stages() * modes * Math.pow(switched.crowding(), 2));
  }

  private boolean isSmall() {
    return problem.stages() <= Branching.LONGEST_SMALL
        && Branching.isSmall(new Restriction(switched.inputs, problem.stages()));
  }

  private boolean planByPrices(boolean warm, boolean shifted) {
    Settings settings = recipe.settings();
    boolean opens =
        settings.method() == Settings.Method.ADMM
            || !settings.polish()
            || !survey.hasDefaultCoupling();
    Result plan =
        byPrices.canGoOn()
            ? byPrices.replan(shifted)
            : byPrices.plan(opens ? schedules.open() : Double.NaN);
    if (plan == null) {
      return false;
    }
    boolean checks = !warm || surveysParts || ++uncheckedSteps >= CHECK_EVERY;
    uncheckedSteps = checks ? 0 : uncheckedSteps;
    if (!checks || byPrices.suitsParts(plan)) {
      ledger.offer(true);
      return true;
    }
    if (!surveysParts) {
      surveysParts = true;
      plan = load() && byPrices.load(true) ? byPrices.plan(plan.costate(0, 0)) : null;
    }
    if (plan != null) {
      schedules.solve(plan);
    }
    return ledger.hasPlan();
  }

  /** Solves the allowed schedule that is nearest to the last one. */
  private @Nullable Status followLastSchedule(int lastStages, boolean shifted) {
    for (int s = 0; s < switched.inputs.size(); s++) {
      byte[] last = ledger.schedule[s];
      double[] switches = switched.inputs.get(s).switchCost;
      double weight = 1 + 10 * Vectors.largest(switches, 0, 1, switches.length);
      if (switched.cheapest(
              s,
              (k, mode) -> mode == last[Math.min(shifted ? k + 1 : k, lastStages - 1)] ? 0 : weight)
          == Double.POSITIVE_INFINITY) {
        return null;
      }
    }
    // Where the schedule has no slack left, only the last plan itself meets the tolerance.
    return schedules.solve(shifted && ledger.best.stages() == lastStages ? ledger.best : null, 1);
  }

  private Status roundAndBranch() {
    if (!hasSchedule()) {
      return Status.INFEASIBLE;
    }
    if (ledger.iterationsLeft() == 0) {
      // The starting point of any schedule is a better answer than none.
      schedules.solve(null);
      return verdict();
    }
    var root = new Restriction(switched.inputs, problem.stages());
    var hull = new Relaxation(switched, recipe, ledger);
    relaxation = hull;
    if (hull.solve(root) == Status.INFEASIBLE) {
      return ledger.hasPlan() ? verdict() : Status.INFEASIBLE;
    }
    ledger.raiseBound(hull.bound());
    var rounding = new Rounding(switched, ledger, hull, schedules, root);
    if (!ledger.closesGap(ledger.bound) && rounding.run() == Status.UNBOUNDED) {
      return Status.UNBOUNDED;
    }
    new Branching(switched, ledger, hull, schedules, rounding).run(root);
    return verdict();
  }

  private Status verdict() {
    if (schedules.statedCostHolds() && ledger.closesGap(ledger.bound)) {
      return Status.SOLVED;
    }
    if (!ledger.hasPlan() && ledger.bound == Double.POSITIVE_INFINITY) {
      return Status.INFEASIBLE;
    }
    Status interruption = ledger.interruption();
    return interruption != null
        ? interruption
        : ledger.hasPlan() ? Status.LOCAL : Status.ITERATION_LIMIT;
  }
}
