package org.admm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class RiccatiTest {
  @Property(tries = 200, seed = "1")
  void theStepAndCostatesSolveTheDenseOptimalityConditions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int stages = random.nextInt(1, 7);
    int n = random.nextInt(1, 10);
    int m = random.nextInt(1, 7);
    int strideA = random.nextBoolean() ? 0 : n * n;
    int strideB = random.nextBoolean() ? 0 : n * m;
    int variables = stages * (n + m);
    double[] a = sparse(random, stages * n * n);
    double[] b = sparse(random, stages * n * m);
    double[] slope = sparse(random, stages * m);
    double[] defect = sparse(random, stages * n);
    double[] gradient = sparse(random, variables);
    double[] curvature = sparse(random, variables);
    Arrays.setAll(curvature, e -> Math.abs(curvature[e]) + (e < stages * m ? 0.1 : 0));

    DMatrixRMaj system = new DMatrixRMaj(variables + stages * n, variables + stages * n);
    DMatrixRMaj right = new DMatrixRMaj(system.numRows, 1);
    for (int e = 0; e < variables; e++) {
      system.set(e, e, curvature[e]);
      right.set(e, -gradient[e]);
    }
    for (int e = 0; e < stages * n; e++) {
      int k = e / n;
      int row = variables + e;
      setBoth(system, row, stages * m + e, 1);
      for (int j = 0; j < m; j++) {
        setBoth(system, row, k * m + j, -b[k * strideB + e % n * m + j] * slope[k * m + j]);
      }
      for (int j = 0; j < n && k > 0; j++) {
        setBoth(system, row, stages * m + (k - 1) * n + j, -a[k * strideA + e % n * n + j]);
      }
      right.set(row, -defect[e]);
    }
    DMatrixRMaj expected = new DMatrixRMaj(system.numRows, 1);
    CommonOps_DDRM.solve(system, right, expected);

    Riccati riccati = Riccati.of(stages + 2, n, m);
    double[] step = new double[variables];
    double[] costates = new double[stages * n];
    riccati.setDynamics(stages, a, strideA, b, strideB);
    riccati.factor(curvature, slope, defect);
    riccati.solve(new double[variables], step);
    riccati.solve(gradient, step);
    riccati.costates(step, costates);

    var tolerance = within(1e-9 * (1 + CommonOps_DDRM.elementMaxAbs(expected)));
    assertThat(step).containsExactly(Arrays.copyOf(expected.data, variables), tolerance);
    assertThat(costates)
        .containsExactly(Arrays.copyOfRange(expected.data, variables, system.numRows), tolerance);
  }

  private static void setBoth(DMatrixRMaj matrix, int row, int column, double value) {
    matrix.set(row, column, value);
    matrix.set(column, row, value);
  }

  private static double[] sparse(SplittableRandom random, int count) {
    return random.doubles(count, -1, 1).map(value -> random.nextInt(3) == 0 ? 0 : value).toArray();
  }
}
