package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.StageFunction;
import org.admm.api.Status;
import org.admm.api.spi.InputSubproblem;

/** An upper state bound that binds against a strongly concave map. */
class NonconvexTest {
  private static final int GRID = 60;
  private static final double FULL = 0.5;

  @Example
  void aRealGapIsReportedAsLocal() {
    // 1 − u² ≤ ¾ needs u ≥ ½. The best that prices can prove is a quarter of u = 1.
    ControlProblem problem =
        ControlProblem.horizon(1)
            .initialState(0)
            .inputMap(Quadratic.of(new double[] {-1}, new double[] {0}, new double[] {1}))
            .inputCost(Quadratic.linear(1))
            .inputBounds(0, 1)
            .stateBounds(-1, 0.75)
            .build();
    Solution solution = Admm.solver(problem).solve();

    assertThat(solution.status()).isEqualTo(Status.LOCAL);
    assertThat(solution.objective()).isCloseTo(0.5, within(1e-6));
    assertThat(solution.lowerBound()).isBetween(0.249, 0.25);
  }

  @Property(tries = 60, seed = "1")
  void theBoundAndTheAnswerEncloseBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int stages, @ForAll boolean lambdas) {
    ControlProblem problem = draw(seed, stages);
    double best = bruteForce(problem, 0, problem.initialState()[0]);
    Solution solution = Admm.solver(lambdas ? Problems.asLambdas(problem) : problem).solve();

    if (Double.isInfinite(best)) {
      assertThat(solution.status()).isEqualTo(lambdas ? Status.ITERATION_LIMIT : Status.INFEASIBLE);
      return;
    }
    assertThat(solution.status()).isIn(Status.SOLVED, Status.LOCAL);
    new Judge(problem).assertFeasible(solution, 1e-6);
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(best + 1e-9);
    assertThat(solution.objective()).isLessThanOrEqualTo(best + 1e-5);
  }

  @Property(tries = 20, seed = "2")
  void longHorizonsEndWithAFeasiblePlanAndItsGap(@ForAll long seed) {
    ControlProblem problem = Problems.copyOf(draw(seed, 50)).inputBounds(-1.5, 1.5).build();
    Solution solution = Admm.solver(problem).solve();

    assertThat(solution.status()).isIn(Status.SOLVED, Status.LOCAL);
    new Judge(problem).assertFeasible(solution, 1e-6);
    assertThat(solution.gap()).isFinite().isNotNegative();
  }

  @Property(tries = 12, seed = "3")
  void aSigmoidMapIsPlannedAsWellAsByAFineDynamicProgramme(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int stages = random.nextInt(10, 40);
    double steepness = random.nextDouble(6, 20);
    double[] draw = Family.each(stages, k -> -random.nextDouble(0.1, 0.6));
    double[] tariff = Family.each(stages, k -> random.nextDouble(0.5, 1.5));
    DoubleUnaryOperator map = u -> 1 / (1 + Math.exp(-steepness * (u - 0.5)));
    StageFunction cost = (k, j, u) -> tariff[k] * u + 0.2 * u * u;
    ControlProblem problem =
        ControlProblem.horizon(stages)
            .initialState(0.5)
            .set(Field.A, 0.97)
            .set(Field.C, draw)
            .inputMap((k, j, u) -> map.applyAsDouble(u))
            .inputCost(cost)
            .inputBounds(0, 1)
            .stateBounds(0, 2)
            .build();

    Solution solution = Admm.solver(problem).solve();

    double programmed =
        new OneStateProgram(0.97, draw, 0, 2, Family.each(101, i -> i / 100.0), map, cost)
            .costFrom(0.5);
    assertThat(solution.status()).isIn(Status.SOLVED, Status.LOCAL);
    assertThat(solution.objective()).isLessThan(1.005 * programmed);
    assertThat(solution.iterations()).isLessThan(400);
    double x = 0.5;
    for (int k = 0; k < stages; k++) {
      x = 0.97 * x + map.applyAsDouble(solution.input(k, 0)) + draw[k];
      assertThat(x).isBetween(-1e-5, 2 + 1e-5);
    }
  }

  @Property(tries = 20, seed = "4")
  void aPartWithAGapInItsSetEndsEarlyWithAGoodPlan(
      @ForAll long seed, @ForAll boolean hasRange, @ForAll boolean statesItsCost) {
    Heater heater = Heater.draw(seed, 40);
    double least = hasRange ? 1.2 : Heater.FULL;
    ControlProblem.Builder room =
        statesItsCost ? heater.room() : heater.room().set(Field.INPUT_COST_LINEAR, 0.05);

    Solution solution =
        Admm.builder()
            .inputs(() -> new OffOrOn(heater.tariff(), least))
            .build()
            .solverFor(room.build())
            .solve();

    assertThat(solution.status()).isEqualTo(Status.LOCAL);
    assertThat(solution.iterations()).isLessThan(400);
    assertThat(Arrays.stream(Judge.flat(solution.inputs())).boxed())
        .allMatch(u -> u == 0 || u >= least);
    new Judge(heater.room().build()).assertFeasible(solution, 1e-6);
    assertThat(solution.objective())
        .isLessThan(
            1.02
                * heater.programmed(
                    Family.each(15, i -> i == 0 ? 0 : Math.max(least, 1.1 + 0.1 * i))));
  }

  /** A heater that is off or gives at least so much, with only what a part must have. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record OffOrOn(double[] tariff, double least) implements InputSubproblem {
    @Override
    public void prepare(FlatProblem problem) {}

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      for (int k = 0; k < tariff.length; k++) {
        double free = target[k] - tariff[k] / penalty[k];
        u[k] = free < least / 2 ? 0 : Math.max(least, Math.min(Heater.FULL, free));
        v[k] = u[k];
        sensitivity[k] = u[k] == free ? 1 : 0;
      }
    }

    @Override
    public double cost(double[] u) {
      return IntStream.range(0, tariff.length).mapToDouble(k -> tariff[k] * u[k]).sum();
    }
  }

  private static ControlProblem draw(long seed, int stages) {
    SplittableRandom random = new SplittableRandom(seed);
    return ControlProblem.horizon(stages)
        .initialState(random.nextDouble(FULL))
        .set(Field.INPUT_MAP_QUADRATIC, Family.each(stages, k -> -random.nextDouble(0.5, 3)))
        .set(Field.INPUT_MAP_LINEAR, Family.each(stages, k -> random.nextDouble(-0.5, 0.5)))
        .set(Field.INPUT_MAP_CONSTANT, Family.each(stages, k -> random.nextDouble(0.2, 0.8)))
        .set(Field.INPUT_COST_QUADRATIC, Family.each(stages, k -> random.nextDouble(0.1, 1)))
        .set(Field.INPUT_COST_LINEAR, Family.each(stages, k -> random.nextDouble(-0.3, 2)))
        .inputBounds(random.nextBoolean() ? -1 : 0, 1)
        .stateBounds(-random.nextDouble(), FULL)
        .build();
  }

  /** Tries a grid of inputs at every stage, and the two that land exactly on the upper bound. */
  private static double bruteForce(ControlProblem problem, int k, double x) {
    if (k == problem.stages()) {
      return 0;
    }
    double a = problem.value(Field.INPUT_MAP_QUADRATIC, k, 0);
    double b = problem.value(Field.INPUT_MAP_LINEAR, k, 0);
    double c = problem.value(Field.INPUT_MAP_CONSTANT, k, 0) + x;
    double root = Math.sqrt(b * b - 4 * a * (c - FULL));
    double best = Double.POSITIVE_INFINITY;
    for (int i = -2; i <= GRID; i++) {
      double u = i < 0 ? (-b + (i == -1 ? root : -root)) / (2 * a) : -1 + 2.0 * i / GRID;
      double next = (a * u + b) * u + c;
      if (u >= problem.value(Field.INPUT_LOWER, k, 0)
          && u <= 1
          && next >= problem.value(Field.STATE_LOWER, k, 0)
          && next <= FULL + 1e-12) {
        double cost =
            (problem.value(Field.INPUT_COST_QUADRATIC, k, 0) * u
                    + problem.value(Field.INPUT_COST_LINEAR, k, 0))
                * u;
        best = Math.min(best, cost + bruteForce(problem, k + 1, next));
      }
    }
    return best;
  }
}
