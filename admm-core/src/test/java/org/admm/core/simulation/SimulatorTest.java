package org.admm.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final Admm ADMM =
      Admm.builder().settings(Settings.tuned().withTolerance(1e-9)).build();
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Plant CART =
      Plant.zeroOrderHold(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}}, 0.2)
          .withOutputs(new double[][] {{1, 0}});

  /** That is Bellman's principle, and it checks every term of the stage cost. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aShrinkingHorizonOnItsOwnModelCostsWhatItsFirstPlanDoes(boolean fromOutputs) {
    ControlProblem problem =
        ControlProblem.horizon(8)
            .initialState(2, 0)
            .previousInput(0.3)
            .dynamics(CART.a(), CART.b())
            .stateCostMatrix(new double[][] {{1, 0.2}, {0.2, 0.3}})
            .inputCost(Quadratic.weights(0.1))
            .rateWeights(0.4)
            .outputs(CART.c(), new double[][] {{0.1}})
            .set(ExtraField.OUTPUT_COST_QUADRATIC, 0.5)
            .outputBounds(new double[] {-NONE}, new double[] {1})
            .quadraticOutputPenalties(2)
            .stateBounds(new double[] {-NONE, -0.5}, new double[] {NONE, NONE})
            .softStateBounds(NONE, 0.3)
            .build();
    Simulator simulator = Simulator.of(ADMM.shrinkingController(problem));

    Simulation run = (fromOutputs ? simulator.fromOutputs() : simulator).run(100);

    Solution plan = ADMM.solverFor(problem).solve();
    assertThat(run.steps()).isEqualTo(8);
    assertThat(run.cost()).isCloseTo(plan.objective(), within(fromOutputs ? 0.05 : 1e-5));
    assertThat(run.plans().get(0).states()[7]).containsExactly(plan.state(7), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDelayedPlantMovesLateAndKeepsItsBoundsInTheRecord(boolean ownPlant) {
    Simulator simulator =
        Simulator.of(
            LinearMpc.of(CART, 20)
                .outputWeights(1)
                .outputReference(2)
                .inputWeights(0.1)
                .inputDelays(3)
                .stateBounds(new double[] {-NONE, -1}, new double[] {NONE, 1})
                .build()
                .controller());

    Simulation run = (ownPlant ? simulator.plant(CART.withInputDelays(3)) : simulator).run(80);

    assertThat(run.states().values(2)).containsExactly(0, 0);
    assertThat(run.states().value(3, 1)).isCloseTo(0.2 * run.inputs().value(0, 0), within(1e-12));
    assertThat(run.states().upper(79, 1)).isEqualTo(1);
    assertThat(run.outputs().value(79, 0)).isCloseTo(run.outputs().reference(79, 0), within(1e-3));
  }
}
