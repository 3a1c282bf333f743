package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The discrete algebraic Riccati equation, by doubling the horizon until the cost settles. */
final class Lqr {
  private static final int MOST_DOUBLINGS = 48;
  private static final double SETTLED = 1e-15;

  private Lqr() {}

  static RealMatrix costToGo(RealMatrix a, RealMatrix b, SumOfSquares q, SumOfSquares r) {
    if (Arrays.stream(r.weights).anyMatch(weight -> weight == 0)) {
      throw new InvalidProblemException(
          "inputWeights", "LQR needs a positive weight on every input");
    }
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.getRowDimension());
    RealMatrix transition = a;
    RealMatrix reach = b.multiply(solver(r.matrix).solve(b.transpose()));
    RealMatrix cost = q.matrix;
    for (int i = 0; i < MOST_DOUBLINGS; i++) {
      DecompositionSolver closedLoop = solver(identity.add(reach.multiply(cost)));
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
        return cost;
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

  /** The library's default threshold for a pivot is absolute, so it would depend on the units. */
  private static DecompositionSolver solver(RealMatrix matrix) {
    return new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
  }
}
