package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.StageSet;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Loops with no noise, in which every size vanishes, and loops that are pushed out of their sets.
 */
class LoopAtRestTest {
  enum Variant {
    DEFAULT,
    LAMBDA,
    STATE_LAMBDA,
    OWN_PART,
    ALONE,
    ALONE_WITH_LAMBDA
  }

  @ParameterizedTest
  @EnumSource
  void everyStepOfALongRestIsSolvedQuickly(Variant variant) {
    for (double goal : new double[] {0, 9, 10}) {
      ControlProblem.Builder problem = Cart.towards(goal, 30);
      Admm.Builder admm =
          Admm.builder().settings(Settings.tuned().withPolish(!variant.name().startsWith("ALONE")));
      if (variant == Variant.STATE_LAMBDA) {
        problem.stateCost((k, i, x) -> i == 0 ? (x - goal) * (x - goal) : 0.1 * x * x);
      } else if (variant.name().endsWith("LAMBDA")) {
        problem.inputCost((k, j, u) -> 0.05 * u * u);
      } else if (variant == Variant.OWN_PART) {
        admm.inputs(ForwardingInputs::new);
      }
      Controller controller = admm.build().recedingController(problem.build());
      Cart cart = new Cart(goal - 8, 0);

      cart.drive(controller, 200);
      cart.mostIterations = 0;
      cart.drive(controller, 800);

      cart.assertRestsAt(goal, 1e-6);
      assertThat(cart.statuses).as("towards %s", goal).containsOnlyKeys(Status.SOLVED);
      assertThat(cart.mostIterations).as("towards %s", goal).isLessThan(100);
    }
  }

  @Test
  void anInputOutsideItsBoundsReturnsAtTheAllowedRate() {
    Controller controller =
        Admm.builder()
            .build()
            .recedingController(
                Cart.towards(9, 30).rateBounds(new double[] {-0.1}, new double[] {0.1}).build());
    controller.previousInput(1.25);

    assertThat(controller.step(0, 0)[0]).isCloseTo(1.15, within(1e-12));
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(controller.step(0, 0)[0]).isCloseTo(1.05, within(1e-12));
    assertThat(controller.step(0, 0)[0]).isBetween(0.95, 1.0);
    assertThat(controller.status()).isEqualTo(Status.SOLVED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStatePushedOutOfASetComesBack(boolean ownPart) {
    ControlProblem.Builder problem =
        Family.cart(30, 0.1).initialState(0, 0).inputCost(Quadratic.weights(1));
    Admm admm =
        ownPart ? Admm.builder().states(() -> new DiscStates(1)).build() : Admm.builder().build();
    Controller controller =
        admm.recedingController(
            (ownPart ? problem : problem.stateSet(StageSet.ball(1, 0, 1))).build());
    Cart cart = new Cart(1.2, 0.8);

    assertThat(cart.drive(controller, 1)).isCloseTo(-1, within(1e-3));
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
    cart.drive(controller, 100);

    assertThat(Math.hypot(cart.state[0], cart.state[1])).isLessThan(1 + 1e-5);
    assertThat(controller.status()).isEqualTo(Status.SOLVED);
    // One step is only just feasible, which is slow for a part that gives Newton nothing.
    assertThat(cart.mostIterations).isLessThan(ownPart ? 4000 : 300);
  }
}
