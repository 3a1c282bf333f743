package org.admm.core.internal.certificate;

import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Probe;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the iterate keeps the promise of {@code SOLVED}, whichever method produced it. A
 * feasible point that meets a lower bound is a global optimum, convex problem or not.
 */
public final class Certificate implements Assessment {
  /** Half the tolerance, so that a judge with rounding errors of its own agrees. */
  private static final double MARGIN = 0.5;

  /** An optimum this far below the size of the cost is zero, and has no relative accuracy. */
  private static final double ZERO_OPTIMUM = 1e-8;

  /** The share of the allowance left to the tests that rest on an assumed distance. */
  private static final double RESIDUAL_SHARE = 0.01;

  private final Model model;
  private final Iterate iterate;
  private final Feasibility feasibility;
  private final Costs costs;
  private final LowerBound bound;
  private final Lazy<ResidualCheck> residuals;
  private final Lazy<InfeasibilityProof> proof;
  private @Nullable Runnable pendingPrices;
  private boolean hasOutputs;
  private boolean measured;
  private boolean bounded;
  private boolean byResiduals;
  private boolean statesWereFree;

  public Certificate(Model model, Iterate iterate, GuardedParts parts, Lazy<Probe> probe) {
    this.model = model;
    this.iterate = iterate;
    feasibility = new Feasibility(model, parts);
    costs = new Costs(model, iterate, parts, feasibility);
    bound = new LowerBound(model, iterate, parts, feasibility, costs);
    residuals =
        new Lazy<>(() -> new ResidualCheck(model, iterate, parts, feasibility, probe.get()));
    proof = new Lazy<>(() -> new InfeasibilityProof(model, iterate, parts, feasibility, probe));
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    feasibility.reserve();
    bound.reserve();
    residuals.get();
    proof.get();
  }

  /** Starts a solve. */
  public void reset() {
    bound.reset();
    if (proof.isMade()) {
      proof.get().reset();
    }
    forget();
  }

  /** Notes that the iterate has changed. */
  public void forget() {
    hasOutputs = false;
    measured = false;
    bounded = false;
    byResiduals = false;
    statesWereFree = false;
    pendingPrices = null;
    costs.forget();
  }

  /** The same, where the iterate's prices are written only if they are needed. */
  public void forget(Runnable writePrices) {
    forget();
    pendingPrices = writePrices;
  }

  /** The same, after a Newton step with no proximal term on the states. */
  public void forgetAfterFreeStep() {
    forget();
    statesWereFree = true;
  }

  /** Makes sure that the iterate has its prices. */
  public void awaitPrices() {
    if (pendingPrices != null) {
      pendingPrices.run();
      pendingPrices = null;
    }
  }

  public Feasibility measured() {
    if (!measured) {
      evaluateOutputs();
      feasibility.measure(iterate);
      measured = true;
    }
    return feasibility;
  }

  @Override
  public double violation() {
    return measured().violation();
  }

  @Override
  public double residualNorm() {
    return Math.sqrt(Vectors.dot(measured().residual, feasibility.residual, model.states.count));
  }

  @Override
  public void madeBy(String method) {
    iterate.method = method;
  }

  @Override
  public double objective() {
    evaluateOutputs();
    return costs.total();
  }

  /** Returns the cost, with what the errors in the constraints may have saved. */
  public double honestCost() {
    awaitPrices();
    return objective() + measured().gain(iterate);
  }

  /** Returns what an error in the cost is relative to. */
  public double sizeOfCost() {
    return Math.abs(objective()) + ZERO_OPTIMUM * model.scaling.cautiousCost();
  }

  /** Returns the rounding error of the stated costs. */
  public double costRounding() {
    measured();
    return costs.rounding();
  }

  /** Returns the best bound so far, with that of the present prices. */
  @Override
  public double lowerBound() {
    if (!bounded) {
      awaitPrices();
      offerBound(iterate.costate, iterate.outputPrice);
      bounded = true;
    }
    return bound.value();
  }

  /** Takes the bound of other prices than the iterate's. */
  public void offerBound(double[] costate, double[] outputPrice) {
    measured();
    bound.offer(costate, outputPrice);
  }

  /** Takes a bound that was proved by other means. */
  public void assumeBound(double value) {
    awaitPrices();
    bound.assume(value);
  }

  /** Spends a few passes on a better bound, for a gap that the iterates will not close. */
  public void tightenBound() {
    lowerBound();
    bound.searchTowardsIterate();
  }

