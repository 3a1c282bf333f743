package org.admm.core.internal.sqp;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.api.Progress;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.api.spi.StoppingRule.Verdict;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.ContinuousOptimizer;
import org.admm.core.internal.solve.Start;

/** Solves a {@link ConvexProblem} through the user's parts, from a plan and to a plan. */
final class ConvexStep {
  /** A line search needs its steps more accurately than the answer is wanted. */
  private static final double TIGHTER = 1e-2;

  private static final double TIGHTEST = 1e-11;

  /** With the finishers, a convex solve that takes longer is in trouble, and is better restated. */
  private static final int MOST_PASSES = 600;

  /**
   * A controller's step takes so many even if its time is up, so that its plan never goes stale.
   */
  private static final int LEAST_PASSES = 4;

  final ConvexProblem restated;
  final ContinuousOptimizer optimizer;

  private final FlatProblem problem;
  private final Goals goals;
  private final Budget whole;
  private final Budget budget;
  private final double[] stateMultipliers;
  private final int mostPasses;
  private final double tolerance;
  private double accuracy;

  ConvexStep(
      Configuration configuration,
      FlatProblem problem,
      Goals goals,
      ConvexProblem restated,
      Budget whole,
      SoftSets softSets) {
    this.problem = problem;
    this.goals = goals;
    this.restated = restated;
    this.whole = whole;
    Settings settings = configuration.settings();
    tolerance = Math.max(TIGHTEST, TIGHTER * settings.tolerance());
    var tight = settings.withTolerance(tolerance);
    Configuration inner =
        settings.algorithm() == Settings.Algorithm.PAPER
            ? configuration.inner(tight)
            : configuration.inner(tight, () -> this::judge);
    mostPasses = settings.polish() ? MOST_PASSES : Integer.MAX_VALUE;
    budget = whole.share(settings.maxIterations());
    optimizer =
        new ContinuousOptimizer(inner, inner.makeParts(), restated.convex, budget, softSets);
    stateMultipliers = new double[problem.stages() * restated.convex.states()];
  }

  static boolean isAnswer(Status status) {
    return status == Status.SOLVED || status == Status.LOCAL || status == Status.STOPPED;
  }

  /** Allocates all that later solves could need. */
  void reserve(Plan plan) {
    restated.loadFullest(plan);
    optimizer.resume();
    optimizer.reserve();
  }

  /** Returns the model of the loaded problem, with its scales measured. */
  Model measure(Plan plan) {
    optimizer.resume();
    Model model = optimizer.scaledModel();
    model.scaling.measure(plan.u, goals.inputsAreData && goals.statesAreData);
    return model;
  }

  /**
   * Solves the loaded problem, and writes its solution.
   *
   * @param warm whether the plan and its prices are a guide to that
   * @param accuracy the relative error that will do
   */
  Status solve(Plan from, Plan to, boolean warm, boolean anytime, double accuracy) {
    this.accuracy = accuracy;
    if (warm) {
      exchange(from, optimizer.resume(), true);
    }
    budget.start();
    // The round itself counts as a pass.
    boolean first = whole.passes.total() == 0;
    int passes = Math.min(mostPasses, Math.max(whole.iterationsLeft() - 1, first ? 1 : 0));
    boolean late =
        anytime && first && whole.allowsAnyTime() && whole.interruption() == Status.TIME_LIMIT;
    budget.leave(late ? Math.min(passes, LEAST_PASSES) : passes);
    if (late) {
      whole.insist();
    }
    Status status = optimizer.solve(warm ? Start.WARM : Start.COLD, anytime);
    if (late) {
      whole.suspend(false);
    }
    whole.passes.addAll(budget.passes);
    exchange(to, optimizer.iterate(), false);
    System.arraycopy(restated.convex.initialState(), 0, to.start, 0, to.start.length);
    optimizer.boundMultipliers(to.inputMultiplier, stateMultipliers);
    int n = problem.states();
    for (int k = 0; k < problem.stages(); k++) {
      System.arraycopy(
          stateMultipliers, k * restated.convex.states(), to.stateMultiplier, k * n, n);
    }
    if (restated.squares != null) {
      restated.squares.restoreCostates(from, to);
      restoreSlopes(from, to);
    }
    return status;
  }

  /** Returns the cost of the last solution in the convex problem. */
  double objective() {
    return optimizer.certificate().objective();
  }

  /** The starting point never does, since a step of zero would teach nothing. */
  private Verdict judge(Progress progress) {
    return progress.iteration() > 0 && progress.isOptimal(Math.max(accuracy, tolerance))
        ? Verdict.CONVERGED
        : Verdict.CONTINUE;
  }

  /** Copies a plan to the optimizer's iterate, or back with its linearised outputs. */
  private void exchange(Plan plan, Iterate iterate, boolean in) {
    int n = problem.states();
    int m = problem.inputs();
    int p = problem.outputs();
    int states = restated.convex.states();
    int stages = problem.stages();
    int[] carried = restated.carried;
    copy(plan.u, 0, iterate.u, 0, stages * m, in);
    System.arraycopy(iterate.u, 0, iterate.v, 0, stages * m);
    int run = states == n ? stages : 1;
    for (int k = 0; k < stages; k += run) {
      copy(plan.x, k * n, iterate.x, k * states, run * n, in);
      copy(plan.costate, k * n, iterate.costate, k * states, run * n, in);
      for (int c = 0, e = k * states + n; in && c < carried.length; c++, e++) {
        iterate.x[e] = plan.u[k * m + carried[c]];
        iterate.costate[e] = k + 1 < stages ? plan.ratePrice[(k + 1) * m + carried[c]] : 0;
      }
    }
    if (!in) {
      Arrays.fill(plan.outputPrice, 0);
      Arrays.fill(plan.ratePrice, 0);
    }
    Outputs live = optimizer.scaledModel().outputs;
    for (int e = 0; e < live.costs.count; e++) {
      int row = live.row[e] - live.rows.firstOutput;
      if (e >= live.firstRate) {
        copy(plan.ratePrice, live.ratedEntry(e), iterate.outputPrice, e, 1, in);
      } else if (row >= p + carried.length) {
        iterate.outputPrice[e] = in ? 0 : iterate.outputPrice[e];
      } else if (row >= p) {
        copy(plan.ratePrice, live.stage[e] * m + carried[row - p], iterate.outputPrice, e, 1, in);
      } else if (row >= 0) {
        copy(plan.outputPrice, live.stage[e] * p + row, iterate.outputPrice, e, 1, in);
      }
    }
    if (!in) {
      live.statedOutputs(iterate.u, iterate.x, p, plan.y);
    }
  }

  /** The squares have taken the curvature of these costs, so their prices lack what it adds. */
  private void restoreSlopes(Plan from, Plan to) {
    int m = problem.inputs();
    for (int e = 0; e < goals.outputs.count; e++) {
      to.outputPrice[e] += 2 * goals.outputs.weight[e] * (to.y[e] - from.y[e]);
    }
    for (int e = 0; restated.carried.length > 0 && e < goals.rates.count; e++) {
      double change = to.u[e] - from.u[e] - (e < m ? 0 : to.u[e - m] - from.u[e - m]);
      to.ratePrice[e] += 2 * goals.rates.weight[e] * change;
    }
  }

  private static void copy(double[] plan, int at, double[] iterate, int to, int count, boolean in) {
    System.arraycopy(in ? plan : iterate, in ? at : to, in ? iterate : plan, in ? to : at, count);
  }
}
