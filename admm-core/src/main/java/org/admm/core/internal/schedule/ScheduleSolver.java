package org.admm.core.internal.schedule;

import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.ContinuousOptimizer;
import org.admm.core.internal.solve.Result;
import org.admm.core.internal.solve.Start;

/**
 * Solves the problem that the present schedule leaves, through the bound parts and with the user's
 * settings, and offers the plan as the incumbent.
 */
final class ScheduleSolver {
  private final SwitchedProblem switched;
  private final SearchState state;
  private final Budget budget;
  private final double tolerance;
  private final Lazy<ContinuousOptimizer> optimizer;
  private double bound;

  ScheduleSolver(
      SwitchedProblem switched,
      SearchState state,
      Configuration configuration,
      Configuration.Parts parts) {
    this.switched = switched;
    this.state = state;
    budget = state.budget.share(0);
    tolerance = configuration.settings().tolerance();
    optimizer =
        new Lazy<>(
            () ->
                new ContinuousOptimizer(
                    configuration.withListener(
                        state.follower(method -> method, switched::costOfSwitches)),
                    parts,
                    switched.view.problem,
                    budget,
                    switched.softSets));
  }

  /** Solves from a cold start, or from the last schedule's solution. */
  Status solve(Start start) {
    switched.view.show(switched.schedule);
    return run(start, state.budget.iterationsLeft());
  }

  /** Solves from a plan, from one of its stages on. */
  Status solveFrom(Solution plan, int first) {
    switched.view.show(switched.schedule);
    optimizer.get().startFrom(plan, first);
    return run(Start.WARM, state.budget.iterationsLeft());
  }

  /** Offers those stages of a plan as they are, with the states that they now lead to. */
  void assess(Solution plan, int first) {
    switched.view.show(switched.schedule);
    optimizer.get().startFrom(plan, first);
    run(Start.WARM, 0);
  }

  /** Returns the optimizer, as the last schedule left it. */
  ContinuousOptimizer last() {
    return optimizer.get();
  }

  /** Returns the last schedule's plan, feasible or not. */
  Solution plan() {
    Result plan = optimizer.get().report(Status.LOCAL, new Result(switched.problem));
    for (int s = 0; s < switched.inputs.size(); s++) {
      plan.setModes(switched.inputs.get(s).index, switched.schedule[s]);
    }
    return plan;
  }

  /** Returns the last schedule's own lower bound. */
  double bound() {
    return bound;
  }

  void moveOn() {
    if (optimizer.isMade()) {
      optimizer.get().moveOn();
    }
  }

  private Status run(Start start, int iterations) {
    if (!switched.isAllowed()) {
      bound = Double.POSITIVE_INFINITY;
      return Status.INFEASIBLE;
    }
    ContinuousOptimizer inner = optimizer.get();
    // A closed loop meets a plan's errors later, when only a switch can make up for them.
    inner.beStrict();
    budget.start();
    budget.leave(iterations);
    double began = budget.seconds();
    Status status = inner.solve(start);
    if (status == Status.SOLVED) {
      state.effort.noteSolve(budget.seconds() - began);
    }
    state.boundHolds &= inner.hasStatedCost();
    Certificate certificate = inner.certificate();
    double switches = switched.costOfSwitches();
    double cost = certificate.objective() + switches;
    bound =
        switch (status) {
          case INFEASIBLE -> Double.POSITIVE_INFINITY;
          case UNBOUNDED -> Double.NEGATIVE_INFINITY;
          default -> Math.min(cost, certificate.reportedBound() + switches);
        };
    // Even a proof of infeasibility is overruled by a plan that is feasible to the tolerance.
    if (state.admits(certificate.isFeasible(tolerance), cost, certificate.violation())) {
      inner.report(status, state.incumbent.point()).addCost(switches);
    }
    return status;
  }
}
