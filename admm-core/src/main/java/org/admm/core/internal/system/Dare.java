package org.admm.core.internal.system;

import java.util.Optional;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The solution of the discrete algebraic Riccati equation, by doubling the horizon until it
 * settles. It is the cost to go of LQR, and for the transposed plant a Kalman filter's covariance.
 *
 * @param doublings how often the horizon was doubled
 */
public record Dare(RealMatrix solution, int doublings) {
  private static final int MOST_DOUBLINGS = 48;
  private static final double SETTLED = 1e-15;

  /**
   * A change below this that no longer falls is rounding, which doubles along a direction that has
   * no weight and does not decay, such as that of a spare input with only its rate weighted.
   */
  private static final double ROUNDING = 1e-10;

  /** Returns nothing if the solution is infinite. R must be positive definite. */
  public static Optional<Dare> of(RealMatrix a, RealMatrix b, RealMatrix q, RealMatrix r) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.getRowDimension());
    RealMatrix transition = a;
    RealMatrix reach = b.multiply(Dense.solve(r, b.transpose()));
    RealMatrix cost = q;
    double lastChange = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_DOUBLINGS; i++) {
      DecompositionSolver closedLoop = Dense.solver(identity.add(reach.multiply(cost)));
      if (!closedLoop.isNonSingular()) {
        break;
      }
      RealMatrix controlled = closedLoop.solve(transition);
      RealMatrix later = transition.transpose().multiply(cost).multiply(controlled);
      cost = cost.add(later.add(later.transpose()).scalarMultiply(0.5));
      reach =
          reach.add(transition.multiply(closedLoop.solve(reach)).multiply(transition.transpose()));
      transition = transition.multiply(controlled);
      double change = relativeChange(later, cost);
      if (Dense.isFinite(cost) && change <= (change < lastChange ? SETTLED : ROUNDING)) {
        return Optional.of(new Dare(cost, i + 1));
      }
      lastChange = change;
    }
    return Optional.empty();
  }

  private static double relativeChange(RealMatrix change, RealMatrix cost) {
    double largest = 0;
    for (int i = 0; i < cost.getRowDimension(); i++) {
      if (change.getEntry(i, i) != 0) {
        largest = Math.max(largest, Math.abs(change.getEntry(i, i) / cost.getEntry(i, i)));
      }
    }
    return largest;
  }
}
