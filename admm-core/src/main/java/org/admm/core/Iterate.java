package org.admm.core;

import org.admm.api.FlatProblem;

/**
 * A point with its costates. The inputs and states lie in their sets; the dynamics may not hold.
 */
final class Iterate {
  final double[] u;
  final double[] v;
  final double[] x;
  final double[] costate;
  private final FlatProblem problem;

  Iterate(FlatProblem problem) {
    this.problem = problem;
    u = new double[problem.stages() * problem.inputs()];
    v = new double[u.length];
    x = new double[problem.stages() * problem.states()];
    costate = new double[x.length];
  }

  void copyFrom(Iterate other) {
    System.arraycopy(other.u, 0, u, 0, u.length);
    System.arraycopy(other.v, 0, v, 0, v.length);
    System.arraycopy(other.x, 0, x, 0, x.length);
    System.arraycopy(other.costate, 0, costate, 0, costate.length);
  }

  /** Moves every stage one step earlier. The last stage stays as a guess for its successor. */
  void shift() {
    Vectors.shift(u, problem.inputs());
    Vectors.shift(v, problem.inputs());
    Vectors.shift(x, problem.states());
    Vectors.shift(costate, problem.states());
  }
}
