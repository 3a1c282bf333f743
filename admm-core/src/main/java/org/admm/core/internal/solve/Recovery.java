package org.admm.core.internal.solve;

import java.util.Arrays;
import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.ProblemField;
import org.admm.api.Status;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Cause;

/**
 * Gives a controller a useful plan at every step, with modes or without. The optimizer solves a
 * view of the problem, in which constraints give way in this order until there is a plan:
 *
 * <ol>
 *   <li>input bounds that the rate limits cannot reach, and rules of modes that allow no schedule;
 *   <li>the constraints on the states and outputs;
 *   <li>the rate limits of the first move. The applied input still keeps those.
 * </ol>
 */
public final class Recovery {
  /** A soft solve takes this many iterations even if the hard one has spent the budget. */
  private static final int LEAST_ITERATIONS = 2;

  public final Optimizer optimizer;

  private final Budget budget;
  private final double tolerance;
  private final RateRamp ramp;
  private final SoftConstraints soft;
  private final InputProjection projection;

  /**
   * Whether the next step starts with soft constraints. ADMM's multipliers diverge on an infeasible
   * problem, and a short budget may never prove that. So work that carries over from step to step
   * is done on the soft problem, until its solution meets the constraints.
   */
  private boolean staysSoft;

  public Recovery(
      Configuration configuration,
      Configuration.Factory factory,
      FlatProblem problem,
      Budget budget) {

    this.budget = budget;
    tolerance = configuration.settings().tolerance();
    FlatProblem view = problem.view();
    // Gives the view its arrays now, so that no step allocates them.
    for (ProblemField field :
        List.<ProblemField>of(
            Field.INPUT_LOWER,
            Field.INPUT_UPPER,
            Field.STATE_PENALTY,
            ExtraField.OUTPUT_PENALTY,
            ExtraField.RATE_LOWER,
            ExtraField.RATE_UPPER)) {
      double[] ones =
          new double[field.width(problem.states(), problem.inputs(), problem.outputs())];
      Arrays.fill(ones, 1);
      problem.stated(field);
      view.set(field, ones);
      view.unset(field);
    }
    var softSets = new SoftSets();
    ramp = new RateRamp(problem, view);
    soft = new SoftConstraints(problem, view, softSets);
    optimizer = FreeStartOptimizer.around(factory, configuration, view, budget, softSets);
    optimizer.reserve();
    projection = new InputProjection(problem, optimizer, tolerance);
  }

  /** Does ahead of the next step what needs no measurement. */
  public void prepare() {
    soft.harden();
    ramp.apply();
    optimizer.prepare();
  }

  /** Plans, and writes the input to apply. Returns the plan, which changes at the next step. */
  public Result step(double[] input) {
    soft.harden();
    boolean gaveWay = ramp.apply();
    Result plan = staysSoft ? null : optimizer.step();
    if (plan != null && optimizer.hasFailed() && optimizer.waiveRulesOfModes()) {
      gaveWay = true;
      plan = optimizer.step();
    }
    boolean recovers = plan == null || optimizer.hasFailed();
    if (plan == null || optimizer.hasFailed()) {
      plan =
          plan == null
              ? planSoftly(Status.ITERATION_LIMIT, Cause.PLAIN)
              : planSoftly(plan.status(), plan.cause());
    }
    staysSoft =
        optimizer.isAnytime()
            && (recovers
                ? !Result.isAnswer(plan.status())
                : optimizer.isUnfinished() && plan.violation() > tolerance);
    if (gaveWay && !optimizer.isUnfinished()) {
      plan.markRelaxed(Status.INFEASIBLE, Cause.PLAIN);
    }
    plan.count(budget.passes);
    for (int j = 0; j < input.length; j++) {
      input[j] = plan.input(0, j);
    }
    projection.apply(input);
    return plan;
  }

  private Result planSoftly(Status ofHardProblem, Cause cause) {
    budget.leave(Math.max(LEAST_ITERATIONS, budget.iterationsLeft()));
    soft.soften(optimizer.scaledModel());
    Result plan = optimizer.step();
    if (optimizer.hasFailed() && soft.freeFirstMove()) {
      plan = optimizer.step();
    }
    soft.harden();
    if (!optimizer.isUnfinished()) {
      plan.markRelaxed(ofHardProblem, cause);
      optimizer.harden(ofHardProblem == Status.INFEASIBLE);
    }
    return plan;
  }
}
