package org.admm.core.internal.strategy;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.linalg.internal.Vectors;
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
  /** Leaving a bound by its variable's size costs this many times the whole horizon's cost. */
  private static final double RECOVERY_PENALTY = 30;

  /** Steering back needs a good plan soon, not a certified one. */
  private static final int RECOVERY_ITERATIONS = 300;

  /** For deciding whether the constraints can be met again, from the relaxed plan. */
  private static final int RETURN_ITERATIONS = 100;

  private static final int LEAST_ITERATIONS = 2;

  private final Solves solves;
  private final FlatProblem problem;
  private final Settings settings;
  private final RateRamp ramp;
  private final Result plan;
  private final double[] hardPenalties;
  private final double[] softPenalties;
  private double[] rowPenalties = {};
  private double[] outputPenalties = {};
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
    hardPenalties = new double[problem.stages() * problem.states()];
    softPenalties = new double[hardPenalties.length];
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
      ramp.firstInput(plan, input);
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

  /**
   * Returns the price per unit at which a row of a model that has been solved may leave its bounds.
   */
  public static double recoveryPenalty(Model model, int row) {
    double cost = RECOVERY_PENALTY * model.scaling.stageCost() * model.problem.stages();
    return Vectors.clip(cost / model.scaling.size[row], Double.MIN_NORMAL, Double.MAX_VALUE);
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
    soften();
    try {
      status =
          solves.solve(
              cutShort ? Start.RESUMED : Start.WARM, true, Math.min(left, RECOVERY_ITERATIONS));
      solves.report(status, plan);
    } finally {
      harden();
    }
    boolean ownLimit = status == Status.ITERATION_LIMIT && left > RECOVERY_ITERATIONS;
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

  private void soften() {
    Model model = solves.assembly().model;
    relaxedPoint();
    int m = problem.inputs();
    int n = problem.states();

    for (int r = 0; r < rowPenalties.length; r++) {
      rowPenalties[r] = recoveryPenalty(model, r);
    }
    System.arraycopy(rowPenalties, m + n, outputPenalties, 0, outputPenalties.length);
    System.arraycopy(
        problem.stated(Field.STATE_PENALTY), 0, hardPenalties, 0, problem.stages() * n);
    for (int e = 0; e < problem.stages() * n; e++) {
      softPenalties[e] =
          Double.isInfinite(hardPenalties[e]) ? rowPenalties[m + e % n] : hardPenalties[e];
    }
    problem.set(Field.STATE_PENALTY, softPenalties);
    model.outputs.relax(outputPenalties);
    solves.assembly().parts.limitPrices(rowPenalties);
  }

  private void harden() {
    problem.set(Field.STATE_PENALTY, hardPenalties);
    solves.assembly().model.outputs.relax(null);
    solves.assembly().parts.limitPrices(null);
  }

  private Iterate relaxedPoint() {
    Model model = solves.assembly().model;
    if (relaxedPoint == null || sizedFor != model) {
      sizedFor = model;
      relaxedPoint = new Iterate(model);
      rowPenalties = new double[model.rows()];
      outputPenalties = new double[model.outputs.rows.count];
    }
    return relaxedPoint;
  }
}
