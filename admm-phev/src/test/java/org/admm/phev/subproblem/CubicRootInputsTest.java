package org.admm.phev.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class CubicRootInputsTest {
  @Property(tries = 30, seed = "1")
  void noGridPointBeatsTheAnswerInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    List<Stage> stages = draw(random, 300);
    double[] u = solve(stages, random, unit(random), unit(random), unit(random));

    for (int k = 0; k < u.length; k++) {
      Stage stage = stages.get(k);
      double least =
          IntStream.rangeClosed(0, 2000)
              .mapToDouble(i -> stage.value(stage.lower + (stage.upper - stage.lower) * i / 2000))
              .min()
              .orElseThrow();
      assertThat(u[k]).isBetween(stage.lower - 1e-14, stage.upper + 1e-14);
      assertThat(stage.value(u[k])).isLessThanOrEqualTo(least + 1e-12 * (1 + Math.abs(least)));
    }
  }

  @Test
  void agreesWithTheRootsFromCommonsMath() {
    Random random = new Random(2);
    List<Stage> stages = Stream.generate(() -> Stage.draw(random, 0)).limit(2000).toList();
    double[] u = solve(stages, random, 1, 1, 1);

    int withThreeRoots = 0;
    for (int k = 0; k < u.length; k++) {
      Stage stage = stages.get(k);
      double[] roots = stage.realRoots();
      withThreeRoots += roots.length == 3 ? 1 : 0;
      double best =
          DoubleStream.of(roots)
              .map(root -> Math.max(stage.lower, Math.min(stage.upper, root)))
              .reduce((s, t) -> stage.value(s) <= stage.value(t) ? s : t)
              .orElseThrow();
      assertThat(u[k]).isCloseTo(best, within(1e-9));
    }
    assertThat(withThreeRoots).isGreaterThan(200);
  }

  @Test
  void leavesABoundAtTheVertexOfTheMapWhenOnlyTheCostPulls() {
    // With b(u) = 0.3(u − v)² and its target 0, the derivative is −1 + 0.18(u − v)³.
    Random random = new Random(3);
    List<Stage> stages =
        random
            .doubles(100, 5, 9)
            .mapToObj(v -> new Stage(0, -1, 0.3, -0.6 * v, -0.3 * v * v, 1, v, v + 5))
            .toList();

    double[] u = solve(stages, random, 1, 1, 1);

    for (int k = 0; k < u.length; k++) {
      assertThat(u[k] - stages.get(k).lower).isCloseTo(Math.cbrt(1 / 0.18), within(1e-10));
    }
  }

  @Test
  void refusesAMapThatIsNotQuadratic() {
    var problem = ControlProblem.horizon(1).initialState(0).inputMap((k, j, u) -> Math.tanh(u));

    assertThatThrownBy(() -> new CubicRootInputs().prepare(new FlatProblem(problem.build())))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("StandardInputs");
  }

  /** A third of the maps have a leading coefficient that is tiny, or so small that it vanishes. */
  private static List<Stage> draw(Random random, int most) {
    return Stream.generate(() -> Stage.draw(random, random.nextInt(3) == 0 ? 200 : 0))
        .limit(random.nextBoolean() ? most : 20)
        .toList();
  }

  private static double unit(Random random) {
    return Math.pow(10, random.nextInt(-9, 10));
  }

  /** Solves with the input, its map and the cost multiplied by these, from random guesses. */
  private static double[] solve(
      List<Stage> stages, Random random, double input, double map, double cost) {
    int count = stages.size();
    ControlProblem problem =
        ControlProblem.horizon(count)
            .initialState(0)
            .set(Field.INPUT_COST_QUADRATIC, column(stages, s -> s.g2 * cost / input / input))
            .set(Field.INPUT_COST_LINEAR, column(stages, s -> s.g1 * cost / input))
            .set(Field.INPUT_MAP_QUADRATIC, column(stages, s -> s.b2 * map / input / input))
            .set(Field.INPUT_MAP_LINEAR, column(stages, s -> s.b1 * map / input))
            .set(Field.INPUT_LOWER, column(stages, s -> s.lower * input))
            .set(Field.INPUT_UPPER, column(stages, s -> s.upper * input))
            .build();
    var inputs = new CubicRootInputs();
    inputs.prepare(new FlatProblem(problem));
    double[] u = random.doubles(count, -5 * input, 5 * input).toArray();
    inputs.minimise(
        column(stages, s -> s.target * map),
        column(stages, s -> s.penalty * cost / map / map),
        u,
        new double[count],
        new double[count]);
    return Arrays.stream(u).map(scaled -> scaled / input).toArray();
  }

  private static double[] column(List<Stage> stages, ToDoubleFunction<Stage> value) {
    return stages.stream().mapToDouble(value).toArray();
  }

  private record Stage(
      double g2,
      double g1,
      double b2,
      double b1,
      double target,
      double penalty,
      double lower,
      double upper) {
    static Stage draw(Random random, double vanishingDecades) {
      double lower = random.nextDouble(-4, 1);
      return new Stage(
          Math.max(0, random.nextDouble(-0.2, 1)),
          random.nextDouble(-1, 1),
          random.nextDouble(-2, 2)
              * Math.pow(10, -vanishingDecades * Math.pow(random.nextDouble(), 3)),
          random.nextDouble(-1, 1),
          random.nextDouble(-3, 3),
          Math.pow(10, random.nextDouble(-2, 3)),
          lower,
          lower + random.nextDouble(0, 7));
    }

    double value(double u) {
      return (g2 * u + g1) * u + penalty / 2 * Math.pow((b2 * u + b1) * u - target, 2);
    }

    double[] realRoots() {
      var miss = new PolynomialFunction(new double[] {-target, b1, b2});
      var weight = new PolynomialFunction(new double[] {penalty / 2});
      var quartic =
          miss.multiply(miss)
              .multiply(weight)
              .add(new PolynomialFunction(new double[] {0, g1, g2}));
      double[] cubic = quartic.polynomialDerivative().getCoefficients();
      return Arrays.stream(new LaguerreSolver(1e-13, 1e-13).solveAllComplex(cubic, 0))
          .filter(root -> Math.abs(root.getImaginary()) < 1e-8)
          .mapToDouble(Complex::getReal)
          .toArray();
    }
  }
}
