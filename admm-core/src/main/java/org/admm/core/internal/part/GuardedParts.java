package org.admm.core.internal.part;

import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.SolverPartException;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.Subproblem;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.linalg.internal.Vectors;

/** Calls the subproblems and the coupling solver, and names the one that throws or returns NaN. */
public final class GuardedParts {
  public final InputSubproblem inputs;
  public final StateSubproblem states;
  public final CouplingSolver coupling;
  private final FlatProblem problem;
  private boolean couplingPrepared;

  public GuardedParts(
      FlatProblem problem,
      InputSubproblem inputs,
      StateSubproblem states,
      CouplingSolver coupling) {
    this.problem = problem;
    this.inputs = inputs;
    this.states = states;
    this.coupling = coupling;
  }

  /** Returns the exception to throw for a failure inside a part. */
  public static RuntimeException blame(Object part, RuntimeException failure) {
    return failure instanceof InvalidProblemException || failure instanceof SolverPartException
        ? failure
        : new SolverPartException(part.getClass().getName(), "threw " + failure, failure);
  }

  public void prepare() {
    prepare(inputs);
    prepare(states);
    couplingPrepared = false;
    if (!hasDefaultCoupling()) {
      // Now, so that a size it cannot take is refused before any work.
      prepareCoupling();
    }
  }

  public void prepareCoupling() {
    if (!couplingPrepared) {
      try {
        coupling.prepare(problem);
      } catch (RuntimeException e) {
        throw blame(coupling, e);
      }
      couplingPrepared = true;
    }
  }

  public boolean hasDefaultCoupling() {
    return coupling instanceof TridiagonalCoupling;
  }

  public boolean matchProblem() {
    return inputs.matchesProblem() && states.matchesProblem();
  }

  /** Returns whether the problem's fields say all there is to say about it. */
  public boolean areQuadratic() {
    return matchProblem() && problem.hasQuadraticInputs() && problem.hasQuadraticStates();
  }

  public boolean allowNewton() {
    return inputs.hasSensitivities()
        && states.hasSensitivities()
        && coupling.leastPenaltyRatio() == 0
        && coupling.factorsCheaply();
  }

  public void minimiseInputs(Split split, double[] u, double[] v) {
    try {
      inputs.minimise(split.target, split.penalty, u, v, split.sensitivity);
    } catch (RuntimeException e) {
      throw blame(inputs, e);
    }
    requireFinite(inputs, u, problem.inputs());
    requireFinite(inputs, v, problem.inputs());
  }

  public void minimiseStates(Split split, double[] x) {
    try {
      states.minimise(split.target, split.penalty, x, split.sensitivity);
    } catch (RuntimeException e) {
      throw blame(states, e);
    }
    requireFinite(states, x, problem.states());
  }

  public double cost(double[] u, double[] x) {
    return cost(inputs, u) + cost(states, x);
  }

  public double inputMinimum(double[] price, double[] u, double[] v) {
    try {
      return requireNumber(inputs, inputs.minimiseAtPrice(price, u, v));
    } catch (RuntimeException e) {
      throw blame(inputs, e);
    }
  }

  public double stateMinimum(double[] price) {
    try {
      return requireNumber(states, states.minimumAtPrice(price));
    } catch (RuntimeException e) {
      throw blame(states, e);
    }
  }

  public double support(Subproblem part, double[] direction) {
    try {
      return requireNumber(part, part.support(direction));
    } catch (RuntimeException e) {
      throw blame(part, e);
    }
  }

  public void factor(double[] inputWeights, double[] stateWeights) {
    prepareCoupling();
    try {
      coupling.factor(inputWeights, stateWeights);
    } catch (RuntimeException e) {
      throw blame(coupling, e);
    }
  }

  public void solve(double[] residual, double[] step) {
    if (!trySolve(residual, step)) {
      requireFinite(coupling, step, problem.states());
    }
  }

  /** Returns false if the step is not finite, which extreme weights may cause in a sound solver. */
  public boolean trySolve(double[] residual, double[] step) {
    try {
      coupling.solve(residual, step);
    } catch (RuntimeException e) {
      throw blame(coupling, e);
    }
    return Vectors.firstNotFinite(step, problem.stages() * problem.states()) < 0;
  }

  private void prepare(Subproblem part) {
    try {
      part.prepare(problem);
    } catch (RuntimeException e) {
      throw blame(part, e);
    }
  }

  private static double cost(Subproblem part, double[] values) {
    try {
      return requireNumber(part, part.cost(values));
    } catch (RuntimeException e) {
      throw blame(part, e);
    }
  }

  private static double requireNumber(Object part, double value) {
    if (Double.isNaN(value)) {
      throw new SolverPartException(part.getClass().getName(), "returned NaN", null);
    }
    return value;
  }

  private void requireFinite(Object part, double[] values, int width) {
    int at = Vectors.firstNotFinite(values, problem.stages() * width);
    if (at >= 0) {
      throw new SolverPartException(
          part.getClass().getName(),
          "returned " + values[at] + " at stage " + at / width + ", entry " + at % width,
          null);
    }
  }
}
