package org.admm.core.internal.sqp;

import org.admm.api.FlatProblem;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Assessment;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Optimizer;
import org.admm.core.internal.solve.Result;
import org.admm.linalg.internal.Vectors;

/**
 * Solves a problem with a nonlinear plant, and ignores its modes. The listener and the stopping
 * rule see each round of {@link Sqp} as an iteration, and the budget counts the convex solves' too.
 */
final class SqpOptimizer implements Optimizer, Assessment, Monitor.Residuals {
  static final String NAME = "sqp";

  /** A start that has not converged after this many rounds is given up. */
  private static final int MOST_ROUNDS = 400;

  /** The most further rounds of a real-time step whose one linearisation does not hold. */
  private static final int GUARDED_ROUNDS = 2;

  final Sqp sqp;

  private final FlatProblem problem;
  private final PlantData data;
  private final Budget budget;
  private final double tolerance;
  private final Monitor monitor;
  private final InitialGuess guess;
  private final Result latest;
  private final double[] outputMultipliers;

  /** The cheapest feasible plan of this solve, or else the least infeasible end of an attempt. */
  private final Plan best;

  private double bestViolation;
  private Cause bestCause = Cause.PLAIN;

  /** The horizon of the plan, or 0 if there is none to start from. */
  private int plannedStages;

  private boolean movesOn;

  /** Whether a solve has run its course, so that one round a step can follow it. */
  private boolean settled;

  private long preparedAt = -1;
  private Status status = Status.CANCELLED;
  private Cause cause = Cause.PLAIN;

  SqpOptimizer(Configuration configuration, FlatProblem problem, PlantData data, Budget budget) {
    this.problem = problem;
    this.data = data;
    this.budget = budget;
    tolerance = configuration.settings().tolerance();
    sqp = new Sqp(configuration, problem, data, budget);
    guess = new InitialGuess(problem, sqp.goals, sqp.scales, sqp.plant, data);
    monitor =
        new Monitor(
            configuration.settings(),
            this,
            budget,
            configuration.stoppingRule().get(),
            configuration.listener());
    latest = new Result(problem);
    best = new Plan(problem);
    outputMultipliers = new double[best.y.length];
  }

  @Override
  public Result solve(boolean warm) {
    converge(warm, false);
    return report(new Result(problem));
  }

  @Override
  public void reserve() {
    guess.write(sqp.plan, 0);
    sqp.reserve();
  }

  @Override
  public void prepare() {
    if (data.isRealTime() && settled && !isPrepared()) {
      boolean keepsLimits = resume();
      preparedAt = sqp.begin(true, keepsLimits, true) && sqp.prepare() ? revision() : -1;
    }
  }

  @Override
  public Result step() {
    prepare();
    if (!isPrepared() || !data.isRealTime() || !feedBack()) {
      converge(true, true);
    }
    preparedAt = -1;
    return report(latest);
  }

  @Override
  public boolean hasFailed() {
    return status == Status.INFEASIBLE;
  }

  @Override
  public Model scaledModel() {
    return sqp.gaussNewton.optimizer.scaledModel();
  }

  @Override
  public void moveOn() {
    movesOn = true;
  }

  @Override
  public void skip() {
    plannedStages = 0;
    settled = false;
    preparedAt = -1;
  }

  @Override
  public void takePlan(Result plan) {
    sqp.plan.clearPrices();
    System.arraycopy(plan.u, 0, sqp.plan.u, 0, plan.u.length);
    System.arraycopy(plan.x, 0, sqp.plan.x, 0, plan.x.length);
    System.arraycopy(plan.costate, 0, sqp.plan.costate, 0, plan.x.length);
    plannedStages = plan.stages();
    movesOn = false;
  }

  /** Returns whether a real-time step has been prepared, on the present data. */
  boolean isPrepared() {
    return preparedAt == revision();
  }

  /** Makes the next warm solve start from a plan of the present horizon. */
  void startFrom(Plan plan) {
    sqp.plan.copyFrom(plan);
    plannedStages = problem.stages();
    movesOn = false;
  }

