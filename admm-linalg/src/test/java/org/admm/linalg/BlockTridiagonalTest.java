package org.admm.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class BlockTridiagonalTest {
  private final BlockTridiagonal reused = new BlockTridiagonal();

  @Property(tries = 150, seed = "1")
  void agreesWithAnExactSolveForAnyShape(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int stages,
      @ForAll @IntRange(min = 1, max = 4) int rows,
      @ForAll @IntRange(min = 1, max = 3) int columns) {
    var system = new RandomSystem(new Random(seed), stages, rows, columns, 1);

    double[] exact = system.exactSolution();
    assertThat(solve(system)).containsExactly(exact, within(1e-10 * largest(exact)));
  }

  @Property(tries = 100, seed = "2")
  void keepsEveryDigitWithOneRowWhateverTheWeights(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int stages) {
    var system = new RandomSystem(new Random(seed), stages, 1, 2, 14);
    // With these signs the inverse is positive, so each entry of the answer is well conditioned.
    Arrays.setAll(system.a, i -> Math.abs(system.a[i]));
    Arrays.setAll(system.right, i -> Math.abs(system.right[i]));

    double[] exact = system.exactSolution();
    double[] solution = solve(system);
    for (int i = 0; i < stages; i++) {
      assertThat(solution[i]).isCloseTo(exact[i], within(1e-13 * exact[i]));
    }
  }

  @Property(tries = 300, seed = "3")
  void leavesOnlyRoundingInTheResidualWithBlocksWhateverTheWeights(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int rows) {
    var system = new RandomSystem(new Random(seed), 10, rows, 2, 14);

    double[] solution = solve(system);

    RealMatrix s = system.dense();
    double size = 0;
    for (int i = 0; i < solution.length; i++) {
      size += Math.sqrt(s.getEntry(i, i)) * Math.abs(solution[i]);
    }
    double[] product = s.operate(solution);
    for (int i = 0; i < solution.length; i++) {
      assertThat(product[i])
          .isCloseTo(system.right[i], within(1e-12 * size * Math.sqrt(s.getEntry(i, i))));
    }
  }

  @Test
  void scalingTheWeightsByAPowerOfTwoScalesTheAnswerExactly() {
    for (int rows = 1; rows <= 3; rows++) {
      var system = new RandomSystem(new Random(rows), 9, rows, 2, 10);
      double[] plain = solve(system);

      Arrays.setAll(system.v, i -> Math.scalb(system.v[i], -200));
      Arrays.setAll(system.w, i -> Math.scalb(system.w[i], -200));

      assertThat(Arrays.stream(solve(system)).map(x -> Math.scalb(x, -200)).toArray())
          .containsExactly(plain);
    }
  }

  private double[] solve(RandomSystem system) {
    reused.setMatrices(system.stages, system.rows, system.columns, system.a, system.b);
    reused.factor(system.v, system.w);
    double[] solution = new double[system.size()];
    reused.solve(system.right, solution);
    return solution;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
