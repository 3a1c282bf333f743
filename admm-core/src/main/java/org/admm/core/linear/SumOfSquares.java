package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.system.Dense;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A positive semidefinite weight as {@code xᵀPx = Σ weight_i · (combination·x)_i²}, from P = L D
 * Lᵀ. The combination is Lᵀ. It has a unit diagonal, so entry i keeps the units of x_i.
 */
final class SumOfSquares {
  /** Relative to the diagonal, a pivot below this is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A weight that was computed or printed elsewhere is forgiven this much. */
  private static final double FORGIVEN = 1e-7;

  final RealMatrix matrix;
  final RealMatrix combination;
  final double[] weights;

  SumOfSquares(String field, double[][] given, int size) {
    this(field, given, size, size);
  }

  /**
   * The entries from {@code apart} on are eliminated first, so the others' terms have none of them.
   */
  SumOfSquares(String field, double[][] given, int size, int apart) {
    RealMatrix p = Matrices.checked(field, given, size, size);
    matrix = p.add(p.transpose()).scalarMultiply(0.5);
    requireNegligible(field, p.subtract(matrix), "it must be symmetric");
    combination = MatrixUtils.createRealIdentityMatrix(size);
    weights = new double[size];
    RealMatrix rest = matrix;
    for (int j = nextPivot(rest, apart); j >= 0; j = nextPivot(rest, apart)) {
      weights[j] = rest.getEntry(j, j);
      combination.setRowVector(j, rest.getRowVector(j).mapDivide(weights[j]));
      rest = rest.subtract(rest.getColumnMatrix(j).multiply(combination.getRowMatrix(j)));
      rest.setRow(j, new double[size]);
      rest.setColumn(j, new double[size]);
    }
    requireNegligible(field, rest, "it must be positive semidefinite");
  }

  /** Returns an X with P·X = right, whose columns must be in the range of P. */
  RealMatrix solve(RealMatrix right) {
    double[] inverses = Arrays.stream(weights).map(w -> w > 0 ? 1 / w : 0).toArray();
    return Dense.solve(
        combination,
        MatrixUtils.createRealDiagonalMatrix(inverses)
            .multiply(Dense.solve(combination.transpose(), right)));
  }

  /** Picks the entry with the greatest share of its weight left, which is stable in any units. */
  private int nextPivot(RealMatrix rest, int from) {
    int best = -1;
    double bestShare = NEGLIGIBLE;
    for (int j = from; j < weights.length; j++) {
      double share = rest.getEntry(j, j) / Math.abs(matrix.getEntry(j, j));
      if (share > bestShare) {
        best = j;
        bestShare = share;
      }
    }
    return best < 0 && from > 0 ? nextPivot(rest, 0) : best;
  }

  private void requireNegligible(String field, RealMatrix error, String cause) {
    for (int i = 0; i < error.getRowDimension(); i++) {
      for (int j = 0; j <= i; j++) {
        double size = Math.sqrt(Math.abs(matrix.getEntry(i, i) * matrix.getEntry(j, j)));
        if (Math.abs(error.getEntry(i, j)) > FORGIVEN * size) {
          throw new InvalidProblemException(field, cause + "; see row " + i + ", column " + j);
        }
      }
    }
  }
}
