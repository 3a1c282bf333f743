package org.admm.core.coupling;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.CouplingSolver;
import org.admm.linalg.BandedInverse;

/**
 * The approximation of East and Cannon: a product with a band of the inverse. The width is the
 * least for which the decay bound promises the requested error, for any A_k and B_k. It is applied
 * to a residual, so the error slows the iteration a little but does not move its answer.
 *
 * <p>A band of more than 2²⁷ numbers is refused with an {@link InvalidProblemException}.
 */
public final class BandedCoupling implements CouplingSolver {
  private static final double DEFAULT_ERROR = 1e-6;
  private static final long MOST_NUMBERS = 1L << 27;

  /** The width grows as the inverse root of this; here it is some hundreds of stages. */
  private static final double LEAST_PENALTY_RATIO = 1e-3;

  private final BandedInverse inverse = new BandedInverse();
  private final double error;
  private int stages;
  private int states;

  /** Creates a part for one solver, with a relative error of 1e-6. */
  public BandedCoupling() {
    this(DEFAULT_ERROR);
  }

  /**
   * Creates a part for one solver.
   *
   * @param error the greatest relative error of one solve, between 0 and 1
   */
  public BandedCoupling(double error) {
    if (!(error > 0 && error < 1)) {
      throw new IllegalArgumentException("the band's error must be between 0 and 1, not " + error);
    }
    this.error = error;
  }

  @Override
  public void prepare(FlatProblem problem) {
    stages = problem.stages();
    states = problem.states();
    requireRoom(Math.min(1, stages - 1));
    inverse.setMatrices(
        stages, states, problem.inputs(), problem.array(Field.A), problem.array(Field.B));
  }

  @Override
  public void factor(double[] inputWeights, double[] stateWeights) {
    inverse.setWeights(inputWeights, stateWeights);
    int width = inverse.widthFor(error);
    requireRoom(width);
    inverse.invert(width);
  }

  @Override
  public void solve(double[] residual, double[] step) {
    inverse.solve(residual, step);
  }

  @Override
  public double leastPenaltyRatio() {
    return LEAST_PENALTY_RATIO;
  }

  private void requireRoom(int width) {
    MatrixBudget.require("banded", (long) stages * states, (width + 1L) * states, MOST_NUMBERS);
  }
}
