package org.admm.core.internal.sqp;

import java.util.Objects;
import org.admm.api.FlatProblem;
import org.admm.api.Status;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of sequential quadratic programming: {@link #prepare} states the convex problem at the
 * plan, and {@link #advance} solves it and moves along its step.
 */
final class Sqp {
  /** How a round ended. */
  enum Outcome {
    MOVED,
    /** A real-time step was not taken, because its linearisation does not hold that far. */
    OVERSHOT,
    /** No step lowers the merit. */
    STALLED,
    /** The plan is stationary, but breaks constraints that a higher price does not restore. */
    LOCALLY_INFEASIBLE,
    /** It is proved that no inputs meet their own bounds, rates and sets. */
    INFEASIBLE
  }

  /** Early convex problems are solved only to this relative error, and later ones more tightly. */
  private static final double LOOSEST = 1e-3;

  /** After a step that gained more, the last active bounds are no guide to the next. */
  private static final double FAR = 0.3;

  /** Below this gain a plan is near enough to stationary to judge the price of its breaches. */
  private static final double SETTLED = 1e-3;

  /** A first-order measure of what damping holds back overstates it about this much. */
  private static final double PULL_OVERSTATES = 30;

  // What two further rounds may take: in passes, and as a multiple of the step's time so far.
  private static final int SPARE_PASSES = 100;
  private static final double SPARE_SOLVES = 4;

  private static final int MOST_FAILURES = 4;
  private static final int MOST_ROUNDS_OUTSIDE = 30;

  final Goals goals;
  final Scales scales;
  final Linearisation plant;
  final ConvexStep gaussNewton;
  Plan plan;

  /** What the last convex step promised, relative to the cost: zero at a stationary point. */
  double gain;

  /** The 2-norm of the last step in the inputs. */
  double stepNorm;

  private final Configuration configuration;
  private final FlatProblem problem;
  private final Budget budget;
  private final double tolerance;
  private final Curvature curvature = new Curvature();
  private final Elasticity elasticity;
  private final LineSearch search;
  private final Plan solution;
  private final Plan corrected;
  private Lazy<ConvexStep> newton;
  private ConvexStep step;
  private Plan trial;
  private boolean hasPrices;
  private boolean inSets;
  private boolean anytime;
  private boolean isLoaded;
  private int failures;
  private int roundsOutside;

  /** The order of the derivatives that the plant holds for the plan, or −1. */
  private int order;

  Sqp(Configuration configuration, FlatProblem problem, PlantData data, Budget budget) {
    this.configuration = configuration;
    this.problem = problem;
    this.budget = budget;
    tolerance = configuration.settings().tolerance();
    goals = new Goals(problem, configuration);
    goals.prepare();
    scales = new Scales(problem, goals, data);
    plant = new Linearisation(problem, data);
    elasticity = new Elasticity(problem, goals, scales);
    search = new LineSearch(problem, goals, scales);
    plan = new Plan(problem);
    trial = new Plan(problem);
    solution = new Plan(problem);
    corrected = new Plan(problem);
    gaussNewton = stepWith(null);
    newton = new Lazy<>(() -> stepWith(scales));
    step = gaussNewton;
  }

  /**
   * Starts from the plan. Returns false if the plant is not defined there.
   *
   * @param warm whether the plan has prices, from an earlier solve
   * @param keepsLimits whether its inputs keep to their rates
   * @param anytime whether a convex solve that the budget ends is still worth following
   */
  boolean begin(boolean warm, boolean keepsLimits, boolean anytime) {
    this.anytime = anytime;
    curvature.start(warm, goals.areCurved());
    if (!warm || !elasticity.isOn) {
      elasticity.reset();
    }
    if (newton.isMade() && !newton.get().restated.coversRates()) {
      newton = new Lazy<>(() -> stepWith(scales));
    }
    hasPrices = warm;
    inSets = keepsLimits && !goals.hasSets;
    gain = Double.POSITIVE_INFINITY;
    stepNorm = Double.POSITIVE_INFINITY;
    failures = 0;
    roundsOutside = 0;
    search.reset();
    if (!evaluate(plan, wantedOrder())) {
      return false;
    }
    gaussNewton.restated.load(plan);
    isLoaded = true;
    scales.take(gaussNewton.measure(plan));
    scales.measure(plan, plant);
    elasticity.isOn = warm ? elasticity.isOn : scales.breach > tolerance;
    return true;
  }

  /** Allocates all that later rounds could need. */
  void reserve() {
    gaussNewton.reserve(plan);
    newton.get().reserve(plan);
  }

  /** Returns whether the plan meets every constraint to a tolerance. */
  boolean isFeasible(double tolerance) {
    return inSets && scales.violation() <= tolerance;
  }

  /** Linearises, and states the convex problem. Returns false if the slopes are not finite. */
  boolean prepare() {
    if (order < wantedOrder() && !evaluate(plan, wantedOrder())) {
      return false;
    }
    boolean convex =
        curvature.needsSquares()
            && curvature.convexify(Objects.requireNonNull(newton.get().restated.squares), plan);
    step = convex ? newton.get() : gaussNewton;
    if (convex || !isLoaded) {
      step.restated.load(plan);
    }
    isLoaded = false;
    elasticity.apply(step.restated);
    return true;
  }

  /** Solves the prepared problem, and searches along its step. */
  Outcome advance() {
    double accuracy = Math.min(LOOSEST, failures > 0 ? 0 : gain * Math.min(gain, 0.01));
    Status status = solveStep(accuracy);
    if (status == Status.INFEASIBLE) {
      return Outcome.INFEASIBLE;
    }
    measureGain(status, accuracy);
    boolean cutShort = !ConvexStep.isAnswer(status) && isSpent();
    double length =
        status == Status.UNBOUNDED ? 0 : search(!inSets || (cutShort && anytime), accuracy);
    if (length == 0) {
      gain = Double.POSITIVE_INFINITY;
      if (!cutShort) {
        curvature.retreat();
      }
      return cutShort || ++failures < MOST_FAILURES ? Outcome.MOVED : Outcome.STALLED;
    }
    return take(status, length);
  }

  /** Solves the prepared problem from another x_0, and takes the whole step if the plant allows. */
  Outcome feedBack(double[] state) {
    step.restated.startAt(state);
    Status status = solveStep(tolerance / 2);
    if (status == Status.INFEASIBLE) {
      return Outcome.INFEASIBLE;
    }
    measureGain(status, tolerance / 2);
    for (double length = 1;
        length > LineSearch.SHORTEST && status != Status.UNBOUNDED;
        length /= 2) {
      trial.blend(plan, solution, solution, length);
      if (evaluate(trial, 0)) {
        if (hasBudgetForMore() && scales.overshoots(plan, trial)) {
          return Outcome.OVERSHOT;
        }
        return take(status, length);
      }
    }
    return Outcome.STALLED;
  }

  /** Lets the constraints give way until the problem has a solution: the bounds, then the sets. */
  private Status solveStep(double accuracy) {
    boolean warm = hasPrices && (gain < FAR || gain == Double.POSITIVE_INFINITY);
    Status status = step.solve(plan, solution, warm, anytime, accuracy);
    if (!ConvexStep.isAnswer(status) && !elasticity.isOn && !isSpent()) {
      elasticity.isOn = true;
      elasticity.apply(step.restated);
      status = step.solve(plan, solution, false, anytime, accuracy);
    }
    if (status == Status.INFEASIBLE && goals.hasSets) {
      elasticity.softenSets(step.restated);
      status = step.solve(plan, solution, false, anytime, accuracy);
      inSets = false;
    }
    return status;
  }

  private void measureGain(Status status, double accuracy) {
    double modelCost = step.objective() - elasticity.cost(solution);
    double promised = search.begin(plan, solution, modelCost);
    double size = scales.sizeOfCost(plan.cost) + elasticity.cost(solution);
    gain = Math.max(Math.abs(plan.cost - modelCost), Math.abs(promised)) / size;
    Convexification squares = step.restated.squares;
    if (squares != null && gain < SETTLED) {
      gain = Math.max(gain, squares.heldBack(plan, solution) / (PULL_OVERSTATES * size));
    }
    if (status != Status.SOLVED) {
      gain = Math.max(gain, ConvexStep.isAnswer(status) ? accuracy : 2 * tolerance);
    }
  }

  /**
   * Leaves the next point in the trial, and returns its share of the step, or 0. If the full step
   * fails, a second-order correction bends the path to follow the plant.
   */
  private double search(boolean takesAny, double accuracy) {
    double allowance = gain <= tolerance ? tolerance * scales.sizeOfCost(plan.cost) : 0;
    Plan end = solution;
    boolean mayCorrect = true;
    for (double length = 1; length >= LineSearch.SHORTEST; ) {
      trial.blend(plan, solution, end, length);
      // A full step is mostly taken, so its derivatives are found along with its value.
      boolean first = length == 1 && end == solution && gain > tolerance;
      boolean defined = evaluate(trial, first ? wantedOrder() : 0);
      if (defined && (search.accepts(trial, length, allowance) || takesAny)) {
        return length;
      }
      if (defined && mayCorrect && !isSpent()) {
        mayCorrect = false;
        step.restated.correct(plan, solution, trial, length);
        if (ConvexStep.isAnswer(step.solve(solution, corrected, true, false, accuracy))) {
          end = corrected;
          continue;
        }
      }
      length = search.shorten(length, defined);
    }
    order = -1;
    return 0;
  }

  private Outcome take(Status status, double length) {
    failures = 0;
    hasPrices = true;
    inSets |= ConvexStep.isAnswer(status) && length == 1 && !elasticity.sets.areSoft();
    Outcome outcome = steer();
    stepNorm = 0;
    for (int e = 0; e < goals.inputs.count; e++) {
      stepNorm += (trial.u[e] - plan.u[e]) * (trial.u[e] - plan.u[e]);
    }
    stepNorm = Math.sqrt(stepNorm);
    scales.follow(plan, trial);
    Plan old = plan;
    plan = trial;
    trial = old;
    scales.measure(plan, plant);
    curvature.follow(length, gain);
    return outcome;
  }

  /** Hardens the bounds again if the step could meet them, and else may raise their price. */
  private Outcome steer() {
    if (elasticity.sets.areSoft() && ++roundsOutside > MOST_ROUNDS_OUTSIDE) {
      return Outcome.LOCALLY_INFEASIBLE;
    }
    if (!elasticity.isOn) {
      return Outcome.MOVED;
    }
    boolean followsPlant = scales.defect <= Math.sqrt(tolerance);
    if (scales.breachOf(solution) <= tolerance / 2) {
      elasticity.isOn = elasticity.sets.areSoft();
    } else if (gain < SETTLED
        || (gain < 0.1 && elasticity.cost(solution) > 0.9 * elasticity.cost(plan))) {
      if (!elasticity.raise() && gain < SETTLED && followsPlant) {
        return Outcome.LOCALLY_INFEASIBLE;
      }
    }
    return Outcome.MOVED;
  }

  /** Without the budget for further rounds, a poor step is better than none. */
  private boolean hasBudgetForMore() {
    return budget.iterationsLeft() > SPARE_PASSES
        && budget.hasTimeFor(SPARE_SOLVES * budget.seconds());
  }

  /** The last pass is the round's own. */
  private boolean isSpent() {
    return budget.iterationsLeft() <= 1 || budget.interruption() != null;
  }

  private int wantedOrder() {
    return curvature.usesPlant() ? 2 : 1;
  }

  private boolean evaluate(Plan at, int upTo) {
    boolean defined = plant.evaluate(at, upTo);
    order = defined ? upTo : -1;
    if (defined) {
      goals.price(at);
    }
    return defined && Double.isFinite(at.cost);
  }

  private ConvexStep stepWith(@Nullable Scales forSquares) {
    var restated = new ConvexProblem(problem, goals, plant, forSquares, false);
    return new ConvexStep(configuration, problem, goals, restated, budget, elasticity.sets);
  }
}
