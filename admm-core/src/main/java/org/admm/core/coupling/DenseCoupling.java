package org.admm.core.coupling;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.spi.CouplingSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * A dense Cholesky solve that ignores the structure, as a check on the other solvers. Its time is
 * cubic in the horizon, so it refuses more than 4096 states in all (stages × states) with an {@link
 * InvalidProblemException}.
 */
public final class DenseCoupling implements CouplingSolver {
  private static final long MOST_ROWS = 4096;

  /** Up to here a factorisation takes a tenth of a second or less. */
  private static final int MOST_CHEAP_ROWS = 1000;

  private final CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
      DecompositionFactory_DDRM.chol(true);

  /** S, and then its lower triangular factor. */
  private final DMatrixRMaj matrix = new DMatrixRMaj(0, 0);

  private int states;
  private int inputs;
  private double[] a = {};
  private double[] b = {};

  /** Creates a part for one solver. */
  public DenseCoupling() {}

  @Override
  public void prepare(FlatProblem problem) {
    states = problem.states();
    inputs = problem.inputs();
    a = problem.array(Field.A);
    b = problem.array(Field.B);
    int rows = problem.stages() * states;
    MatrixBudget.require("dense", rows, rows, MOST_ROWS * MOST_ROWS);
    matrix.reshape(rows, rows);
  }

  @Override
  public boolean factorsCheaply() {
    return matrix.numRows <= MOST_CHEAP_ROWS;
  }

  @Override
  public void factor(double[] inputWeights, double[] stateWeights) {
    // With weights far apart, rounding can leave S indefinite: raise its diagonal until it is not.
    double raise = 0;
    do {
      assemble(inputWeights, stateWeights);
      for (int i = 0; i < matrix.numRows; i++) {
        matrix.add(i, i, raise * matrix.get(i, i));
      }
      raise = Math.max(8 * Math.ulp(1.0), 16 * raise);
    } while (!cholesky.decompose(matrix) && raise < 1);
  }

  @Override
  public void solve(double[] residual, double[] step) {
    int rows = matrix.numRows;
    System.arraycopy(residual, 0, step, 0, rows);
    TriangularSolver_DDRM.solveL(matrix.data, step, rows);
    TriangularSolver_DDRM.solveTranL(matrix.data, step, rows);
  }

  private void assemble(double[] inputWeights, double[] stateWeights) {
    matrix.zero();
    for (int k = 0; k < matrix.numRows / states; k++) {
      int first = k * states;
      for (int j = 0; j < inputs; j++) {
        addColumn(k, b, inputs, j, inputWeights[k * inputs + j]);
      }
      for (int j = 0; j < states; j++) {
        matrix.add(first + j, first + j, stateWeights[first + j]);
        if (k > 0) {
          int previous = first - states + j;
          addColumn(k, a, states, j, stateWeights[previous]);
          for (int i = 0; i < states; i++) {
            double link = -entry(k, a, states, i, j) * stateWeights[previous];
            matrix.set(first + i, previous, link);
            matrix.set(previous, first + i, link);
          }
        }
      }
    }
  }

  /** Adds the weighted outer product of a column of A_k or B_k to diagonal block k. */
  private void addColumn(int stage, double[] m, int columns, int column, double weight) {
    for (int i = 0; i < states; i++) {
      double weighted = weight * entry(stage, m, columns, i, column);
      for (int l = 0; l < states; l++) {
        matrix.add(
            stage * states + i, stage * states + l, weighted * entry(stage, m, columns, l, column));
      }
    }
  }

  private double entry(int stage, double[] m, int columns, int row, int column) {
    return m[((stage * states + row) * columns + column) % m.length];
  }
}
