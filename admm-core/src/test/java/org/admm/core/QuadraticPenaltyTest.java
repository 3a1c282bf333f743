package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Cases with answers in closed form. {@link MixturesTest} has it with the other features. */
class QuadraticPenaltyTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The cost is (x − 3)² + penalty·(x − 1) + weight·(x − 1)² beyond the bound of 1. */
  @ParameterizedTest
  @CsvSource({"0, 1e-6", "0, 1", "0, 1e9", "1e-9, 1", "1, 1e-6", "1, 3", "1, 1e9", "5, 3"})
  void aStateLeavesItsBoundUntilTheSlopesBalance(double penalty, double weight) {
    double excess = Math.max(0, 4 - penalty) / (2 + 2 * weight);
    double slope = penalty + 2 * weight * excess;
    ControlProblem problem =
        ControlProblem.horizon(3)
            .initialState(0)
            .stateCost(Quadratic.tracking(new double[] {3}, new double[] {1}))
            .stateBounds(-1, 1)
            .softStateBounds(penalty)
            .quadraticStatePenalties(weight)
            .build();
    double cost = 3 * (Math.pow(2 - excess, 2) + (penalty + weight * excess) * excess);

    for (Settings.Method method : Settings.Method.values()) {
      Solution plan = Admm.solver(problem, Settings.tuned().withMethod(method)).solve();

      assertThat(plan.status()).isEqualTo(Status.SOLVED);
      assertThat(plan.objective()).isCloseTo(cost, withinPercentage(1e-4));
      assertThat(plan.lowerBound()).isLessThan(cost * (1 + 1e-12));
      assertThat(plan.stateMultiplier(1, 0)).isCloseTo(Math.min(slope, 4), within(5e-3));
    }
  }

  @ParameterizedTest
  @EnumSource(Settings.Method.class)
  void aCostThatFallsFasterThanThePenaltyPerUnitIsStillBounded(Settings.Method method) {
    ControlProblem problem =
        ControlProblem.horizon(1)
            .initialState(0)
            .set(Field.INPUT_COST_LINEAR, -101)
            .outputs(new double[][] {{1}}, new double[0][])
            .outputBounds(new double[] {-NONE}, new double[] {0})
            .softOutputBounds(1)
            .quadraticOutputPenalties(0.001)
            .build();

    Solution plan = Admm.solver(problem, Settings.tuned().withMethod(method)).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(-2.5e6, withinPercentage(1e-4));
  }

  @Test
  void onlyTheBoundsWithNoPenaltyCanConflict() {
    ControlProblem problem =
        ControlProblem.horizon(3)
            .initialState(0)
            .inputBounds(-1, 1)
            .stateBounds(5, 6)
            .set(ExtraField.STATE_QUADRATIC_PENALTY, 1, 1, 0)
            .build();

    assertThat(Admm.solver(problem).solve().conflict())
        .contains(new Conflict(Conflict.Kind.STATE, 2, 0));
  }

  @Test
  void aPenaltyOfZeroNeedsAQuadraticOneBesideIt() {
    var builder =
        ControlProblem.horizon(1)
            .initialState(0, 0)
            .softStateBounds(0, 0)
            .quadraticStatePenalties(1, 0);

    assertThatThrownBy(builder::build)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("stateBounds.penalty, stage 0: entry 1");
  }

  /** Of the eight schedules, the cheapest runs once, at first: 1 + 0.25·(1 + 4). */
  @Test
  void aSwitchedStoreFallsShortWhereThatIsCheaper() {
    ControlProblem problem =
        ControlProblem.horizon(3)
            .initialState(0)
            .disturbance(-1)
            .stateBounds(0, 5)
            .quadraticStatePenalties(0.25)
            .set(Field.INPUT_COST_LINEAR, 1, 2, 2)
            .modes(0, Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1, 1)))
            .build();

    Solution plan = Admm.solver(problem).solve();

    assertThat(plan.status()).isEqualTo(Status.SOLVED);
    assertThat(plan.objective()).isCloseTo(2.25, within(1e-6));
  }

  @Test
  void aLinearControllerSettlesWhereThePenaltyBalancesItsReference() {
    Plant lag = Plant.discrete(new double[][] {{0.5}}, new double[][] {{0.5}});
    LinearMpc mpc =
        LinearMpc.of(lag, 30)
            .reference(3)
            .stateWeights(1)
            .rateWeights(0.1)
            .stateBounds(new double[] {-1}, new double[] {1})
            .quadraticStatePenalties(3)
            .build();
    var controller = mpc.controller();
    double[] state = {0};
    for (int k = 0; k < 40; k++) {
      state = lag.next(state, controller.step(state));
    }

    assertThat(state[0]).isCloseTo(1.5, within(1e-4));
    assertThat(Admm.solver(mpc.lifted()).solve().objective())
        .isCloseTo(mpc.solve().objective(), withinPercentage(1e-3));
  }

  /** The second state cannot meet its hard bound, and the first keeps the price that was stated. */
  @Test
  void recoveryLeavesAQuadraticPenaltyAsItIs() {
    ControlProblem problem =
        ControlProblem.horizon(3)
            .initialState(0, 9)
            .inputBounds(new double[] {-5, -1}, new double[] {5, 1})
            .stateCost(Quadratic.tracking(new double[] {3, 0}, new double[] {1, 0}))
            .stateBounds(-1, 1)
            .quadraticStatePenalties(3, 0)
            .build();
    Controller controller = Admm.builder().build().recedingController(problem);

    assertThat(controller.step(0, 9)).containsExactly(new double[] {1.5, -1}, within(0.05));
    assertThat(controller.status()).isEqualTo(Status.INFEASIBLE);
  }

  /** Equal bounds with a quadratic penalty are a tracking cost. */
  @ParameterizedTest
  @EnumSource(Settings.Method.class)
  void aNonlinearPlantPaysForEqualBoundsAsForATarget(Settings.Method method) {
    var model = NonlinearPlant.builder();
    model.state("angle");
    model.state("swing");
    model.input("torque");
    NonlinearPlant plant =
        model
            .derivative("angle", "swing")
            .derivative("swing", "torque - 9.81*sin(angle)")
            .output("height", "1 - cos(angle)")
            .period(0.1)
            .build();
    double[] target = {0.8, 0};
    double[] height = {0.5};
    ControlProblem tracking =
        plant
            .horizon(15)
            .inputBounds(-6, 6)
            .stateCost(Quadratic.tracking(target, new double[] {2, 0.3}))
            .outputCost(Quadratic.tracking(height, new double[] {20}))
            .build();
    ControlProblem soft =
        plant
            .horizon(15)
            .inputBounds(-6, 6)
            .stateBounds(target, target)
            .quadraticStatePenalties(2, 0.3)
            .outputBounds(height, height)
            .quadraticOutputPenalties(20)
            .build();
    Solution expected = Admm.solver(NonlinearProblem.of(plant, tracking)).solve();
    double[][] near =
        Arrays.stream(expected.inputs())
            .map(u -> new double[] {0.7 * u[0]})
            .toArray(double[][]::new);

    Solution plan =
        Admm.builder()
            .settings(Settings.tuned().withMethod(method))
            .build()
            .solverFor(NonlinearProblem.of(plant, soft).withInputGuess(near))
            .solve();

    assertThat(plan.status()).isEqualTo(Status.LOCAL);
    assertThat(plan.objective()).isCloseTo(expected.objective(), withinPercentage(1e-3));
  }
}
