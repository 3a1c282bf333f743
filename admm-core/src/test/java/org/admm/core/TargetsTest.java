package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A target stays a target, wherever the origin is and whatever is updated. */
class TargetsTest {
  private static ControlProblem.Builder shortMove(double origin) {
    return Family.cart(30, 0.1)
        .initialState(origin, 0)
        .inputCost(Quadratic.weights(0.05))
        .stateCost(Quadratic.tracking(new double[] {origin + 0.25, 0}, new double[] {1, 0.1}));
  }

  @ParameterizedTest
  @ValueSource(doubles = {101_325, 5.4e6, -1e7})
  void aShiftOfOriginChangesOnlyRounding(double origin) {
    Solution near = Admm.solver(shortMove(0).build()).solve();
    new Judge(shortMove(0).build()).assertSolved(near, 1e-6);

    for (Settings settings :
        List.of(
            Settings.tuned(),
            Settings.tuned().withMethod(Settings.Method.ADMM),
            Settings.tuned().withPolish(false))) {
      Solution far = Admm.solver(shortMove(origin).build(), settings).solve();

      assertThat(far.status()).isEqualTo(Status.SOLVED);
      assertThat(far.objective()).isCloseTo(near.objective(), within(2e-6 * near.objective()));
      assertThat(far.state(29, 0) - origin).isCloseTo(near.state(29, 0), within(1e-4));
    }
  }

  @Test
  void aNewWeightLeavesTheReferenceWhereItIs() {
    Controller controller = Admm.builder().build().recedingController(Cart.towards(0, 30).build());
    controller.stateReference(new double[] {4, 0});
    controller.update(Field.STATE_COST_QUADRATIC, new double[] {2, 0.2});
    Cart cart = new Cart(0, 0);

    cart.drive(controller, 200);

    cart.assertRestsAt(4, 1e-4);
  }

  @Test
  void aReferenceKeepsTheLinearCostOfAStateWithNoWeight() {
    ControlProblem.Builder problem =
        Cart.towards(0, 30)
            .stateCost(Quadratic.of(new double[] {1, 0}, new double[] {0, 3}, new double[2]));
    Controller controller = Admm.builder().build().recedingController(problem.build());

    controller.stateReference(new double[] {2, 0});
    controller.step(0, 0);

    problem.stateCost(Quadratic.of(new double[] {1, 0}, new double[] {-4, 3}, new double[] {4, 0}));
    new Judge(problem.build()).assertSolved(controller.plan(), 1e-6);
  }

  @Test
  void aFieldThatALambdaHasReplacedIsRefusedByName() {
    ControlProblem.Builder builder =
        Cart.towards(0, 30)
            .inputCost((k, j, u) -> u * u)
            .stateCost((k, i, x) -> x * x)
            .inputMap((k, j, u) -> u);
    Controller controller = Admm.builder().build().recedingController(builder.build());

    assertThatThrownBy(() -> builder.set(Field.INPUT_COST_LINEAR, 1))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("inputCost.linear");
    assertThatThrownBy(() -> controller.update(Field.INPUT_MAP_CONSTANT, 3, 1))
        .hasMessageContaining("inputMap.constant");
    assertThatThrownBy(() -> controller.stateReference(new double[2]))
        .hasMessageContaining("stateCost.target");
    assertThatThrownBy(
            () -> Admm.solver(builder.build()).update(Field.STATE_COST_QUADRATIC, new double[2]))
        .hasMessageContaining("stateCost.quadratic");
  }
}