  /** Returns whether the cost could fall without end, were it not for the dynamics. */
  public boolean costHasNoFloor() {
    if (!bound.knowsFree()) {
      measured();
    }
    return bound.free() == Double.NEGATIVE_INFINITY;
  }

  /** Returns the bound to report: none if the iterate was certified without one. */
  public double reportedBound() {
    return byResiduals ? Double.NEGATIVE_INFINITY : lowerBound();
  }

  /** Gives a certified iterate the prices that proved it, so that anyone can check the proof. */
  public void adoptProvingPrices() {
    if (reportedBound() > Double.NEGATIVE_INFINITY) {
      iterate.takePrices(bound.costate, bound.outputPrice);
    }
  }

  /** Returns what prices in this direction show about the constraints. */
  public InfeasibilityProof.Verdict separation(double[] costate, double[] outputPrice) {
    measured();
    return proof.get().judge(costate, outputPrice);
  }

  /** Returns whether the subproblems, at the iterate's prices, would leave it where it is. */
  public boolean isStationary(double tolerance) {
    awaitPrices();
    measured();
    return residuals.get().isStationary(tolerance * sizeOfCost());
  }

  public boolean isFeasible(double tolerance) {
    return measured().holds(MARGIN * tolerance);
  }

  @Override
  public boolean isOptimal(double tolerance) {
    if (!isFeasible(tolerance) || !Double.isFinite(objective())) {
      return false;
    }
    awaitPrices();
    double objective = objective();
    double allowance = MARGIN * tolerance * Math.abs(objective);
    if (isZeroAndCheapest(objective, tolerance)) {
      return true;
    }
    double hidden = costs.opaqueRounding();
    if (hidden > allowance) {
      // The costs cannot tell, so the subproblems must.
      if (!isStationary(RESIDUAL_SHARE * RESIDUAL_SHARE * tolerance)) {
        return false;
      }
      allowance += hidden;
    }
    double gain = feasibility.gain(iterate);
    if (gain <= allowance && Math.abs(objective - lowerBound()) <= allowance) {
      return true;
    }
    allowance +=
        costs.resolution()
            + Math.min(
                costs.rounding(),
                ZERO_OPTIMUM * model.scaling.stageCost() * model.problem.stages());
    double zero = zero(tolerance);
    allowance += Math.abs(objective) <= zero ? zero + 3 * bound.cancellation() : 0;
    return (gain <= allowance + costs.rounding() || Math.abs(objective - bound.free()) <= allowance)
        && closesGap(objective, allowance, zero);
  }

  /** Returns the cost below which an optimum counts as zero. */
  private double zero(double tolerance) {
    return ZERO_OPTIMUM * tolerance * model.scaling.cautiousCost()
        + costs.penaltiesWithin(ZERO_OPTIMUM * tolerance);
  }

  /** A cost of zero is optimal if no point of the sets costs less, whatever the prices are. */
  private boolean isZeroAndCheapest(double objective, double tolerance) {
    double zero = zero(tolerance);
    if (Math.abs(objective) > zero) {
      return false;
    }
    byResiduals = costHasNoFloor() && residuals.get().isCheapest(objective, zero);
    return byResiduals || Math.abs(objective - bound.free()) <= zero;
  }

  private void evaluateOutputs() {
    if (!hasOutputs && model.outputs.costs.count > 0) {
      model.outputs.evaluate(iterate.u, iterate.x, feasibility.y, 0);
    }
    hasOutputs = true;
  }

  private boolean closesGap(double objective, double allowance, double zero) {
    if (Math.abs(objective - bound.free()) <= allowance) {
      return true;
    }
    double gap = objective - lowerBound();
    double wider = allowance + 3 * bound.rounding();
    if (gap <= wider) {
      return gap >= -wider;
    }
    // With no prices there is nothing to repair, so a finite bound is already the best they give.
    boolean unpriced =
        Vectors.isZero(iterate.costate, 0, model.states.count)
            && Vectors.isZero(iterate.outputPrice, 0, model.outputs.costs.count);
    // Just above a cost that counts as zero, a share of the cost itself is below what rounding
    // leaves.
    double slack = RESIDUAL_SHARE * Math.max(wider, zero);
    byResiduals =
        gap > wider / RESIDUAL_SHARE
            && (!unpriced || costHasNoFloor())
            && residuals.get().passes(objective, slack, statesWereFree);
    return byResiduals;
  }
}
