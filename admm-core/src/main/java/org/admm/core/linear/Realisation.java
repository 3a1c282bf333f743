package org.admm.core.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.system.Subspace;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Samples a matrix of transfer functions. Each output has states of its own, and each input one
 * chain of its past values, which all outputs share.
 *
 * <p>With a dead time of d periods and a fraction f of one, u_{k−d−1} acts for the first f of a
 * period and u_{k−d} for the rest (Åström and Wittenmark).
 */
final class Realisation {
  /** A dead time this near a whole number of periods is one: 0.3/0.1 is not 3 in binary. */
  private static final double ROUNDING = 1e-9;

  /** One output in continuous time. It has a column of B for each input and each disturbance. */
  private record Row(RealMatrix a, RealMatrix b, RealMatrix c) {}

  private final List<List<TransferFunction>> functions;
  private final double period;
  private final int inputs;
  private final int columns;

  /** The state at which each column's chain begins, and last the number of states. */
  private final int[] chains;

  private final List<Row> rows;

  // The sampled plant, with the disturbances after the inputs.
  private final double[][] a;
  private final double[][] b;
  private final double[][] c;
  private final double[][] d;

  Realisation(TransferFunction[][] ofInputs, TransferFunction[][] ofDisturbances, double period) {
    if (ofInputs.length == 0 || ofInputs[0].length == 0) {
      throw new InvalidProblemException("transferFunctions", "at least one is required");
    }
    this.period = period;
    inputs = ofInputs[0].length;
    Matrices.requireCount("transferFunctions", "rows", ofInputs.length, ofDisturbances.length);
    columns = inputs + ofDisturbances[0].length;
    functions =
        Stream.iterate(0, i -> i < ofInputs.length, i -> i + 1)
            .map(i -> joined(ofInputs[i], ofDisturbances[i]))
            .toList();
    rows = functions.stream().map(this::continuous).toList();
    chains = new int[columns + 1];
    chains[0] = rows.stream().mapToInt(row -> row.a.getRowDimension()).sum();
    for (int j = 0; j < columns; j++) {
      int column = j;
      chains[j + 1] =
          chains[j]
              + functions.stream().mapToInt(row -> oldest(row.get(column))).max().orElseThrow();
    }
    a = new double[chains[columns]][chains[columns]];
    b = new double[a.length][columns];
    c = new double[rows.size()][a.length];
    d = new double[rows.size()][columns];
  }

  Plant plant() {
    for (int j = 0; j < columns; j++) {
      for (int state = chains[j]; state < chains[j + 1]; state++) {
        add(1, j, state - chains[j], a[state], b[state]);
      }
    }
    for (int i = 0, first = 0; i < rows.size(); first += rows.get(i++).a.getRowDimension()) {
      sample(i, first);
    }
    if (Arrays.stream(d)
        .flatMapToDouble(row -> Arrays.stream(row, inputs, columns))
        .anyMatch(v -> v != 0)) {
      throw new InvalidProblemException(
          "transferFunctions", "a disturbance must reach the outputs through a lag or a dead time");
    }
    return new Plant(a, part(b, 0, inputs), part(b, inputs, columns), c, part(d, 0, inputs));
  }

  /** Writes an output, whose states begin at this one. */
  private void sample(int output, int first) {
    Row row = rows.get(output);
    int n = row.a.getRowDimension();
    Plant whole = Plant.zeroOrderHold(row.a, row.b, period);
    for (int i = 0; i < n; i++) {
      System.arraycopy(whole.a.getRow(i), 0, a[first + i], first, n);
    }
    System.arraycopy(row.c.getRow(0), 0, c[output], first, n);
    for (int j = 0; j < columns; j++) {
      TransferFunction function = functions.get(output).get(j);
      int age = oldest(function);
      double late = age - periods(function);
      RealMatrix newer =
          late == 0
              ? whole.b.scalarMultiply(0)
              : Plant.zeroOrderHold(row.a, row.b, late * period).b;
      for (int i = 0; i < n; i++) {
        add(whole.b.getEntry(i, j) - newer.getEntry(i, j), j, age, a[first + i], b[first + i]);
        add(newer.getEntry(i, j), j, Math.max(0, age - 1), a[first + i], b[first + i]);
      }
      add(function.numerator[0], j, age, c[output], d[output]);
    }
  }

  /** Adds a gain on the value that a column had so many periods ago. */
  private void add(double gain, int column, int age, double[] onStates, double[] onColumns) {
    if (age == 0) {
      onColumns[column] += gain;
    } else {
      onStates[chains[column] + age - 1] += gain;
    }
  }

  /** Sums observable canonical forms. Poles that they share, such as integrators, are merged. */
  private Row continuous(List<TransferFunction> row) {
    int n = Math.max(1, row.stream().mapToInt(TransferFunction::order).sum());
    RealMatrix rates = MatrixUtils.createRealMatrix(n, n);
    RealMatrix gains = MatrixUtils.createRealMatrix(n, columns);
    RealMatrix sum = MatrixUtils.createRealMatrix(1, n);
    // An output of static gains alone gets a state that nothing moves, and that decays.
    rates.setEntry(0, 0, -1 / period);
    for (int j = 0, first = 0; j < columns; first += row.get(j++).order()) {
      TransferFunction function = row.get(j);
      double speed = speedOf(function);
      for (int k = 0; k < function.order(); k++) {
        double pole = function.denominator[k + 1];
        double scale = Math.pow(speed, -k);
        rates.setEntry(first + k, first, -pole * scale);
        gains.setEntry(
            first + k, j, (function.numerator[k + 1] - function.numerator[0] * pole) * scale);
        sum.setEntry(0, first, 1);
        if (k > 0) {
          rates.setEntry(first + k - 1, first + k, speed);
        }
      }
    }
    Subspace seen = Subspace.observable(rates, sum);
    if (seen.dimension() == n || seen.dimension() == 0) {
      return new Row(rates, gains, sum);
    }
    RealMatrix basis = seen.columns();
    RealMatrix into = basis.transpose();
    return new Row(into.multiply(rates).multiply(basis), into.multiply(gains), sum.multiply(basis));
  }

  /**
   * The geometric mean of the poles off zero. Scaled by it, all states are in the output's unit.
   */
  private double speedOf(TransferFunction function) {
    for (int k = function.order(); k > 0; k--) {
      if (function.denominator[k] != 0) {
        return Math.pow(Math.abs(function.denominator[k]), 1.0 / k);
      }
    }
    return 1 / period;
  }

  private double periods(TransferFunction function) {
    double periods = function.deadTime / period;
    if (periods > Plant.LONGEST_DELAY) {
      throw new InvalidProblemException(
          "deadTime",
          function.deadTime
              + " is more than "
              + Plant.LONGEST_DELAY
              + " periods; sample less often");
    }
    return Math.abs(periods - Math.rint(periods)) < ROUNDING ? Math.rint(periods) : periods;
  }

  /** Returns the age of the oldest value that still acts through a function. */
  private int oldest(TransferFunction function) {
    return (int) Math.ceil(periods(function));
  }

  private List<TransferFunction> joined(TransferFunction[] ofInputs, TransferFunction[] others) {
    Matrices.requireCount("transferFunctions", "columns", inputs, ofInputs.length);
    Matrices.requireCount("transferFunctions", "columns", columns - inputs, others.length);
    return Stream.of(ofInputs, others).flatMap(Arrays::stream).toList();
  }

  private static double[][] part(double[][] matrix, int from, int to) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.copyOfRange(row, from, to))
        .toArray(double[][]::new);
  }
}
