package org.admm.core.internal.certificate;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.linalg.internal.Vectors;

/**
 * Decides whether the iterate keeps the promise of {@code SOLVED}, whichever method produced it. A
 * feasible point that meets a lower bound is a global optimum, convex problem or not.
 */
public final class Certificate {
  /** Half the tolerance, so that a judge with rounding errors of its own agrees. */
  private static final double MARGIN = 0.5;

  private static final double ROUNDING = 0x1p-51;

  /** An optimum this far below the size of the cost is zero, and has no relative accuracy. */
  private static final double ZERO_OPTIMUM = 1e-8;

  /** The share of the allowance left to the residual test, which rests on an assumed distance. */
  private static final double RESIDUAL_SHARE = 0.01;

  private final Feasibility feasibility;
  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final LowerBound bound;
  private final Lazy<ResidualCheck> residuals;
  private boolean measured;
  private boolean costed;
  private boolean bounded;
  private double objective;
  private boolean byResiduals;
  private boolean statesWereFree;

  public Certificate(Model model, Iterate iterate, GuardedParts parts) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.iterate = iterate;
    this.parts = parts;
    feasibility = new Feasibility(problem, dynamics, scaling);
    bound = new LowerBound(model, iterate, parts, feasibility);
    residuals = new Lazy<>(() -> new ResidualCheck(model, iterate, parts, feasibility));
  }

  /** Allocates all that a later solve could need. */
  public void reserve() {
    residuals.get();
  }

  /** Starts a solve. */
  public void reset() {
    bound.reset();
    forget();
  }

  /** Notes that the iterate has changed. */
  public void forget() {
    measured = false;
    costed = false;
    bounded = false;
    byResiduals = false;
    statesWereFree = false;
  }

  /** Notes that the iterate has changed by a Newton step with no proximal term on the states. */
  public void forgetAfterFreeStep() {
    forget();
    statesWereFree = true;
  }

  public Feasibility measured() {
    if (!measured) {
      feasibility.measure(iterate);
      measured = true;
    }
    return feasibility;
  }

  public double objective() {
    if (!costed) {
      objective = parts.cost(iterate.u, iterate.x);
      costed = true;
    }
    return objective;
  }

  /** Returns what an error in the cost is relative to. */
  public double sizeOfCost() {
    return Math.abs(objective()) + ZERO_OPTIMUM * scaling.cautiousCost();
  }

  /** Returns the best bound so far, with that of the present costates. */
  public double lowerBound() {
    if (!bounded) {
      measured();
      bound.offer(iterate.costate);
      bounded = true;
    }
    return bound.value();
  }

  /** Spends a few passes on a better bound, for a gap that the iterates will not close. */
  public void tightenBound() {
    measured();
    bound.searchTowards(iterate.costate);
  }

  /** Returns whether the cost could fall without end, were it not for the dynamics. */
  public boolean costHasNoFloor() {
    return bound.free() == Double.NEGATIVE_INFINITY;
  }

  /** Returns the bound to report: none if the iterate was certified without one. */
  public double reportedBound() {
    return byResiduals ? Double.NEGATIVE_INFINITY : lowerBound();
  }

  /** Gives a certified iterate the costates that proved it, so that anyone can check the proof. */
  public void adoptProvingCostates() {
    if (reportedBound() > Double.NEGATIVE_INFINITY) {
      System.arraycopy(bound.costate, 0, iterate.costate, 0, bound.costate.length);
    }
  }

  public boolean isFeasible(double tolerance) {
    return measured().holds(MARGIN * tolerance);
  }

  public boolean isOptimal(double tolerance) {
    if (!isFeasible(tolerance) || !Double.isFinite(objective())) {
      return false;
    }
    double allowance = MARGIN * tolerance * Math.abs(objective);
    double gain = gainFromViolation();
    if (gain <= allowance && Math.abs(objective - lowerBound()) <= allowance) {
      return true;
    }
    allowance += ROUNDING * termsOfCost();
    double zero = ZERO_OPTIMUM * tolerance * scaling.cautiousCost();
    if (Math.abs(objective) <= zero) {
      allowance += zero;
    }
    if (Math.abs(objective - bound.free()) <= allowance) {
      return true;
    }
    if (gain > allowance) {
      return false;
    }
    double gap = objective - lowerBound();
    // Runaway costates have a large rounding error, which must not pass for accuracy.
    allowance += Math.min(2 * bound.rounding(), ROUNDING * scaling.stageCost());
    if (gap <= allowance) {
      return gap >= -allowance;
    }
    // With no costates there is nothing to repair, so a finite bound is already the best they give.
    boolean unpriced = Vectors.within(iterate.costate, 0, dynamics.stateEntries());
    byResiduals =
        gap > allowance / RESIDUAL_SHARE
            && (!unpriced || costHasNoFloor())
            && residuals.get().passes(objective, RESIDUAL_SHARE * allowance, statesWereFree);
    return byResiduals;
  }

  /**
   * Returns how far below the optimum the residuals let the cost fall: λᵀr, with λ trusted to 1%.
   */
  private double gainFromViolation() {
    double sum = 0;
    double magnitude = 0;
    for (int i = 0; i < dynamics.stateEntries(); i++) {
      double term = iterate.costate[i] * feasibility.residual[i];
      sum += term;
      magnitude += Math.abs(term);
    }
    return Math.abs(sum) + 0.01 * magnitude;
  }

  /** Returns the size of the terms that cancel in the cost, as they do near a tracked reference. */
  private double termsOfCost() {
    return terms(
            Field.INPUT_COST_LINEAR, Field.INPUT_COST_CONSTANT, iterate.u, dynamics.inputEntries())
        + terms(
            Field.STATE_COST_LINEAR, Field.STATE_COST_CONSTANT, iterate.x, dynamics.stateEntries());
  }

  private double terms(Field linear, Field constant, double[] values, int count) {
    double[] first = problem.array(linear);
    double[] fixed = problem.array(constant);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Math.abs(first[i] * values[i]) + Math.abs(fixed[i]);
    }
    return sum;
  }
}
