package org.admm.core.linear;

import static org.admm.core.linear.LinearMpcTest.CART;
import static org.admm.core.linear.LinearMpcTest.TIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;

/** The LQR tail with rates and delays, and weights that change between steps. */
class TuningTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Property(tries = 25, seed = "1")
  void aShortHorizonWithTheTailMovesAsAVeryLongOneWithout(@ForAll long seed) {
    IntFunction<LinearMpc.Builder> design =
        horizon -> {
          var random = new Random(seed);
          Plant plant = OutputFeedbackTest.stablePlant(random, 2, 2);
          plant = plant.withOutputs(plant.c(), new double[][] {{0, 0}, {random.nextInt(2), 0}});
          double onInputs = random.nextInt(2);
          return LinearMpc.of(plant, horizon)
              .initialState(random.doubles(plant.states()).toArray())
              .disturbance(random.doubles(plant.states()).toArray())
              .previousInput(0.5, -1)
              .inputDelays(random.nextInt(3), random.nextInt(3))
              .outputReference(1, -2)
              .outputWeights(1, 2)
              .inputReference(0.3, 0)
              .inputWeights(onInputs, onInputs)
              .rateWeights(random.nextDouble(0.1, 3), onInputs == 0 ? 1 : random.nextInt(2));
        };

    Solution brief = design.apply(3).lqrTerminalWeight().build().solve(TIGHT);

    Solution endless = design.apply(250).build().solve(TIGHT);
    for (int k = 0; k < 3; k++) {
      assertThat(brief.input(k)).containsExactly(endless.input(k), within(1e-4));
    }
  }

  @Test
  void theLiftedProblemHasTheSameTail() {
    LinearMpc mpc =
        LinearMpcTest.cart(4).rateWeights(2).previousInput(-0.5).lqrTerminalWeight().build();

    assertThat(mpc.lifted().outputs()).isZero();
    assertThat(TIGHT.solverFor(mpc.lifted()).solve().objective())
        .isCloseTo(mpc.solve(TIGHT).objective(), within(1e-6));
  }

  @Property(tries = 12, seed = "2")
  void afterNewWeightsAndPenaltiesItStepsAsOneThatWasBuiltWithThem(@ForAll long seed) {
    var random = new Random(seed);
    double[] w = random.doubles(8, 0.1, 3).toArray();
    double[][] q = {{w[0], 0.05}, {0.05, w[1]}};
    LinearMpc.Builder mpc =
        LinearMpc.of(CART.withOutputs(new double[][] {{1, 1}}), 6)
            .reference(3, 0)
            .outputReference(3)
            .stateWeights(1, 1)
            .inputWeights(new double[][] {{5}})
            .rateWeights(random.nextInt(2))
            .stateBounds(new double[] {-NONE, -0.3}, new double[] {NONE, 0.3})
            .outputBounds(new double[] {-NONE}, new double[] {0.8});
    if (random.nextBoolean()) {
      mpc.lqrTerminalWeight();
    }
    LinearController controller = mpc.build().controller(TIGHT);
    mpc.previousInput(controller.step(0, 0));

    controller.stateWeights(q);
    controller.inputWeights(w[2]);
    controller.outputWeights(w[3]);
    controller.rateWeights(w[4]);
    controller.softStateBounds(NONE, w[5]);
    controller.quadraticOutputPenalties(w[6]);
    mpc.stateWeights(q).inputWeights(w[2]).outputWeights(w[3]).rateWeights(w[4]);
    mpc.softStateBounds(NONE, w[5]).quadraticOutputPenalties(w[6]);
    if (random.nextBoolean()) {
      controller.terminalWeight(q);
      mpc.terminalWeight(q);
    }
    assertThatThrownBy(() -> controller.inputWeights(-1)).hasMessageStartingWith("inputWeights");

    Solution built = mpc.initialState(0.1, 0.2).build().solve(TIGHT);
    assertThat(controller.step(0.1, 0.2)).containsExactly(built.input(0), within(1e-4));
    assertThat(controller.plan().objective()).isCloseTo(built.objective(), within(1e-5));
  }

  @Test
  void withoutAPreviousInputAValveFarFromZeroMayStartAnywhere() {
    LinearController controller =
        LinearMpc.of(Plant.discrete(new double[][] {{0.9}}, new double[][] {{0.1}}), 10)
            .stateWeights(1)
            .reference(50)
            .inputBounds(40, 60)
            .rateBounds(-1, 1)
            .build()
            .controller();

    assertThat(controller.step(50)[0]).isCloseTo(50, within(1e-2));
    assertThat(controller.status()).isEqualTo(Status.SOLVED);
    assertThat(controller.step(20)[0]).isCloseTo(51, within(1e-2));
  }
}
