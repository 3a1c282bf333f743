package org.admm.linalg.internal.panel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.admm.linalg.internal.riccati.DenseWeights;
import org.admm.linalg.internal.riccati.Recursion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A problem for a {@link Recursion}, of any shape, sparsity and kind of weights. */
final class RandomRecursion {
  private final int stages;
  private final int n;
  private final int m;
  private final int strideA;
  private final int strideB;
  private final boolean denseInputs;
  private final double[] a;
  private final double[] b;
  private final double[] slope;
  private final double[] defect;
  private final double[] gradient;
  private final double[] curvature;

  /** For each stage k and the end, a vector over (x_k, u_k) whose square is a cost. */
  private final double[][] squared;

  RandomRecursion(long seed) {
    var random = new SplittableRandom(seed);
    stages = random.nextInt(1, 5);
    n = random.nextInt(1, random.nextBoolean() ? 6 : 40);
    m = random.nextInt(1, random.nextBoolean() ? 4 : 12);
    strideA = random.nextBoolean() ? 0 : n * n;
    strideB = random.nextBoolean() ? 0 : n * m;
    denseInputs = random.nextInt(3) == 0;
    a =
        Arrays.stream(patterned(random, stages, n * n))
            .map(value -> value / Math.sqrt(n))
            .toArray();
    b = patterned(random, stages, n * m);
    slope =
        random.doubles((long) stages * m, -2, 2).map(value -> denseInputs ? 1 : value).toArray();
    defect = random.doubles((long) stages * n, -1, 1).toArray();
    gradient = random.doubles((long) stages * (n + m), -1, 1).toArray();
    curvature = random.doubles(gradient.length, 0.1, 1).toArray();
    squared = new double[stages + 1][];
    for (int k = 0; k <= stages; k++) {
      squared[k] = random.doubles(n + m, -1, 1).toArray();
      Arrays.fill(squared[k], k == 0 || random.nextInt(3) == 0 ? 0 : n, n, 0);
      Arrays.fill(squared[k], denseInputs && k < stages ? n + m : n, n + m, 0);
    }
  }

  /** Returns matrices that share a pattern, which is anything from nearly empty to full. */
  static double[] patterned(SplittableRandom random, int matrices, int entries) {
    double density = Math.pow(random.nextDouble(0.1, 1.2), 2);
    double[] values = new double[matrices * entries];
    for (int e = 0; e < entries; e++) {
      boolean used = random.nextDouble() < density;
      for (int k = 0; used && k < matrices; k++) {
        values[k * entries + e] = random.nextDouble(-1, 1);
      }
    }
    return values;
  }

  /** Returns the step and then the costates, from a recursion that has been used before. */
  double[] solve() {
    Recursion recursion = Recursion.of(stages + 2, n, m, denseInputs);
    var dense = new DenseWeights(stages + 2, n, m, denseInputs);
    for (int k = 0; k <= stages; k++) {
      dense.addSquare(k, 1, squared[k]);
    }
    double[] step = new double[gradient.length];
    double[] costates = new double[defect.length];
    recursion.setDynamics(stages, a, strideA, b, strideB);
    for (double[] weights :
        List.of(Arrays.stream(curvature).map(Math::sqrt).toArray(), curvature)) {
      recursion.factor(weights, slope, dense);
      recursion.setDefect(defect);
      recursion.solve(weights, step);
      recursion.solve(gradient, step);
      recursion.costates(step, costates);
    }
    double[] both = Arrays.copyOf(step, step.length + costates.length);
    System.arraycopy(costates, 0, both, step.length, costates.length);
    return both;
  }

  /** The same, from the whole system of optimality conditions. */
  double[] solveDensely() {
    int variables = gradient.length;
    var system = new DMatrixRMaj(variables + defect.length, variables + defect.length);
    var right = new DMatrixRMaj(system.numRows, 1);
    for (int e = 0; e < variables; e++) {
      system.set(e, e, curvature[e]);
      right.set(e, -gradient[e]);
    }
    for (int k = 0; k <= stages; k++) {
      for (int i = 0; i < n + m; i++) {
        for (int j = 0; j < n + m; j++) {
          if (squared[k][i] != 0 && squared[k][j] != 0) {
            system.add(index(k, i), index(k, j), squared[k][i] * squared[k][j]);
          }
        }
      }
    }
    for (int e = 0; e < defect.length; e++) {
      int k = e / n;
      int row = variables + e;
      setBoth(system, row, index(k + 1, e % n), 1);
      for (int j = 0; j < m; j++) {
        setBoth(system, row, index(k, n + j), -b[k * strideB + e % n * m + j] * slope[k * m + j]);
      }
      for (int j = 0; j < n && k > 0; j++) {
        setBoth(system, row, index(k, j), -a[k * strideA + e % n * n + j]);
      }
      right.set(row, -defect[e]);
    }
    var answer = new DMatrixRMaj(system.numRows, 1);
    CommonOps_DDRM.solve(system, right, answer);
    return answer.data;
  }

  /** Returns where an entry of (x_k, u_k) is among the variables. */
  private int index(int k, int entry) {
    return entry < n ? stages * m + (k - 1) * n + entry : k * m + entry - n;
  }

  private static void setBoth(DMatrixRMaj matrix, int row, int column, double value) {
    matrix.set(row, column, value);
    matrix.set(column, row, value);
  }
}
