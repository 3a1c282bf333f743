package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems in which a size vanishes, or that a solver cannot finish. */
class DegenerateTest {
  private static List<Settings> methods() {
    return List.of(
        Settings.tuned(),
        Settings.tuned().withMethod(Settings.Method.ADMM),
        Settings.tuned().withPolish(false));
  }

  private static void assertSolvedSoon(
      ControlProblem.Builder problem, Settings settings, double optimum) {
    Solution solution = Admm.solver(problem.build(), settings).solve();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-6 * optimum + 1e-12));
    assertThat(solution.iterations()).isLessThanOrEqualTo(200);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aCartAtRestOnItsWallStaysThere(Settings settings) {
    // The goal is 2 m behind the wall, and the cart may not reverse.
    var problem =
        Cart.towards(12, 30)
            .initialState(10, 0)
            .stateBounds(new double[] {0, 0}, new double[] {10, 1.5});

    assertSolvedSoon(problem, settings, 30 * 2 * 2);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aStoreThatJustCoversItsLoadCostsNothing(Settings settings) {
    var problem =
        ControlProblem.horizon(16)
            .initialState(4)
            .disturbance(-0.25)
            .inputBounds(0, 1)
            .stateBounds(0, 8)
            .inputCost(Quadratic.linear(0.3));

    assertSolvedSoon(problem, settings, 0);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aFreeStateThatNothingMovesChangesNothing(Settings settings) {
    var problem =
        ControlProblem.horizon(4)
            .dynamics(new double[][] {{1, 1}, {0, 1}}, new double[][] {{1}, {0}})
            .initialState(0, 0)
            .inputCost(Quadratic.weights(1))
            .stateBounds(
                new double[][] {{-9, -1e20}, {-9, -1e20}, {-9, -1e20}, {2, -1e20}},
                new double[][] {{9, 1e20}});

    assertSolvedSoon(problem, settings, 4 * 0.5 * 0.5);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aNarrowHillInAWideBoxIsFound(Settings settings) {
    var problem =
        ControlProblem.horizon(1)
            .initialState(0)
            .inputBounds(0, 1000)
            .stateBounds(0.5, 10)
            .inputMap((k, j, u) -> u * Math.exp(1 - u))
            .inputCost(Quadratic.weights(1));

    Solution solution = Admm.solver(problem.build(), settings).solve();

    double u = solution.input(0, 0);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(u).isLessThan(1);
    assertThat(u * Math.exp(1 - u)).isCloseTo(0.5, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aToleranceBeyondDoublePrecisionEndsSoon(Settings settings) {
    Solution solution =
        Admm.solver(Family.STIFF_SHAFT.draw(1), settings.withTolerance(1e-30)).solve();

    assertThat(solution.iterations()).isLessThan(5000);
    assertThat(solution.violation()).isLessThan(1e-9);
  }

  @Test
  void anUnchangedLocalSolutionIsNotSolvedAgain() {
    Solver solver =
        Admm.solver(
            ControlProblem.horizon(1)
                .initialState(0)
                .inputMap(Quadratic.of(new double[] {-1}, new double[] {0}, new double[] {1}))
                .inputCost(Quadratic.linear(1))
                .inputBounds(0, 1)
                .stateBounds(-1, 0.75)
                .build());
    Solution first = solver.solve();

    Solution again = solver.resolve();

    assertThat(again.status()).isEqualTo(first.status());
    assertThat(again.objective()).isEqualTo(first.objective());
    assertThat(again.iterations()).isLessThanOrEqualTo(2);
  }
}
