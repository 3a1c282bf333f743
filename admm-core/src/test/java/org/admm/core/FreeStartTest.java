package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link MixturesTest} has a free x_0 with the other features. */
class FreeStartTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Least squares over a window is the Kalman filter's estimate of its last state. */
  @ParameterizedTest
  @CsvSource({"AUTO, 1", "AUTO, 12", "AUTO, 300", "ADMM, 12", "ADMM, 300"})
  void estimationWithoutBoundsAgreesWithTheKalmanFilter(Settings.Method method, int stages) {
    double[][] a = {{0.95, 0.2}, {-0.1, 0.9}};
    double[][] c = {{1, 0.3}};
    RealMatrix covariance = MatrixUtils.createRealMatrix(new double[][] {{2, 0.7}, {0.7, 0.5}});
    double[] readings = new Random(stages).doubles(stages, -1, 3).toArray();
    ControlProblem problem =
        ControlProblem.horizon(stages)
            .initialState(1, -2)
            .freeStartMatrix(MatrixUtils.inverse(covariance).getData())
            .dynamics(a, new double[][] {{1, 0}, {0, 1}})
            .inputCost(Quadratic.weights(1 / 0.01, 1 / 0.01))
            .outputs(c, new double[0][])
            .set(ExtraField.OUTPUT_COST_QUADRATIC, 1 / 0.25)
            .set(ExtraField.OUTPUT_COST_TARGET, readings)
            .build();
    var plant = MatrixUtils.createRealMatrix(a);
    var sensor = MatrixUtils.createRealMatrix(c);
    var noise = MatrixUtils.createRealDiagonalMatrix(new double[] {0.01, 0.01});
    double[] x = {1, -2};
    for (double reading : readings) {
      x = plant.operate(x);
      covariance = plant.multiply(covariance).multiply(plant.transpose()).add(noise);
      RealMatrix gain = covariance.multiply(sensor.transpose());
      gain = gain.scalarMultiply(1 / (sensor.multiply(gain).getEntry(0, 0) + 0.25));
      x = DenseReference.sum(x, reading - sensor.operate(x)[0], gain.getColumn(0));
      covariance = covariance.subtract(gain.multiply(sensor).multiply(covariance));
    }

    Solution plan =
        Admm.solver(problem, Settings.tuned().withMethod(method).withTolerance(1e-10)).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.inputCount()).isEqualTo(2);
    assertThat(plan.state(stages - 1)).containsExactly(x, within(1e-4));
    assertThat(plant.operate(plan.initialState())[0] + plan.input(0, 0))
        .isCloseTo(plan.state(0, 0), within(1e-8));
  }

  /** The cost is (x_0 − stated)² + 3·(x_0 − 4)², where the second term is on an output. */
  @ParameterizedTest
  @EnumSource(Settings.Method.class)
  void updatesMoveTheTargetTheWeightAndTheBounds(Settings.Method method) {
    ControlProblem problem =
        ControlProblem.horizon(1)
            .initialState(0, 7)
            .freeStart(1, NONE)
            .inputBounds(0, 0)
            .outputs(1)
            .set(ExtraField.OUTPUT_E, 1, 0)
            .outputCost(Quadratic.tracking(new double[] {4}, new double[] {3}))
            .build();
    Solver solver = Admm.solver(problem, Settings.tuned().withMethod(method));
    Solution first = solver.solve();

    solver.initialState(8, 7);
    assertThat(solver.resolve().initialState()).containsExactly(new double[] {5, 7}, within(1e-3));
    solver.update(ExtraField.START_WEIGHT, new double[] {3, NONE});
    assertThat(solver.resolve().initialState(0)).isCloseTo(6, within(1e-3));
    solver.update(ExtraField.START_UPPER, new double[] {0.1, 0});
    Solution last = solver.resolve();

    assertThat(last.initialState(0)).isBetween(0.1 - 1e-5, 0.1);
    assertThat(last.initialState(1)).isEqualTo(7);
    assertThat(first.initialState()).containsExactly(new double[] {3, 7}, within(1e-3));
    assertThat(first.objective()).isCloseTo(12, within(1e-4));
    assertThat(first.output(0, 0)).isCloseTo(3, within(1e-3));
  }

  /**
   * With no input, the one state costs (x_0 − stated)² + Σ (x_0 − target_k)² over the stages left.
   */
  @Test
  void aShrinkingControllerChoosesTheStartOfEveryStep() {
    ControlProblem problem =
        ControlProblem.horizon(3)
            .initialState(0)
            .freeStart(1)
            .inputBounds(0, 0)
            .set(Field.STATE_COST_QUADRATIC, 1)
            .set(ExtraField.STATE_COST_TARGET, 1, 2, 9)
            .build();
    Controller controller = Admm.builder().build().shrinkingController(problem);

    for (double expected : new double[] {(1 + 12) / 4.0, (1 + 11) / 3.0, (1 + 9) / 2.0}) {
      assertThat(controller.step(1)).containsExactly(0);
      assertThat(controller.plan().initialState(0)).isCloseTo(expected, within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource(Settings.Method.class)
  void aPendulumsStartIsFoundFromItsHeights(Settings.Method method) {
    var model = NonlinearPlant.builder();
    model.state("angle");
    model.state("swing");
    model.input("noise");
    NonlinearPlant plant =
        model
            .derivative("angle", "swing")
            .derivative("swing", "noise - 9.81*sin(angle)")
            .output("across", "sin(angle)")
            .period(0.05)
            .build();
    double[] truth = {1.2, -0.7};
    double[] readings = new double[30];
    double[] x = truth;
    for (int k = 0; k < readings.length; k++) {
      x = plant.next(x, new double[1]);
      readings[k] = Math.sin(x[0]);
    }
    ControlProblem goals =
        plant
            .horizon(readings.length)
            .initialState(0.5, 0)
            .freeStart(1e-6, 0)
            .freeStartBounds(new double[] {0, -NONE}, new double[] {1.5, NONE})
            .inputCost(Quadratic.weights(1))
            .set(ExtraField.OUTPUT_COST_QUADRATIC, 100)
            .set(ExtraField.OUTPUT_COST_TARGET, readings)
            .build();

    Solution plan =
        Admm.builder()
            .settings(Settings.tuned().withMethod(method))
            .build()
            .solverFor(NonlinearProblem.of(plant, goals))
            .solve();

    assertThat(plan.status()).isEqualTo(Status.LOCAL);
    assertThat(plan.initialState()).containsExactly(truth, within(1e-4));
  }

  @Test
  void aGivenStartIsReportedAsItWas() {
    Solver solver = Admm.solver(Cart.towards(9, 5).initialState(1, 0.5).build());
    Solution plan = solver.solve();
    solver.initialState(2, 0);

    assertThat(plan.initialState()).containsExactly(1, 0.5);
  }

  @Test
  void whatWouldBeIgnoredOrMisreadIsRefused() {
    ControlProblem given = Cart.towards(9, 5).build();
    ControlProblem free = Cart.towards(9, 5).freeStart(1, 1).build();

    assertThatThrownBy(Cart.towards(9, 5).freeStartBounds(new double[2], new double[2])::build)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("x0 is not free");
    assertThatThrownBy(() -> Admm.solver(given).update(ExtraField.START_WEIGHT, new double[2]))
        .hasMessageContaining("x0 is not free");
    assertThat(Admm.solver(given).load(free)).isFalse();
    assertThatThrownBy(
            () ->
                Admm.builder()
                    .inputs(() -> new HiddenCosts.Inputs(given, true))
                    .build()
                    .solverFor(free))
        .hasMessageContaining("alwaysMatchesProblem");
  }
}
