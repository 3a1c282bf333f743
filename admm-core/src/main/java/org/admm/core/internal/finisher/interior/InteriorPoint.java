package org.admm.core.internal.finisher.interior;

import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.LinearQuadratic;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.progress.Divergence;
import org.admm.core.internal.progress.Monitor;
import org.admm.core.internal.progress.Termination;
import org.admm.linalg.internal.Vectors;

/** Mehrotra's predictor-corrector method, for problems that no custom part adds to. */
public final class InteriorPoint {
  private static final String NAME = "interiorPoint";
  private static final int USUAL_STEPS = 16;
  private static final int MOST_STEPS = 100;
  private static final double LEAST_CENTRING = 1e-6;

  // How near to a bound a step may go, as a share of the way there.
  private static final double CLOSEST = 1e-6;
  private static final double FURTHEST = 1e-4;

  // Some bound always cuts a step short. So the first steps go further, and stop only the entries
  // that would cross. With one state and no outputs that stays safe, and keeps the steps few at any
  // length.
  private static final int OPENING_STEPS = 5;
  private static final double OPENING_STRETCH = 2;
  private static final double LATER_STRETCH = 1.3;
  private static final double DUAL_STRETCH = 100;
  private static final double MOST_KEPT = 0.05;

  /** The gap overstates what a certificate can show, by up to this factor. */
  private static final double GAP_OVERSTATES = 40;

  /** A cheap start lowers the first gap, to no less than this share of the stake. */
  private static final double LEAST_SHARE = 1e-3;

  // See give().
  private static final double GIVE_PER_GAP = 1e-4;
  private static final double LEAST_GIVE = 1e-12;

  /**
   * A stiff output on several inputs cancels in the recursion, unless their own weights show beside
   * it.
   */
  private static final double LEAST_GIVE_OF_BALANCES = 1e-8;

  private static final double MOST_OVERSTATED = 30;
  private static final double GIVE_DECAY = 0.3;
  private static final double MOST_GIVE = 1e-6;
  private static final double LOOSENING = 10;
  private static final double NEAR_THE_END = 0.01;

  /** A step shorter than this hints that the bounds cannot all be met. */
  private static final double BLOCKED = 0.2;

  /** So does a long run, or a gap below this with a violation above it. */
  private static final double SETTLED = 1e-3;

  /** Products this small without an answer mean a trap that further steps will not leave. */
  private static final double COLLAPSED = 1e-50;

  /** The run is at rest after this many full steps with a gap this far below the tolerance. */
  private static final int STEPS_AT_REST = 3;

  private static final double GAP_AT_REST = 1e-3;

  /** A run whose bound shows the cost to be this many times its stake starts again. */
  private static final double UNDERSTATED = 10;

  private final FlatProblem problem;
  private final Scaling scaling;
  private final Outputs outputs;
  private final Iterate iterate;
  private final Settings settings;
  private final QuadraticModel local;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Divergence divergence;
  private final Barrier barrier = new Barrier();
  private final Elastics elastics = new Elastics();
  private final Equalities equalities = new Equalities();
  private final BarrierStart start;
  private final int capacity;
  private double primalStep;
  private double dualStep;
  private int steps;

  /** A lower bound far above the cost shows that the gap started too small to guide the steps. */
  private double leastGap;

  /** What one stage is taken to cost. */
  private double stake;

  /**
   * Rises when a step near the end is blocked, which shows that the recursion has lost its
   * accuracy.
   */
  private double loosened;

  public InteriorPoint(
      Model model,
      Iterate iterate,
      Settings settings,
      LinearQuadratic recursion,
      Termination termination) {
    problem = model.problem;
    scaling = model.scaling;
    outputs = model.outputs;
    this.iterate = iterate;
    this.settings = settings;
    local = new QuadraticModel(model, iterate, recursion);
    capacity = model.capacity();
    monitor = termination.monitor();
    certificate = termination.certificate();
    divergence = termination.divergence();
    start = new BarrierStart(model, iterate, local, barrier, elastics, equalities);
  }

  /** Allocates for every bound, soft or not, so that no later run has to. */
  void reserve() {
    start.reserve(capacity, capacity, 2 * (capacity - iterate.u.length), capacity);
  }

  /**
   * Runs from the start that {@link BarrierStart#place} gives for this freedom.
   *
   * @return whether it came to rest at a stationary point that the monitor did not accept
   */
  boolean run(double freedom) {
    stake = scaling.stageCost();
    loosened = 1;
    double ofStart =
        Math.max(Math.abs(certificate.objective()), scaling.cautiousCost()) / problem.stages();
    start.place(
        freedom,
        stake,
        freedom == 1 && ofStart < stake ? Math.max(ofStart, LEAST_SHARE * stake) : stake);
    double rest = 0;
    double lastObjective = 0;
    leastGap = 0;
    for (steps = 0; steps < MOST_STEPS && step(); steps++) {
      certificate.forgetAfterFreeStep();
      monitor.count(NAME, relativeGap() / GAP_OVERSTATES, null);
      watchForDivergence();
      if (!monitor.isRunning()) {
        return false;
      }
      double needed = leastGap / 10 / problem.stages();
      if (needed > UNDERSTATED * stake && freedom == 1) {
        stake = UNDERSTATED * needed;
        leastGap = 0;
        start.place(freedom, stake, stake);
      }
      rest = isStill(lastObjective) ? rest + stepLength() : 0;
      lastObjective = certificate.objective();
      if (rest > STEPS_AT_REST || hasCollapsed()) {
        return rest > STEPS_AT_REST;
      }
    }
    return false;
  }

