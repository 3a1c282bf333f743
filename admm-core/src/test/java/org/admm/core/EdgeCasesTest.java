package org.admm.core;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Small problems whose optimum can be worked out by hand, with and without the finishers. */
@ParameterizedClass(name = "polish = {0}")
@ValueSource(booleans = {true, false})
class EdgeCasesTest {
  @Parameter boolean polish;

  @Test
  void aHorizonOfOne() {
    // u² + (2 + u)² is least at u = −1.
    assertThat(solve(regulator(1), 2).input(0, 0)).isCloseTo(-1, within(1e-3));
  }

  @Test
  void noBoundsGiveTheRiccatiCost() {
    // The cost-to-go of x⁺ = x + u with unit weights tends to (φ − 1)·x².
    solve(regulator(40), 4 * (Math.sqrt(5) - 1) / 2);
  }

  @Test
  void equalInputBoundsFixTheInput() {
    Solution solution = solve(regulator(2).inputBounds(-0.5, -0.5), 0.5 + 2.25 + 1);
    assertThat(solution.input(1, 0)).isEqualTo(-0.5);
  }

  @Test
  void equalStateBoundsFixTheState() {
    solve(regulator(3).stateBounds(1, 1), 1 + 3);
  }

  @Test
  void zeroCostAsksOnlyForFeasibility() {
    solve(
        Family.cart(30, 0.1)
            .initialState(0, 1)
            .stateBounds(new double[] {-1, -1}, new double[] {0.6, 1}),
        0);
  }

  @Test
  void aZeroMatrixForgetsTheState() {
    // Each stage alone: u² + (u + 1)².
    solve(regulator(5).set(Field.A, 0).disturbance(1), 5 * 0.5);
  }

  @Test
  void aSingularMatrixIsADelay() {
    var delay =
        ControlProblem.horizon(3)
            .initialState(0, 0)
            .dynamics(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}})
            .inputCost(Quadratic.weights(1))
            .stateCost(Quadratic.tracking(new double[] {2, 0}, new double[] {1, 0}));
    solve(delay, 4 + 2 + 2);
  }

  @Test
  void anInputWithNoEffectMindsItsOwnCost() {
    var problem =
        regulator(1)
            .dynamics(new double[][] {{1}}, new double[][] {{1, 0, 0}})
            .inputCost(
                Quadratic.of(new double[] {1, 1, 0}, new double[] {0, -2, 0}, new double[3]));
    assertThat(solve(problem, 2 - 1).input(0, 1)).isCloseTo(1, within(1e-3));
  }

  @Test
  void aStateThatNoInputReachesJustDecays() {
    var problem =
        regulator(2)
            .initialState(2, 4)
            .dynamics(new double[][] {{1, 0}, {0, 0.5}}, new double[][] {{1}, {0}})
            .stateCost(Quadratic.weights(1, 1))
            .stateBounds(-5, 5);
    solve(problem, 4 * 0.6 + 4 + 1);
  }

  @Test
  void aStateCanBeDrivenToExactlyZeroCost() {
    solve(regulator(5).inputCost(Quadratic.weights(0)), 0);
  }

  @Test
  void aLinearProgrammeWithFreeInputsNeedsNoLowerBound() {
    var problem =
        ControlProblem.horizon(3)
            .initialState(0)
            .set(Field.INPUT_COST_LINEAR, 0.1, 0.7, 0.3)
            .stateBounds(-1, 2);
    // In the states the cost is −0.6 x₁ + 0.4 x₂ + 0.3 x₃.
    solve(problem, -1.2 - 0.4 - 0.3);
  }

  @Test
  void hugeBoundsActAsNone() {
    solve(regulator(1).inputBounds(-1e20, 1e20).stateBounds(-1e20, 1e20), 2);
    // 3u + (2 + u)² is least at u = −3.5.
    solve(regulator(1).inputCost(Quadratic.linear(3)).inputBounds(-1e30, 1e30), -8.25);
  }

  @Test
  void aSoftBoundIsMetWhenItsPenaltyIsAboveItsMultiplier() {
    // At x = 0.5 the multiplier is 2·1.5 − 2·0.5 = 2.
    var problem = regulator(1).stateBounds(NEGATIVE_INFINITY, 0.5);
    assertThat(solve(problem.softStateBounds(POSITIVE_INFINITY), 2.5).stateMultiplier(0, 0))
        .isCloseTo(2, within(1e-2));
    assertThat(solve(problem.softStateBounds(2.5), 2.5).state(0, 0)).isCloseTo(0.5, within(1e-4));
    assertThat(solve(problem.softStateBounds(1), 1.5625 + 0.5625 + 0.25).state(0, 0))
        .isCloseTo(0.75, within(1e-3));
  }

  @Test
  void holdingAnUnstableStateThatNothingAsksToHoldIsNotCalledOptimal() {
    // Letting it run costs nothing. Holding it costs 1.25, with residuals that all but vanish.
    for (int stages : new int[] {20, 60, 200, 2000}) {
      var problem =
          regulator(stages)
              .initialState(1)
              .set(Field.A, 1.5)
              .stateCost(Quadratic.weights(0))
              .inputBounds(-1, 1);
      Solution solution = Admm.solver(problem.build(), settings().withMaxIterations(1000)).solve();
      if (solution.status() != Status.ITERATION_LIMIT) {
        assertThat(solution.objective()).isCloseTo(0, within(1e-9));
      }
    }
  }

  @Test
  void numbersThatOverflowAreRefusedAsBadData() {
    Solver solver = Admm.solver(regulator(2).initialState(1e200).build(), settings());
    assertThatThrownBy(solver::solve)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("overflow");
  }

  @Test
  void anInputThatOnlyCancelsAConstantLeavesTheStatesAtRest() {
    // A hover: the thrust must match gravity, and the states are nothing but rounding.
    var hover =
        Family.cart(30, 0.1)
            .initialState(1e-13, 1e-13)
            .inputMap(Quadratic.of(new double[] {0}, new double[] {1}, new double[] {-0.2}))
            .inputCost(Quadratic.weights(1))
            .set(Field.STATE_LOWER, Family.each(60, e -> e < 58 ? -1 : 0))
            .set(Field.STATE_UPPER, Family.each(60, e -> e < 58 ? 1 : 0));
    Solution solution = Admm.solver(hover.build(), settings()).solve();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isCloseTo(30 * 0.04, within(2e-6));
  }

  @Test
  void aCostWithAKinkIsSolved() {
    // |u| + (2 + u)² is least at u = −1.5.
    Solution solution =
        Admm.solver(
                regulator(1).inputCost((k, j, u) -> Math.abs(u)).inputBounds(-3, 3).build(),
                settings())
            .solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isCloseTo(1.75, within(2e-6));
  }

  private static ControlProblem.Builder regulator(int stages) {
    return ControlProblem.horizon(stages)
        .initialState(2)
        .inputCost(Quadratic.weights(1))
        .stateCost(Quadratic.weights(1));
  }

  private Solution solve(ControlProblem.Builder builder, double optimum) {
    ControlProblem problem = builder.build();
    Solution solution = Admm.solver(problem, settings()).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    new Judge(problem).assertFeasible(solution, 1e-6);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum) + 1e-12));
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum + 1e-12);
    return solution;
  }

  private Settings settings() {
    return Settings.tuned().withPolish(polish);
  }
}
