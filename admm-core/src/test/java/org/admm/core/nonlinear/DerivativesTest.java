package org.admm.core.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativesTest {
  private static final double STEP = 1e-6;
  private static final double[] GRID = {-1, -0.2, 0.5, 2};
  private static final LookupTable CURVE = LookupTable.of(GRID, new double[] {0, 1, 1.2, -1});
  private static final LookupTable MAP =
      LookupTable.of(
          GRID,
          new double[] {-1, 0, 1},
          new double[][] {{0, 1, 3}, {1, 1, 2}, {2, 0, 1}, {1, 2, 4}});

  /** A text with the function that it states, which Java computes independently. */
  private record Formula(String text, ToDoubleFunction<double[]> value) {}

  private record Rule(String text, DoubleBinaryOperator value) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule("(A + B)", (a, b) -> a + b),
          new Rule("(A - B)", (a, b) -> a - b),
          new Rule("(-A*B)", (a, b) -> -a * b),
          new Rule("(A*-B - -A)", (a, b) -> a - a * b),
          new Rule("(A/(2 + sin(B)))", (a, b) -> a / (2 + Math.sin(b))),
          new Rule("(-tanh(A)^2)", (a, b) -> -Math.pow(Math.tanh(a), 2)),
          new Rule("((2 + cos(A))^-3)", (a, b) -> Math.pow(2 + Math.cos(a), -3)),
          new Rule("((1.5 + sin(A))^atan(B))", (a, b) -> Math.pow(1.5 + Math.sin(a), Math.atan(b))),
          new Rule("((1 + A^2)^.3)", (a, b) -> Math.pow(1 + a * a, 0.3)),
          new Rule("tan(sin(A*pi/4))", (a, b) -> Math.tan(Math.sin(a * Math.PI / 4))),
          new Rule("atan2(A, 2 + cos(B))", (a, b) -> Math.atan2(a, 2 + Math.cos(b))),
          new Rule("exp(-A^2)", (a, b) -> Math.exp(-a * a)),
          new Rule("log(5e-1 + A^2)", (a, b) -> Math.log(0.5 + a * a)),
          new Rule("sqrt(1 + A^2 + B^2)", (a, b) -> Math.sqrt(1 + a * a + b * b)),
          new Rule("curve(A)", (a, b) -> CURVE.at(a)),
          new Rule("map(A, B)", MAP::at));

  @Property(tries = 120, seed = "27")
  void randomExpressionsHaveTheirValuesAndTheDerivativesThatDifferencesGive(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int depth = random.nextInt(1, 6);
    Formula[] rows = {formula(random, depth), formula(random, depth)};
    NonlinearPlant plant = model().next("a", rows[0].text).next("b", rows[1].text).build();
    double[] point = random.doubles(4, -1, 1).toArray();

    for (int i = 0; i < 2; i++) {
      assertThat(plant.transition().evaluate(point)[i])
          .as(rows[i].text)
          .isCloseTo(rows[i].value.applyAsDouble(point), within(1e-11));
    }
    assertDerivatives(plant.transitionByParameters(), point);
  }

  /** One step of RK4 is written out as expressions, and forty are taken in loops. */
  @ParameterizedTest
  @CsvSource({"RK4, 1", "RK4, 40", "RADAU, 1", "RADAU, 3"})
  void theIntegratorsAreDifferentiatedExactly(Integrator integrator, int steps) {
    var random = new SplittableRandom(steps);
    for (int trial = 0; trial < 5; trial++) {
      NonlinearPlant plant =
          model()
              .derivative("a", "b*u + " + formula(random, 2).text)
              .derivative("b", "sin(a*p) + " + formula(random, 2).text)
              .period(0.2)
              .integrator(integrator, steps)
              .build();
      assertDerivatives(plant.transition(), random.doubles(4, -1, 1).toArray());
      assertDerivatives(plant.transitionByParameters(), random.doubles(4, -1, 1).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({"RK4, 4", "RADAU, 3"})
  void theIntegratorsHaveTheirOrders(Integrator integrator, int order) {
    double[] errors =
        Stream.of(20, 40)
            .map(
                steps ->
                    model()
                        .derivative("a", "a*(1 - a)")
                        .derivative("b", "0")
                        .period(2)
                        .integrator(integrator, steps)
                        .build())
            .mapToDouble(plant -> plant.next(new double[] {0.1, 0}, new double[1])[0])
            .map(end -> Math.abs(end - 1 / (1 + 9 * Math.exp(-2))))
            .toArray();

    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(order, within(0.15));
  }

  @Test
  void radauSettlesAStiffPlantInOneStep() {
    var model = model().derivative("a", "1e7*(u - a^3)").derivative("b", "1").period(1);

    assertThat(
            model
                .integrator(Integrator.RADAU, 1)
                .build()
                .next(new double[] {1, 0}, new double[] {8}))
        .containsExactly(new double[] {2, 1}, within(1e-6));
  }

  @Test
  void aTableMeetsItsDataAndNeverOvershootsThem() {
    assertThat(MAP.at(0.5, 1)).isCloseTo(1, within(1e-14));
    assertThat(CURVE.at(3.5)).isCloseTo(-3.2, within(1e-14));
    for (double x = -1; x < 0.49; x += 0.01) {
      assertThat(CURVE.at(x + 0.01)).isBetween(CURVE.at(x), 1.2 + 1e-14);
    }
  }

  @Test
  void aSquareRootAtZeroHasAFiniteSlope() {
    PlantFunction f = model().next("a", "sqrt(a^2 + b^2)").next("b", "b^1.5").build().transition();
    f.differentiate(new double[4], new double[] {1, 1});

    assertThat(f.jacobian()).containsOnly(0);
  }

  private static NonlinearPlant.Builder model() {
    var model = NonlinearPlant.builder().table("curve", CURVE).table("map", MAP);
    model.parameter("p", 0);
    model.input("u");
    Stream.of("a", "b").forEach(model::state);
    return model;
  }

  private static Formula formula(SplittableRandom random, int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(5);
      return new Formula(
          List.of("a", "b", "u", "p", "0.7").get(leaf), point -> leaf < 4 ? point[leaf] : 0.7);
    }
    Rule rule = RULES.get(random.nextInt(RULES.size()));
    Formula a = formula(random, depth - 1);
    Formula b = formula(random, random.nextInt(depth));
    return new Formula(
        rule.text.replace("A", a.text).replace("B", b.text),
        point ->
            rule.value.applyAsDouble(a.value.applyAsDouble(point), b.value.applyAsDouble(point)));
  }

  private static void assertDerivatives(PlantFunction f, double[] point) {
    double[] weights = {0.7, -1.3};
    int columns = f.columns();
    f.differentiate(point, weights);
    double[] jacobian = f.jacobian().clone();
    double[] hessian = f.hessian().clone();
    for (int c = 0; c < columns; c++) {
      double[] first = new double[2];
      double[] second = new double[columns];
      for (int side = -1; side <= 1; side += 2) {
        double[] moved = point.clone();
        moved[c] += side * STEP;
        for (int i = 0; i < 2; i++) {
          first[i] += side * f.evaluate(moved)[i] / (2 * STEP);
          f.differentiate(moved);
          for (int d = 0; d <= c; d++) {
            second[d] += side * weights[i] * f.jacobian()[i * columns + d] / (2 * STEP);
          }
        }
      }
      for (int i = 0; i < 2; i++) {
        assertThat(jacobian[i * columns + c]).isCloseTo(first[i], near(first[i]));
      }
      for (int d = 0; d <= c; d++) {
        assertThat(hessian[c * columns + d]).isCloseTo(second[d], near(second[d]));
      }
    }
  }

  private static Offset<Double> near(double value) {
    return within(1e-6 * (1 + Math.abs(value)));
  }
}
