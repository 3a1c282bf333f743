package org.admm.linalg;

/**
 * The block LDLᵀ factorisation of {@code S = B V Bᵀ + D W Dᵀ}, in time and memory linear in the
 * number of stages. B is block diagonal, D is unit block bidiagonal with {@code −A_k} to the left
 * of block k, and V and W are positive and diagonal.
 *
 * <p>No tolerance in it is absolute, so rescaling a row rescales the answer and nothing else. It
 * allocates only when the sizes change or the stages grow. Not thread-safe.
 */
public final class BlockTridiagonal {
  private final ScalarElimination scalar = new ScalarElimination();
  private BlockElimination blocks = new BlockElimination(0, 0);
  private boolean isScalar;

  /** Creates a factorisation with no stages. */
  public BlockTridiagonal() {}

  /**
   * Sets the matrices. The arrays are kept, not copied; call this again if they change.
   *
   * @param stages the number of blocks
   * @param rows the rows of each block
   * @param columns the columns of each B_k
   * @param a one matrix for all stages, or A_k for each; A_0 is then not used
   * @param b one matrix for all stages, or B_k for each
   */
  public void setMatrices(int stages, int rows, int columns, double[] a, double[] b) {
    isScalar = rows == 1;
    if (isScalar) {
      scalar.setMatrices(stages, columns, a, b);
      return;
    }
    if (!blocks.hasShape(rows, columns)) {
      blocks = new BlockElimination(rows, columns);
    }
    blocks.setMatrices(stages, a, b);
  }

  /** Factors S for the diagonals of V and W, which the caller may change afterwards. */
  public void factor(double[] v, double[] w) {
    if (isScalar) {
      scalar.factor(v, w);
    } else {
      blocks.factor(v, w);
    }
  }

  /** Writes {@code S⁻¹·right} to {@code solution}, which must be another array. */
  public void solve(double[] right, double[] solution) {
    if (isScalar) {
      scalar.solve(right, solution);
    } else {
      blocks.solve(right, solution);
    }
  }
}
