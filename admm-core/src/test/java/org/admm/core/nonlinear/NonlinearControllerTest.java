package org.admm.core.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import org.admm.api.InvalidProblemException;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearControllerTest {
  private static final Admm ADMM = Admm.builder().build();

  /** The heavier cart cannot quite stop before the rail's end, which tempts a step far afield. */
  @ParameterizedTest
  @ValueSource(doubles = {0.85, 1.05, 1.1})
  void inRealTimeThePoleSwingsUpAndNoStepBecomesAFullSolve(double scale) {
    NonlinearPlant truth = Plants.pole(Math.PI, 25, scale).plant();
    Controller controller = Admm.builder().build().recedingController(Plants.pole(Math.PI, 25, 1));
    controller.realTime(true);
    double[] state = {0, Math.PI, 0, 0};

    for (int k = 0; k < 100; k++) {
      state = truth.next(state, controller.step(state));
      assertThat(k == 0 || controller.plan().passes().getOrDefault("sqp", 0) <= 3).isTrue();
      assertThat(Math.abs(state[0])).isLessThan(1.4);
    }

    assertThat(state).containsExactly(new double[4], within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1.1})
  void inRealTimeTheRoverPassesItsDiscsThoughItsModelIsWrong(double strength) {
    NonlinearPlant truth = Plants.rover(strength).plant();
    Controller controller = ADMM.recedingController(Plants.rover(1));
    controller.realTime(true);
    double[] x = new double[5];
    for (int step = 0; step < 110; step++) {
      controller.prepare();
      x = truth.next(x, controller.step(x));

      assertThat(Math.min(Math.hypot(x[0] - 2, x[1] - 0.8), Math.hypot(x[0] - 4, x[1] - 2.5)))
          .isGreaterThan(0.695);
      if (step > 0) {
        assertThat(controller.plan().passes()).containsEntry("sqp", 1);
      }
    }
    assertThat(Math.hypot(x[0] - 6, x[1] - 3)).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"false, 50000", "true, 50000", "false, 6", "true, 6", "true, 3"})
  void itFollowsNewReferencesAndParametersWithinItsBudget(boolean realTime, int budget) {
    NonlinearProblem problem = Plants.pendulum(", 'rateBounds': {'lower': [-4], 'upper': [4]}");
    Controller controller =
        Admm.builder()
            .settings(Settings.tuned().withMaxIterations(budget))
            .build()
            .recedingController(problem);
    controller.realTime(realTime);
    controller.previousInput(0);
    double[] x = new double[2];
    double before = 0;
    for (int step = 0; step < 160; step++) {
      double wind = step < 80 ? 0 : 3;
      if (step == 80) {
        assertThat(x[0]).isCloseTo(1, within(1e-3));
        controller.prepare();
        controller.parameter("wind", wind);
        controller.stateReference(new double[] {-0.5, 0});
      }
      double torque = controller.step(x)[0];
      x = problem.plant().next(x, new double[] {torque + wind});

      assertThat(torque).isBetween(-12.0, 12.0).isCloseTo(before, within(4 + 1e-12));
      assertThat(controller.plan().iterations()).isLessThanOrEqualTo(budget);
      before = torque;
    }
    assertThat(x[0]).isCloseTo(-0.5, within(1e-3));
    assertThat(controller.status()).as(controller.plan().reason()).isEqualTo(Status.LOCAL);
  }

  @Test
  void aDeadlineThatNoStepCanMeetStillReachesTheTarget() {
    NonlinearProblem problem = Plants.pendulum("");
    Controller controller = ADMM.recedingController(problem);
    controller.deadline(Duration.ofNanos(1));
    double[] x = new double[2];
    for (int step = 0; step < 120; step++) {
      x = problem.plant().next(x, controller.step(x));
    }
    assertThat(x[0]).isCloseTo(1, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itRecoversFromOutsideItsBounds(boolean realTime) {
    NonlinearProblem problem = Plants.pendulum(", 'stateBounds': {'upper': [0.8, 1.5]}");
    Controller controller = ADMM.recedingController(problem);
    controller.realTime(realTime);
    double[] x = new double[2];
    for (int step = 0; step < 60; step++) {
      x = step == 20 ? new double[] {2, 3} : x;
      double[] u = controller.step(x);
      if (step == 20) {
        assertThat(u[0]).isCloseTo(-12, within(1e-3));
        assertThat(controller.status()).isEqualTo(Status.ITERATION_LIMIT);
      }
      x = problem.plant().next(x, u);
    }
    assertThat(x[0]).isCloseTo(0.8, within(1e-3));
    assertThat(controller.plan().violation()).isLessThan(1e-6);
  }

  @Test
  void anInputFarOutsideItsBoundsRampsBack() {
    String rates = ", 'previousInput': [20], 'rateBounds': {'lower': [-3], 'upper': [3]}";
    Controller controller = ADMM.recedingController(Plants.pendulum(rates));

    assertThat(controller.step(0, 0)[0]).isEqualTo(17);
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(controller.step(0, 0)[0]).isEqualTo(14);
    controller.step(0, 0);
    assertThat(controller.status()).isEqualTo(Status.LOCAL);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShrinkingHorizonDrivesThePlanOfOneSolve(boolean realTime) {
    double[] gusts = new double[20];
    Arrays.setAll(gusts, k -> Math.sin(k));
    NonlinearProblem problem =
        Plants.pendulum(", 'previousInput': [0]").withParameter("wind", gusts);
    Solution plan = Admm.solver(problem).solve();
    Controller controller = ADMM.shrinkingController(problem);
    controller.realTime(realTime);
    controller.warmUp(Duration.ofMillis(20));
    double[] x = new double[2];
    for (int k = 0; k < 20; k++) {
      controller.prepare();
      x = problem.plant().next(x, new double[] {controller.step(x)[0] + gusts[k]});

      assertThat(x).containsExactly(plan.state(k), within(2e-3));
    }
  }

  @Test
  void preparingApartChangesNoInput() {
    Controller apart = ADMM.recedingController(Plants.pendulum(""));
    Controller together = ADMM.recedingController(Plants.pendulum(""));
    apart.realTime(true);
    together.realTime(true);
    for (int step = 0; step < 10; step++) {
      apart.prepare();
      apart.prepare();

      assertThat(apart.step(0.1 * step, 1)).containsExactly(together.step(0.1 * step, 1));
    }
  }

  @Test
  void modesHoldInClosedLoop() {
    NonlinearProblem problem =
        Plants.read(
            """
            'horizon': 12, 'x0': [1], 'stateCost': {'quadratic': [1], 'target': [2]},
            'model': {'states': ['h'], 'inputs': ['q'], 'derivatives': {'h': 'q - 0.4*sqrt(h)'},
                      'period': 0.25},
            'modes': [{'input': 0, 'choices': [
              {'name': 'off', 'lower': 0, 'upper': 0, 'minimumStages': 2},
              {'name': 'on', 'lower': 0.9, 'upper': 1.2, 'minimumStages': 3}]}]
            """);
    Controller controller = ADMM.recedingController(problem);
    double[] x = {1};
    var modes = new StringBuilder();
    for (int step = 0; step < 30; step++) {
      double[] u = controller.step(x);
      modes.append(u[0] == 0 ? '0' : u[0] >= 0.9 && u[0] <= 1.2 ? '1' : '?');
      x = problem.plant().next(x, u);
      assertThat(x[0]).isBetween(step < 8 ? 1 : 1.75, 2.25);
    }
    assertThat(modes).matches("(1{3,}0{2,})+(1*|1{3,}0)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWarmStepAllocatesNothing(boolean realTime) {
    NonlinearProblem problem =
        Plants.read(
            """
            'horizon': 15, 'x0': [0, 1], 'rateCost': {'quadratic': [0.1]},
            'model': {'states': ['a', 'b'], 'inputs': ['u'], 'parameters': {'p': 1},
              'tables': {'t': {'x': [-2, 0, 2], 'values': [-1, 0, 3]}}, 'integrator': 'radau',
              'derivatives': {'a': 'p*(1 - b^2)*a - t(b) + u', 'b': 'a'}, 'period': 0.2,
              'outputs': [{'name': 'y', 'value': 'a*u'}]},
            'stateCost': {'quadratic': [1, 1]}, 'inputBounds': {'lower': [-1], 'upper': [1]},
            'stateBounds': {'lower': [-0.6, null]}, 'outputBounds': {'upper': [0.2]}
            """);
    Controller controller = ADMM.recedingController(problem);
    controller.realTime(realTime);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] x = new double[2];
    double[] p = {1};
    long least = Long.MAX_VALUE;
    for (int lap = 0; lap < 4; lap++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 40; step++) {
        x[0] = 0.9 * Math.sin(0.3 * step + lap);
        x[1] = Math.cos(0.3 * step + lap);
        p[0] = 1 + 0.01 * step;
        controller.parameter("p", p);
        controller.prepare();
        controller.step(x);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void anUnknownParameterIsNamed() {
    assertThatThrownBy(() -> ADMM.recedingController(Plants.pendulum("")).parameter("rain", 1))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("rain");
  }
}
