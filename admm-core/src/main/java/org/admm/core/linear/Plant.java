package org.admm.core.linear;

import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrix;

/**
 * The sampled plant {@code x_{k+1} = A x_k + B u_k}. Immutable. A wrong shape or an entry that is
 * not finite gives an {@link InvalidProblemException}.
 */
public final class Plant {
  private final RealMatrix a;
  private final RealMatrix b;

  private Plant(double[][] a, double[][] b) {
    this.a = Matrices.checked(Field.A.path(), a, a.length, a.length);
    this.b = Matrices.checked(Field.B.path(), b, a.length, b.length == 0 ? 1 : b[0].length);
  }

  /** Returns the plant with these matrices. */
  public static Plant discrete(double[][] a, double[][] b) {
    return new Plant(a, b);
  }

  /** Returns the plant with these EJML matrices. */
  public static Plant discrete(DMatrix a, DMatrix b) {
    return discrete(Matrices.rowsOf(a), Matrices.rowsOf(b));
  }

  /** Returns the plant with these Commons Math matrices. */
  public static Plant discrete(RealMatrix a, RealMatrix b) {
    return discrete(a.getData(), b.getData());
  }

  /**
   * Samples {@code dx/dt = A x + B u} exactly, for inputs that are held over each period. A may be
   * singular or stiff.
   */
  public static Plant zeroOrderHold(double[][] a, double[][] b, double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new InvalidProblemException("period", "it is " + period + "; it must be positive");
    }
    Plant rates = new Plant(a, b);
    int states = rates.states();
    int size = states + rates.inputs();
    RealMatrix joint = MatrixUtils.createRealMatrix(size, size);
    joint.setSubMatrix(a, 0, 0);
    joint.setSubMatrix(b, 0, states);
    RealMatrix step = MatrixExponential.of(joint.scalarMultiply(period));
    if (!Matrices.isFinite(step)) {
      throw new InvalidProblemException("period", "the plant overflows within " + period);
    }
    return discrete(
        step.getSubMatrix(0, states - 1, 0, states - 1),
        step.getSubMatrix(0, states - 1, states, size - 1));
  }

  /** Samples a continuous plant that is given as EJML matrices. */
  public static Plant zeroOrderHold(DMatrix a, DMatrix b, double period) {
    return zeroOrderHold(Matrices.rowsOf(a), Matrices.rowsOf(b), period);
  }

  /** Samples a continuous plant that is given as Commons Math matrices. */
  public static Plant zeroOrderHold(RealMatrix a, RealMatrix b, double period) {
    return zeroOrderHold(a.getData(), b.getData(), period);
  }

  /** Returns the number of states. */
  public int states() {
    return a.getRowDimension();
  }

  /** Returns the number of inputs. */
  public int inputs() {
    return b.getColumnDimension();
  }

  /** Returns a copy of A. */
  public double[][] a() {
    return a.getData();
  }

  /** Returns a copy of B. */
  public double[][] b() {
    return b.getData();
  }

  /** Returns the state one period later, for a simulation. */
  public double[] next(double[] state, double[] input) {
    double[] next = a.operate(Matrices.checked("state", state, states()));
    double[] driven = b.operate(Matrices.checked("input", input, inputs()));
    for (int i = 0; i < next.length; i++) {
      next[i] += driven[i];
    }
    return next;
  }

  /**
   * Returns the P for which {@code xᵀPx} is the least cost {@code Σ xᵀQx + uᵀRu} from x on, with no
   * bounds and no end.
   *
   * @param q positive semidefinite
   * @param r positive definite
   * @throws InvalidProblemException if that cost is infinite
   */
  public double[][] lqrWeight(double[][] q, double[][] r) {
    return Lqr.costToGo(
            a,
            b,
            new SumOfSquares("stateWeights", q, states()),
            new SumOfSquares("inputWeights", r, inputs()))
        .getData();
  }
}
