package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.api.spi.CouplingSolver;
import org.admm.core.coupling.TridiagonalCoupling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How a solve that has no answer explains itself, and whom it blames. */
class ReasonsTest {
  @Test
  void aSpentBudgetIsToldFromAStallAndBothGiveTheirFigures() {
    ControlProblem cart = Cart.towards(9, 60).build();
    Solution spent = Admm.solver(cart, Settings.tuned().withMaxIterations(2)).solve();
    // No arithmetic in doubles can certify this.
    Solution stalled =
        Admm.solver(
                Cart.towards(9, 60).inputCost((k, j, u) -> Math.cosh(u)).build(),
                Settings.tuned().withTolerance(1e-30).withPolish(false))
            .solve();

    assertThat(spent.status()).isEqualTo(stalled.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(spent.reason()).contains("budget was spent after 2 iterations", "violation is");
    assertThat(stalled.reason()).contains("stalled after " + stalled.iterations() + " iterations");
  }

  @Test
  void anOverflowOfTheSolversOwnIsNotBlamedOnTheSubproblems() {
    // Its steps are finite and point the right way, but so long that the iterates run away.
    var exact = new TridiagonalCoupling();
    CouplingSolver wild =
        new CouplingSolver() {
          @Override
          public void prepare(FlatProblem problem) {
            exact.prepare(problem);
          }

          @Override
          public void factor(double[] inputWeights, double[] stateWeights) {
            exact.factor(inputWeights, stateWeights);
          }

          @Override
          public void solve(double[] residual, double[] step) {
            exact.solve(residual, step);
            Arrays.setAll(step, e -> 1e20 * step[e]);
          }
        };

    Solution plan =
        Admm.builder()
            .settings(Settings.tuned().withPolish(false))
            .coupling(() -> wild)
            .build()
            .solverFor(Cart.towards(9, 20).build())
            .solve();

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.reason()).contains("overflowed");
    assertThat(Arrays.stream(plan.inputs())).allMatch(u -> Math.abs(u[0]) <= 1);
  }

  @ParameterizedTest
  @EnumSource
  void aLambdaMapThatCannotReachIsInfeasibleBySamplesButANarrowPeakIsFound(Settings.Method method) {
    Settings settings = Settings.tuned().withMethod(method);
    ControlProblem.Builder cart =
        Family.cart(10, 0.1)
            .initialState(0, 0)
            .inputCost(Quadratic.weights(1))
            .stateBounds(new double[] {-9, 0.15}, new double[] {9, 9});
    Solution weak = Admm.solver(cart.inputMap((k, j, u) -> Math.tanh(u)).build(), settings).solve();
    Solution peaked =
        Admm.solver(
                cart.inputMap((k, j, u) -> 2 / (1 + Math.pow((u - 0.3037) / 1e-3, 2))).build(),
                settings)
            .solve();

    assertThat(weak.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(weak.reason()).contains("sampled");
    assertThat(peaked.status()).isNotEqualTo(Status.INFEASIBLE);
  }
}
