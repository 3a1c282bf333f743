package org.admm.core.internal.sqp;

import java.util.Map;
import java.util.Objects;
import org.admm.api.FlatProblem;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Optimizer;
import org.admm.core.internal.solve.Result;

/**
 * Solves a problem with a nonlinear plant and modes, in three steps. It solves with the modes
 * relaxed. It rounds by solving the convex model at that plan with its modes, which keeps all their
 * rules and weighs each choice by what it does to the plant. Then it solves with that schedule.
 */
final class RelaxAndRound implements Optimizer {
  /** A schedule that cannot meet the constraints is rounded again from its own plan, so often. */
  private static final int MOST_ROUNDINGS = 4;

  /** The model is only an approximation, so a search for its last digits is wasted. */
  private static final double ROUNDING_TOLERANCE = 1e-3;

  private static final int ROUNDING_PASSES = 5_000;

  private final FlatProblem problem;
  private final Budget budget;
  private final Budget share;
  private final ModeView relaxedModes;
  private final ModeView fixedModes;
  private final SqpOptimizer relaxed;
  private final SqpOptimizer fixed;
  private final Goals goals;
  private final Linearisation plant;
  private final Elasticity elasticity;
  private final Curvature curvature = new Curvature();
  private final ConvexProblem model;
  private final Optimizer rounding;
  private final Plan point;
  private final Result latest;

  /** The mode of each input before the first stage. */
  private final int[] present;

  private boolean failed;

  RelaxAndRound(Configuration configuration, FlatProblem problem, PlantData data, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    relaxedModes = new ModeView(problem);
    fixedModes = new ModeView(problem);
    relaxedModes.relax();
    relaxed = new SqpOptimizer(configuration, relaxedModes.view, data, budget);
    fixed = new SqpOptimizer(configuration, fixedModes.view, data, budget);
    goals = new Goals(problem, configuration);
    goals.prepare();
    plant = new Linearisation(problem, data);
    elasticity = new Elasticity(problem, goals, relaxed.sqp.scales);
    model = new ConvexProblem(problem, goals, plant, relaxed.sqp.scales, true);
    Settings loose = configuration.settings().withTolerance(ROUNDING_TOLERANCE);
    share = budget.share(ROUNDING_PASSES);
    rounding = configuration.inner(loose).optimizerFor(model.convex, share, elasticity.sets);
    point = new Plan(problem);
    latest = new Result(problem);
    present = new int[problem.inputs()];
    startInInitialModes();
  }

  @Override
  public Result solve(boolean warm) {
    startInInitialModes();
    relaxedModes.relax();
    return round(relaxed.converge(warm, false), false, new Result(problem));
  }

  @Override
  public void prepare() {
    relaxedModes.relax();
    relaxed.prepare();
  }

  @Override
  public Result step() {
    if (!relaxed.isPrepared()) {
      relaxedModes.relax();
    }
    return round(relaxed.step().status(), true, latest);
  }

  private Result round(Status ofRelaxed, boolean forController, Result result) {
    relaxed.report(result);
    failed = ofRelaxed == Status.INFEASIBLE;
    point.copyFrom(relaxed.sqp.plan);
    goals.prepare();
    boolean scheduled = false;
    for (int round = 0; round < MOST_ROUNDINGS && !failed && load(); round++) {
      Result schedule = search(forController);
      failed = schedule.status() == Status.INFEASIBLE && !scheduled;
      if (!hasSchedule(schedule)) {
        break;
      }
      scheduled = true;
      if (follow(schedule, forController, result) || budget.exhaustion() != null) {
        break;
      }
      point.copyFrom(fixed.sqp.plan);
    }
    if (!scheduled) {
      Status limit = Objects.requireNonNullElse(budget.exhaustion(), Status.ITERATION_LIMIT);
      // A model that only its sets or custom parts rule out says nothing about the plant.
      boolean proved = failed && (ofRelaxed == Status.INFEASIBLE || !goals.hasSets);
      result.describe(SqpOptimizer.NAME, problem.stages(), Double.NaN, Double.POSITIVE_INFINITY);
      result.conclude(proved ? Status.INFEASIBLE : limit, Double.NEGATIVE_INFINITY);
      result.explain(budget.exhaustion() == null ? Cause.NO_SCHEDULE : Cause.PLAIN);
    }
    result.count(budget.passes);
    return result;
  }

