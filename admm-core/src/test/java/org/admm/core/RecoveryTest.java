package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.admm.api.ControlProblem;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.StageSet;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Controllers that are kicked out of their constraints, judged by the inputs that they apply. */
class RecoveryTest {
  private static final double SPEED_LIMIT = 1.2;

  /** A craft in the plane, whose thrust and speed are bounded by balls and by no box. */
  private static ControlProblem.Builder craft() {
    return ControlProblem.horizon(30)
        .initialState(0, 0, 0, 0)
        .dynamics(
            new double[][] {{1, 0.1, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0.1}, {0, 0, 0, 1}},
            new double[][] {{0.005, 0}, {0.1, 0}, {0, 0.005}, {0, 0.1}})
        .inputCost(Quadratic.weights(0.05, 0.05))
        .stateCost(Quadratic.tracking(new double[] {9, 0, 4, 0}, new double[] {1, 0.1, 1, 0.1}))
        .inputSet(StageSet.ball(1, 0, 1))
        .stateSet(StageSet.ball(SPEED_LIMIT, 1, 3));
  }

  private static void fly(double[] x, double[] u) {
    for (int j = 0; j < 2; j++) {
      x[2 * j] += 0.1 * x[2 * j + 1] + 0.005 * u[j];
      x[2 * j + 1] += 0.1 * u[j];
    }
  }

  @Test
  void aCraftThatIsTooFastBrakesWithAllTheThrustOfItsBall() {
    Controller controller = Admm.builder().build().recedingController(craft().build());
    controller.step(0, 0, 0, 0);
    double[] x = {0, 3.4, 0, 0};

    // Each step takes 0.1 off the speed, so 21 of them cannot reach the limit.
    for (int k = 0; k < 21; k++) {
      double[] u = controller.step(x);
      assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(Math.hypot(u[0], u[1])).isBetween(0.999, 1 + 1e-12);
      fly(x, u);
    }
    assertThat(Math.hypot(x[1], x[3])).isCloseTo(1.3, within(0.005));
    assertThat(controller.plan().reason()).contains("give way");
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "2, 3.4", "5, 3.4"})
  void anInputIsWithinItsSetsAndRatesHoweverShortTheBudget(int budget, double speed) {
    ControlProblem problem =
        craft()
            .inputSet(
                StageSet.halfSpaces(new double[][] {{1, 1}, {0, -1}}, new double[] {1.1, 0.6}))
            .rateBounds(new double[] {-0.4, -0.4}, new double[] {0.4, 0.4})
            .previousInput(0, 0)
            .build();
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withMaxIterations(budget))
            .build()
            .recedingController(problem);
    double[] x = {0, speed, 0, 0};
    double[] last = {0, 0};

    for (int k = 0; k < 400; k++) {
      double[] u = controller.step(x).clone();
      assertThat(Math.hypot(u[0], u[1])).isLessThan(1 + 1e-12);
      assertThat(Math.max(u[0] + u[1] - 1.1, -u[1] - 0.6)).isLessThan(1e-12);
      assertThat(u).containsExactly(last, within(0.4 + 1e-15));
      fly(x, u);
      last = u;
    }
    if (budget > 1) {
      assertThat(x).containsExactly(new double[] {9, 0, 4, 0}, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ball", "state ball", "lambda cost", "lambda map", "own part"})
  void aFeatureThatChangesNothingLeavesTheCartsRecoveryAsItIs(String feature) {
    ControlProblem.Builder problem = Cart.towards(9, 30);
    Admm.Builder admm = Admm.builder();
    switch (feature) {
      case "ball" -> problem.inputSet(StageSet.ball(1, 0));
      case "state ball" -> problem.stateSet(StageSet.ball(Cart.SPEED_LIMIT, 1));
      case "lambda cost" -> problem.inputCost((k, j, u) -> 0.05 * u * u);
      case "lambda map" -> problem.inputMap((k, j, u) -> u);
      default -> admm.inputs(ForwardingInputs::new);
    }
    Controller controller = admm.build().recedingController(problem.build());
    var cart = new Cart(-6, 2.45);

    for (int k = 0; k < 9; k++) {
      assertThat(cart.drive(controller, 1)).isCloseTo(-1, within(1e-4));
      assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
    }
    for (int k = 0; k < 20; k++) {
      double cold =
          Admm.solver(Cart.towards(9, 30).initialState(cart.state).build()).solve().objective();
      cart.drive(controller, 1);
      assertThat(controller.status()).isEqualTo(Status.SOLVED);
      assertThat(controller.plan().objective()).isCloseTo(cold, within(3e-6 * cold));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MASSES", "STARTS_OUTSIDE", "ZERO_OPTIMUM"})
  void aLoopThatNeedsFewPassesGetsPastAFirstStepThatItsBudgetCutShort(Family family) {
    ControlProblem problem = family.draw(3);
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withMaxIterations(8))
            .build()
            .recedingController(problem);
    double[] start = problem.initialState();
    int limited = 0;

    for (int k = 0; k < 200; k++) {
      double phase = 0.3 * k;
      controller.step(Family.each(start.length, i -> start[i] * (1 + 0.02 * Math.sin(phase + i))));
      limited += controller.status() == Status.ITERATION_LIMIT ? 1 : 0;
    }

    assertThat(limited).isLessThan(20);
  }

  @Test
  void aSkippedPeriodCountsTowardsAMinimumRunAndShortensAShrinkingHorizon() {
    ControlProblem problem =
        ControlProblem.horizon(6)
            .initialState(0)
            .inputCost(Quadratic.linear(1))
            .modes(0, Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1, 1).withMinimumStages(4)))
            .build();
    Controller controller = Admm.builder().build().shrinkingController(problem);
    controller.previousMode(0, 1, 1);

    assertThat(controller.step(0)).containsExactly(1);
    controller.skip(1);
    assertThat(controller.stagesLeft()).isEqualTo(4);
    assertThat(controller.step(2)).containsExactly(1);
    assertThat(controller.step(3)).containsExactly(0);
  }
}
