package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The discrete algebraic Riccati equation, by doubling the horizon until the cost settles.
 *
 * @param doublings how often the horizon was doubled
 */
record Lqr(RealMatrix costToGo, int doublings) {
  private static final int MOST_DOUBLINGS = 48;
  private static final double SETTLED = 1e-15;

  static void requireDefinite(SumOfSquares r) {
    if (Arrays.stream(r.weights).anyMatch(weight -> weight == 0)) {
      throw new InvalidProblemException(
          "inputWeights", "LQR needs a positive weight on every input");
    }
  }

  static Lqr of(RealMatrix a, RealMatrix b, RealMatrix q, SumOfSquares r) {
    requireDefinite(r);
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.getRowDimension());
    RealMatrix transition = a;
    RealMatrix reach = b.multiply(Matrices.solve(r.matrix, b.transpose()));
    RealMatrix cost = q;
    for (int i = 0; i < MOST_DOUBLINGS; i++) {
      DecompositionSolver closedLoop = Matrices.solver(identity.add(reach.multiply(cost)));
      if (!closedLoop.isNonSingular()) {
        break;
      }
      RealMatrix controlled = closedLoop.solve(transition);
      RealMatrix later = transition.transpose().multiply(cost).multiply(controlled);
      cost = cost.add(later.add(later.transpose()).scalarMultiply(0.5));
      reach =
          reach.add(transition.multiply(closedLoop.solve(reach)).multiply(transition.transpose()));
      transition = transition.multiply(controlled);
      if (Matrices.isFinite(cost) && isSettled(later, cost)) {
        return new Lqr(cost, i + 1);
      }
    }
    throw new InvalidProblemException(
        "terminalWeight", "the LQR cost is infinite: the inputs cannot steady a weighted state");
  }

  private static boolean isSettled(RealMatrix change, RealMatrix cost) {
    for (int i = 0; i < cost.getRowDimension(); i++) {
      if (Math.abs(change.getEntry(i, i)) > SETTLED * Math.abs(cost.getEntry(i, i))) {
        return false;
      }
    }
    return true;
  }
}
