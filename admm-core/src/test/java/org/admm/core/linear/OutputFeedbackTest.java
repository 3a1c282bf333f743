package org.admm.core.linear;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.admm.api.ControlProblem;
import org.admm.api.Quadratic;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.core.estimation.Estimator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A {@link LinearController} that is stepped with readings, judged by where the true plant goes.
 */
class OutputFeedbackTest {
  private static final Plant CART = LinearMpcTest.CART.withOutputs(new double[][] {{1, 0}});

  /** A true plant under a controller, with a load on its inputs and noise on its readings. */
  private static final class Loop {
    final LinearController controller;
    final Plant truth;
    final Random random = new Random(1);
    double[] x;
    double[] u;
    double[] load;
    double noise;

    Loop(LinearMpc.Builder mpc, Plant truth) {
      controller = mpc.build().controller();
      this.truth = truth;
      x = new double[truth.states()];
      u = new double[truth.inputs()];
      load = new double[truth.inputs()];
    }

    double[] readings() {
      return Arrays.stream(truth.output(x, u))
          .map(y -> y + noise * random.nextGaussian())
          .toArray();
    }

    void apply(double[] input) {
      Arrays.setAll(u, j -> input[j] + load[j]);
      x = truth.next(x, u);
    }

    /** Returns the mean of the true outputs over these steps. */
    double[] run(int steps) {
      double[] mean = new double[truth.outputs()];
      for (int k = 0; k < steps; k++) {
        apply(controller.stepFromOutputs(readings()));
        assertThat(controller.status()).isEqualTo(Status.SOLVED);
        double[] y = truth.output(x, u);
        Arrays.setAll(mean, i -> mean[i] + y[i] / steps);
      }
      return mean;
    }

    double[] settle(int steps) {
      run(steps);
      return run(1);
    }
  }