  /** States the model at the point. Returns false if the plant has none there. */
  private boolean load() {
    curvature.beExact();
    if (!plant.evaluate(point, 2)) {
      return false;
    }
    goals.price(point);
    Convexification squares = Objects.requireNonNull(model.squares);
    boolean convex = curvature.convexify(squares, point) || squares.factor(point, false, 0, 0);
    if (convex) {
      model.load(point);
    }
    return convex;
  }

  /** Solves the model with its modes, with soft constraints if the hard ones allow no schedule. */
  private Result search(boolean forController) {
    for (elasticity.isOn = false; ; elasticity.isOn = true) {
      elasticity.apply(model);
      share.start();
      share.leave(Math.min(ROUNDING_PASSES, budget.iterationsLeft()));
      Result schedule = forController ? rounding.step() : rounding.solve(false);
      budget.passes.addAll(share.passes);
      if (elasticity.isOn || hasSchedule(schedule)) {
        return schedule;
      }
    }
  }

  private static boolean hasSchedule(Result schedule) {
    return schedule.status() != Status.INFEASIBLE && Double.isFinite(schedule.objective());
  }

  /** Solves with a schedule, and writes the result. Returns whether that meets the constraints. */
  private boolean follow(Result schedule, boolean forController, Result result) {
    int n = problem.states();
    System.arraycopy(schedule.u, 0, point.u, 0, goals.inputs.count);
    for (int e = 0; e < goals.states.count; e++) {
      point.x[e] = schedule.state(e / n, e % n);
    }
    fixedModes.fix(schedule);
    fixed.startFrom(point);
    Status status = fixed.converge(true, forController);
    fixed.report(result);
    for (Map.Entry<Integer, Modes> input : problem.modes().entrySet()) {
      byte[] modes = new byte[problem.stages()];
      for (int k = 0, before = present[input.getKey()]; k < modes.length; before = modes[k++]) {
        modes[k] = (byte) schedule.mode(k, input.getKey());
        result.addCost(input.getValue().switchCost(before, modes[k]));
      }
      result.setModes(input.getKey(), modes);
    }
    if (status == Status.LOCAL) {
      result.explain(Cause.ROUNDED);
    } else if (status == Status.INFEASIBLE) {
      result.conclude(Status.ITERATION_LIMIT, Double.NEGATIVE_INFINITY);
      result.explain(Cause.NO_SCHEDULE);
    }
    return status == Status.LOCAL || status == Status.STOPPED;
  }

  private void startInInitialModes() {
    problem.modes().forEach((input, modes) -> present[input] = modes.initial());
  }

  @Override
  public boolean hasFailed() {
    return failed;
  }

  @Override
  public boolean waiveRulesOfModes() {
    return rounding.waiveRulesOfModes();
  }

  @Override
  public Model scaledModel() {
    return relaxed.scaledModel();
  }

  @Override
  public void moveOn() {
    problem.modes().keySet().forEach(input -> present[input] = latest.mode(0, input));
    relaxed.moveOn();
    rounding.moveOn();
  }

  @Override
  public void skip() {
    relaxed.skip();
    rounding.skip();
  }

  @Override
  public void narrowToModes(double[] lower, double[] upper) {
    rounding.narrowToModes(lower, upper);
  }

  @Override
  public void noteModes(int input) {
    relaxedModes.noteModes(input);
    relaxedModes.relax();
    fixedModes.noteModes(input);
    model.followHorizon();
    model.convex.setModes(input, Objects.requireNonNull(problem.modes().get(input)));
    rounding.noteModes(input);
  }

  @Override
  public void restartCounts(int input) {
    rounding.restartCounts(input);
  }

  @Override
  public Modes modesNow(int input) {
    model.followHorizon();
    return rounding.modesNow(input);
  }

  @Override
  public void previousMode(int input, int mode, int stages) {
    rounding.previousMode(input, mode, stages);
    present[input] = mode;
  }

  @Override
  public int[] history(int input) {
    return rounding.history(input);
  }

  @Override
  public void takeHistory(int input, int[] history) {
    rounding.takeHistory(input, history);
    present[input] = history[0];
  }

  @Override
  public void takePlan(Result plan) {
    relaxed.takePlan(plan);
    rounding.takePlan(plan);
  }
}
