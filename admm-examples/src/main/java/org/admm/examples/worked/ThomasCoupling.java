package org.admm.examples.worked;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.CouplingSolver;

/** A coupling solver for one state and one input, where S is tridiagonal: the Thomas algorithm. */
final class ThomasCoupling implements CouplingSolver {
  private int stages;
  private double[] a = {};
  private double[] b = {};
  private double[] pivot = {};
  private double[] multiplier = {};

  @Override
  public void prepare(FlatProblem problem) {
    if (problem.states() != 1 || problem.inputs() != 1) {
      throw new InvalidProblemException(
          Field.B.path(), "this solver takes one state and one input");
    }
    stages = problem.stages();
    a = problem.array(Field.A);
    b = problem.array(Field.B);
    if (pivot.length < stages) {
      pivot = new double[stages];
      multiplier = new double[stages];
    }
  }

  @Override
  public void factor(double[] inputWeights, double[] stateWeights) {
    // Carrying the pivot less its state weight avoids a subtraction that would lose digits.
    double rest = 0;
    for (int k = 0; k < stages; k++) {
      double gain = b[k % b.length];
      if (k > 0) {
        double carry = a[k % a.length];
        multiplier[k] = carry * stateWeights[k - 1] / pivot[k - 1];
        rest *= carry * multiplier[k];
      }
      rest += gain * gain * inputWeights[k];
      pivot[k] = rest + stateWeights[k];
    }
  }

  @Override
  public void solve(double[] residual, double[] step) {
    step[0] = residual[0];
    for (int k = 1; k < stages; k++) {
      step[k] = residual[k] + multiplier[k] * step[k - 1];
    }
    step[stages - 1] /= pivot[stages - 1];
    for (int k = stages - 2; k >= 0; k--) {
      step[k] = step[k] / pivot[k] + multiplier[k + 1] * step[k + 1];
    }
  }
}
