package org.admm.core.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.internal.simplex.DualSimplex.Outcome;

class DualSimplexTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Whole coefficients make many ties. The interior-point method solves each program afresh. */
  @Property(tries = 60, seed = "1")
  void everySolveAgreesWithAnInteriorPointAsBoundsChangeAndRowsAreAdded(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int columns = random.nextInt(2, 25);
    int rows = random.nextInt(3, 25);
    double[][] matrix = new double[rows][columns];
    double[] least = new double[rows];
    double[] most = new double[rows];
    double[] cost = random.ints(columns, -3, 4).asDoubleStream().toArray();
    double[] lower = new double[columns];
    double[] upper = random.ints(columns, 1, 3).asDoubleStream().toArray();
    var program = new LinearProgram();
    for (int j = 0; j < columns; j++) {
      program.addCost(new Affine().add(program.addColumn(0, upper[j]), 1), cost[j]);
    }
    var simplex = new DualSimplex(program, new int[0], new int[0]);

    for (int i = 0; i < rows; i++) {
      var row = new Affine();
      double atHalves = 0;
      for (int j = 0; j < columns; j++) {
        matrix[i][j] = random.nextInt(3) == 0 ? random.nextInt(-2, 3) : 0;
        row.add(j, matrix[i][j]);
        atHalves += matrix[i][j] / 2;
      }
      least[i] = random.nextBoolean() ? atHalves : -NONE;
      most[i] = atHalves + random.nextInt(3);
      program.addRow(row, least[i], most[i]);
      if (i % 3 < 2) {
        continue;
      }
      int changed = random.nextInt(columns);
      lower[changed] = random.nextInt(2);
      upper[changed] = lower[changed] + random.nextInt(2);
      simplex.setBounds(changed, lower[changed], upper[changed]);

      Outcome outcome = simplex.solve(NONE, () -> false);

      Solution peer =
          Admm.solver(
                  ControlProblem.horizon(1)
                      .initialState(0)
                      .dynamics(new double[][] {{0}}, new double[1][columns])
                      .inputBounds(lower, upper)
                      .set(Field.INPUT_COST_LINEAR, cost)
                      .set(Field.STATE_COST_CONSTANT, 100)
                      .outputs(new double[0][], matrix)
                      .set(ExtraField.OUTPUT_LOWER, least)
                      .set(ExtraField.OUTPUT_UPPER, most)
                      .build(),
                  Settings.tuned().withTolerance(1e-8))
              .solve();
      if (peer.status() == Status.INFEASIBLE) {
        assertThat(outcome).isEqualTo(Outcome.INFEASIBLE);
      } else {
        assertThat(outcome).isEqualTo(Outcome.OPTIMAL);
        assertThat(simplex.objective()).isCloseTo(peer.objective() - 100, within(1e-5));
        assertThat(simplex.bound()).isCloseTo(simplex.objective(), within(1e-8));
      }
    }
  }
}
