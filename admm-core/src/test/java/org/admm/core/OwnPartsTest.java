package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.SmoothFunction;
import org.admm.api.Solution;
import org.admm.api.StageFunction;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A part that a user binds is always obeyed, and gets the finishers that it can feed. */
class OwnPartsTest {
  private final ControlProblem cart = Cart.towards(9, 60).build();

  /** Says that it matches the problem, but keeps the input at or below a cap. */
  private static final class Capped extends ForwardingInputs {
    private final double cap;

    Capped(double cap) {
      this.cap = cap;
    }

    @Override
    public void minimise(
        double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
      super.minimise(target, penalty, u, v, sensitivity);
      for (int e = 0; e < u.length; e++) {
        sensitivity[e] = u[e] > cap ? 0 : sensitivity[e];
        u[e] = Math.min(u[e], cap);
        v[e] = u[e];
      }
    }

    @Override
    public boolean matchesProblem() {
      return true;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWrapperThatCapsTheInputIsObeyedThoughItClaimsToMatch(Settings.Method method) {
    Solution solution =
        Admm.builder()
            .settings(Settings.tuned().withMethod(method))
            .inputs(() -> new Capped(0.4))
            .build()
            .solverFor(cart)
            .solve();

    ControlProblem capped = Problems.copyOf(cart).inputBounds(-1, 0.4).build();
    double optimum = Admm.solver(capped).solve().objective();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    new Judge(capped).assertFeasible(solution, 1e-6);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-5 * optimum));
  }

  @Test
  void aWrapperThatDoesMatchKeepsTheQuickestMethod() {
    Solution solution = Admm.builder().inputs(() -> new Capped(1)).build().solverFor(cart).solve();

    new Judge(cart).assertSolved(solution, 1e-6);
    assertThat(solution.passes()).containsEntry("admm", 0);
  }

  @Test
  void theAdmmMethodRunsOnlyWhatWorksThroughTheParts() {
    Solution solution =
        Admm.solver(cart, Settings.tuned().withMethod(Settings.Method.ADMM)).solve();

    new Judge(cart).assertSolved(solution, 1e-6);
    assertThat(solution.passes().get("admm")).isPositive();
    assertThat(solution.passes().keySet()).isSubsetOf("admm", "newton");
    assertThat(solution.passes().values().stream().mapToInt(count -> count).sum())
        .isEqualTo(solution.iterations());
  }

  @Property(tries = 60, seed = "1")
  void anOwnPartTakesFewPassesOnAnyFamily(@ForAll Family family, @ForAll long seed) {
    ControlProblem problem = family.draw(seed);

    Solution solution =
        Admm.builder().inputs(ForwardingInputs::new).build().solverFor(problem).solve();

    double optimum = Admm.solver(problem).solve().objective();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isCloseTo(optimum, within(2e-6 * Math.abs(optimum) + 1e-10));
    assertThat(solution.iterations()).isLessThan(1000);
  }

  @Test
  void anAbsoluteValueCostsFewCallsAndAgreesWithItsSplitForm() {
    long[] calls = {0};
    ControlProblem problem =
        Cart.towards(10, 100)
            .inputCost(
                (k, j, u) -> {
                  calls[0]++;
                  return Math.abs(u);
                })
            .build();
    ControlProblem split =
        Cart.towards(10, 100)
            .dynamics(
                new double[][] {{1, 0.1}, {0, 1}}, new double[][] {{0.005, -0.005}, {0.1, -0.1}})
            .inputBounds(0, 1)
            .inputCost(Quadratic.linear(1, 1))
            .build();

    Solution solution = Admm.solver(problem).solve();

    double optimum = Admm.solver(split).solve().objective();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.objective()).isCloseTo(optimum, within(2e-6 * optimum));
    assertThat(calls[0]).isLessThan(200_000);
  }

  @Test
  void derivativesFromTheUserSpareCallsAndKeepTheAnswer() {
    long[] calls = {0};
    StageFunction cost =
        (k, j, u) -> {
          calls[0]++;
          return Math.cosh(2 * u);
        };
    Solution plain = Admm.solver(Cart.towards(9, 60).inputCost(cost).build()).solve();
    long plainCalls = calls[0];

    Solution smooth =
        Admm.solver(
                Cart.towards(9, 60)
                    .inputCost(
                        SmoothFunction.of(
                            cost,
                            (k, j, u) -> 2 * Math.sinh(2 * u),
                            (k, j, u) -> 4 * Math.cosh(2 * u)))
                    .build())
            .solve();

    assertThat(smooth.status()).isEqualTo(Status.SOLVED);
    assertThat(smooth.objective()).isCloseTo(plain.objective(), within(1e-6 * plain.objective()));
    assertThat(calls[0] - plainCalls).isLessThan(plainCalls * 3 / 4);
  }
}
