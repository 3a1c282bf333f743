package org.admm.core.internal.switched;

import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.strategy.Recipe;
import org.admm.core.internal.strategy.Result;
import org.admm.core.internal.strategy.Softening;
import org.admm.core.internal.strategy.Solves;
import org.admm.core.internal.strategy.Start;
import org.jspecify.annotations.Nullable;

/**
 * Solves the problem of the present schedule, through the bound parts, and offers the plan to the
 * {@link Ledger}.
 */
final class Schedules {
  /** The passes of ADMM that open a search by prices. */
  private static final int OPENING_PASSES = 3;

  private static final double OUTWEIGHS_SWITCHES = 1e9;

  private final SwitchedProblem switched;
  private final Ledger ledger;
  private final Lazy<Solves> solves;
  private double bound;
  private boolean statedCostHolds;

  Schedules(SwitchedProblem switched, Ledger ledger, Recipe recipe, Recipe.Instances parts) {
    this.switched = switched;
    this.ledger = ledger;
    solves =
        new Lazy<>(
            () ->
                new Solves(
                    recipe.withListener(ledger::relay), switched.problem, parts, ledger.budget));
  }

  void begin() {
    statedCostHolds = true;
  }

  /**
   * Returns whether the parts have agreed with the stated costs so far. Every bound over all
   * schedules rests on that.
   */
  boolean statedCostHolds() {
    return statedCostHolds;
  }

  /** Returns the last solution. */
  Iterate point() {
    return solves.get().iterate();
  }

  /** Returns the last schedule's own lower bound. */
  double bound() {
    return bound;
  }

  /**
   * Takes a few passes of ADMM with each input in its widest mode, and returns the first costate.
   */
  double open() {
    for (int s = 0; s < switched.inputs.size(); s++) {
      Choice[] choices = switched.inputs.get(s).choices;
      if (switched.cheapest(
              s,
              (k, mode) -> OUTWEIGHS_SWITCHES * (choices[mode].lower[k] - choices[mode].upper[k]))
          == Double.POSITIVE_INFINITY) {
        return Double.NaN;
      }
    }
    switched.scheduled.apply(switched.schedule);
    try {
      solves.get().sketch(Math.min(OPENING_PASSES, ledger.iterationsLeft() / 2));
      ledger.passes.addAll(solves.get().passes());
      return point().costate[0];
    } finally {
      switched.scheduled.restore();
    }
  }

  /** Makes the plan that leaves the constraints least the ledger's only one. */
  void solveSoftly() {
    switched.scheduled.apply(switched.schedule);
    try {
      ledger.forgetPlan();
      Result plan = ledger.blank();
      Softening.solve(solves.get(), switched.problem.outputs(), plan);
      ledger.passes.addAll(solves.get().passes());
      plan.addCost(switched.costOfSwitches());
      ledger.offer(false);
    } finally {
      switched.scheduled.restore();
    }
  }

  /** Solves, from a plan if there is one to start from. */
  Status solve(@Nullable Solution from) {
    return solve(from, 0);
  }

  /** The same, from one of that plan's stages on. */
  Status solve(@Nullable Solution from, int first) {
    Solves inner = solves.get();
    // A loop that follows a plan meets its errors later, when only a switch can make up for them.
    inner.beStrict();
    switched.scheduled.apply(switched.schedule);
    try {
      if (from != null) {
        inner.startFrom(from, first);
      }
      Status status = inner.solve(from == null ? Start.COLD : Start.WARM, ledger.iterationsLeft());
      ledger.passes.addAll(inner.passes());
      Result plan = ledger.blank();
      inner.report(status, plan);
      statedCostHolds &= inner.hasStatedCost();
      double switches = switched.costOfSwitches();
      bound = status == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : plan.lowerBound() + switches;
      plan.addCost(switches);
      // Even a proof is overruled by a plan that meets the constraints to the tolerance.
      ledger.offer(inner.isFeasible());
      return status;
    } finally {
      switched.scheduled.restore();
    }
  }
}
