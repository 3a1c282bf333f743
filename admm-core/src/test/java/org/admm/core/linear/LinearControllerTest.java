package org.admm.core.linear;

import static org.admm.core.linear.LinearMpcTest.CART;
import static org.admm.core.linear.LinearMpcTest.TIGHT;
import static org.admm.core.linear.LinearMpcTest.assertOptimal;
import static org.admm.core.linear.LinearMpcTest.cart;
import static org.admm.core.linear.LinearMpcTest.limitedCart;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearControllerTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Plant SEEN = CART.withOutputs(new double[][] {{1, 0}, {0, 1}});

  @Property(tries = 60, seed = "1")
  void toldEverythingAnewAtEachStepItAgreesWithADenseSolve(@ForAll long seed) {
    var problem = new RandomMpc(seed, false);
    LinearController controller = problem.build().controller(TIGHT);

    for (int step = 0; step < 5; step++) {
      double[] input = controller.step(problem.start).clone();
      assertOptimal(controller.plan(), problem);
      assertThat(input).containsExactly(controller.plan().input(0), within(1e-7));

      problem.start = controller.plan().state(0);
      if (step == 2) {
        input[0] += 0.3;
        controller.previousInput(input);
      }
      problem.applied.add(input);
      problem.redraw();
      problem.tell(controller);
    }
  }

  @Test
  void itKeepsItsLimitsAndReachesEachReference() {
    LinearController controller = limitedCart().previousInput(-0.5).build().controller();
    double[] state = {0, 0};
    double previous = -0.5;

    for (double target : new double[] {3, -1}) {
      controller.reference(target, 0);
      for (int step = 0; step < 100; step++) {
        double[] input = controller.step(state);
        assertThat(controller.status()).isEqualTo(Status.SOLVED);
        assertThat(input[0]).isBetween(-1.0, 1.0).isCloseTo(previous, within(0.25 + 1e-15));
        previous = input[0];
        state = CART.next(state, input);
      }
      assertThat(state).containsExactly(new double[] {target, 0}, within(1e-3));
    }
  }

  @Property(tries = 20, seed = "2")
  void aDelayedCartReachesEachOutputReferenceWithinItsSpeedLimit(@ForAll long seed) {

    assertThat(driveDelayedCart(seed)).containsOnly(Status.SOLVED);
  }

  /** Asserts where the cart goes, and returns the statuses of its steps. */
  private static Set<Status> driveDelayedCart(long seed) {
    Random random = new Random(seed);
    int delay = random.nextInt(5);
    double origin = new double[] {0, 101_325, 5.4e6}[Math.floorMod(seed, 3)];
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    LinearController controller =
        LinearMpc.of(SEEN, 25)
            .outputWeights(1, 0.1)
            .inputWeights(0.2)
            .inputBounds(-1, 1)
            .rateBounds(-0.5, 0.5)
            .outputBounds(new double[] {-NONE, -0.8}, new double[] {NONE, 0.8})
            .inputDelays(delay)
            .moveBlocks(random.nextBoolean() ? new int[0] : new int[] {1, 1, 1, 2, 4, 8})
            .lqrTerminalWeight()
            .build()
            .controller();
    Deque<double[]> onTheirWay = new ArrayDeque<>(Collections.nCopies(delay, new double[1]));
    double[] state = {origin, 0};

    for (double target : new double[] {random.nextDouble(2, 4), random.nextDouble(-1, 1)}) {
      controller.outputReference(origin + target, 0);
      for (int step = 0; step < 90; step++) {
        onTheirWay.add(controller.step(state).clone());
        state = CART.next(state, onTheirWay.remove());
        statuses.add(controller.status());
        assertThat(Math.abs(state[1])).isLessThan(0.8 + 1e-5);
      }
      assertThat(state).containsExactly(new double[] {origin + target, 0}, within(1e-3));
    }
    return statuses;
  }

  @Test
  void aForecastOfAMeasuredDisturbanceIsCancelledAsItComes() {
    double[][] push = {{0}, {1}};
    Plant windy =
        Plant.zeroOrderHold(new double[][] {{0, 1}, {0, 0}}, push, new double[][] {{0}, {2}}, 0.2);
    LinearController controller =
        LinearMpc.of(windy, 10).stateWeights(1, 1).inputWeights(1e-8).build().controller();
    double[] state = {0, 0};
    double[] wind = new double[10];

    for (int step = 0; step < 40; step++) {
      for (int k = 0; k < wind.length; k++) {
        wind[k] = Math.sin(0.3 * (step + k));
      }
      controller.measuredDisturbance(wind);
      double[] input = controller.step(state);
      state = windy.next(state, input, new double[] {wind[0]});

      assertThat(input[0]).isCloseTo(-2 * wind[0], within(1e-3));
      assertThat(state).containsExactly(new double[2], within(1e-4));
    }
  }

  @Test
  void afterItsMotorIsReversedTheNewPlantBringsTheCartHome() {
    Plant reversed = Plant.discrete(CART.a(), new double[][] {{-CART.b()[0][0]}, {-0.2}});
    LinearController controller = limitedCart().build().controller();
    double[] state = {0, 0};

    for (int step = 0; step < 150; step++) {
      Plant plant = step < 8 ? CART : reversed;
      controller.plant(plant);
      state = plant.next(state, controller.step(state));
    }

    assertThat(state).containsExactly(new double[] {3, 0}, within(1e-3));
  }

  @Test
  void aTerminalSetKeepsAShortSightedCartFromTheWall() {
    // It sees 0.6 s ahead, and would need 3 s to stop from full speed.
    LinearMpc.Builder cart =
        cart(3)
            .reference(10, 0)
            .inputWeights(0.01)
            .inputBounds(-1, 1)
            .stateBounds(new double[] {-NONE, -3}, new double[] {8, 3});

    assertThat(furthest(cart)).isGreaterThan(9);
    assertThat(furthest(cart.terminalSet(new double[][] {{1, 3}}, new double[] {8})))
        .isBetween(7.9, 8 + 1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1 + 1e-9, 1.2, 1.9, -1.6})
  void fromAnInputOutsideItsBoundsItSteersBackAtTheAllowedRate(double applied) {
    LinearController controller = limitedCart().build().controller();
    double[] state = CART.next(new double[2], controller.step(0, 0));
    controller.previousInput(applied);
    double previous = applied;

    for (int step = 0; step < 120; step++) {
      double[] input = controller.step(state);
      boolean outOfReach = Math.abs(previous) > 1.25;
      assertThat(controller.status()).isEqualTo(outOfReach ? Status.INFEASIBLE : Status.SOLVED);
      assertThat(input[0]).isCloseTo(previous, within(0.25 + 1e-15));
      assertThat(Math.abs(input[0])).isLessThanOrEqualTo(Math.max(1, Math.abs(previous) - 0.25));
      previous = input[0];
      state = CART.next(state, input);
    }

    assertThat(state).containsExactly(new double[] {3, 0}, within(1e-3));
  }

  @Test
  void aRefusedUpdateChangesNothingAndNoControllerDisturbsAnother() {
    LinearMpc mpc = limitedCart().build();
    LinearController other = mpc.controller();
    other.reference(-5, 0);
    other.disturbance(0, 1);
    LinearController controller = mpc.controller(TIGHT);

    assertThatThrownBy(() -> controller.inputBounds(new double[] {0.1}, new double[] {Double.NaN}))
        .hasMessageStartingWith("inputBounds.upper, stage 0: entry 0 is NaN");
    assertThatThrownBy(() -> controller.rateBounds(new double[] {0.1}, new double[] {1}))
        .hasMessageContaining("it must include 0");
    assertThatThrownBy(() -> controller.reference(9, Double.NaN))
        .hasMessageStartingWith("reference");
    assertThatThrownBy(() -> controller.plant(SEEN)).hasMessageStartingWith("plant");
    assertThatThrownBy(() -> controller.step(1, 2, 3)).hasMessageStartingWith("x0");
    controller.plant(CART);
    controller.step(0, 0);

    assertThat(controller.plan().objective()).isCloseTo(mpc.solve(TIGHT).objective(), within(1e-6));
  }

  @Test
  void aWarmStepAllocatesNothingWhateverIsUpdated() {
    Plant plant = SEEN.withDisturbances(new double[][] {{0}, {0.2}});
    List<Plant> plants = Collections.nCopies(15, plant);
    LinearController controller =
        LinearMpc.of(plant, 15)
            .stateWeights(new double[][] {{1, 0.2}, {0.2, 0.1}})
            .outputWeights(1, 0)
            .inputWeights(0.2)
            .rateWeights(1)
            .inputDelays(2)
            .controlHorizon(6)
            .terminalSet(new double[][] {{1, 1}}, new double[] {4})
            .lqrTerminalWeight()
            .build()
            .controller();
    double[] state = new double[2];
    double[] pair = new double[2];
    double[] one = new double[1];
    double[][] inputBox = {{-1}, {1}};
    double[][] stateBox = {{-9, -1}, {9, 1}};
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // The JVM itself allocates now and then; a leak would show in every lap.
    long least = Long.MAX_VALUE;
    for (int lap = 0; lap < 8; lap++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 10; step++) {
        pair[0] = one[0] = 0.01 * step;
        state[1] = step == 7 ? 2 : 0;
        controller.plant(plant);
        controller.plants(plants);
        controller.reference(pair);
        controller.outputReference(pair);
        controller.inputReference(one);
        controller.disturbance(pair);
        controller.measuredDisturbance(one);
        controller.inputBounds(inputBox[0], inputBox[1]);
        controller.rateBounds(inputBox[0], inputBox[1]);
        controller.stateBounds(stateBox[0], stateBox[1]);
        controller.outputBounds(stateBox[0], stateBox[1]);
        controller.previousInput(one);
        controller.step(state);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(least).isZero();
    assertThat(controller.status()).isEqualTo(Status.SOLVED);
  }

  private static double furthest(LinearMpc.Builder cart) {
    LinearController controller = cart.build().controller();
    double[] state = {0, 0};
    double furthest = 0;
    for (int step = 0; step < 120; step++) {
      state = CART.next(state, controller.step(state));
      furthest = Math.max(furthest, state[0]);
    }
    return furthest;
  }
}
