package org.admm.core.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class PlantTest {
  @Property(tries = 20, seed = "1")
  void theSampledPlantFollowsTheDifferentialEquation(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = matrix(random, 3, 3);
    double[][] b = matrix(random, 3, 2);
    double[] x = matrix(random, 1, 3)[0];
    double[] u = matrix(random, 1, 2)[0];
    Plant rates = Plant.discrete(a, b);
    var equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public void computeDerivatives(double time, double[] state, double[] rate) {
            System.arraycopy(rates.next(state, u), 0, rate, 0, 3);
          }
        };
    double[] end = new double[3];
    new DormandPrince853Integrator(1e-9, 1, 1e-13, 1e-13).integrate(equations, 0, x, 2.5, end);

    assertThat(Plant.zeroOrderHold(a, b, 2.5).next(x, u)).containsExactly(end, within(1e-10));
  }

  @Test
  void aSlowModeKeepsItsDigitsBesideAStiffOne() {
    Plant plant =
        Plant.zeroOrderHold(new double[][] {{-1e12, 0}, {0, -1}}, new double[][] {{1}, {1}}, 1);

    assertThat(plant.a()[1][1]).isCloseTo(Math.exp(-1), within(1e-14));
    assertThat(plant.b()[0][0]).isCloseTo(1e-12, within(1e-25));
  }

  @Test
  void arraysAndBothLibrariesGiveTheSameDoubleIntegrator() {
    double[][] a = {{0, 1}, {0, 0}};
    double[][] b = {{0}, {1}};

    for (Plant plant :
        new Plant[] {
          Plant.zeroOrderHold(a, b, 0.5),
          Plant.zeroOrderHold(new DMatrixRMaj(a), new DMatrixRMaj(b), 0.5),
          Plant.zeroOrderHold(MatrixUtils.createRealMatrix(a), MatrixUtils.createRealMatrix(b), 0.5)
        }) {
      assertThat(plant.a()).isDeepEqualTo(new double[][] {{1, 0.5}, {0, 1}});
      assertThat(plant.b()).isDeepEqualTo(new double[][] {{0.125}, {0.5}});
    }
  }

  @Property(tries = 20, seed = "2")
  void theLqrWeightIsTheLimitOfTheRiccatiRecursion(@ForAll long seed) {
    Random random = new Random(seed);
    RealMatrix a = MatrixUtils.createRealMatrix(matrix(random, 3, 3));
    RealMatrix b = MatrixUtils.createRealMatrix(matrix(random, 3, 2));
    RealMatrix q = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 0, 3});
    RealMatrix r = MatrixUtils.createRealMatrix(new double[][] {{2, 1}, {1, 1}});
    RealMatrix p = q;
    for (int k = 0; k < 2000; k++) {
      RealMatrix bp = b.transpose().multiply(p);
      RealMatrix gain = MatrixUtils.inverse(r.add(bp.multiply(b))).multiply(bp).multiply(a);
      RealMatrix closed = a.subtract(b.multiply(gain));
      p =
          q.add(gain.transpose().multiply(r).multiply(gain))
              .add(closed.transpose().multiply(p).multiply(closed));
    }

    double[][] weight = Plant.discrete(a, b).lqrWeight(q.getData(), r.getData());

    assertThat(MatrixUtils.createRealMatrix(weight).subtract(p).getNorm())
        .isLessThan(1e-9 * p.getNorm());
  }

  @Test
  void theLqrWeightOfAnIntegratorIsTheGoldenRatioInAnyUnits() {
    for (double unit : new double[] {1e-9, 1, 1e9}) {
      Plant plant = Plant.discrete(new double[][] {{1}}, new double[][] {{unit}});
      double[][] weight = plant.lqrWeight(new double[][] {{1 / unit / unit}}, new double[][] {{1}});

      assertThat(weight[0][0] * unit * unit)
          .isCloseTo((1 + Math.sqrt(5)) / 2, withinPercentage(1e-11));
    }
  }

  @Test
  void aStateThatNoInputCanSteadyHasNoLqrWeight() {
    double[][] one = {{1}};
    for (double growth : new double[] {1, 2}) {
      Plant plant = Plant.discrete(new double[][] {{growth}}, new double[][] {{0}});

      assertThatThrownBy(() -> plant.lqrWeight(one, one))
          .isInstanceOf(InvalidProblemException.class)
          .hasMessageContaining("infinite");
    }
  }

  @Test
  void aWrongShapeOrNumberIsRefusedWithItsField() {
    double[][] one = {{1}};

    assertThatThrownBy(() -> Plant.discrete(one, new double[2][1]))
        .hasMessage("dynamics.B: expected 1 rows but found 2");
    assertThatThrownBy(() -> Plant.discrete(new double[][] {{Double.NaN}}, one))
        .hasMessageStartingWith("dynamics.A: row 0, column 0 is NaN");
    assertThatThrownBy(() -> Plant.zeroOrderHold(one, one, 0)).hasMessageStartingWith("period");
    assertThatThrownBy(() -> Plant.zeroOrderHold(one, one, 1e4)).hasMessageContaining("overflows");
  }

  static double[][] matrix(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
    return matrix;
  }
}
