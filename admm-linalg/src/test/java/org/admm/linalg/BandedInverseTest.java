package org.admm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class BandedInverseTest {
  private final BandedInverse banded = new BandedInverse();

  @Property(tries = 60, seed = "1")
  void holdsExactlyTheBlocksOfTheTrueInverseWithinItsWidth(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int stages,
      @ForAll @IntRange(min = 1, max = 3) int rows,
      @ForAll @IntRange(min = 0, max = 10) int width) {
    var system = load(new RandomSystem(new Random(seed), stages, rows, 2, 1));
    banded.invert(width);

    RealMatrix truth = MatrixUtils.inverse(system.dense());
    RealMatrix band = asMatrix(system.size());
    for (int i = 0; i < system.size(); i++) {
      for (int j = 0; j < system.size(); j++) {
        double expected = Math.abs(i / rows - j / rows) <= width ? truth.getEntry(i, j) : 0;
        assertThat(band.getEntry(i, j)).isCloseTo(expected, within(1e-10 * truth.getNorm()));
      }
    }
  }

  @Property(tries = 30, seed = "2")
  void theDecayBoundHoldsForEveryBlockOfTheTrueInverse(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int rows) {
    RealMatrix s = new RandomSystem(new Random(seed), 16, rows, rows, 0.3).dense();
    double[] eigenvalues = new SingularValueDecomposition(s).getSingularValues();
    var bound = new DecayBound(eigenvalues[eigenvalues.length - 1], eigenvalues[0]);

    RealMatrix truth = MatrixUtils.inverse(s);
    for (int i = 0; i < 16 * rows; i += rows) {
      for (int j = 0; j <= i; j += rows) {
        assertThat(norm(truth.getSubMatrix(i, i + rows - 1, j, j + rows - 1)))
            .isLessThanOrEqualTo(bound.at((i - j) / rows) * (1 + 1e-9) + 1e-15);
      }
    }
  }

  @Property(tries = 20, seed = "3")
  void meetsTheRequestedError(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int digits) {
    Random random = new Random(seed);
    var system = load(new RandomSystem(random, 40, 1 + random.nextInt(2), 3, 0.3));
    double error = Math.pow(10, -digits);
    banded.invert(banded.widthFor(error));

    RealMatrix s = system.dense();
    RealMatrix miss = asMatrix(system.size()).multiply(s);
    for (int i = 0; i < system.size(); i++) {
      miss.addToEntry(i, i, -1);
      for (int j = 0; j < system.size(); j++) {
        miss.multiplyEntry(i, j, Math.sqrt(s.getEntry(i, i) / s.getEntry(j, j)));
      }
    }
    assertThat(norm(miss)).isLessThanOrEqualTo(error);
  }

  @Test
  void forThePublishedPenaltiesTheRateIsTheTrueOneAndTheBandIsNarrow() {
    int stages = 400;
    double[] ones = new double[stages];
    Arrays.fill(ones, 1);
    banded.setMatrices(stages, 1, 1, new double[] {1}, new double[] {1});
    banded.setWeights(ones, Arrays.stream(ones).map(one -> one / 0.2).toArray());
    var bound = new DecayBound(0.2, 4.2);

    int width = bound.width(1e-6);
    assertThat(1e-6).isBetween(bound.error(width), bound.error(width - 1));
    assertThat(banded.widthFor(1e-6)).isBetween(width, width * 5 / 4);
    // Far from the ends, the inverse decays by the smaller root of q² − 2.2q + 1.
    assertThat(bound.rate()).isCloseTo(1.1 - Math.sqrt(0.21), within(1e-14));
  }

  private RandomSystem load(RandomSystem system) {
    banded.setMatrices(system.stages, system.rows, system.columns, system.a, system.b);
    banded.setWeights(system.v, system.w);
    return system;
  }

  private RealMatrix asMatrix(int size) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(size);
    for (int j = 0; j < size; j++) {
      double[] column = new double[size];
      banded.solve(matrix.getColumn(j), column);
      matrix.setColumn(j, column);
    }
    return matrix;
  }

  private static double norm(RealMatrix matrix) {
    return new SingularValueDecomposition(matrix).getNorm();
  }
}
