package org.admm.core.internal.model;

import org.admm.api.FlatProblem;
import org.admm.linalg.internal.Vectors;

/**
 * A point with its costates. The inputs and states lie in their sets; the dynamics may not hold.
 */
public final class Iterate {
  public final double[] u;
  public final double[] v;
  public final double[] x;
  public final double[] costate;
  private final FlatProblem problem;

  public Iterate(FlatProblem problem) {
    this.problem = problem;
    u = new double[problem.stages() * problem.inputs()];
    v = new double[u.length];
    x = new double[problem.stages() * problem.states()];
    costate = new double[x.length];
  }

  public void copyFrom(Iterate other) {
    System.arraycopy(other.u, 0, u, 0, u.length);
    System.arraycopy(other.v, 0, v, 0, v.length);
    System.arraycopy(other.x, 0, x, 0, x.length);
    System.arraycopy(other.costate, 0, costate, 0, costate.length);
  }

  /** Moves every stage one step earlier. The last stage stays as a guess for its successor. */
  public void shift() {
    Vectors.shift(u, problem.inputs());
    Vectors.shift(v, problem.inputs());
    Vectors.shift(x, problem.states());
    Vectors.shift(costate, problem.states());
  }
}
