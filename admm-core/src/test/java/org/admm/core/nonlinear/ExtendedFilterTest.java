package org.admm.core.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Supplier;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.estimation.Estimator;
import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.apache.commons.math3.filter.KalmanFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtendedFilterTest {
  private static final Admm ADMM = Admm.builder().build();

  private static NonlinearProblem tanks(double drain, double level) {
    return Plants.read(
        """
        'horizon': 20, 'x0': [0.01, 0.01],
        'model': {'states': ['upper', 'lower'], 'inputs': ['flow'], 'parameters': {'drain': %s},
          'derivatives': {'upper': 'flow - 0.5*sqrt(upper)',
                          'lower': '0.5*sqrt(upper) - drain*sqrt(lower)'},
          'period': 0.5, 'outputs': [{'name': 'level', 'value': 'lower'}]},
        'outputCost': {'quadratic': [1], 'target': [%s]}, 'rateCost': {'quadratic': [0.5]},
        'inputBounds': {'lower': [0.05], 'upper': [1.2]}
        """,
        drain, level);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fromOneNoisyLevelItLearnsTheDrainAndLeavesNoOffset(boolean realTime) {
    Supplier<Controller> controllers =
        () -> {
          Controller made = ADMM.recedingController(tanks(0.4, 2));
          made.realTime(realTime);
          made.estimator(
              Estimator.defaults()
                  .estimating("drain")
                  .withMeasurementNoise(0.02)
                  .withInitialSpread(0.1));
          return made;
        };
    Controller controller = controllers.get();
    NonlinearPlant truth = tanks(0.55, 2).plant();
    var random = new Random(1);
    double[] x = {0.01, 0.01};
    double mean = 0;
    for (int k = 0; k < 300; k++) {
      double reading = k % 7 == 3 ? Double.NaN : x[1] + 0.02 * random.nextGaussian();
      controller.prepare();
      x = truth.next(x, controller.stepFromOutputs(reading));
      mean += k >= 200 ? x[1] / 100 : 0;
    }

    assertThat(mean).isCloseTo(2, within(0.01));
    assertThat(controller.estimate()[2]).isCloseTo(0.55, within(0.02));
    Controller heir = controllers.get();
    heir.restore(controller.memory());
    assertThat(heir.stepFromOutputs(2.03))
        .containsExactly(controller.stepFromOutputs(2.03), within(1e-3));
  }

  @Test
  void onALinearModelItIsTheKalmanFilterAtEveryStep() {
    Controller controller =
        ADMM.recedingController(
            Plants.read(
                """
                'horizon': 3, 'x0': [1, 0],
                'model': {'states': ['p', 'v'], 'inputs': ['u'], 'parameters': {'other': 7, 'load': 0.5},
                  'next': {'p': 'p + 0.1*v', 'v': '0.9*v + 0.1*u + 0.1*load'},
                  'outputs': [{'name': 'speed', 'value': 'v'}, {'name': 'y', 'value': 'p + 2*load'}]},
                'inputCost': {'quadratic': [1]}, 'stateCost': {'quadratic': [1, 1]}
                """));
    controller.estimator(
        Estimator.defaults()
            .measuring(1)
            .estimating("load", 2, 0.1)
            .withInitialSpread(1)
            .withProcessNoise(0.1, 0.2)
            .withMeasurementNoise(0.5));
    var reference =
        new KalmanFilter(
            new DefaultProcessModel(
                new double[][] {{1, 0.1, 0}, {0, 0.9, 0.1}, {0, 0, 1}},
                new double[][] {{0}, {0.1}, {0}},
                new double[][] {{0.01, 0, 0}, {0, 0.04, 0}, {0, 0, 0.01}},
                new double[] {1, 0, 0.5},
                new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 4}}),
            new DefaultMeasurementModel(new double[][] {{1, 0, 2}}, new double[][] {{0.25}}));

    for (int k = 0; k < 20; k++) {
      double[] y = {Math.sin(k)};
      reference.correct(y);
      double[] u = controller.stepFromOutputs(y);
      assertThat(controller.estimate())
          .containsExactly(reference.getStateEstimation(), within(1e-9));
      reference.predict(u);
    }
  }

  @Test
  void aReadingBelowZeroLeavesAnEstimateFromWhichAPlanCanStart() {
    Controller controller = ADMM.recedingController(tanks(0.4, 2));

    double[] u = controller.stepFromOutputs(-0.3);

    assertThat(controller.estimate()[1]).isBetween(0.0, 0.01);
    assertThat(u[0]).isGreaterThan(0.5);
    assertThatThrownBy(() -> controller.estimator(Estimator.defaults().estimating("leak")))
        .hasMessage("estimator.parameters: the model has none named leak");
  }
}
