package org.admm.core.linear;

import static org.admm.core.linear.TransferFunction.firstOrder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TransferFunctionTest {
  /** A function with its step response in closed form. */
  private record Known(TransferFunction function, DoubleUnaryOperator response) {}

  @Property(tries = 150, seed = "1")
  void aSampledMatrixHasTheExactStepResponses(@ForAll long seed) {
    var random = new Random(seed);
    double period = Math.pow(10, random.nextInt(-3, 4));
    int outputs = random.nextInt(1, 4);
    int inputs = random.nextInt(1, 4);
    Known[][] known = new Known[outputs][inputs + 1];
    TransferFunction[][] ofInputs = new TransferFunction[outputs][inputs];
    TransferFunction[][] ofLoad = new TransferFunction[outputs][1];
    for (int i = 0; i < outputs; i++) {
      for (int j = 0; j <= inputs; j++) {
        known[i][j] = draw(random, period, j == inputs ? 5 : 8);
        (j < inputs ? ofInputs[i] : ofLoad[i])[j % inputs] = known[i][j].function;
      }
    }
    Plant plant = Plant.zeroOrderHold(ofInputs, ofLoad, period);

    for (int j = 0; j <= inputs; j++) {
      double[] u = new double[inputs];
      double[] w = {0};
      (j < inputs ? u : w)[j % inputs] = 1;
      double[] x = new double[plant.states()];
      for (int k = 0; k < 25; k++, x = plant.next(x, u, w)) {
        for (int i = 0; i < outputs; i++) {
          double exact = known[i][j].response.applyAsDouble(k * period);
          assertThat(plant.output(x, u)[i]).isCloseTo(exact, within(1e-8 * (1 + Math.abs(exact))));
        }
      }
    }
  }

  @Test
  void aLevelWithTwoValvesIsOneIntegratorAndCanBeControlledFromItsReading() {
    TransferFunction filling = TransferFunction.of(new double[] {0.5}, new double[] {1, 0});
    TransferFunction draining = TransferFunction.of(new double[] {-0.3}, new double[] {2, 1, 0});
    Plant tank =
        Plant.zeroOrderHold(new TransferFunction[][] {{filling.withDeadTime(1.5), draining}}, 1);
    LinearController controller =
        LinearMpc.of(tank, 20)
            .outputWeights(1)
            .outputReference(2)
            .inputWeights(1, 1)
            .build()
            .controller();
    double[] x = new double[tank.states()];
    double[] u = new double[2];

    for (int k = 0; k < 300; k++) {
      u = controller.stepFromOutputs(tank.output(x, u));
      x = tank.next(x, new double[] {u[0], u[1] + 0.4});
    }

    assertThat(tank.states()).isEqualTo(4);
    assertThat(tank.output(x, u)[0]).isCloseTo(2, within(1e-4));
  }

  @Test
  void whatCannotBeSampledIsRefused() {
    assertThatThrownBy(() -> TransferFunction.of(new double[] {1, 0}, new double[] {0, 1}))
        .hasMessageStartingWith("numerator: its degree");
    assertThatThrownBy(() -> firstOrder(1, 1, -1)).hasMessageStartingWith("deadTime");
    assertThatThrownBy(
            () -> Plant.zeroOrderHold(new TransferFunction[][] {{firstOrder(1, 1, 1e9)}}, 1))
        .hasMessageContaining("more than 1000 periods");
    assertThatThrownBy(
            () -> Plant.zeroOrderHold(new TransferFunction[][] {{firstOrder(1, 1, 0)}, {}}, 1))
        .hasMessageContaining("expected 1 columns but found 0");
  }

  /** The first five kinds have no feedthrough. Few time constants, so that poles often repeat. */
  private static Known draw(Random random, double period, int kinds) {
    double gain = random.nextGaussian();
    double lag = period * new double[] {0.05, 3, 40}[random.nextInt(3)];
    double dead = period * (random.nextBoolean() ? random.nextInt(5) : random.nextDouble(5));
    Known plain =
        switch (random.nextInt(kinds)) {
          case 0 -> new Known(TransferFunction.zero(), t -> 0);
          case 1 -> new Known(firstOrder(gain, lag, 0), t -> gain * -Math.expm1(-t / lag));
          case 2 ->
              new Known(
                  TransferFunction.of(new double[] {gain / period}, new double[] {lag, 1, 0}),
                  t -> gain / period * (t + lag * Math.expm1(-t / lag)));
          case 3 ->
              new Known(
                  TransferFunction.of(new double[] {gain}, new double[] {lag * lag, 1.2 * lag, 1}),
                  t ->
                      gain
                          * (1
                              - Math.exp(-0.6 * t / lag)
                                  * (Math.cos(0.8 * t / lag) + 0.75 * Math.sin(0.8 * t / lag))));
          case 4 ->
              new Known(
                  TransferFunction.of(
                      new double[] {-lag * gain, gain}, new double[] {lag * lag, 2 * lag, 1}),
                  t -> gain * (1 - (1 + 2 * t / lag) * Math.exp(-t / lag)));
          case 5 ->
              new Known(
                  TransferFunction.of(new double[] {3 * lag * gain, gain}, new double[] {lag, 1}),
                  t -> gain * (1 + 2 * Math.exp(-t / lag)));
          case 6 -> new Known(firstOrder(gain, 0, 0), t -> gain);
          default ->
              new Known(
                  TransferFunction.of(new double[] {gain}, new double[] {period * period, 0, 0}),
                  t -> gain * t * t / period / period / 2);
        };
    return new Known(
        plain.function.withDeadTime(dead),
        t -> t < dead - 1e-9 * period ? 0 : plain.response.applyAsDouble(t - dead));
  }
}