  @Property(tries = 16, seed = "1", shrinking = ShrinkingMode.OFF)
  void withAWrongGainALoadAndNoiseTheMeanErrorGoesToZero(@ForAll long seed) {
    var random = new Random(seed);
    int outputs = random.nextInt(1, 3);
    int inputs = outputs + random.nextInt(2);
    Plant model = stablePlant(random, inputs, outputs);
    double[] reference = random.doubles(outputs, -1, 1).toArray();
    int delay = random.nextBoolean() ? 0 : random.nextInt(4);
    int[] delays = IntStream.range(0, inputs).map(j -> delay).toArray();
    var mpc =
        LinearMpc.of(model, 15)
            .outputReference(reference)
            .outputWeights(Matrices.filled(outputs, 1))
            .inputDelays(delays);
    int weights = random.nextInt(3);
    if (weights != 0) {
      mpc.inputWeights(random.doubles(inputs, 0.1, 2).toArray());
    }
    if (weights != 1) {
      mpc.rateWeights(random.doubles(inputs, 0.1, 2).toArray());
    }
    // With rate weights alone, a short horizon is unstable on an inverse response, filter or not.
    if (random.nextBoolean() || weights == 0) {
      mpc.lqrTerminalWeight();
    }
    var loop = new Loop(mpc, withGain(model, random.nextDouble(0.7, 1.4)).withInputDelays(delays));
    loop.noise = 0.02;
    loop.run(50);
    loop.load = random.doubles(inputs, -1, 1).toArray();
    loop.run(150);

    // Five standard errors of a mean of 400 readings.
    assertThat(loop.run(400)).containsExactly(reference, within(5 * 0.02 / 20));
    loop.noise = 0;
    assertThat(loop.settle(300)).containsExactly(reference, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, false", "1e-4, 1e5, false", "1e6, 1e-3, true"})
  void anIntegratorUnderALoadSettlesAlikeInAnyUnits(double metre, double newton, boolean byStates) {
    double[][] b = {{0.02 * metre / newton}, {0.2 / newton}};
    Plant model =
        Plant.discrete(new double[][] {{1, 0.2 * metre}, {0, 1}}, b)
            .withOutputs(new double[][] {{1, 0}});
    var mpc =
        LinearMpc.of(model, 20).inputWeights(0.1 / newton / newton).inputBounds(-newton, newton);
    if (byStates) {
      mpc.stateWeights(1 / metre / metre, 0.1).reference(2 * metre, 0).lqrTerminalWeight();
    } else {
      mpc.outputWeights(1 / metre / metre).outputReference(2 * metre);
    }
    var loop = new Loop(mpc, withGain(model, 1.2));
    loop.load[0] = 0.3 * newton;

    assertThat(loop.settle(250)[0] / metre).isCloseTo(2, within(1e-4));
  }

  @Test
  void anUnstablePlantAndAStateWeightAroundZeroLeaveNoOffset() {
    Plant model =
        Plant.zeroOrderHold(new double[][] {{0, 1}, {4, 0}}, new double[][] {{0}, {1}}, 0.05)
            .withOutputs(new double[][] {{1, 0}});
    var mpc =
        LinearMpc.of(model, 20)
            .outputWeights(10)
            .outputReference(0.5)
            .stateWeights(1, 1)
            .inputWeights(0.1)
            .rateWeights(0.1)
            .lqrTerminalWeight();
    var loop = new Loop(mpc.initialState(0, 0), withGain(model, 1.1));
    loop.load[0] = 0.2;

    assertThat(loop.settle(500)[0]).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void whenOneInputIsAtItsBoundTheOtherTakesOver() {
    Plant model =
        Plant.discrete(new double[][] {{0.8}}, new double[][] {{0.2, 0.2}})
            .withOutputs(new double[][] {{1}});
    var mpc =
        LinearMpc.of(model, 10)
            .outputWeights(1)
            .outputReference(3)
            .inputWeights(0.1, 5)
            .inputBounds(new double[] {0, 0}, new double[] {1, 10});
    var loop = new Loop(mpc, withGain(model, 0.8));

    assertThat(loop.settle(200)[0]).isCloseTo(3, within(1e-4));
    assertThat(loop.u).containsExactly(new double[] {1, 2.75}, within(1e-3));
  }

  @Test
  void aVolumeThatNoInputMovesStaysInTheTarget() {
    Plant tanks =
        Plant.discrete(new double[][] {{0.9, 0.1}, {0.1, 0.9}}, new double[][] {{0.1}, {-0.1}})
            .withOutputs(new double[][] {{1, 0}});
    var loop =
        new Loop(
            LinearMpc.of(tanks, 10)
                .outputWeights(1)
                .outputReference(3)
                .inputWeights(1)
                .initialState(2, 2),
            withGain(tanks, 0.8));
    loop.x = new double[] {2, 2};

    assertThat(loop.settle(400)[0]).isCloseTo(3, within(1e-4));
  }

  @Test
  void aSensorMayFallSilentAndASecondOneHaveABias() {
    Plant model = CART.withOutputs(new double[][] {{1, 0}, {0, 1}, {1, 0}});
    var mpc =
        LinearMpc.of(model, 20)
            .outputWeights(1, 0.1, 0)
            .outputReference(2, 0, 0)
            .inputWeights(0.1)
            .estimator(Estimator.defaults().measuring(0, 2));
    var loop = new Loop(mpc, model);
    loop.load[0] = 0.3;
    for (int k = 0; k < 500; k++) {
      boolean silent = k % 3 == 1 || (k > 100 && k < 150);
      loop.apply(
          loop.controller.stepFromOutputs(
              silent ? Double.NaN : loop.x[0],
              k % 2 == 0 || silent ? Double.NaN : loop.x[0] + 0.5));
    }

    assertThat(loop.x).containsExactly(new double[] {2, 0}, within(1e-3));
  }

  @Property(tries = 15, seed = "2")
  void theFilterAgreesWithASettledTimeVaryingOneAndWithAMovingHorizon(@ForAll long seed) {
    var random = new Random(seed);
    Plant model = stablePlant(random, 2, 2);
    int n = model.states();
    double[] process = random.doubles(n + 2, 0.02, 0.2).toArray();
    double[] measurement = random.doubles(2, 0.05, 0.3).toArray();
    double[][] biases = {{1, 0}, {0, 1}};
    var mpc =
        LinearMpc.of(model, 5)
            .outputWeights(1, 1)
            .inputWeights(1, 1)
            .estimator(
                Estimator.defaults()
                    .withDisturbanceModel(new double[n][2], biases)
                    .withProcessNoise(Arrays.copyOf(process, n))
                    .withDisturbanceNoise(process[n], process[n + 1])
                    .withMeasurementNoise(measurement));
    RealMatrix f = MatrixUtils.createRealIdentityMatrix(n + 2);
    RealMatrix b = createRealMatrix(n + 2, 2);
    RealMatrix h = createRealMatrix(2, n + 2);
    f.setSubMatrix(model.a(), 0, 0);
    b.setSubMatrix(model.b(), 0, 0);
    h.setSubMatrix(model.c(), 0, 0);
    h.setSubMatrix(biases, 0, n);
    RealMatrix covariance = f.multiply(f.transpose());
    RealVector estimate = new ArrayRealVector(n + 2);
    LinearController controller = mpc.build().controller();
    double[] u = new double[2];

    // The window is the last ten periods.
    var window = ControlProblem.horizon(10);
    double[][] pushes = new double[10][];
    double[][] readings = new double[10][];

    for (int k = 0; k < 700; k++) {
      if (k == 690) {
        RealMatrix information = MatrixUtils.inverse(covariance);
        window
            .initialState(estimate.toArray())
            .freeStartMatrix(
                information.add(information.transpose()).scalarMultiply(0.5).getData());
      }
      double[] y = {random.nextGaussian(), 1 + random.nextGaussian()};
      estimate = f.operate(estimate).add(b.operate(new ArrayRealVector(u)));
      covariance = f.multiply(covariance).multiply(f.transpose()).add(variances(process));
      RealMatrix spread =
          h.multiply(covariance).multiply(h.transpose()).add(variances(measurement));
      RealMatrix gain = covariance.multiply(h.transpose()).multiply(MatrixUtils.inverse(spread));
      estimate = estimate.add(gain.operate(new ArrayRealVector(y).subtract(h.operate(estimate))));
      covariance = covariance.subtract(gain.multiply(spread).multiply(gain.transpose()));
      controller.observe(y);
      if (k >= 690) {
        pushes[k - 690] = b.operate(u);
        readings[k - 690] = y;
        assertThat(controller.estimate()).containsExactly(estimate.toArray(), within(1e-6));
      }
      u = new double[] {Math.sin(k), Math.cos(0.1 * k)};
      if (k % 50 == 45) {
        controller.step(Arrays.copyOf(controller.estimate(), n));
        controller.previousInput(u);
      } else {
        controller.skip(u);
      }
    }

    window
        .dynamics(f.getData(), MatrixUtils.createRealIdentityMatrix(n + 2).getData())
        .disturbance(pushes)
        .inputCost(Quadratic.weights(Arrays.stream(process).map(d -> 1 / (d * d)).toArray()))
        .outputs(h.getData(), new double[0][])
        .outputCost(
            Quadratic.tracking(
                readings, Arrays.stream(measurement).map(d -> 1 / (d * d)).toArray()));
    assertThat(LinearMpcTest.TIGHT.solverFor(window.build()).solve().state(9))
        .containsExactly(estimate.toArray(), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void atRestOrFromAMemoryItStartsWithoutABump(boolean delayInPlant) {
    Plant model =
        Plant.zeroOrderHold(
            new TransferFunction[][] {{TransferFunction.firstOrder(1, 10, delayInPlant ? 2.5 : 0)}},
            1);
    var mpc =
        LinearMpc.of(model, 20)
            .outputWeights(1)
            .outputReference(50)
            .inputWeights(1)
            .inputDelays(delayInPlant ? 0 : 3)
            .rateWeights(1);
    LinearController first = mpc.build().controller();
    first.previousInput(42);

    for (int k = 0; k < 5; k++) {
      assertThat(first.stepFromOutputs(50)[0]).isCloseTo(42, within(1e-3));
    }
    first.stepFromOutputs(53);
    Solution replayed = Admm.solver(first.problem()).solve();
    assertThat(replayed.input(0)).containsExactly(first.plan().input(0), within(1e-4));
    LinearController second = mpc.build().controller();
    second.restore(first.memory());
    assertThat(second.stepFromOutputs(54)).containsExactly(first.stepFromOutputs(54), within(1e-4));
  }

  @Test
  void whatCannotBeObservedIsRefusedWithTheCause() {
    LinearController bySpeed =
        LinearMpc.of(CART.withOutputs(new double[][] {{0, 1}}), 10).build().controller();
    LinearController biased =
        LinearMpc.of(CART, 10)
            .estimator(
                Estimator.defaults().withDisturbanceModel(new double[2][1], new double[][] {{1}}))
            .build()
            .controller();

    assertThatThrownBy(() -> bySpeed.stepFromOutputs(0))
        .hasMessageContainingAll("cannot be observed: state 0", "does not decay");
    assertThatThrownBy(() -> biased.stepFromOutputs(0))
        .hasMessageContaining("disturbance 0 cannot be observed");
    assertThatThrownBy(() -> LinearMpcTest.cart(5).build().controller().stepFromOutputs(0))
        .hasMessageContaining("Plant.withOutputs");
    assertThatThrownBy(() -> LinearMpc.of(CART, 5).build().controller().stepFromOutputs(0, 0))
        .hasMessage("readings: expected 1 entries but found 2");
  }

  @Test
  void aWarmStepAllocatesNothing() {
    LinearController controller =
        LinearMpc.of(CART, 15)
            .outputWeights(1)
            .inputWeights(0.2)
            .rateWeights(1)
            .inputBounds(-1, 1)
            .inputDelays(2)
            .lqrTerminalWeight()
            .build()
            .controller();
    double[] one = new double[1];
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // The JVM itself allocates now and then; a leak would show in every lap.
    long least = Long.MAX_VALUE;
    for (int lap = 0; lap < 8; lap++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 10; step++) {
        one[0] = 0.3 * step;
        controller.outputReference(one);
        controller.plant(CART);
        controller.previousInput(one);
        one[0] = step == 4 ? Double.NaN : one[0];
        controller.stepFromOutputs(one);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(least).isZero();
  }

  /** Draws a plant with poles up to 0.95, whose inputs can move every output at rest. */
  static Plant stablePlant(Random random, int inputs, int outputs) {
    while (true) {
      int n = random.nextInt(outputs, 6);
      RealMatrix a = gaussian(random, n, n);
      var poles = new EigenDecomposition(a);
      double radius =
          IntStream.range(0, n)
              .mapToDouble(i -> Math.hypot(poles.getRealEigenvalue(i), poles.getImagEigenvalue(i)))
              .max()
              .orElseThrow();
      a = a.scalarMultiply(random.nextDouble(0.3, 0.95) / radius);
      RealMatrix b = gaussian(random, n, inputs);
      RealMatrix c = gaussian(random, outputs, n);
      RealMatrix gain =
          c.multiply(MatrixUtils.inverse(MatrixUtils.createRealIdentityMatrix(n).subtract(a)))
              .multiply(b);
      if (new SingularValueDecomposition(gain).getSingularValues()[outputs - 1] > 0.3) {
        return Plant.discrete(a, b).withOutputs(c.getData());
      }
    }
  }

  private static Plant withGain(Plant plant, double gain) {
    return Plant.discrete(plant.a(), createRealMatrix(plant.b()).scalarMultiply(gain).getData())
        .withOutputs(plant.c(), plant.d());
  }

  private static RealMatrix gaussian(Random random, int rows, int columns) {
    double[][] entries = new double[rows][columns];
    Arrays.stream(entries).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    return createRealMatrix(entries);
  }

  private static RealMatrix variances(double[] deviations) {
    return createRealDiagonalMatrix(Arrays.stream(deviations).map(d -> d * d).toArray());
  }
}
