package org.admm.core.internal.certificate;

import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Scaling;
import org.admm.linalg.internal.Vectors;

/** Measures how far an iterate is from obeying the dynamics, relative to each state's size. */
public final class Feasibility {
  /** A state that its drivers leave near zero is judged against this share of their effect. */
  private static final double DRIVEN_SHARE = 1e-5;

  private static final double ROUNDING = 0x1p-50;

  /** Dynamics that turn the summed step errors into more than this many times as much amplify. */
  private static final double AMPLIFYING = 100;

  /** Dx − Bv − e of the measured iterate. */
  public final double[] residual;

  /** The size of each state over the measured iterate. */
  final double[] stateSize;

  /** The size of each mapped input over the measured iterate. */
  final double[] mappedSize;

  /** The size of the terms that make up each state's step, which sets its rounding error. */
  final double[] termSize;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final double[] rolloutError;
  private double violation;

  Feasibility(FlatProblem problem, Dynamics dynamics, Scaling scaling) {
    this.problem = problem;
    this.dynamics = dynamics;
    this.scaling = scaling;
    residual = new double[problem.stages() * problem.states()];
    rolloutError = new double[residual.length];
    stateSize = new double[problem.states()];
    termSize = new double[problem.states()];
    mappedSize = new double[problem.inputs()];
  }

  void measure(Iterate iterate) {
    dynamics.residual(iterate.v, iterate.x, residual);
    measureSizes(iterate);
    violation = 0;
    for (int i = 0; i < stateSize.length; i++) {
      violation = Math.max(violation, largest(residual, i) / stateSize[i]);
    }
  }

  /** Returns the largest relative error of one step. */
  public double violation() {
    return violation;
  }

  /** Returns whether each step holds and, unless the dynamics amplify errors, the whole rollout. */
  boolean holds(double tolerance) {
    if (!(violation <= tolerance)) {
      return false;
    }
    if (AMPLIFYING * violation * problem.stages() <= tolerance) {
      return true;
    }
    System.arraycopy(residual, 0, rolloutError, 0, dynamics.stateEntries());
    dynamics.accumulate(rolloutError);
    boolean rolloutHolds = Vectors.firstNotFinite(rolloutError, dynamics.stateEntries()) < 0;
    boolean onlyRounding = true;
    for (int i = 0; i < stateSize.length; i++) {
      rolloutHolds &= largest(rolloutError, i) <= tolerance * stateSize[i];
      onlyRounding &= largest(residual, i) <= ROUNDING * termSize[i];
    }
    return rolloutHolds || onlyRounding;
  }

  private void measureSizes(Iterate iterate) {
    int states = stateSize.length;
    for (int j = 0; j < mappedSize.length; j++) {
      mappedSize[j] = Vectors.largest(iterate.v, j, mappedSize.length, problem.stages());
    }
    for (int i = 0; i < states; i++) {
      stateSize[i] = Math.max(Math.abs(problem.initialState()[i]), largest(iterate.x, i));
      termSize[i] = stateSize[i];
      for (int j = 0; j < mappedSize.length; j++) {
        termSize[i] += scaling.influence.ofInput(i, j) * (mappedSize[j] + scaling.mapOffset[j]);
      }
    }
    for (int i = 0; i < states; i++) {
      for (int other = 0; other < states; other++) {
        termSize[i] += scaling.influence.ofState(i, other) * stateSize[other];
      }
    }
    for (int i = 0; i < states; i++) {
      stateSize[i] =
          Math.max(Math.max(stateSize[i], DRIVEN_SHARE * termSize[i]), Double.MIN_NORMAL);
    }
  }

  private double largest(double[] values, int state) {
    return Vectors.largest(values, state, stateSize.length, problem.stages());
  }
}
