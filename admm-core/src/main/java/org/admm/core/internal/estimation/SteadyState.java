package org.admm.core.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.admm.core.internal.system.Dense;
import org.admm.core.internal.system.LinearStage;
import org.admm.core.internal.system.Subspace;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The steady state z = (x, u) that is nearest to the references, by lexicographic least squares:
 * each goal is met as well as the ones before it allow. Without bounds z is linear in the data,
 * which are the constant c, the present state, and the references of the outputs, the states and
 * the inputs. It is then projected onto the inputs' bounds, at the cost of the last goals first.
 */
final class SteadyState {
  /** A singular value below this share of a goal's size is rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  // In the projection, how much more a goal counts than the next, and the first than the last.
  private static final double PRECEDENCE = 1e7;
  private static final double WHOLE_PRECEDENCE = 1e10;

  final boolean weighsEveryState;

  /** The input of the last solution. */
  final double[] input;

  private final int n;
  private final int size;
  private final double[] sizes;
  private final double[] data;
  private final double[] map;
  private final double[] z;
  private final BoxProjection projection;

  /** The bounds of the last solution, and whether the data have changed since. */
  private final double[] lower;

  private final double[] upper;
  private boolean isStale = true;

  // The design, in scaled variables: the map so far, the directions that are still free, and for
  // each goal those that it has decided, scaled to a cost of 1.
  private RealMatrix solution;
  private Subspace free;
  private final List<RealMatrix> decided = new ArrayList<>();

  /**
   * Takes the square roots of the three weights, and the sizes by which x and u are scaled.
   *
   * @param keepsStates whether the states' reference ranks with the outputs', and not after it
   */
  SteadyState(
      LinearStage plant,
      double[] sizes,
      RealMatrix ofOutputs,
      RealMatrix ofStates,
      RealMatrix ofInputs,
      boolean keepsStates) {
    this.sizes = sizes;
    n = plant.states;
    int m = plant.inputs;
    int p = plant.outputs;
    size = n + m;
    data = new double[3 * n + p + m];
    solution = MatrixUtils.createRealMatrix(size, data.length);
    free = new Subspace(size).complement();

    RealMatrix rest =
        Dense.matrix(
            n,
            size,
            (i, l) ->
                sizes[l]
                    / sizes[i]
                    * (l < n ? (i == l ? 1 : 0) - plant.a[i * n + l] : -plant.b[i * m + l - n]));
    meet(rest, Dense.matrix(n, data.length, (i, e) -> e == i ? 1 / sizes[i] : 0));
    keepWhatIsConserved(rest);
    decided.clear();

    RealMatrix readings =
        Dense.matrix(
            p, size, (i, l) -> sizes[l] * (l < n ? plant.reading(i, l) : plant.d[i * m + l - n]));
    RealMatrix outputGoal = ofOutputs.multiply(readings);
    RealMatrix outputData = ofOutputs.multiply(dataFrom(2 * n, p));
    RealMatrix stateGoal = ofStates.multiply(entriesFrom(0, n));
    RealMatrix stateData = ofStates.multiply(dataFrom(2 * n + p, n));
    if (keepsStates) {
      meet(stack(outputGoal, stateGoal), stack(outputData, stateData));
    } else {
      meet(outputGoal, outputData);
      meet(stateGoal, stateData);
    }
    RealMatrix inputReference = dataFrom(3 * n + p, m);
    meet(ofInputs.multiply(entriesFrom(n, m)), ofInputs.multiply(inputReference));
    RealMatrix evenly = Dense.matrix(m, m, (j, l) -> j == l ? 1 / sizes[n + j] : 0);
    meet(evenly.multiply(entriesFrom(n, m)), evenly.multiply(inputReference));

    weighsEveryState = new SingularValueDecomposition(stateGoal).getRank() == n;
    map = Dense.flat(Dense.matrix(size, data.length, (l, e) -> sizes[l] * solution.getEntry(l, e)));
    projection = new BoxProjection(compliance(), n);
    z = new double[size];
    input = new double[m];
    lower = new double[m];
    upper = new double[m];
  }

  /** Sets an entry of the data. */
  void give(int entry, double value) {
    isStale |= data[entry] != value;
    data[entry] = value;
  }

