package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ControllerTest {
  private final Admm admm = Admm.builder().build();
  private final ControlProblem cart =
      Family.cart(30, 0.1)
          .initialState(-10, 0)
          .inputCost(Quadratic.weights(0.05))
          .stateCost(Quadratic.weights(1, 0.1))
          .stateBounds(new double[] {-100, -1.5}, new double[] {100, 1.5})
          .build();

  @ParameterizedTest
  @EnumSource(names = {"PAPER", "TRIP", "MUST_ARRIVE", "MASSES", "BATTERY", "MIXED"})
  void aShrinkingHorizonWithAPerfectModelFollowsTheOpenLoopPlan(Family family) {
    ControlProblem problem = family.draw(3);
    Controller controller = admm.shrinkingController(problem);
    Judge judge = new Judge(problem);
    double[] u = new double[problem.stages() * problem.inputs()];
    double[] x = problem.initialState();
    for (int k = 0; k < problem.stages(); k++) {
      assertThat(controller.stagesLeft()).isEqualTo(problem.stages() - k);
      System.arraycopy(controller.step(x), 0, u, k * problem.inputs(), problem.inputs());
      x = controller.plan().state(0);
    }

    double optimum = Admm.solver(problem).solve().objective();
    assertThat(judge.cost(u, judge.rollout(u)))
        .isCloseTo(optimum, within(1e-5 * Math.abs(optimum)));
    assertThatThrownBy(() -> controller.step(problem.initialState()))
        .hasMessageContaining("no stage left");
  }

  @ParameterizedTest
  @CsvSource({
    "TRIP, true",
    "PAPER, true",
    "BATTERY, true",
    "UNSTABLE, true",
    "TRIP, false",
    "MASSES, false"
  })
  void everyWarmStepIsOptimalForItsForecast(Family family, boolean polish) {
    ControlProblem whole = family.draw(4);
    int window = whole.stages() / 2;
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withPolish(polish))
            .build()
            .recedingController(Problems.window(whole, 0, window).build());
    double[] x = whole.initialState();
    for (int k = 0; k < Math.min(window, 15); k++) {
      for (Field field : Field.values()) {
        controller.update(field, Problems.slice(whole, field, k, window));
      }
      controller.step(x);
      new Judge(Problems.window(whole, k, window).initialState(x).build())
          .assertSolved(controller.plan(), 1e-6);
      x = Arrays.stream(controller.plan().state(0)).map(value -> value + 1e-3).toArray();
    }
  }

  @Test
  void aNewReferenceAndNewDynamicsAreFollowed() {
    Controller controller = admm.recedingController(cart);
    controller.step(0, 0);
    controller.stateReference(new double[] {2, 0});
    controller.update(Field.A, 3, 1, 0.1, 0, 0.9);
    controller.step(0, 0);

    double[] a = Family.each(4 * 30, e -> e == 15 ? 0.9 : cart.value(Field.A, 0, e % 4));
    ControlProblem changed =
        Problems.copyOf(cart)
            .initialState(0, 0)
            .set(Field.A, a)
            .stateCost(Quadratic.tracking(new double[] {2, 0}, new double[] {1, 0.1}))
            .build();
    new Judge(changed).assertSolved(controller.plan(), 1e-6);
  }

  @Test
  void afterAGustItSaysSoBrakesHardAndRecovers() {
    Controller controller = admm.recedingController(cart);
    controller.step(-10, 0);
    double[] x = {-10, 1.95};
    for (int k = 0; k < 4; k++) {
      double u = controller.step(x)[0];
      assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(u).isCloseTo(-1, within(1e-4));
      drive(x, u);
    }
    controller.step(x);
    new Judge(Problems.copyOf(cart).initialState(x).build()).assertSolved(controller.plan(), 1e-6);
  }

  @Test
  void aMissedDeadlineGivesTheShiftedPlanAndSaysSo() {
    Controller controller = admm.recedingController(cart);
    controller.step(-10, 0);
    double planned = controller.plan().input(1, 0);
    controller.deadline(Duration.ZERO);

    assertThat(controller.step(-9, 0.3)).containsExactly(planned);
    assertThat(controller.status()).isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void aBadUpdateChangesNothing() {
    Controller controller = admm.recedingController(cart);

    assertThatThrownBy(() -> controller.step(0, Double.NaN))
        .isInstanceOf(InvalidProblemException.class);
    assertThatThrownBy(() -> controller.update(Field.C, 4, 0, Double.NaN))
        .hasMessageContaining("dynamics.c, stage 4");
    assertThatThrownBy(() -> controller.stateReference(new double[3]))
        .isInstanceOf(InvalidProblemException.class);
    controller.step(-10, 0);
    new Judge(cart).assertSolved(controller.plan(), 1e-6);
  }

  @Test
  void aRegulatorStaysSolvedWhileItsStateDecaysToNothing() {
    Controller controller =
        admm.recedingController(
            ControlProblem.horizon(5)
                .initialState(1)
                .set(Field.A, 0.5)
                .inputCost(Quadratic.weights(1))
                .stateCost(Quadratic.weights(1))
                .inputBounds(-1, 1)
                .build());
    double x = 1;
    for (int k = 0; k < 1200; k++) {
      x = 0.5 * x + controller.step(x)[0];
      assertThat(controller.status()).as("step %d", k).isEqualTo(Status.SOLVED);
    }
    assertThat(x).isCloseTo(0, within(1e-50));
  }

  @ParameterizedTest
  @CsvSource({"SPEED_LIMIT, true", "TRIP, true", "MASSES, true", "TRIP, false", "MASSES, false"})
  void aStepAllocatesNothingEvenWhenInfeasible(Family family, boolean polish) {
    ControlProblem whole = family.draw(5);
    ControlProblem problem = Problems.window(whole, 0, Math.min(whole.stages(), 60)).build();
    Admm admm =
        Admm.builder().settings(Settings.tuned().withPolish(polish).withMaxIterations(300)).build();
    Solution cold = Admm.solver(problem).solve();
    SplittableRandom random = new SplittableRandom(1);
    double[][] measured = new double[40][];
    Arrays.setAll(
        measured,
        k ->
            Arrays.stream(cold.state(k % problem.stages()))
                .map(x -> x * (k % 10 == 9 ? -20 : random.nextDouble(0.99, 1)))
                .toArray());
    double[] forecast = problem.values(Field.INPUT_MAP_CONSTANT);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // The JVM itself allocates now and then, as it loads and recompiles; a leak would show in every
    // lap. Each has a new controller, so that an array made on first use shows too.
    long least = Long.MAX_VALUE;
    int infeasible = 0;
    for (int lap = 0; lap < 8; lap++) {
      Controller controller = admm.recedingController(problem);
      controller.update(Field.INPUT_MAP_CONSTANT, forecast);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (double[] state : measured) {
        controller.update(Field.INPUT_MAP_CONSTANT, forecast);
        controller.step(state);
        infeasible += controller.status() == Status.INFEASIBLE ? 1 : 0;
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(least).isZero();
    assertThat(infeasible).isPositive();
  }

  private static void drive(double[] x, double u) {
    x[0] += 0.1 * x[1] + 0.005 * u;
    x[1] += 0.1 * u;
  }
}
