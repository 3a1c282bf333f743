package org.admm.core.linear;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.system.Dense;
import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrix;

/**
 * The sampled plant {@code x_{k+1} = A x_k + B u_k + G w_k}, with measured disturbances w and
 * outputs {@code y = C x + D u}. It has neither until they are given. Immutable. A wrong shape or
 * an entry that is not finite gives an {@link InvalidProblemException}.
 */
public final class Plant {
  /** Each period of a delay is a state, and the work grows with the cube of those. */
  static final int LONGEST_DELAY = 1_000;

  final RealMatrix a;
  final RealMatrix b;

  // A row for each state, and for each output; they may be empty.
  final double[][] g;
  final double[][] c;
  final double[][] d;

  private Plant(double[][] a, double[][] b) {
    this(a, b, new double[a.length][0], new double[0][], new double[0][]);
  }

  Plant(double[][] a, double[][] b, double[][] g, double[][] c, double[][] d) {
    this.a = Matrices.checked(Field.A.path(), a, a.length, a.length);
    this.b = Matrices.checked(Field.B.path(), b, a.length, b.length == 0 ? 1 : b[0].length);
    this.g = g;
    this.c = c;
    this.d = d;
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
    requirePeriod(period);
    Plant rates = new Plant(a, b);
    int states = rates.states();
    int size = states + rates.inputs();
    RealMatrix joint = MatrixUtils.createRealMatrix(size, size);
    joint.setSubMatrix(a, 0, 0);
    joint.setSubMatrix(b, 0, states);
    RealMatrix step = MatrixExponential.of(joint.scalarMultiply(period));
    if (!Dense.isFinite(step)) {
      throw new InvalidProblemException("period", "the plant overflows within " + period);
    }
    return discrete(
        step.getSubMatrix(0, states - 1, 0, states - 1),
        step.getSubMatrix(0, states - 1, states, size - 1));
  }

  /** Samples {@code dx/dt = A x + B u + G w}, for disturbances that are held as well. */
  public static Plant zeroOrderHold(double[][] a, double[][] b, double[][] g, double period) {
    Plant rates = discrete(a, b).withDisturbances(g);
    return zeroOrderHold(a, b, period).withDisturbances(zeroOrderHold(a, rates.g, period).b());
  }

  /** Samples a continuous plant that is given as EJML matrices. */
  public static Plant zeroOrderHold(DMatrix a, DMatrix b, double period) {
    return zeroOrderHold(Matrices.rowsOf(a), Matrices.rowsOf(b), period);
  }

  /** Samples a continuous plant that is given as Commons Math matrices. */
  public static Plant zeroOrderHold(RealMatrix a, RealMatrix b, double period) {
    return zeroOrderHold(a.getData(), b.getData(), period);
  }

  /**
   * Samples a matrix of transfer functions exactly, for inputs that are held over each period.
   * Entry [i][j] leads from input j to output i. The states have no physical meaning: after those
   * of the functions, each input has one for every period, whole or begun, of its longest dead
   * time.
   */
  public static Plant zeroOrderHold(TransferFunction[][] ofInputs, double period) {
    return zeroOrderHold(ofInputs, new TransferFunction[ofInputs.length][0], period);
  }

  /** The same, with a second matrix that leads from the measured disturbances to the outputs. */
  public static Plant zeroOrderHold(
      TransferFunction[][] ofInputs, TransferFunction[][] ofDisturbances, double period) {
    requirePeriod(period);
    return new Realisation(ofInputs, ofDisturbances, period).plant();
  }

  /**
   * Returns this plant with each input taking so many periods to reach it, as in {@link
   * LinearMpc.Builder#inputDelays}. The inputs under way are further states. It is for simulations.
   */
  public Plant withInputDelays(int... periods) {
    int[] checked = InputDelays.checked(periods, inputs(), LONGEST_DELAY, "" + LONGEST_DELAY);
    return new InputDelays(states(), checked).ahead(this);
  }

  /** Returns this plant with the outputs {@code C x}. */
  public Plant withOutputs(double[][] c) {
    return withOutputs(c, new double[c.length][inputs()]);
  }

  /** Returns this plant with the outputs {@code C x + D u}. */
  public Plant withOutputs(double[][] c, double[][] d) {
    return new Plant(
        a(),
        b(),
        g,
        Matrices.checked("outputs.C", c, c.length, states()).getData(),
        Matrices.checked("outputs.D", d, c.length, inputs()).getData());
  }

  /** Returns this plant with measured disturbances, which G brings into each step. */
  public Plant withDisturbances(double[][] g) {
    return new Plant(
        a(),
        b(),
        Matrices.checked("G", g, states(), g.length == 0 ? 1 : g[0].length).getData(),
        c,
        d);
  }

  /** Returns the number of outputs. */
  public int outputs() {
    return c.length;
  }

  /** Returns the number of measured disturbances. */
  public int disturbances() {
    return g[0].length;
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

  /** Returns a copy of C, with a row for each output. */
  public double[][] c() {
    return Matrices.copy(c);
  }

  /** Returns a copy of D, with a row for each output. */
  public double[][] d() {
    return Matrices.copy(d);
  }

  /** Returns a copy of G, with a row for each state. */
  public double[][] g() {
    return Matrices.copy(g);
  }

  /** Returns the outputs {@code C x + D u}. */
  public double[] output(double[] state, double[] input) {
    Matrices.checked("state", state, states());
    Matrices.checked("input", input, inputs());
    double[] y = new double[outputs()];
    Arrays.setAll(y, i -> Vectors.dot(c[i], state, states()) + Vectors.dot(d[i], input, inputs()));
    return y;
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

  /** The same, under these measured disturbances. */
  public double[] next(double[] state, double[] input, double[] disturbance) {
    double[] next = next(state, input);
    Matrices.checked("measuredDisturbance", disturbance, disturbances());
    for (int i = 0; i < next.length; i++) {
      for (int l = 0; l < disturbance.length; l++) {
        next[i] += g[i][l] * disturbance[l];
      }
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
    return LqrTail.solve(
            a,
            b,
            new SumOfSquares("stateWeights", q, states()).matrix,
            new SumOfSquares("inputWeights", r, inputs()))
        .solution()
        .getData();
  }

  private static void requirePeriod(double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new InvalidProblemException("period", "it is " + period + "; it must be positive");
    }
  }
}