  /** Solves, from the last plan if it may, and from other guesses if that leads nowhere. */
  Status converge(boolean warm, boolean anytime) {
    boolean resumes = warm && plannedStages > 0;
    // A controller that could not meet its constraints a step ago has tried the others already.
    boolean persists = resumes && anytime && cause == Cause.LOCALLY_INFEASIBLE;
    bestViolation = Double.POSITIVE_INFINITY;
    boolean begun = false;
    for (int attempt = resumes ? -1 : 0; attempt < InitialGuess.ATTEMPTS; attempt++) {
      if (!start(attempt, anytime)) {
        end(Status.ITERATION_LIMIT, Cause.UNDEFINED);
        continue;
      }
      if (begun) {
        monitor.judge(0, this);
      } else {
        monitor.begin(anytime && budget.allowsAnyTime() ? 1 : 0);
      }
      begun = true;
      iterate();
      if (status != Status.ITERATION_LIMIT || cause == Cause.PLAIN) {
        break;
      }
      offerAsBest();
      if (persists && cause == Cause.LOCALLY_INFEASIBLE) {
        break;
      }
    }
    boolean cutShort = begun && monitor.wasCutShort();
    if (!isAnswer() && status != Status.INFEASIBLE && !(anytime && cutShort)) {
      restoreBest(cutShort);
    }
    settled |= !cutShort;
    settled &= begun;
    plannedStages = begun ? problem.stages() : 0;
    return status;
  }

  private boolean start(int attempt, boolean anytime) {
    if (attempt < 0) {
      boolean keepsLimits = resume();
      System.arraycopy(problem.initialState(), 0, sqp.plan.start, 0, problem.states());
      return sqp.begin(true, keepsLimits, anytime);
    }
    sqp.goals.prepare();
    movesOn = false;
    guess.write(sqp.plan, attempt);
    return sqp.begin(false, guess.keepToLimits(sqp.plan), anytime);
  }

  private void iterate() {
    for (int round = 0; monitor.isRunning(); round++) {
      if (sqp.isFeasible(tolerance)) {
        offerAsBest();
      }
      Sqp.Outcome outcome = sqp.prepare() ? sqp.advance() : Sqp.Outcome.STALLED;
      monitor.count(NAME, 0, this);
      if (outcome == Sqp.Outcome.INFEASIBLE) {
        monitor.end(Status.INFEASIBLE);
      } else if (monitor.isRunning() && outcome == Sqp.Outcome.LOCALLY_INFEASIBLE) {
        monitor.end(Status.ITERATION_LIMIT, Cause.LOCALLY_INFEASIBLE);
      } else if (monitor.isRunning() && (outcome == Sqp.Outcome.STALLED || round == MOST_ROUNDS)) {
        monitor.giveUp();
      }
    }
    concludeFromMonitor();
  }

  /** Takes the round of a real-time step. Returns false if that gives no plan. */
  private boolean feedBack() {
    monitor.begin(0);
    Sqp.Outcome outcome = sqp.feedBack(problem.initialState());
    if (outcome == Sqp.Outcome.STALLED) {
      return false;
    }
    if (outcome == Sqp.Outcome.OVERSHOT && !start(-1, true)) {
      return false;
    }
    monitor.count(NAME, 0, this);
    // Taking such a step would make the next linearisation worse still, so a few rounds with a
    // line search take its place.
    int rounds = outcome == Sqp.Outcome.OVERSHOT ? GUARDED_ROUNDS : 0;
    while (rounds-- > 0 && monitor.isRunning()) {
      outcome = sqp.prepare() ? sqp.advance() : Sqp.Outcome.STALLED;
      monitor.count(NAME, 0, this);
      rounds = outcome == Sqp.Outcome.MOVED ? rounds : 0;
    }
    if (outcome == Sqp.Outcome.INFEASIBLE) {
      monitor.end(Status.INFEASIBLE);
    } else if (monitor.isRunning()) {
      boolean fails = outcome == Sqp.Outcome.LOCALLY_INFEASIBLE;
      monitor.end(Status.ITERATION_LIMIT, fails ? Cause.LOCALLY_INFEASIBLE : Cause.ONE_ROUND);
    }
    concludeFromMonitor();
    return true;
  }

  /** Brings the last plan up to the present. Returns whether its inputs keep to their rates. */
  private boolean resume() {
    sqp.goals.prepare();
    if (movesOn) {
      sqp.plan.shift(plannedStages);
      if (plannedStages == problem.stages()) {
        sqp.plant.advance(sqp.plan, plannedStages - 1);
      }
    }
    movesOn = false;
    plannedStages = problem.stages();
    return guess.keepToLimits(sqp.plan);
  }

