package org.admm.examples.worked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.admm.api.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Drives the car's differential equation in fine steps, and measures it against the road's arcs.
 */
class CarTest {
  private static final int SUBSTEPS = 200;

  @ParameterizedTest
  @CsvSource({"-2, 0", "1, 0.3", "0, 0"})
  void itJoinsTheRoadAndFollowsItWithinItsSteeringLimits(double offset, double heading) {
    var car = new Car(new Road());
    double[] state = {0, offset, heading};
    double previous = 0;
    double mostSteering = 0;
    double mostChange = 0;

    for (int step = 0; step < 170; step++) {
      car.lookAhead(state);
      double steering = car.controller.step(state)[0];
      drive(state, steering);
      mostSteering = Math.max(mostSteering, Math.abs(steering));
      mostChange = Math.max(mostChange, Math.abs(steering - previous));
      previous = steering;
      assertThat(car.controller.status()).isEqualTo(Status.LOCAL);
      if (step >= 40) {
        assertThat(distanceFromRoad(state[0], state[1])).as("step %d", step).isLessThan(0.25);
      }
    }

    // The road ends northwards along x = 18.
    assertThat(state[0]).isCloseTo(18, within(0.005));
    assertThat(state[1]).isGreaterThan(50);
    assertThat(state[2]).isCloseTo(Math.PI / 2, within(0.002));
    assertThat(mostSteering).isBetween(Car.MOST_STEERING - 1e-4, Car.MOST_STEERING);
    assertThat(mostChange)
        .isBetween(Car.MOST_STEERING_CHANGE - 1e-4, Car.MOST_STEERING_CHANGE + 1e-15);
  }

  private static void drive(double[] state, double steering) {
    double length = Car.SPEED * Car.PERIOD / SUBSTEPS;
    for (int substep = 0; substep < SUBSTEPS; substep++) {
      state[0] += length * Math.cos(state[2]);
      state[1] += length * Math.sin(state[2]);
      state[2] += length * Math.tan(steering) / Car.WHEELBASE;
    }
  }

  private static double distanceFromRoad(double x, double y) {
    if (x > 30) {
      return Math.abs(Math.hypot(x - 30, y - 8) - 8);
    }
    if (y < 8) {
      return Math.abs(y);
    }
    return Math.abs(y < 28 ? Math.hypot(x - 30, y - 28) - 12 : x - 18);
  }
}