  private void watchForDivergence() {
    leastGap = 0;
    if (stepLength() < BLOCKED) {
      loosened *= !outputs.onInputs.isEmpty() && relativeGap() < NEAR_THE_END ? LOOSENING : 1;
      leastGap = 10 * (certificate.lowerBound() - certificate.objective());
      divergence.checkInfeasible(iterate.costate, iterate.outputPrice);
    }
    if (steps > USUAL_STEPS
        || (2 * steps > USUAL_STEPS && relativeGap() < SETTLED && monitor.violation() > SETTLED)) {
      divergence.checkInfeasible(local.costateStep, local.outputPriceStep);
    }
    // A cost that falls without end soon dwarfs the stake, or else the run grows long.
    if (2 * steps > USUAL_STEPS
        || Math.abs(certificate.objective()) > UNDERSTATED * stake * problem.stages()) {
      divergence.checkUnbounded();
    }
  }

  private boolean isStill(double lastObjective) {
    double tolerance = settings.tolerance();
    return relativeGap() < GAP_AT_REST * tolerance
        && Math.abs(certificate.objective() - lastObjective) <= tolerance * certificate.sizeOfCost()
        && certificate.isFeasible(tolerance);
  }

  private boolean hasCollapsed() {
    return barrier.gap() > 0 && barrier.meanProduct() < COLLAPSED * scaling.stageCost();
  }

  private double stepLength() {
    return Math.min(primalStep, dualStep);
  }

  private boolean step() {
    local.differentiate();
    elastics.differentiate(local.w, local.curvature, local.gradient);
    double give = give();
    barrier.linearise(local.w, give, local.curvature, local.gradient);
    equalities.linearise(local.w, give, local.curvature, local.gradient);
    elastics.foldCurvature(local.curvature);
    local.factor();
    solve();
    primalStep = 1;
    dualStep = 1;
    if (barrier.gap() > 0) {
      correct();
    }
    return local.advance(primalStep, dualStep, elastics.end());
  }

  /**
   * How far the state bounds give. It falls with the gap, which limits the multipliers where there
   * is no interior. Its floor keeps the recursion accurate, and sinks in a long run in case it is
   * what holds the run up.
   */
  private double give() {
    // A large weight on a state that its bounds hold overstates the cost that is at stake.
    double overstated =
        steps == 0 ? 1 : stake / Math.max(certificate.sizeOfCost(), Double.MIN_NORMAL);
    double floor =
        (outputs.onInputs.isEmpty() ? LEAST_GIVE : LEAST_GIVE_OF_BALANCES)
            * Vectors.clip(overstated, 1, MOST_OVERSTATED)
            * Math.pow(GIVE_DECAY, Math.max(0, steps - USUAL_STEPS))
            * loosened;
    return Vectors.clip(GIVE_PER_GAP * barrier.meanProduct() / stake, floor, MOST_GIVE);
  }

  private void correct() {
    barrier.predict(local.step);
    double primal = Math.min(1, barrier.primalLimit());
    double dual = Math.min(1, barrier.dualLimit());
    double fall = Vectors.clip(barrier.predictedGap(primal, dual) / barrier.gap(), 0, 1);
    double centring = Math.max(LEAST_CENTRING, fall * fall * fall * fall);
    // The second-order term is a poor guess when the predictor is cut short.
    double trust = Math.min(1, 2 * Math.min(primal, dual));
    centring = Math.max(centring, leastGap / barrier.gap());
    elastics.foldGradient(local.curvature, local.gradient, -1);
    barrier.correct(centring * barrier.meanProduct(), trust, local.gradient);
    solve();
    barrier.follow(local.step);
    advanceBarrier(fall);
  }

  /** Chooses the step lengths, given the share of the gap that the predictor left. */
  private void advanceBarrier(double fall) {
    double fraction = 1 - Vectors.clip(fall / 10, CLOSEST, FURTHEST);
    double safePrimal = Math.min(1, fraction * barrier.primalLimit());
    double safeDual = Math.min(1, fraction * barrier.dualLimit());
    boolean single = problem.states() == 1 && outputs.costs.count == 0;
    boolean stretched = steps < (single ? USUAL_STEPS : OPENING_STEPS);
    double stretch = steps < OPENING_STEPS ? OPENING_STRETCH : LATER_STRETCH;
    primalStep = stretched ? Math.min(1, stretch * safePrimal) : safePrimal;
    dualStep = stretched ? Math.min(1, DUAL_STRETCH * safeDual) : safeDual;
    double kept = Vectors.clip(fall, CLOSEST, MOST_KEPT);
    barrier.advance(
        primalStep,
        primalStep > safePrimal ? Math.min(kept, 1 - safePrimal) : 0,
        dualStep,
        dualStep > safeDual ? Math.min(kept, 1 - safeDual) : 0);
  }

  private void solve() {
    elastics.foldGradient(local.curvature, local.gradient, 1);
    local.solve();
    elastics.unfold(local.curvature, local.gradient, local.step);
  }

  private double relativeGap() {
    double size = certificate.sizeOfCost();
    return size > 0 ? barrier.gap() / size : 0;
  }
}
