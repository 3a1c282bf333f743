package org.admm.core.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a {@link LinearController} brings its plant to rest. */
class SteadyStateTest {
  private static Plant lag(double a, double b) {
    return Plant.discrete(new double[][] {{a}}, new double[][] {{b}})
        .withOutputs(new double[][] {{1}});
  }

  private static double[] settle(
      LinearController controller, Plant plant, double[] start, double[] offset) {
    double[] x = start;
    for (int k = 0; k < 600; k++) {
      double[] next = plant.next(x, controller.step(x));
      x = IntStream.range(0, next.length).mapToDouble(i -> next[i] + offset[i]).toArray();
      assertThat(controller.status()).isEqualTo(Status.SOLVED);
    }
    return x;
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1, 0, 0", "2, 0.5, 0", "1, 0.6, 0.02", "1, 0, -0.01"})
  void theTailAimsAtTheSteadyStateOfTheLeastCost(double y, double u, double c) {
    Plant plant = lag(0.95, 0.05);
    LinearController controller =
        LinearMpc.of(plant, 5)
            .outputWeights(1)
            .inputWeights(1)
            .outputReference(y)
            .inputReference(u)
            .lqrTerminalWeight()
            .build()
            .controller();
    controller.disturbance(c);

    // At rest x = u + 20c, and (x − y)² + (u − ū)² is least halfway.
    assertThat(settle(controller, plant, new double[] {0}, new double[] {c})[0])
        .isCloseTo((y + u + 20 * c) / 2, within(1e-5));
  }

  @Test
  void aStateWithoutAWeightNeedsNoReference() {
    Plant plant =
        Plant.discrete(new double[][] {{0.9, 0.1}, {0, 0.8}}, new double[][] {{0}, {0.2}});
    LinearController controller =
        LinearMpc.of(plant, 3)
            .stateWeights(1, 0)
            .inputWeights(1)
            .reference(2, 0)
            .inputReference(2)
            .lqrTerminalWeight()
            .build()
            .controller();

    assertThat(settle(controller, plant, new double[2], new double[2]))
        .containsExactly(new double[] {2, 2}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNewPlantGetsItsOwnLqrWeight(boolean byOutputs) {
    Plant unstable = lag(1.5, 0.1);
    Function<Plant, LinearMpc.Builder> design =
        plant ->
            (byOutputs
                    ? LinearMpc.of(plant, 2).outputWeights(1)
                    : LinearMpc.of(plant, 2).stateWeights(1))
                .inputWeights(10)
                .lqrTerminalWeight();
    LinearMpc.Builder builder = design.apply(lag(0.5, 1));
    LinearController controller = builder.build().controller();
    builder.inputWeights(1e6);
    controller.step(1);

    controller.plant(unstable);
    assertThatThrownBy(() -> controller.plant(lag(1.5, 0)))
        .hasMessageContaining("LQR cost is infinite");

    assertThat(controller.step(1)[0])
        .isCloseTo(design.apply(unstable).build().controller().step(1)[0], within(1e-5));
    assertThat(settle(controller, unstable, new double[] {1}, new double[1])[0])
        .isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"previousInput", "pastInputs", "skip"})
  void goingFromManualToAutomaticAtRestGivesNoBump(String way) {
    LinearController controller = delayed().controller();

    if (way.equals("previousInput")) {
      controller.previousInput(50);
    } else if (way.equals("pastInputs")) {
      controller.step(0);
      controller.pastInputs(new double[] {50});
    } else {
      controller.step(0);
      IntStream.range(0, 10).forEach(period -> controller.skip(50));
    }

    assertThat(controller.step(50)[0]).isCloseTo(50, within(1e-4));
  }

  @Test
  void pastInputsReachThePlantOldestFirst() {
    LinearController controller = delayed().controller();

    controller.pastInputs(
        IntStream.range(0, 10).mapToObj(age -> new double[] {age}).toArray(double[][]::new));
    controller.step(0);

    assertThat(controller.plan().state(0, 0)).isCloseTo(0.1 * 9, within(1e-6));
    assertThat(controller.plan().state(1, 0)).isCloseTo(0.9 * 0.9 + 0.1 * 8, within(1e-6));
  }

  private static LinearMpc delayed() {
    return LinearMpc.of(lag(0.9, 0.1), 30)
        .outputWeights(1)
        .outputReference(50)
        .rateWeights(1)
        .inputDelays(10)
        .build();
  }
}
