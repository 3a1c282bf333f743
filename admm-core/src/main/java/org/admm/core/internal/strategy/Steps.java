package org.admm.core.internal.strategy;

import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a controller. Each gives a useful plan whatever its budget and its state.
 *
 * <p>After a step that is infeasible or cut short, it plans with the constraints on states and
 * outputs soft, at a price that outweighs the cost. That problem always has a solution, and ADMM
 * can go on with it from step to step. Once its solution meets the constraints, it is the problem's
 * own.
 */
public final class Steps implements Stepping {

  /** For deciding whether the constraints can be met again, from the relaxed plan. */
  private static final int RETURN_ITERATIONS = 100;

  private static final int LEAST_ITERATIONS = 2;

  private final Solves solves;
  private final FlatProblem problem;
  private final Settings settings;
  private final RateRamp ramp;
  private final Result plan;
  private final Softening softening;
  private @Nullable Iterate relaxedPoint;
  private @Nullable Model sizedFor;
  private boolean relaxing;
  private boolean cutShort;

  public Steps(Solves solves, Settings settings) {
    this.solves = solves;
    this.settings = settings;
    problem = solves.problem;
    ramp = new RateRamp(problem);
    plan = new Result(problem);
    softening = new Softening(solves);
    solves.reserve();
    relaxedPoint();
  }

  @Override
  public Result take(double[] input) {
    solves.forgetPasses();
    boolean outOfReach = ramp.widenBounds();
    try {
      if (relaxing || !planHard()) {
        planRelaxed();
      }
      for (int j = 0; j < input.length; j++) {
        input[j] = RateRamp.withinRates(problem, j, plan.input(0, j));
      }
    } finally {
      ramp.restoreBounds();
    }
    plan.count(solves.passes());
    if (outOfReach && !cutShort) {
      plan.markRelaxed(Status.INFEASIBLE);
    }
    solves.moveOn();
    return plan;
  }

  @Override
  public void prepare() {
    solves.solve(Start.WARM);
  }

  /** Returns false if the step must go on with relaxed constraints. */
  private boolean planHard() {
    Status status =
        solves.solve(cutShort ? Start.RESUMED : Start.WARM, true, solves.iterationsLeft());
    solves.report(status, plan);
    cutShort = solves.assembly().judges.monitor().wasCutShort();
    boolean failed =
        status == Status.INFEASIBLE
            || (status == Status.ITERATION_LIMIT
                && (plan.violation() > settings.tolerance() || plan.gap() < 0));
    relaxing = settings.algorithm() == Settings.Algorithm.TUNED && (cutShort || failed);
    if (failed && !cutShort) {
      solves.forget();
    }
    return cutShort || !failed;
  }

  private void planRelaxed() {
    boolean provedAlready = plan.status() == Status.INFEASIBLE && solves.passes().total() > 0;
    int left = Math.max(LEAST_ITERATIONS, solves.iterationsLeft());
    Status status;
    softening.apply(problem.outputs());
    try {
      status =
          solves.solve(
              cutShort ? Start.RESUMED : Start.WARM, true, Math.min(left, Softening.ITERATIONS));
      solves.report(status, plan);
    } finally {
      softening.undo();
    }
    boolean ownLimit = status == Status.ITERATION_LIMIT && left > Softening.ITERATIONS;
    cutShort = solves.assembly().judges.monitor().wasCutShort() && !ownLimit;
    if (!cutShort) {
      tryReturn(provedAlready);
    }
  }

  /** Even a proof is overruled by a plan that meets the constraints to the tolerance. */
  private void tryReturn(boolean provedAlready) {
    Iterate iterate = solves.assembly().iterate;
    relaxedPoint().copyFrom(iterate);
    int limit =
        provedAlready ? 0 : Math.max(0, Math.min(solves.iterationsLeft(), RETURN_ITERATIONS));
    Status status = solves.solve(Start.FROM_RELAXED, true, limit);
    if (status == Status.SOLVED
        || status == Status.LOCAL
        || status == Status.STOPPED
        || status == Status.UNBOUNDED) {
      relaxing = false;
      solves.report(status, plan);
    } else {
      plan.markRelaxed(provedAlready ? Status.INFEASIBLE : status);
      iterate.copyFrom(relaxedPoint());
      solves.keepIterate();
    }
  }

  private Iterate relaxedPoint() {
    Model model = solves.assembly().model;
    if (relaxedPoint == null || sizedFor != model) {
      sizedFor = model;
      relaxedPoint = new Iterate(model);
    }
    return relaxedPoint;
  }
}
