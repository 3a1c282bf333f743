package org.admm.core;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Infeasibility;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;

/** Infeasible and unbounded problems, and their neighbours that are neither. */
class NoSolutionTest {
  private static final int FEW_ITERATIONS = 2000;

  @Example
  void aTankThatMustOverflowNamesTheStageAtOnce() {
    // It gains at least 0.3 a stage, so x₄ = 1.2 is the first above 1.
    Solution solution =
        solve(
            ControlProblem.horizon(10).initialState(0).inputBounds(0.3, 1).stateBounds(0, 1), true);

    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.infeasibility()).contains(new Infeasibility(3, 0));
    assertThat(solution.iterations()).isZero();
    assertThat(solution.input(0, 0)).isBetween(0.3, 1.0);
  }

  @Example
  void theTopOfACurvedMapCountsAsReachable() {
    // b = 1 − u² peaks inside the box.
    var problem =
        ControlProblem.horizon(1)
            .initialState(0)
            .inputBounds(-1, 0.9)
            .inputCost(Quadratic.linear(1));
    Quadratic hill = Quadratic.of(new double[] {-1}, new double[] {0}, new double[] {1});

    assertThat(solve(problem.inputMap(hill).stateBounds(0.9999, 2), true).status())
        .isEqualTo(Status.SOLVED);
    assertThat(solve(problem.stateBounds(1.0001, 2), true).status()).isEqualTo(Status.INFEASIBLE);
    problem.inputMap((k, j, u) -> 1 - u * u);
    assertThat(solve(problem.stateBounds(0.99999, 2), true).status()).isEqualTo(Status.SOLVED);

    Solution hopeless = solve(problem.stateBounds(1.01, 2), true);
    assertThat(hopeless.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(hopeless.reason()).contains("sampled");
    assertThat(hopeless.iterations()).isLessThan(100);
  }

  @Property(tries = 30, seed = "1")
  void aWaypointIsMissedExactlyWhenItIsTooFar(
      @ForAll @IntRange(min = 0, max = 39) int stage, @ForAll boolean polish) {
    double time = 0.1 * (stage + 1);
    double furthest = time * time / 2;

    Solution missed = solve(cartThrough(stage, 1.01 * furthest), polish);

    assertThat(missed.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(missed.infeasibility()).contains(new Infeasibility(stage, 0));
    assertThat(missed.iterations()).isLessThan(FEW_ITERATIONS);
    assertThat(solve(cartThrough(stage, (1 - 1e-5) * furthest), true).status())
        .isEqualTo(Status.SOLVED);
    assertThat(solve(cartThrough(stage, furthest), true).status()).isEqualTo(Status.SOLVED);
    assertThat(solve(cartThrough(stage, (1 + 1e-4) * furthest), true).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Property
  void boundsThatAFreeInputCannotMeetTogetherAreInfeasible(@ForAll boolean polish) {
    // One input moves both states alike, but they must part.
    var problem =
        ControlProblem.horizon(6)
            .initialState(0, 0)
            .dynamics(new double[][] {{1, 0}, {0, 1}}, new double[][] {{1}, {1}})
            .inputCost(Quadratic.weights(1))
            .set(Field.STATE_LOWER, Family.each(12, e -> e == 8 ? 1 : NEGATIVE_INFINITY))
            .set(Field.STATE_UPPER, Family.each(12, e -> e == 9 ? 0.5 : POSITIVE_INFINITY));
    Solution solution = solve(problem, polish);

    assertThat(solution.infeasibility()).contains(new Infeasibility(4, 1));
    assertThat(solution.iterations()).isLessThan(FEW_ITERATIONS);
  }

  @Property
  void aRewardWithNoLimitIsUnbounded(@ForAll boolean polish) {
    var cart =
        Family.cart(20, 0.1)
            .initialState(0, 0)
            .inputBounds(-1, POSITIVE_INFINITY)
            .stateCost(Quadratic.linear(-1, 0));
    var arbitrage =
        ControlProblem.horizon(5)
            .initialState(0)
            .dynamics(new double[][] {{1}}, new double[][] {{1, -1}})
            .inputCost(Quadratic.linear(1, -1.1))
            .inputBounds(0, POSITIVE_INFINITY)
            .stateBounds(-1, 1);

    for (Solution solution : new Solution[] {solve(cart, polish), solve(arbitrage, polish)}) {
      assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
      assertThat(solution.iterations()).isLessThan(FEW_ITERATIONS);
    }
    assertThat(solve(arbitrage.inputCost(Quadratic.linear(1, -0.9)), polish).status())
        .isEqualTo(Status.SOLVED);
  }

  @Example
  void aCurvedMapCanBeUnbounded() {
    var problem =
        ControlProblem.horizon(4)
            .initialState(0)
            .inputMap(Quadratic.of(new double[] {1}, new double[] {1}, new double[] {0}))
            .inputCost(Quadratic.weights(0.5))
            .stateCost(Quadratic.linear(-1));
    assertThat(solve(problem, true).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Example
  void aDistantOptimumIsNotUnbounded() {
    Quadratic shallow = Quadratic.of(new double[] {1e-12}, new double[] {-1}, new double[] {0});
    Solution solution = solve(ControlProblem.horizon(3).initialState(0).stateCost(shallow), true);

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective() / (-3 * 0.25e12)).isBetween(1 - 1e-6, 1 + 1e-6);
  }

  @Example
  void aRayDoesNotHideInfeasibility() {
    var problem =
        ControlProblem.horizon(3)
            .initialState(0, 0)
            .inputCost(Quadratic.linear(-1, 0))
            .inputBounds(new double[] {0, 0}, new double[] {POSITIVE_INFINITY, 1})
            .stateBounds(new double[] {0, 2}, new double[] {POSITIVE_INFINITY, 3});
    assertThat(solve(problem, true).infeasibility()).contains(new Infeasibility(0, 1));
  }

  private static ControlProblem.Builder cartThrough(int stage, double position) {
    return Family.cart(40, 0.1)
        .initialState(0, 0)
        .inputCost(Quadratic.weights(1))
        .set(
            Field.STATE_LOWER, Family.each(80, e -> e == 2 * stage ? position : NEGATIVE_INFINITY));
  }

  private static Solution solve(ControlProblem.Builder problem, boolean polish) {
    return Admm.solver(problem.build(), Settings.tuned().withPolish(polish)).solve();
  }
}