  /** Returns x and then u, for the bounds that begin at this index. The array is its own. */
  double[] solve(double[] least, double[] most, int from) {
    int m = input.length;
    if (isStale
        || !Arrays.equals(lower, 0, m, least, from, from + m)
        || !Arrays.equals(upper, 0, m, most, from, from + m)) {
      System.arraycopy(least, from, lower, 0, m);
      System.arraycopy(most, from, upper, 0, m);
      for (int l = 0; l < size; l++) {
        z[l] = LinearStage.row(map, l, data, data.length);
      }
      projection.apply(z, lower, upper);
      System.arraycopy(z, n, input, 0, m);
      isStale = false;
    }
    return z;
  }

  /** Brings goal·z as near to wanted·data as the free directions can, and uses those up. */
  private void meet(RealMatrix goal, RealMatrix wanted) {
    if (free.dimension() == 0) {
      return;
    }
    RealMatrix basis = free.columns();
    var svd = new SingularValueDecomposition(goal.multiply(basis));
    double[] values = svd.getSingularValues();
    double negligible = NEGLIGIBLE * goal.getFrobeniusNorm();
    int rank = (int) Arrays.stream(values).filter(value -> value > negligible).count();
    if (rank == 0) {
      return;
    }
    RealMatrix v = svd.getV();
    RealMatrix steps =
        basis.multiply(
            Dense.matrix(free.dimension(), rank, (i, r) -> v.getEntry(i, r) / values[r]));
    RealMatrix inverse =
        steps.multiply(svd.getUT().getSubMatrix(0, rank - 1, 0, goal.getRowDimension() - 1));
    solution = solution.add(inverse.multiply(wanted.subtract(goal.multiply(solution))));
    decided.replaceAll(earlier -> earlier.subtract(inverse.multiply(goal.multiply(earlier))));
    decided.add(steps);

    Subspace used = free.complement();
    for (int r = 0; r < rank; r++) {
      used.add(basis.operate(v.getColumn(r)), 0);
    }
    free = used.complement();
  }

  /** What no input moves, such as the total in two tanks, rests at its present value. */
  private void keepWhatIsConserved(RealMatrix rest) {
    var moved = new Subspace(n);
    for (int l = 0; l < size; l++) {
      moved.add(rest.getColumn(l), NEGLIGIBLE * rest.getFrobeniusNorm());
    }
    if (moved.dimension() < n) {
      RealMatrix conserved = moved.complement().columns().transpose();
      meet(
          conserved.multiply(Dense.matrix(n, size, (i, l) -> i == l ? 1 : 0)),
          conserved.multiply(
              Dense.matrix(n, data.length, (i, e) -> e == n + i ? 1 / sizes[i] : 0)));
    }
  }

  /** Returns how z gives way to a push on each input: the more, the later its goal. */
  private RealMatrix compliance() {
    int m = size - n;
    RealMatrix sum = MatrixUtils.createRealMatrix(size, m);
    double precedence =
        Math.min(PRECEDENCE, Math.pow(WHOLE_PRECEDENCE, 1.0 / Math.max(1, decided.size() - 1)));
    double weight = 1;
    for (RealMatrix steps : decided) {
      RealMatrix ofInputs = steps.getSubMatrix(n, size - 1, 0, steps.getColumnDimension() - 1);
      double norm = ofInputs.getFrobeniusNorm();
      if (norm > NEGLIGIBLE * steps.getFrobeniusNorm()) {
        sum = sum.add(steps.multiply(ofInputs.transpose()).scalarMultiply(weight / (norm * norm)));
        weight *= precedence;
      }
    }
    RealMatrix scaled = sum;
    return Dense.matrix(size, m, (l, j) -> sizes[l] * scaled.getEntry(l, j) * sizes[n + j]);
  }

  /** Selects entries of z, in their own units, from the scaled ones. */
  private RealMatrix entriesFrom(int first, int count) {
    return Dense.matrix(count, size, (i, l) -> l == first + i ? sizes[l] : 0);
  }

  private RealMatrix dataFrom(int first, int count) {
    return Dense.matrix(count, data.length, (i, e) -> e == first + i ? 1 : 0);
  }

  private static RealMatrix stack(RealMatrix top, RealMatrix bottom) {
    int rows = top.getRowDimension();
    return Dense.matrix(
        rows + bottom.getRowDimension(),
        top.getColumnDimension(),
        (i, l) -> i < rows ? top.getEntry(i, l) : bottom.getEntry(i - rows, l));
  }
}
