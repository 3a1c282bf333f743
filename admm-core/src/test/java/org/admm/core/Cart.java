package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.Map;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Status;

/** The cart of the README, with a horizon of 30, and a loop around it. */
final class Cart {
  static final double SPEED_LIMIT = 1.5;

  final double[] state;
  final Map<Status, Integer> statuses = new EnumMap<>(Status.class);
  double furthest = Double.NEGATIVE_INFINITY;
  int mostIterations;

  Cart(double position, double speed) {
    state = new double[] {position, speed};
  }

  static ControlProblem.Builder towards(double goal, int stages) {
    return Family.cart(stages, 0.1)
        .initialState(0, 0)
        .stateBounds(new double[] {-100, -SPEED_LIMIT}, new double[] {10, SPEED_LIMIT})
        .inputCost(Quadratic.weights(0.05))
        .stateCost(Quadratic.tracking(new double[] {goal, 0}, new double[] {1, 0.1}));
  }

  /** Takes these steps, and returns the last input. */
  double drive(Controller controller, int steps) {
    double input = 0;
    for (int k = 0; k < steps; k++) {
      input = controller.step(state)[0];
      assertThat(input).isBetween(-1.0, 1.0);
      statuses.merge(controller.status(), 1, Integer::sum);
      mostIterations = Math.max(mostIterations, controller.plan().iterations());
      state[0] += 0.1 * state[1] + 0.005 * input;
      state[1] += 0.1 * input;
      furthest = Math.max(furthest, state[0]);
    }
    return input;
  }

  void assertRestsAt(double position, double tolerance) {
    assertThat(state[0]).as("position").isCloseTo(position, within(tolerance));
    assertThat(state[1]).as("speed").isCloseTo(0, within(tolerance));
  }
}
