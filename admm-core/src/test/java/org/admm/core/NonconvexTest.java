package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.Status;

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
