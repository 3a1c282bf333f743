package org.admm.core.internal.solve;

import java.util.Objects;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem whose x_0 is free, by having any other optimizer solve its {@link
 * FreeStartProblem}.
 */
public final class FreeStartOptimizer implements Optimizer {
  private final FlatProblem problem;
  private final FreeStartProblem restated;
  private final Optimizer inner;
  private final Result plan;
  private @Nullable Result widePlan;

  private FreeStartOptimizer(FlatProblem problem, FreeStartProblem restated, Optimizer inner) {
    this.problem = problem;
    this.restated = restated;
    this.inner = inner;
    plan = new Result(problem);
  }

  /** Returns the factory's optimizer, within one of these if the problem needs that. */
  public static Optimizer around(
      Configuration.Factory factory,
      Configuration configuration,
      FlatProblem problem,
      Budget budget,
      SoftSets softSets) {
    if (!problem.hasFreeStart()) {
      return factory.make(configuration, problem, budget, softSets);
    }
    if (!configuration.inputs().get().alwaysMatchesProblem()) {
      throw new InvalidProblemException(
          "freeStart",
          "x0 is chosen through further inputs, so the input update must take its cost and set"
              + " from the problem, and say so by alwaysMatchesProblem");
    }
    var restated = new FreeStartProblem(problem);
    return new FreeStartOptimizer(
        problem, restated, factory.make(configuration, restated.wide, budget, softSets));
  }

  @Override
  public Result solve(boolean warm) {
    restated.follow();
    return narrow(inner.solve(warm), new Result(problem));
  }

  @Override
  public void reserve() {
    inner.reserve();
  }

  @Override
  public void prepare() {
    restated.follow();
    inner.prepare();
  }

  @Override
  public Result step() {
    restated.follow();
    widePlan = inner.step();
    return narrow(widePlan, plan);
  }

  @Override
  public void harden(boolean isInfeasible) {
    Result wide = Objects.requireNonNull(widePlan);
    restated.follow();
    wide.copyFrom(plan);
    inner.harden(isInfeasible);
    narrow(wide, plan);
  }

  @Override
  public void takePlan(Result other) {
    restated.follow();
    var wide = new Result(restated.wide);
    wide.copyFrom(other);
    inner.takePlan(wide);
  }

  @Override
  public void noteModes(int input) {
    restated.follow();
    restated.wide.setModes(input, Objects.requireNonNull(problem.modes().get(input)));
    inner.noteModes(input);
  }

  @Override
  public boolean hasFailed() {
    return inner.hasFailed();
  }

  @Override
  public boolean isAnytime() {
    return inner.isAnytime();
  }

  @Override
  public boolean isUnfinished() {
    return inner.isUnfinished();
  }

  @Override
  public boolean waiveRulesOfModes() {
    return inner.waiveRulesOfModes();
  }

  @Override
  public Model scaledModel() {
    return inner.scaledModel();
  }

  @Override
  public void moveOn() {
    inner.moveOn();
  }

  @Override
  public void skip() {
    inner.skip();
  }

  @Override
  public void narrowToModes(double[] lower, double[] upper) {
    inner.narrowToModes(lower, upper);
  }

  @Override
  public void previousMode(int input, int mode, int stages) {
    inner.previousMode(input, mode, stages);
  }

  @Override
  public void restartCounts(int input) {
    inner.restartCounts(input);
  }

  @Override
  public Modes modesNow(int input) {
    return inner.modesNow(input);
  }

  @Override
  public int[] history(int input) {
    return inner.history(input);
  }

  @Override
  public void takeHistory(int input, int[] history) {
    inner.takeHistory(input, history);
  }

  private Result narrow(Result wide, Result result) {
    result.copyFrom(wide);
    for (int i = 0; i < problem.states(); i++) {
      result.start[i] = restated.start(i, wide.input(0, problem.inputs() + i));
    }
    return result;
  }
}