  private void offerAsBest() {
    double violation = sqp.isFeasible(tolerance) ? 0 : Math.max(violation(), tolerance);
    if (violation < bestViolation || (violation == bestViolation && sqp.plan.cost <= best.cost)) {
      best.copyFrom(sqp.plan);
      bestViolation = violation;
      bestCause = monitor.isRunning() ? Cause.STALLED : cause;
    }
  }

  private void restoreBest(boolean cutShort) {
    if (cause != Cause.UNDEFINED) {
      offerAsBest();
    }
    if (bestViolation < Double.POSITIVE_INFINITY) {
      sqp.plan.copyFrom(best);
      sqp.scales.measure(sqp.plan, sqp.plant);
      cause = cutShort ? cause : bestCause;
    }
  }

  /** The monitor's {@code SOLVED} says only that the plan is stationary. */
  private void concludeFromMonitor() {
    Status ending = monitor.status();
    if (ending == Status.SOLVED || ending == Status.STOPPED) {
      boolean stationary = isOptimal(tolerance);
      end(stationary ? Status.LOCAL : Status.STOPPED, stationary ? Cause.STATIONARY : Cause.PLAIN);
    } else {
      end(ending, monitor.cause());
    }
  }

  private void end(Status ending, Cause itsCause) {
    status = ending;
    cause = itsCause;
  }

  private boolean isAnswer() {
    return status == Status.LOCAL || status == Status.STOPPED;
  }

  private long revision() {
    return problem.revision() + data.revision();
  }

  /** Writes the outcome of the last solve to a result, and returns that. */
  Result report(Result result) {
    Plan plan = sqp.plan;
    Goals goals = sqp.goals;
    System.arraycopy(plan.u, 0, result.u, 0, goals.inputs.count);
    System.arraycopy(plan.inputMultiplier, 0, result.inputMultiplier, 0, goals.inputs.count);
    System.arraycopy(plan.costate, 0, result.costate, 0, goals.states.count);
    System.arraycopy(plan.stateMultiplier, 0, result.stateMultiplier, 0, goals.states.count);
    for (int e = 0; e < goals.states.count; e++) {
      boolean clips = status == Status.LOCAL && goals.states.isHard(e);
      result.x[e] =
          clips ? Vectors.clip(plan.x[e], goals.states.lower[e], goals.states.upper[e]) : plan.x[e];
    }
    for (int e = 0; e < goals.outputs.count; e++) {
      outputMultipliers[e] = plan.outputPrice[e] - goals.outputs.slope(e, plan.y[e]);
    }
    boolean undefined = cause == Cause.UNDEFINED;
    result.describe(
        NAME,
        problem.stages(),
        undefined ? Double.NaN : plan.cost,
        undefined ? Double.POSITIVE_INFINITY : violation());
    result.setOutputs(plan.y, outputMultipliers);
    result.conclude(status, Double.NEGATIVE_INFINITY);
    result.count(budget.passes);
    result.explain(
        cause,
        undefined ? sqp.plant.undefinedName() : sqp.scales.breachedName,
        undefined ? sqp.plant.undefinedStage() : sqp.scales.breachedStage);
    return result;
  }

  @Override
  public double objective() {
    return sqp.plan.cost;
  }

  @Override
  public double lowerBound() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double violation() {
    return sqp.scales.violation();
  }

  @Override
  public double residualNorm() {
    return Math.sqrt(Vectors.dot(sqp.plan.defect, sqp.plan.defect, sqp.goals.states.count));
  }

  /** Feasible, stationary, and no cheaper for its defects than the tolerance allows. */
  @Override
  public boolean isOptimal(double tolerance) {
    Plan plan = sqp.plan;
    return sqp.gain <= tolerance
        && sqp.isFeasible(tolerance / 2)
        && Math.abs(Vectors.dot(plan.costate, plan.defect, sqp.goals.states.count))
            <= tolerance * sqp.scales.sizeOfCost(plan.cost);
  }

  @Override
  public double primal() {
    return residualNorm();
  }

  @Override
  public double dual() {
    return sqp.stepNorm;
  }
}
