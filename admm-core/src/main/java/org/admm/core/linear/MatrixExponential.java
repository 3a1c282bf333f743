package org.admm.core.linear;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The exponential by scaling and squaring. Neither EJML nor Commons Math has one. */
final class MatrixExponential {
  /** For a norm of at most ½, the remainder is below 1e-19. */
  private static final int TERMS = 16;

  private MatrixExponential() {}

  /** Squares exp − I rather than exp, so that slow modes keep their digits beside stiff ones. */
  static RealMatrix of(RealMatrix matrix) {
    int squarings = Math.max(0, Math.getExponent(matrix.getNorm()) + 2);
    RealMatrix small = matrix.scalarMultiply(Math.scalb(1.0, -squarings));
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
    RealMatrix change = small.scalarMultiply(1.0 / TERMS);
    for (int term = TERMS - 1; term > 0; term--) {
      change = small.multiply(identity.add(change)).scalarMultiply(1.0 / term);
    }
    for (int i = 0; i < squarings; i++) {
      change = change.multiply(change).add(change.scalarMultiply(2));
    }
    return identity.add(change);
  }
}
