package org.admm.core.internal.schedule;

import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.modes.lagrangian.LagrangianRelaxation;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Start;

/**
 * Takes the schedule and the bound of the {@link LagrangianRelaxation}, for one switched input that
 * fills one storage. The bound parts then find the inputs for that schedule. Only under {@code
 * AUTO}, with parts that are known to match the problem, are the relaxation's own inputs the plan.
 */
final class LagrangianSearch implements Search {
  static final String NAME = "priceSearch";

  /** A duality gap of this share of the cost, or of two switches, is no sign of a poor plan. */
  private static final double USUAL_GAP = 1e-3;

  // The stages times the modes up to which the later searches try to close a wider gap: in every
  // solve, and in a cold one only.
  private static final int QUICK_TO_SEARCH = 1000;
  private static final int WORTH_SEARCHING = 4000;

  private final SwitchedProblem switched;
  private final SwitchedInput input;
  private final SearchState state;
  private final ScheduleSolver solver;
  private final double tolerance;
  private final boolean partsMatch;
  private final boolean skipsAdmm;
  private final Lazy<LagrangianRelaxation> relaxation;
  private final Lazy<LagrangianPlan> plan;

  /** The stages of its last plan, if that was feasible, and otherwise 0. */
  private int planned;

  /**
   * Whether the cold solve went on to later searches. Warm ones do the same, to take even times.
   */
  private boolean handsOver;

  LagrangianSearch(
      SwitchedProblem switched,
      SearchState state,
      ScheduleSolver solver,
      Settings settings,
      Configuration.Parts parts) {
    this.switched = switched;
    this.state = state;
    this.solver = solver;
    input = switched.inputs.get(0);
    tolerance = settings.tolerance();
    partsMatch = parts.inputs().alwaysMatchesProblem() && parts.states().alwaysMatchesProblem();
    skipsAdmm = Traits.asksForSpeedAlone(settings, parts.coupling().recursion().isPresent());
    relaxation =
        new Lazy<>(
            () ->
                new LagrangianRelaxation(
                    switched.problem,
                    input,
                    switched.paths.get(0),
                    this::count,
                    () -> state.budget.exhaustion() != Status.ITERATION_LIMIT));
    plan = new Lazy<>(() -> new LagrangianPlan(switched.problem, input, relaxation.get()));
  }

  @Override
  public Outcome run(Previous previous) {
    int lastStages = previous.exists() ? planned : 0;
    planned = 0;
    if (!suits(lastStages > 0)) {
      return Outcome.CONTINUE;
    }
    LagrangianRelaxation dual = relaxation.get();
    boolean found =
        lastStages > 0 ? dual.replan(lastStages, previous.passed() > 0) : dual.plan(Double.NaN);
    // No search before this one leaves an incumbent, so its holder is free.
    if (!found
        || !input.allows(dual.schedule)
        || !(plan.get().write(state.incumbent.point()) <= tolerance / 2)) {
      return Outcome.CONTINUE;
    }
    planned = switched.problem.stages();
    System.arraycopy(dual.schedule, 0, switched.schedule[0], 0, planned);
    if (skipsAdmm && partsMatch) {
      state.admits(true, dual.cost(), 0);
    } else {
      Status status = solveThroughParts(previous);
      if (!state.hasPlan()) {
        return status == Status.SOLVED || status == Status.STOPPED
            ? Outcome.STOPPED
            : Outcome.CONTINUE;
      }
    }
    return isGoodEnough(previous.exists()) ? Outcome.DONE : Outcome.CONTINUE;
  }

  /**
   * Prices guide the schedule of a small storage poorly, so it is left to the others if they are
   * quick.
   */
  private boolean suits(boolean hasPlan) {
    return LagrangianRelaxation.suitsWithSideRows(switched.problem)
        && relaxation.get().load()
        && (hasPlan || work() > QUICK_TO_SEARCH || relaxation.get().isStorageLarge());
  }

  /** If the budget ends first, the relaxation's own plan is the best there is. */
  private Status solveThroughParts(Previous previous) {
    if (partsMatch) {
      state.budget.suspend(false);
    }
    Status status =
        skipsAdmm
            ? solver.solveFrom(state.incumbent.point(), 0)
            : solver.solve(previous.exists() ? Start.WARM : Start.COLD);
    if (partsMatch
        && solver.last().wasCutShort()
        && state.admits(true, relaxation.get().cost(), 0)) {
      plan.get().write(state.incumbent.point());
    } else if (partsMatch) {
      plan.get().writePrices(state.incumbent.point());
    }
    return status;
  }

  private boolean isGoodEnough(boolean warm) {
    double cost = state.incumbent.cost();
    double usual = Math.max(USUAL_GAP * Math.abs(cost), 2 * input.dearestSwitch());
    boolean wide = !(cost - state.bound <= usual);
    if (!warm) {
      handsOver = work() <= QUICK_TO_SEARCH && (wide || switched.isSmall());
    }
    boolean goesOn = warm ? wide && handsOver : handsOver || (wide && work() <= WORTH_SEARCHING);
    goesOn = goesOn || (wide && !switched.isLong() && state.effort.exceedsDefault());
    return state.isOver() || !goesOn;
  }

  private long work() {
    return Math.round(
        (double) switched.problem.stages()
            * input.choices.length
            * Math.pow(switched.crowding(), 2));
  }

  private void count(double cost, double lowerBound) {
    state.raiseBound(lowerBound);
    state.count(NAME, cost);
  }
}
